# Has the command check a result: an object, a file, or a list from another program.

pd_verify <- function(result, data = NULL, dose = NULL, response = NULL, total = NULL, others = NULL, where = NULL,
                      sheet = NULL, covariates = NULL, covariance = NULL, placebo_adjusted = FALSE, junit = NULL,
                      report = NULL, csv = NULL, threads = NULL, categorical = NULL, exposure = NULL,
                      output = NULL, excel = FALSE) {
  inputs <- list(result = result_input(result))
  # A data frame has the digest that the result states only if its factors are written as they were for the fit.
  saved <- saved_selection(inputs$result)
  coded <- coded_factors(data, covariates %||% unlist(saved$covariates), categorical %||% unlist(saved$categorical))
  if (!is.null(data)) {
    inputs$data <- data_input(data, coded)
  }
  inputs$covariance <- covariance_input(covariance)
  options <- c(
    selection_options(dose, response, total, others, where, sheet, coded),
    adjustment_options(covariates, categorical, exposure, placebo_adjusted)
  )
  request <- new_request("verify", inputs, options, positional = "result")
  run_request(request, c(path_option("junit", junit), run_options(report, csv, threads, output, excel)))
}

result_input <- function(result) {
  if (is_result(result)) {
    return(text_input(current_json(result), "result"))
  }
  if (is.list(result) && "study_sha256" %in% names(result)) {
    fail("`result` is a plain list made from a result, and has lost its exact JSON. Give the result or the path of its file.")
  }
  if (is.list(result)) {
    return(text_input(list_json(result, foreign_result_shapes()), "result"))
  }
  file_input(result, "result", "a result, a list or the path of a file")
}

saved_selection <- function(input) {
  # The command says what is wrong with a file that cannot be read.
  nothing <- function(condition) NULL
  tryCatch(
    parse_tables(bytes_text(input_bytes(input)))$data$source$selection,
    error = nothing,
    warning = nothing
  )
}
