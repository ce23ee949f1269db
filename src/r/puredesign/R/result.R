# A result: the JSON's structure, with its exact text and its request beside it.

new_result <- function(json, request) {
  structure(result_values(json), class = "puredesign_result", json = json, request = request)
}

result_values <- function(json) {
  values <- parse_tables(json)
  # An empty array has no type in JSON.
  values$warnings <- if (!is.null(values$warnings)) as.character(values$warnings)
  values
}

is_result <- function(value) {
  inherits(value, "puredesign_result")
}

check_result <- function(result) {
  if (!is_result(result)) {
    fail("`result` must come from a function such as pd_optimize() or pd_fit(), but is ", kind_of(result), ".")
  }
}

# The command's own text, unless the object was edited: a check of that text would then vouch for other numbers.
current_json <- function(result) {
  json <- attr(result, "json")
  values <- result[names(result)]
  if (identical(values, result_values(json))) {
    return(json)
  }
  tree_json(restored_tree(values, parse_tree(json)))
}

# Undoes the simplification to vectors and data frames. The original tree tells an array of one from a scalar.
restored_tree <- function(value, original) {
  if (is.data.frame(value)) {
    value <- frame_rows(value)
  }
  if (!is.list(value)) {
    return(if (is.list(original) && !is.null(value)) I(value) else value)
  }
  if (is.null(original) && all(is.na(unlist(value)))) {
    return(NULL)
  }
  keys <- names(value) %||% seq_along(value)
  tree <- Map(function(entry, key) restored_tree(entry, entry_of(original, key)), value, keys)
  if (is.null(names(value))) unname(tree) else without_padding(tree, original)
}

entry_of <- function(tree, key) {
  if (is.list(tree)) tree[key][[1]]
}

# A data frame has a cell for each key of any of its records.
without_padding <- function(tree, original) {
  is_empty <- vapply(tree, function(entry) all(is.na(unlist(entry))), NA)
  tree[!is_empty | names(tree) %in% names(original)]
}
