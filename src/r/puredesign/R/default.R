# Base R has this operator only from version 4.4.
`%||%` <- function(value, default) {
  if (is.null(value)) default else value
}
