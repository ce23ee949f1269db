# MCPModPack's simulation of five groups of 40 under an Emax curve: the contrast test, and fits of Emax and sigmoid Emax.
#   Rscript mcpmodpack.R Normal|Binary [REPEATS]
# Prints whether the package is installed; if so, the median seconds for one trial, the trials, and the share that rejected.
arguments <- commandArgs(trailingOnly = TRUE)
endpoint <- arguments[1]
repeats <- if (length(arguments) > 1) as.integer(arguments[2]) else 1
is_installed <- suppressMessages(requireNamespace("MCPModPack", quietly = TRUE))
cat("installed", as.integer(is_installed), "\n")
if (!is_installed) quit(status = 0)

trials <- 2000
# The package takes the placebo response and the largest effect of a binary trial as rates.
truth <- switch(endpoint,
  Normal = list(emax = 25, placebo_effect = 0, max_effect = 0.6, sd = rep(1, 5)),
  Binary = list(emax = 25, placebo_effect = 0.2, max_effect = 0.3)
)
half <- truth$max_effect / 2
run <- function(nsims) {
  MCPModPack::MCPModSimulation(
    endpoint_type = endpoint, models = list(emax = 25, sigemax = c(50, 3)), alpha = 0.025, direction = "increasing",
    model_selection = "aveAIC", Delta = half, sim_models = truth,
    sim_parameters = list(n = rep(40, 5), doses = c(0, 25, 50, 100, 150), dropout_rate = 0, nsims = nsims, go_threshold = half)
  )
}

set.seed(1)
warm_up <- run(10)
seconds <- numeric(repeats)
for (i in seq_len(repeats)) seconds[i] <- system.time(result <- run(trials))[["elapsed"]]
options(digits = 15)
cat("seconds", median(seconds) / trials, "\n")
cat("trials", trials, "\n")
cat("rejected", result$sim_results$power, "\n")
