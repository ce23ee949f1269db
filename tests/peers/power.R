# The command's powers and adjusted p-values on random studies, beside those of mvtnorm with a tight tolerance.
#   Rscript power.R PUREDESIGN [STUDIES]
# The studies have 2 to 8 doses, 1 to 10 shapes that rise, fall or turn, and unequal groups of 2 to 60.
library(mvtnorm)
arguments <- commandArgs(trailingOnly = TRUE)
studies <- if (length(arguments) > 1) as.integer(arguments[2]) else 12
control <- GenzBretz(maxpts = 3e5, abseps = 3e-5)
list_of <- function(values) paste0("[", paste(values, collapse = ", "), "]")
numbers <- function(text) as.numeric(regmatches(text, gregexpr("[0-9][0-9.eE+-]*", text))[[1]])
after <- function(json, pattern) regmatches(json, gregexpr(pattern, json))[[1]]
run <- function(...) paste(system2(arguments[1], c(..., "--json"), stdout = TRUE), collapse = "")

for (seed in seq_len(studies)) {
  set.seed(seed)
  doses <- c(0, sort(sample(19, sample(0:6, 1))) / 20, 1)
  counts <- sample(2:sample(c(4, 15, 60), 1), length(doses), replace = TRUE)
  shapes <- sample(10, 1)
  truths <- data.frame(emax = runif(shapes, 4, 10) / sqrt(sum(counts)), ed50 = runif(shapes, 0.03, 0.9), h = runif(shapes, 1, 5))
  truths$b <- truths$emax * sample(c(0, 0, -0.6, -1.2), shapes, replace = TRUE)
  truths <- signif(truths, 4)
  means <- with(truths, sapply(seq_len(shapes), function(s) emax[s] * doses^h[s] / (doses^h[s] + ed50[s]^h[s]) + b[s] * doses^2))
  dimnames(means) <- list(doses, seq_len(shapes))

  # Only e0 and emax are fitted, so that two doses are enough.
  study <- tempfile(fileext = ".toml")
  writeLines(c(
    paste("n =", sum(counts)), "doses.range = [0, 1]", "test.alpha = 0.025", "model.variance = 1",
    "model.curve = 'e0 + emax * x^h / (x^h + ed50^h) + b * x^2'", "target = { kind = 'prediction', at = 1 }",
    "prior = { e0 = 0, emax = 1 }", "candidates = [{ estimates = [] }]",
    sprintf("optional.%s = { fixed_at = %s, deviation = 0 }", c("ed50", "h", "b"), c(0.3, 1, 0)),
    sprintf("designs.one = { doses = %s, counts = %s }", list_of(doses), list_of(counts)),
    paste("simulation.truths =", list_of(with(truths, sprintf("{ e0 = 0, emax = %s, ed50 = %s, h = %s, b = %s }", emax, ed50, h, b))))
  ), study)
  data <- data.frame(dose = rep(doses, counts), response = rep(0.7 * means[, 1], counts) + rnorm(sum(counts)))
  write.csv(data, file <- tempfile(fileext = ".csv"), row.names = FALSE)
  power <- numbers(after(run("evaluate", study), '"each": *\\[[^]]*'))
  # A contrast's p-value follows its t; the test and each lack of fit have one too.
  p <- sapply(after(run("fit", study, file), '"t":[^,]*, *"p_value":[^,]*'), function(pair) numbers(pair)[2])
  stopifnot(length(p) == shapes, length(power) == shapes)

  contrasts <- apply(means, 2, function(shape) counts * (shape - weighted.mean(shape, counts)))
  covariance <- t(contrasts) %*% (contrasts / counts)
  freedom <- sum(counts) - length(doses)
  below <- function(value, delta = rep(0, shapes))
    pmvt(upper = rep(value, shapes), delta = delta, df = freedom, sigma = cov2cor(covariance), algorithm = control)[1]
  critical <- uniroot(function(value) below(value) - 0.975, qt(1 - 0.025 / c(0.9, shapes + 1), freedom), tol = 1e-5)$root
  exact <- apply(t(contrasts) %*% means / sqrt(diag(covariance)), 2, function(delta) 1 - below(critical, delta))
  model <- lm(response ~ factor(dose) - 1, data)
  statistics <- t(contrasts) %*% coef(model) / sqrt(diag(covariance)) / sigma(model)
  cat(sprintf("%d doses, %2d shapes, %3d df: power within %.0e, p-values within %.0e\n", length(doses), shapes, freedom,
              max(abs(power - exact)), max(abs(p - (1 - sapply(statistics, below))))))
}
