# The paper's method on its problem A: the Bayesian criterion (3.2), minimised over five doses and weights by one run of COBYLA.
#   Rscript cobyla.R [plain|batched] [REPEATS]
# "plain" is vectorised over doses, and calls solve() for each atom and candidate. "batched" is tuned by hand: it eliminates
# in all 36 systems at once. Prints the median seconds of a run, its evaluations, the criterion and the design.
arguments <- commandArgs(trailingOnly = TRUE)
style <- if (length(arguments) > 0) arguments[1] else "plain"
repeats <- if (length(arguments) > 1) as.integer(arguments[2]) else 1

# Parameters are in the order emax, ed50, e0, h.
atoms <- expand.grid(ed50 = c(0.79, 1.79, 2.79), h = 1:3)
emax <- 1.81
variance <- 4.5
top <- 8
delta <- sqrt(150) * c(0, 0, 0.1, 1)
candidates <- list(1:2, c(1, 2, 4), 1:3, 1:4)
g <- 0.25
m <- nrow(atoms)
k <- 5

# The gradient of the ED60 does not depend on the design. A row for each atom.
ed60 <- deriv(~ ed50 * (0.6 / (0.4 + (ed50 / top)^h))^(1 / h), c("ed50", "h"), function(ed50, h) NULL)
slopes <- attr(ed60(atoms$ed50, atoms$h), "gradient")
target <- cbind(0, slopes[, "ed50"], 0, slopes[, "h"])

# The curve's gradient times sqrt(weight / variance): k rows for each atom.
ed50 <- rep(atoms$ed50, each = k)
h <- rep(atoms$h, each = k)
scores <- function(doses, weights) {
  z <- log(pmax.int(doses, 1e-300) / ed50)
  p <- 1 / (1 + exp(-h * z))
  slope <- emax * p * (1 - p)
  cbind(p, -slope * h / ed50, 1, slope * z, deparse.level = 0) * sqrt(weights / variance)
}

# With a the weighted sum of the candidates' J_S^-1 c_S, the variance is a'Ja and the bias (Ja - c)'delta.
plain <- function(f) {
  total <- 0
  for (j in seq_len(m)) {
    information <- crossprod(f[(j - 1) * k + seq_len(k), ])
    gradient <- target[j, ]
    a <- numeric(4)
    for (s in candidates) a[s] <- a[s] + g * solve.default(information[s, s], gradient[s], tol = 0)
    ja <- information %*% a
    total <- total + sum(a * ja) + sum((ja - gradient) * delta)^2
  }
  total / m
}

# A row of `systems` is one 4 x 5 augmented matrix. A parameter that a candidate fixes gets a row of the identity.
row <- rep(1:4, 5)
column <- rep(1:5, each = 4)
atom <- rep(seq_len(m), length(candidates))
free <- t(sapply(candidates, function(s) 1:4 %in% s))[rep(seq_along(candidates), each = m), ]
kept <- 1 * (free[, row] & cbind(free, TRUE)[, column])
filler <- (1 - kept) * rep(row == column, each = nrow(kept))
left <- row[1:16]
right <- column[1:16]
average <- g * outer(seq_len(m), atom, "==")
by_row <- 1 * outer(left, 1:4, "==")
batched <- function(f) {
  information <- matrix(.colSums(f[, left] * f[, right], k, 16 * m), m)
  systems <- cbind(information, target)[atom, ] * kept + filler
  for (i in 1:4) {
    pivot_row <- systems[, i + 4 * (0:4)] / systems[, 5 * i - 4]
    systems <- systems - systems[, row + 4 * (i - 1)] * pivot_row[, column]
    systems[, i + 4 * (0:4)] <- pivot_row
  }
  a <- average %*% systems[, 17:20]
  ja <- (information * a[, right]) %*% by_row
  (sum(a * ja) + sum(((ja - target) %*% delta)^2)) / m
}

criterion <- switch(style, plain = plain, batched = batched, stop("the style is plain or batched"))
weights_of <- function(x) x[k + seq_len(k)] / sum(x[k + seq_len(k)])
objective <- function(x) criterion(scores(top * x[seq_len(k)], weights_of(x)))
run <- function() {
  nloptr::nloptr(
    c(c(0, 1, 2, 4, 8) / top, rep(1 / k, k)), objective, lb = rep(c(0, 1e-3), each = k), ub = rep(1, 2 * k),
    opts = list(algorithm = "NLOPT_LN_COBYLA", xtol_rel = 1e-6, maxeval = 4500)
  )
}

invisible(loadNamespace("nloptr"))
seconds <- numeric(repeats)
for (i in seq_len(repeats)) seconds[i] <- system.time(result <- run(), gcFirst = FALSE)[["elapsed"]]
options(digits = 15)
cat("seconds", median(seconds), "\n")
cat("evaluations", result$iterations, "\n")
cat("criterion", result$objective, "\n")
cat("doses", top * result$solution[seq_len(k)], "\n")
cat("weights", weights_of(result$solution), "\n")
