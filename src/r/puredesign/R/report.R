# Saves a result as a page or as JSON.

# Only a run can draw its page, so the run is repeated. The same input gives the same result.
pd_report <- function(result, file, threads = NULL) {
  check_result(result)
  options <- c(path_option("report", checked_text(file, "file"), "file"), value_option("threads", threads))
  saved <- parse_tree(attr(result, "json"))
  request <- attr(result, "request")
  if (reads_draws(saved)) {
    # The file of draws may be gone, but the result holds them.
    request$inputs$study <- text_input(tree_json(saved$study), "study")
  }
  # The first run has given its warnings already.
  again <- parse_tree(call_command(request, options)$json)
  if (!identical(findings(again), findings(saved))) {
    warn("The page shows other findings than `result`, which came from another version of puredesign or another machine.")
  }
  invisible(file)
}

pd_save <- function(result, file) {
  check_result(result)
  bytes <- text_bytes(current_json(result))
  path <- checked_text(file, "file")
  # R gives the cause in a warning, before an error that says nothing.
  tryCatch(write_bytes(bytes, path), warning = function(cause) fail(conditionMessage(cause)))
  invisible(file)
}

reads_draws <- function(tree) {
  "draws" %in% vapply(tree$inputs, function(input) input$role, "")
}

# What is left out here depends on how the input was stored, or is computed only for a page.
findings <- function(tree) {
  tree[setdiff(names(tree), c("inputs", "efficiency_over_prior", "warnings", "notices", "notices_checksum"))]
}
