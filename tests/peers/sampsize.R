# DoseFinding's sampSizeMCT: the total of five equal groups that gives 90% power under each of four shapes in COPD.
#   Rscript sampsize.R COUNTS [REPEATS]
# Prints the median seconds of a warm call, its total, and the powers at COUNTS (such as 93,93,92,92,92) to 2e-5.
suppressPackageStartupMessages(library(DoseFinding))
arguments <- commandArgs(trailingOnly = TRUE)
counts <- as.numeric(strsplit(arguments[1], ",")[[1]])
repeats <- if (length(arguments) > 1) as.integer(arguments[2]) else 1
models <- Mods(emax = c(2.6, 12.5), sigEmax = c(30.5, 3.5), quadratic = -0.00776,
               doses = c(0, 12.5, 25, 50, 100), placEff = 1.25, maxEff = 0.15)
run <- function() sampSizeMCT(upperN = 600, contMat = optContr(models, w = 1), sigma = 0.34, altModels = models, power = 0.9,
                              alRatio = rep(1, 5), alpha = 0.05, sumFct = min, Ntype = "total")

set.seed(1)
result <- run()
seconds <- replicate(repeats, system.time(run())[["elapsed"]])
power <- powMCT(optContr(models, w = counts), alpha = 0.05, altModels = models, n = counts, sigma = 0.34,
                control = mvtnorm.control(maxpts = 2e6, abseps = 2e-5))
options(digits = 15)
cat("seconds", median(seconds), "\n")
cat("n", sum(result$samp.size), "\n")
cat("power", power, "\n")
