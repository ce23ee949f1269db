# Errors and warnings, with classes that a caller can catch. They name no call, which would be an internal one.

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "puredesign_error"))
}

warn <- function(message) {
  warning(warningCondition(message, class = "puredesign_warning"))
}

kind_of <- function(value) {
  if (is.null(value)) "NULL" else sprintf("an object of class %s and length %d", class(value)[1], length(value))
}
