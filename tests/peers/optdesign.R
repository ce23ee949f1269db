# DoseFinding's optDesign: the Bayesian D-optimal design on 41 levels, for the nine sigmoid Emax curves of the paper's prior.
#   Rscript optdesign.R [REPEATS]
# Prints the median seconds of a warm call, and the design.
suppressPackageStartupMessages(library(DoseFinding))
arguments <- commandArgs(trailingOnly = TRUE)
repeats <- if (length(arguments) > 0) as.integer(arguments[1]) else 1
doses <- (0:40) / 5
atoms <- as.matrix(expand.grid(e0 = 0, eMax = 1.81, ed50 = c(0.79, 1.79, 2.79), h = 1:3))
models <- Mods(sigEmax = atoms, doses = doses, fullMod = TRUE)
run <- function() optDesign(models, probs = rep(1 / nrow(atoms), nrow(atoms)), designCrit = "Dopt")

result <- run()
seconds <- replicate(repeats, system.time(run())[["elapsed"]])
options(digits = 15)
cat("seconds", median(seconds), "\n")
cat("doses", doses, "\n")
cat("weights", pmax(result$design, 0), "\n")
