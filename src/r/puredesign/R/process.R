# Finds the command and starts it.

pd_available <- function() {
  nzchar(found_command())
}

command_path <- function() {
  path <- found_command()
  if (nzchar(path)) {
    return(path)
  }
  chosen <- Sys.getenv("PUREDESIGN")
  if (nzchar(chosen)) {
    fail("The variable PUREDESIGN is \"", chosen, "\", which is not a program. Set it to the file of the puredesign command.")
  }
  fail(
    "The puredesign command is neither on the path nor in your folder .dotnet/tools. ",
    "Install it, or name its file with Sys.setenv(PUREDESIGN = ...)."
  )
}

# A wrong PUREDESIGN does not fall back on the path, where another version may be.
found_command <- function() {
  chosen <- Sys.getenv("PUREDESIGN")
  found <- unname(Sys.which(if (nzchar(chosen)) system_path(chosen) else c("puredesign", installed_tool())))
  c(found[nzchar(found)], "")[1]
}

# Where "dotnet tool install --global" puts it. On Windows, R's "~" is the folder of documents, and not the user's own.
installed_tool <- function(windows = is_windows()) {
  homes <- Sys.getenv(c("DOTNET_CLI_HOME", if (windows) "USERPROFILE" else "HOME"))
  file.path(unname(homes[nzchar(homes)]), ".dotnet", "tools", if (windows) "puredesign.exe" else "puredesign")
}

# The streams go to files, since R would recode and split what it captures itself.
run_process <- function(program, arguments, folder) {
  output <- file.path(folder, "output")
  messages <- file.path(folder, "messages")
  file.create(output, messages)
  # R's warning about a failed start says less than the status and the messages do.
  status <- suppressWarnings(system2(program, quoted_arguments(arguments), stdout = output, stderr = messages))
  list(status = status, output = bytes_text(read_bytes(output)), messages = bytes_text(read_bytes(messages)))
}

quoted_arguments <- function(arguments) {
  quote <- if (is_windows()) windows_quote else shQuote
  quote(system_text(arguments))
}

# On Windows, system2() uses no shell, and the program splits its own command line.
# There, backslashes are doubled before a quotation mark and before the closing one, which shQuote() omits in older R.
windows_quote <- function(arguments) {
  escaped <- gsub("(\\\\*)\"", "\\1\\1\\\\\"", arguments)
  paste0("\"", sub("(\\\\+)$", "\\1\\1", escaped), "\"")
}
