# Writes a list as a study. Only what JSON cannot hold is refused here: the command judges the rest.

study_input <- function(study) {
  if (is_result(study)) {
    fail("`study` is a result. To use its study, give `result$study`.")
  }
  if (is.list(study) && !is.data.frame(study)) {
    return(text_input(list_json(study, study_shapes()), "study"))
  }
  file_input(study, "study", "a list or the path of a file")
}

list_json <- function(value, shapes) {
  tree_json(table_tree(value, character(), shapes))
}

value_tree <- function(value, path, shapes) {
  switch(shape_at(path, shapes),
    array = array_tree(value, path),
    records = records_tree(value, path, shapes),
    table = if (is.atomic(value) && is.null(names(value))) vector_tree(value, path) else table_tree(value, path, shapes),
    draws = draws_tree(value, path, shapes),
    plain = if (is.list(value)) table_tree(value, path, shapes) else vector_tree(value, path)
  )
}

table_tree <- function(value, path, shapes) {
  if (!is.list(value) && !is.atomic(value)) {
    refuse_key(path, "must be a list, not ", kind_of(value))
  }
  entries <- as.list(value)
  keys <- utf8(names(entries) %||% character(length(entries)))
  if (anyNA(keys) || !all(nzchar(keys))) {
    refuse_key(path, "every entry needs a name")
  }
  if (anyDuplicated(keys)) {
    refuse_key(c(path, keys[anyDuplicated(keys)]), "is given twice")
  }
  # NULL leaves a key out. But c() is NULL too, and is how a candidate says that it estimates nothing.
  given <- !vapply(entries, is.null, NA) | keys == "estimates"
  tree <- Map(function(entry, key) value_tree(entry, c(path, key), shapes), entries[given], keys[given])
  names(tree) <- keys[given]
  tree
}

records_tree <- function(value, path, shapes) {
  is_one_record <- !is.null(names(value))
  records <- if (is.data.frame(value)) filled_rows(value) else if (is_one_record) list(value) else as.list(value)
  # The command counts positions from 0 in its messages.
  lapply(seq_along(records), function(i) value_tree(records[[i]], c(path, sprintf("[%d]", i - 1L)), shapes))
}

# Truths of several curves share one data frame, with NA for the parameters that a curve lacks.
filled_rows <- function(frame) {
  is_filled <- function(cell) !(length(cell) == 1 && is.na(cell))
  lapply(frame_rows(frame), function(row) Filter(is_filled, row))
}

draws_tree <- function(value, path, shapes) {
  if (is.character(value) && length(value) == 1) {
    # The command would look beside the study, which is in a temporary folder.
    return(utf8(absolute_path(checked_text(value, key_name(path)))))
  }
  if (is.matrix(value)) {
    value <- as.data.frame(unclass(value))
  }
  table_tree(value, path, shapes)
}

array_tree <- function(value, path) {
  is_list_of_scalars <- is.list(value) && all(lengths(value) == 1)
  if (is_list_of_scalars) {
    value <- unlist(value)
  }
  if (length(value) == 0) list() else I(checked_vector(value, path))
}

vector_tree <- function(value, path) {
  if (inherits(value, "formula") && length(value) == 2) {
    return(formula_text(value))
  }
  checked_vector(value, path)
}

# 17 digits only where they are needed, since the page shows the formula.
formula_text <- function(formula) {
  right_side <- formula[[2]]
  text <- deparse1(right_side, control = NULL)
  if (identical(str2lang(text), right_side)) text else deparse1(right_side, control = "digits17")
}

checked_vector <- function(value, path) {
  if (is.factor(value)) {
    value <- as.character(value)
  }
  if (!is.numeric(value) && !is.character(value) && !is.logical(value)) {
    refuse_key(path, "must be numbers or text, not ", kind_of(value))
  }
  absent <- is.na(value) | is.infinite(value)
  if (any(absent)) {
    refuse_key(path, "must not be ", value[absent][1])
  }
  as.vector(value)
}

refuse_key <- function(path, ...) {
  fail(key_name(path), ": ", ...)
}

key_name <- function(path) {
  if (length(path) == 0) "the list" else gsub(".[", "[", paste(path, collapse = "."), fixed = TRUE)
}
