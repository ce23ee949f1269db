line_study <- function(...) {
  list(model = list(curve = "linear"), target = list(kind = "effect", at = 1), ...)
}

test_that("The coefficients, interval and predictions of a straight line are those of lm", {
  skip_without_command()
  fit <- suppressWarnings(pd_fit(line_study(), emax_data()))
  peer <- lm(response ~ dose, emax_data())
  expect_equal(coef(fit), c(e0 = coef(peer)[[1]], delta = coef(peer)[[2]]), tolerance = 1e-6)
  expect_equal(confint(fit), confint(peer, "dose"), tolerance = 1e-4, ignore_attr = TRUE)
  expect_equal(predict(fit), predict(peer, data.frame(dose = c(0, 1, 3, 8))), tolerance = 1e-6, ignore_attr = TRUE)
  new <- data.frame(dose = c(2, 5.5))
  expect_equal(predict(fit, new, interval = TRUE), predict(peer, new, interval = "confidence"), tolerance = 1e-4, ignore_attr = TRUE)
  expect_equal(summary(fit)$estimate[["estimate"]], coef(peer)[[2]], tolerance = 1e-6)
  expect_output(print(summary(fit)), "95% interval")
  expect_error(confint(fit, level = 0.9), "one interval")
})

test_that("An average has a row of coefficients for each curve, and predicts its own curve", {
  skip_without_command()
  study <- list(curves = list(emax = list(curve = "emax"), line = list(curve = "linear")), target = list(kind = "effect", at = 1))
  fit <- suppressWarnings(pd_fit(study, emax_data()))
  expect_equal(dimnames(coef(fit)), list(c("emax", "line"), c("e0", "emax", "ed50", "delta")))
  expect_named(coef(fit, "line"), c("e0", "delta"))
  expect_equal(predict(fit, 3), predict(fit)[3], tolerance = 1e-6)
})

test_that("Each result with a picture draws it over its own numbers, and the others say that they have none", {
  skip_without_command()
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  study <- emax_study(test = list(power = 0.8), designs = list(even = list(doses = c(0, 1, 8))), prior = list(emax = 1))
  reaches <- function(result, axis, value) {
    plot(suppressWarnings(result), main = "A title")
    expect_equal(graphics::par("usr")[2 * axis], value, tolerance = 0.1)
  }
  design <- suppressWarnings(pd_optimize(study, check = FALSE))
  reaches(design, 2, max(design$design$counts))
  size <- suppressWarnings(pd_size(study, listed = TRUE))
  reaches(size, 1, max(size$designs$over_n[[1]]$n))
  trials <- suppressWarnings(pd_simulate(study, runs = 20))
  plot(trials, xlim = c(0, 50))
  expect_equal(graphics::par("usr")[2], 52)
  reaches(pd_fit(study, emax_data()), 1, 8)
  expect_error(plot(pd_evaluate(study)), "has no plot")
  expect_error(coef(design), "needs a result of pd_fit")
})

test_that("Factors whose labels look like measurements or missing values adjust as in lm", {
  skip_without_command()
  data <- data.frame(dose = rep(0:2, each = 26), site = factor(c(101:112, "Other")), region = c("NA", "EU"))
  data$response <- data$dose + sin(seq_len(78))
  fit <- suppressWarnings(pd_fit(line_study(), data[-1, ], covariates = "site", categorical = "region"))
  expect_equal(fit$headline$estimate, coef(lm(response ~ dose + site + region, data[-1, ]))[["dose"]], tolerance = 1e-6)
  expect_true(pd_verify(fit, data[-1, ])$passed)
})
