# Opens the app. R waits until it is interrupted, which stops the server too.

pd_serve <- function(study = NULL, port = NULL, browser = TRUE) {
  options <- c(value_option("port", port), flag_option("no-browser", !checked_flag(browser, "browser")))
  temporary <- system_text(tempfile("puredesign", tmpdir = tempdir(check = TRUE), fileext = ".json"))
  on.exit(unlink(temporary))
  path <- if (!is.null(study)) input_path(study_input(study), temporary)
  status <- suppressWarnings(system2(command_path(), quoted_arguments(c("serve", options, "--", path))))
  if (status == 2) {
    fail("The app could not start; the command's message is above.")
  }
  invisible(NULL)
}
