test_that("The R examples of the manual run, and print their findings", {
  skip_if_not_installed("DoseFinding")
  page <- paste(readLines(checkout_path("specs", "r.md")), collapse = "\n")
  examples <- regmatches(page, gregexpr("(?s)(?<=```r\n).*?(?=```)", page, perl = TRUE))[[1]]
  folder <- tempfile()
  dir.create(folder)
  old <- setwd(folder)
  on.exit(setwd(old))
  expect_output(
    suppressWarnings(source(exprs = parse(text = examples), local = new.env(), print.eval = TRUE), "puredesign_warning"),
    "Sample size.*n_randomised.*balanced.*Plan.*dose +ratio +count.*Power: 0.[89]"
  )
  expect_true(file.exists("fit.html"))
})
