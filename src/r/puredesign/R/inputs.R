# An input of a run: the user's own file, or bytes that go into a temporary one.

file_input <- function(path, argument, expected) {
  if (!is.character(path) || length(path) != 1) {
    fail("`", argument, "` must be ", expected, ", not ", kind_of(path), ".")
  }
  list(path = system_path(checked_text(path, argument)))
}

# The label stands for the temporary file in messages.
text_input <- function(text, label) {
  list(bytes = text_bytes(text), label = label)
}

input_bytes <- function(input) {
  input$bytes %||% read_bytes(input$path)
}

# The same input, no longer in need of its file.
kept_input <- function(input) {
  list(bytes = input_bytes(input), label = input$label %||% input$path)
}

input_path <- function(input, temporary_path) {
  if (!is.null(input$path)) {
    return(input$path)
  }
  write_bytes(input$bytes, temporary_path)
  temporary_path
}

# file() takes a bare "stdin" or "clipboard" for a device, so it gets the whole path.
read_bytes <- function(path) {
  connection <- file(absolute_path(path), "rb", raw = TRUE)
  on.exit(close(connection))
  readBin(connection, "raw", file.size(path))
}

write_bytes <- function(bytes, path) {
  writeBin(bytes, absolute_path(path))
}
