# Numbers, text and paths as the command reads them, in any locale.

# Text that reads back as the same double. 15 digits are preferred, since messages quote them.
number_text <- function(numbers) {
  numbers <- as.double(numbers)
  text <- sprintf("%.15g", numbers)
  finite <- which(is.finite(numbers))
  # R's own reader does not always round correctly, but that of jsonlite does.
  read_back <- unlist(parse_tree(paste0("[", paste(text[finite], collapse = ","), "]")))
  inexact <- finite[read_back != numbers[finite]]
  text[inexact] <- sprintf("%.17g", numbers[inexact])
  text
}

value_text <- function(values) {
  if (is.numeric(values)) number_text(values) else utf8(as.character(values))
}

# In the C locale, R would turn each byte of unmarked UTF-8 into an escape such as <c2>.
utf8 <- function(text) {
  unmarked <- Encoding(text) == "unknown" & validUTF8(text)
  if (any(unmarked)) {
    Encoding(text[unmarked]) <- "UTF-8"
  }
  enc2utf8(text)
}

# Outside Windows, the command takes its arguments as UTF-8 whatever the locale. R leaves unmarked text as it is.
system_text <- function(text) {
  text <- utf8(text)
  if (!is_windows()) {
    Encoding(text) <- "unknown"
  }
  text
}

system_path <- function(path) {
  path.expand(system_text(path))
}

absolute_path <- function(path) {
  path <- system_path(path)
  is_absolute <- grepl(if (is_windows()) "^([A-Za-z]:|[/\\\\])" else "^/", path)
  if (is_absolute) path else paste(system_text(getwd()), path, sep = "/")
}

text_bytes <- function(text) {
  charToRaw(utf8(text))
}

bytes_text <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  text
}

is_windows <- function() {
  .Platform$OS.type == "windows"
}
