# JSON in both directions.
# In a tree, a named list is an object, and a vector of length one is a scalar unless it is marked with I().

parse_tree <- function(json) {
  jsonlite::parse_json(json)
}

parse_tables <- function(json) {
  jsonlite::parse_json(json, simplifyVector = TRUE, simplifyMatrix = FALSE)
}

tree_json <- function(tree) {
  json <- jsonlite::toJSON(with_exact_numbers(tree), auto_unbox = TRUE, json_verbatim = TRUE, null = "null", na = "null")
  as.character(json)
}

# jsonlite writes at most 15 digits in some versions, so numbers are handed to it as finished text.
with_exact_numbers <- function(tree) {
  if (is.list(tree)) {
    return(lapply(tree, with_exact_numbers))
  }
  if (is.character(tree)) {
    tree[] <- utf8(tree)
  }
  if (!is.numeric(tree)) {
    return(tree)
  }
  text <- ifelse(is.finite(tree), number_text(tree), "null")
  is_scalar <- length(tree) == 1 && !inherits(tree, "AsIs")
  structure(if (is_scalar) text else paste0("[", paste(text, collapse = ","), "]"), class = "json")
}

# A data frame as a list of records. Its columns may be lists or data frames themselves.
frame_rows <- function(frame) {
  columns <- lapply(frame, function(column) if (is.data.frame(column)) frame_rows(column) else column)
  lapply(seq_len(nrow(frame)), function(i) lapply(columns, function(column) column[[i]]))
}
