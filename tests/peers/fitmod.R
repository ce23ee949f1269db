# DoseFinding's fitMod for emax and sigEmax on each of many trials, within its default bounds.
#   Rscript fitmod.R TRIALS.csv [REPEATS]
# The file has the doses in its first line, then a line of responses for each trial. Prints the median seconds for one trial's
# two fits, and each trial's residual sums of squares.
suppressPackageStartupMessages(library(DoseFinding))
arguments <- commandArgs(trailingOnly = TRUE)
repeats <- if (length(arguments) > 1) as.integer(arguments[2]) else 1
lines <- unname(as.matrix(read.csv(arguments[1], header = FALSE)))
dose <- lines[1, ]
responses <- lines[-1, , drop = FALSE]
bounds <- defBnds(max(dose))

fit <- function(resp) {
  c(fitMod(dose, resp, model = "emax", bnds = bounds$emax)$RSS, fitMod(dose, resp, model = "sigEmax", bnds = bounds$sigEmax)$RSS)
}

for (warm_up in 1:3) fit(responses[1, ])
seconds <- numeric(repeats)
for (i in seq_len(repeats)) seconds[i] <- system.time(squares <- apply(responses, 1, fit))[["elapsed"]]
options(digits = 15)
cat("seconds", median(seconds) / nrow(responses), "\n")
cat("emax", squares[1, ], "\n")
cat("sigEmax", squares[2, ], "\n")
