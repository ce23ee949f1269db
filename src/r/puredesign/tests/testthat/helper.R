skip_without_command <- function() {
  skip_if_not(pd_available(), "the puredesign command is not installed")
}

emax_study <- function(...) {
  study <- list(
    n = 60,
    model = list(curve = "emax", variance = 1),
    doses = list(range = c(0, 8)),
    target = list(kind = "ed", alpha = 0.5),
    prior = list(e0 = 0, emax = 4, ed50 = 1)
  )
  utils::modifyList(study, list(...))
}

emax_data <- function() {
  dose <- rep(c(0, 1, 3, 8), each = 6)
  data.frame(dose = dose, response = 4 * dose / (1 + dose) + sin(seq_along(dose)) / 3)
}

study_json <- function(study) {
  bytes_text(study_input(study)$bytes)
}

# Sets an environment variable until the calling test ends.
local_variable <- function(name, value, test = parent.frame()) {
  old <- Sys.getenv(name, NA)
  set <- function(text) if (is.na(text)) Sys.unsetenv(name) else do.call(Sys.setenv, structure(list(text), names = name))
  do.call(on.exit, list(as.call(list(set, old)), add = TRUE, after = FALSE), envir = test)
  set(value)
}

# A new working directory until the calling test ends.
local_folder <- function(test = parent.frame()) {
  folder <- tempfile("folder")
  dir.create(folder)
  old <- setwd(folder)
  leave <- function() {
    setwd(old)
    unlink(folder, recursive = TRUE)
  }
  do.call(on.exit, list(as.call(list(leave)), add = TRUE, after = FALSE), envir = test)
  getwd()
}

# Puts a script in place of the command. It answers as it is told, and the function that is returned gives its arguments.
local_stand_in <- function(output = '{"command":"fit","warnings":[]}', messages = character(), status = 0,
                           test = parent.frame()) {
  skip_on_os("windows")
  folder <- local_folder(test)
  writeLines(output, "output")
  writeLines(messages, "messages")
  script <- c("#!/bin/sh", "printf '%s\\n' \"$@\" > arguments", "cat output", "cat messages >&2", paste("exit", status))
  writeLines(script, "puredesign")
  Sys.chmod("puredesign", "755")
  local_variable("PUREDESIGN", file.path(folder, "puredesign"), test)
  function() readLines(file.path(folder, "arguments"), encoding = "UTF-8")
}

temporary_files <- function() {
  list.files(tempdir(), "^puredesign")
}
