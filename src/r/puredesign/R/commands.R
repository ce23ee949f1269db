# A function for each command that takes a study. Each argument is the option of the same name.

pd_plan <- function(study, save = NULL, dropout = NULL, runs = NULL, seed = NULL,
                    report = NULL, csv = NULL, threads = NULL,
                    output = NULL, excel = FALSE) {
  inputs <- list(study = study_input(study))
  options <- c(value_option("dropout", dropout), value_option("runs", runs), value_option("seed", seed))
  saving <- c(path_option("save", save), run_options(report, csv, threads, output, excel))
  run_request(new_request("plan", inputs, options), saving)
}

pd_optimize <- function(study, data = NULL, check = TRUE, dose = NULL, response = NULL, total = NULL, others = NULL,
                        where = NULL, sheet = NULL, report = NULL, csv = NULL, threads = NULL,
                        output = NULL, excel = FALSE) {
  inputs <- list(study = study_input(study))
  if (!is.null(data)) {
    inputs$data <- data_input(data)
  }
  options <- c(
    flag_option("no-check", !checked_flag(check, "check")),
    selection_options(dose, response, total, others, where, sheet)
  )
  run_request(new_request("optimize", inputs, options), run_options(report, csv, threads, output, excel))
}

pd_evaluate <- function(study, report = NULL, csv = NULL, threads = NULL,
                        output = NULL, excel = FALSE) {
  inputs <- list(study = study_input(study))
  run_request(new_request("evaluate", inputs), run_options(report, csv, threads, output, excel))
}

pd_refine <- function(study, runs = NULL, seed = NULL, report = NULL, csv = NULL, threads = NULL,
                      output = NULL, excel = FALSE) {
  inputs <- list(study = study_input(study))
  options <- c(value_option("runs", runs), value_option("seed", seed))
  run_request(new_request("refine", inputs, options), run_options(report, csv, threads, output, excel))
}

pd_size <- function(study, rmse = NULL, dropout = NULL, report = NULL, csv = NULL, threads = NULL, listed = FALSE,
                    output = NULL, excel = FALSE) {
  inputs <- list(study = study_input(study))
  options <- c(value_option("rmse", rmse), value_option("dropout", dropout), flag_option("listed", listed))
  run_request(new_request("size", inputs, options), run_options(report, csv, threads, output, excel))
}

pd_simulate <- function(study, runs = NULL, seed = NULL, optimal = FALSE, coverage = FALSE, interval = NULL,
                        report = NULL, csv = NULL, threads = NULL,
                        output = NULL, excel = FALSE) {
  inputs <- list(study = study_input(study))
  options <- c(
    value_option("runs", runs),
    value_option("seed", seed),
    flag_option("optimal", optimal),
    flag_option("coverage", coverage),
    value_option("interval", interval)
  )
  run_request(new_request("simulate", inputs, options), run_options(report, csv, threads, output, excel))
}

pd_fit <- function(study, data, dose = NULL, response = NULL, total = NULL, others = NULL, where = NULL, sheet = NULL,
                   covariates = NULL, covariance = NULL, placebo_adjusted = FALSE, interval = NULL,
                   report = NULL, csv = NULL, threads = NULL, categorical = NULL, exposure = NULL,
                   output = NULL, excel = FALSE) {
  if (missing(data)) {
    fail("`data` is missing; give a data frame or the path of a file.")
  }
  coded <- coded_factors(data, covariates, categorical)
  inputs <- list(study = study_input(study), data = data_input(data, coded))
  inputs$covariance <- covariance_input(covariance)
  options <- c(
    selection_options(dose, response, total, others, where, sheet, coded),
    adjustment_options(covariates, categorical, exposure, placebo_adjusted),
    value_option("interval", interval)
  )
  request <- new_request("fit", inputs, options, positional = c("study", "data"))
  run_request(request, run_options(report, csv, threads, output, excel))
}
