# Carries out a request, and turns what the command says into a result, warnings or an error.

# An input that is not positional is passed by the option of its name.
new_request <- function(command, inputs, options = character(), positional = "study") {
  list(command = command, inputs = inputs, options = options, positional = positional)
}

run_request <- function(request, more_options) {
  answer <- call_command(request, more_options)
  request$inputs <- lapply(request$inputs, kept_input)
  result <- new_result(answer$json, request)
  for (message in unique(c(answer$messages, result$warnings))) {
    warn(message)
  }
  result
}

call_command <- function(request, more_options) {
  folder <- system_text(tempfile("puredesign", tmpdir = tempdir(check = TRUE)))
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))

  roles <- names(request$inputs)
  paths <- mapply(input_path, request$inputs, file.path(folder, roles))
  by_option <- setdiff(roles, request$positional)
  input_options <- unlist(Map(value_option, by_option, paths[by_option]))
  options <- c("--json", request$options, input_options, more_options)
  # After "--", a file's name is never taken for an option.
  process <- run_process(command_path(), c(request$command, options, "--", paths[request$positional]), folder)

  messages <- readable_messages(process$messages, request$inputs, paths)
  # Exit code 1 with a result is a failed check or an unfinished search, which the caller must get to see.
  has_result <- process$status %in% c(0, 1) && jsonlite::validate(process$output)
  if (!has_result) {
    fail(failure_text(messages, process$status))
  }
  list(json = process$output, messages = messages)
}

# The user has seen neither the temporary files nor the lines of their JSON.
readable_messages <- function(text, inputs, paths) {
  lines <- strsplit(text, "\r?\n")[[1]]
  lines <- sub("^(error|warning): ", "", lines[nzchar(lines)])
  for (role in names(inputs)) {
    label <- inputs[[role]]$label
    if (!is.null(label)) {
      lines <- gsub(utf8(paths[[role]]), utf8(label), lines, fixed = TRUE)
      lines <- sub(paste0("^", role, ", line 1:"), paste0(role, ":"), lines)
    }
  }
  lines
}

failure_text <- function(messages, status) {
  if (length(messages) == 0) {
    return(sprintf("puredesign ended with exit code %d, and gave neither a result nor a reason.", status))
  }
  paste(messages, collapse = "\n")
}
