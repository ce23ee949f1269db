# The package repeats the names of the options and the shapes of a study. These tests hold them to their sources.

test_that("Every option of a command is an argument of its function", {
  for (command in c("plan", "optimize", "evaluate", "refine", "size", "simulate", "fit", "verify")) {
    help <- system2(Sys.getenv("PUREDESIGN"), c(command, "--help"), stdout = TRUE)
    options <- sub("^  --([a-z-]+).*", "\\1", grep("^  --", help, value = TRUE))
    arguments <- chartr("-", "_", sub("^no-", "", options))
    # A next stage refuses these.
    refused <- if (command == "optimize") c("covariates", "categorical", "exposure", "covariance", "placebo_adjusted")
    offered <- names(formals(paste0("pd_", command)))
    expect_true("threads" %in% arguments)
    expect_equal(setdiff(arguments, c(offered, refused, "json", "details")), character(), label = command)
  }
})

test_that("Every array in the study's schema is written as an array", {
  schema <- jsonlite::read_json(checkout_path("specs", "schemas", "study.schema.json"))
  array_paths <- function(node, path) {
    if (!is.list(node)) {
      return(list())
    }
    if (!is.null(node[["$ref"]])) {
      return(array_paths(schema$definitions[[basename(node[["$ref"]])]], path))
    }
    children <- c(node[["properties"]], list(any = node[["additionalProperties"]], "[0]" = node[["items"]]))
    c(
      if (identical(node[["type"]], "array")) list(path),
      do.call(c, lapply(node[["oneOf"]], array_paths, path)),
      do.call(c, unname(Map(function(child, key) array_paths(child, c(path, key)), children, names(children))))
    )
  }
  paths <- array_paths(schema, character())
  shapes <- vapply(paths, puredesign:::shape_at, "", puredesign:::study_shapes())
  expect_gt(length(paths), 25)
  expect_equal(paths[!shapes %in% c("array", "records")], list())
})
