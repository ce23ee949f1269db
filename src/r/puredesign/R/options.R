# Turns arguments into options. A value is joined to its option by "=", so it may start with a dash.

value_option <- function(name, value) {
  if (is.null(value)) {
    return(character())
  }
  paste0("--", name, "=", checked_text(value, name))
}

repeated_option <- function(name, values) {
  unlist(lapply(values, value_option, name = name), use.names = FALSE)
}

flag_option <- function(name, value) {
  if (checked_flag(value, chartr("-", "_", name))) paste0("--", name) else character()
}

path_option <- function(name, path, argument = name) {
  if (is.null(path)) {
    return(character())
  }
  value_option(name, system_path(checked_text(path, argument)))
}

# These change no finding, so pd_report() does not repeat them.
run_options <- function(report, csv, threads, output, excel) {
  files <- c(path_option("report", report), path_option("csv", csv), path_option("output", output))
  c(files, flag_option("excel", excel), value_option("threads", threads))
}

selection_options <- function(dose, response, total, others, where, sheet, coded = character()) {
  if (length(response) > 1) {
    response <- paste(vapply(response, checked_text, "", argument = "response"), collapse = ",")
  }
  c(
    value_option("dose", dose),
    value_option("response", response),
    value_option("total", total),
    value_option("others", others),
    repeated_option("where", where_conditions(where, coded)),
    value_option("sheet", sheet)
  )
}

adjustment_options <- function(covariates, categorical, exposure, placebo_adjusted) {
  c(
    repeated_option("covariates", covariates),
    repeated_option("categorical", categorical),
    value_option("exposure", exposure),
    flag_option("placebo-adjusted", placebo_adjusted)
  )
}

# NAME=VALUE for each value.
where_conditions <- function(where, coded) {
  if (is.character(where) && is.null(names(where)) && all(grepl("^[^=]+=", where))) {
    where <- structure(sub("^[^=]+=", "", where), names = sub("=.*", "", where))
  }
  columns <- utf8(names(where) %||% character(length(where)))
  conditions <- Map(column_conditions, columns, as.list(where), MoreArgs = list(coded = coded))
  unlist(conditions, use.names = FALSE)
}

column_conditions <- function(column, values, coded) {
  if (!nzchar(column) || !is.atomic(values) || length(values) == 0 || anyNA(values)) {
    fail("`where` must name each column and give its values, as in list(compound = \"A\").")
  }
  values <- value_text(values)
  is_coded <- any(same_name(coded, column))
  paste0(column, "=", if (is_coded) level_text(values) else values)
}

checked_text <- function(value, argument) {
  if (!is.atomic(value) || length(value) != 1 || is.na(value) || !nzchar(as.character(value))) {
    fail("`", argument, "` must be one value, neither NA nor empty.")
  }
  value_text(value)
}

checked_flag <- function(value, argument) {
  if (!isTRUE(value) && !isFALSE(value)) {
    fail("`", argument, "` must be TRUE or FALSE.")
  }
  value
}
