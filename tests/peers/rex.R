# OptimalDesign's od_REX: the D-optimal design for mixed enzyme inhibition, on a grid of 0.1 over [0, 30] x [0, 60].
#   Rscript rex.R [REPEATS]
# Prints the median seconds of a warm call, without the making of its matrix, and the design.
if (!requireNamespace("OptimalDesign", quietly = TRUE)) {
  cat("installed 0\n")
  quit()
}
arguments <- commandArgs(trailingOnly = TRUE)
repeats <- if (length(arguments) > 0) 5 * as.integer(arguments[1]) else 1
arms <- expand.grid(x = (0:300) / 10, inhibitor = (0:600) / 10)
rate <- deriv(~ v * x / (km * (1 + inhibitor / kic) + x * (1 + inhibitor / kiu)), c("v", "km", "kic", "kiu"))
gradients <- attr(eval(rate, c(arms, v = 1.5, km = 5.2, kic = 3.4, kiu = 5.6)), "gradient")
run <- function() OptimalDesign::od_REX(gradients, crit = "D", echo = FALSE, track = FALSE)

set.seed(1)
result <- run()
seconds <- replicate(repeats, system.time(run())[["elapsed"]])
options(digits = 15)
cat("installed 1\n")
cat("seconds", median(seconds), "\n")
cat("doses", arms$x[result$supp], "\n")
cat("inhibitor", arms$inhibitor[result$supp], "\n")
cat("weights", result$w.supp, "\n")
