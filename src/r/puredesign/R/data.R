# Writes data frames and matrices as CSV.

# Messages of the command number the rows of the file, of which the header is the first.
data_input <- function(data, coded = character()) {
  if (is.matrix(data)) {
    data <- as.data.frame(data)
  }
  if (is.data.frame(data)) {
    return(text_input(frame_csv(data, coded), "data (the header is row 1)"))
  }
  file_input(data, "data", "a data frame or the path of a file")
}

covariance_input <- function(covariance) {
  if (is.null(covariance)) {
    return(NULL)
  }
  if (length(dim(covariance)) != 2) {
    return(file_input(covariance, "covariance", "a matrix or the path of a file"))
  }
  if (!is.data.frame(covariance)) {
    covariance <- as.matrix(covariance)
    colnames(covariance) <- colnames(covariance) %||% rownames(covariance)
  }
  text_input(frame_csv(as.data.frame(covariance)), "covariance (the header is row 1)")
}

frame_csv <- function(frame, coded = character()) {
  names <- utf8(names(frame))
  columns <- Map(column_cells, frame, names, names %in% coded, USE.NAMES = FALSE)
  lines <- c(paste(quoted_cells(names), collapse = ","), do.call(paste, c(columns, sep = ",")))
  paste0(lines, "\n", collapse = "")
}

column_cells <- function(column, name, is_coded) {
  if (is.list(column) && !inherits(column, "POSIXlt") || NCOL(column) != 1) {
    fail("The column \"", name, "\" must have one value in each row, but is a list or a matrix.")
  }
  text <- value_text(column)
  if (is.numeric(column)) {
    return(text)
  }
  ifelse(is.na(column), "NA", quoted_cells(if (is_coded) level_text(text) else text))
}

quoted_cells <- function(text) {
  paste0("\"", gsub("\"", "\"\"", text, fixed = TRUE), "\"")
}

# The covariates that are factors to R, but whose labels the command would take for numbers or for missing values.
coded_factors <- function(data, covariates, categorical = NULL) {
  if (!is.data.frame(data)) {
    return(character())
  }
  names <- utf8(names(data))
  is_among <- function(given) {
    given <- value_text(given %||% character())
    listed <- c(given, unlist(strsplit(given, ",", fixed = TRUE)))
    same_name(names, listed) | same_name(paste("column", seq_along(names)), listed)
  }
  labels <- lapply(data, labels_of)
  looks_numeric <- is_among(covariates) & vapply(labels, pass_for_numbers, NA)
  looks_missing <- is_among(c(covariates, categorical)) & vapply(labels, pass_for_missing, NA)
  names[looks_numeric | looks_missing]
}

labels_of <- function(column) {
  if (is.factor(column) || is.character(column)) unique(as.character(column[!is.na(column)])) else character()
}

# The centres "1" and "2" would get a slope. Beside words, fractions or more than ten numbers would be refused as measurements.
pass_for_numbers <- function(labels) {
  numbers <- suppressWarnings(as.numeric(labels))
  known <- numbers[!is.na(numbers)]
  length(known) > 0 && (!anyNA(numbers) || length(known) > 10 || any(known != round(known)))
}

# Such as the region "NA".
pass_for_missing <- function(labels) {
  any(tolower(trimws(labels)) %in% c("na", "n/a", "#n/a", "nan", "null", "<na>"))
}

level_text <- function(labels) {
  paste("level", labels)
}

# The command finds a column in any letter case, and without its unit.
same_name <- function(names, given) {
  plain <- function(text) tolower(trimws(text))
  without_unit <- sub("[([].*$", "", names)
  plain(names) %in% plain(given) | plain(without_unit) %in% plain(given)
}
