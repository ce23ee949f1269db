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

# The covariates that are factors to R, such as the centres "1", "2" and "3", but would get a slope from the command.
coded_factors <- function(data, covariates) {
  if (!is.data.frame(data) || is.null(covariates)) {
    return(character())
  }
  covariates <- value_text(covariates)
  listed <- c(covariates, unlist(strsplit(covariates, ",", fixed = TRUE)))
  names <- utf8(names(data))
  is_covariate <- same_name(names, listed) | same_name(paste("column", seq_along(names)), listed)
  names[is_covariate & vapply(data, has_numeric_labels, NA)]
}

has_numeric_labels <- function(column) {
  if (!is.factor(column) && !is.character(column)) {
    return(FALSE)
  }
  labels <- unique(as.character(column[!is.na(column)]))
  !anyNA(suppressWarnings(as.numeric(labels)))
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
