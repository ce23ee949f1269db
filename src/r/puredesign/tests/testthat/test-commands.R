test_that("A design keeps its digits, prints, is saved as it came, and has a page after its draws are gone", {
  skip_without_command()
  local_folder()
  write.csv(data.frame(ed50 = c(1, 2)), "draws.csv", row.names = FALSE)
  study <- emax_study(prior = list(ed50 = NULL, emax = 13 / 3, draws = "draws.csv"))
  result <- pd_optimize(study, check = FALSE)
  expect_identical(result$study$prior$emax, 13 / 3)
  expect_identical(result$warnings, character())
  expect_equal(sum(as.data.frame(result)$count), 60)
  expect_output(print(result), "dose +weight +count.*condition for optimality holds")

  pd_save(result, "result.json")
  expect_identical(read_bytes("result.json"), charToRaw(attr(result, "json")))
  unlink("draws.csv")
  expect_silent(pd_report(result, "page.html"))
  expect_match(bytes_text(read_bytes("page.html")), "<svg")
  expect_length(temporary_files(), 0)
})

test_that("A fit of a data frame verifies with its data, and fails once it is edited", {
  skip_without_command()
  data <- cbind(emax_data(), factor(1:3))
  names(data) <- c("-conc \u00b5M", "y \"$(1)\", 'raw'", "centre")
  fit <- pd_fit(emax_study(), data, dose = names(data)[1], response = names(data)[2], covariates = "centre")
  expect_equal(fit$data$source$columns$role, c("dose", "response", "factor"))
  expect_output(print(fit), "estimator +estimate.*level 3 against level 1")

  verdict <- pd_verify(fit, data)
  expect_true(verdict$passed)
  expect_true("digest of the data file" %in% verdict$checks$name)

  fit$candidates$aic <- fit$candidates$aic + 1
  expect_warning(verdict <- pd_verify(fit), "^1 of .* checks failed")
  expect_false(verdict$passed)
  expect_output(print(verdict), "FAILED.*candidates\\[0\\].aic")
})

test_that("A plan prints, verifies, and saves the study that its fit takes", {
  skip_without_command()
  local_folder()
  plan <- suppressWarnings(pd_plan(emax_study(), save = "planned.toml", runs = 20))
  expect_equal(sum(as.data.frame(plan)$count), 60)
  expect_output(print(plan), "dose +ratio +count.*tempering.*practice_mse.*unlisted")
  expect_true(pd_verify(plan)$passed)
  fit <- suppressWarnings(pd_fit("planned.toml", emax_data()))
  expect_equal(fit$estimates$tempered, fit$candidates$estimate)
})

test_that("Estimates are fitted with their covariance matrix", {
  skip_without_command()
  doses <- c(1, 3, 8)
  covariance <- matrix(1 / 300, 3, 3, dimnames = list(doses, doses)) + diag(3) / 300
  data <- data.frame(dose = doses, estimate = 4 * doses / (1 + doses))
  fit <- pd_fit(emax_study(), data, covariance = covariance, placebo_adjusted = TRUE)
  expect_equal(fit$candidates$parameters$ed50, 1, tolerance = 1e-6)
  expect_identical(do.call(rbind, fit$data$estimates$covariance), unname(covariance))
})

test_that("A simulation gives its cells as a data frame, and its warnings as warnings", {
  skip_without_command()
  study <- emax_study(designs = list(even = list(doses = c(0, 2, 8))))
  warnings <- capture_warnings(result <- pd_simulate(study, runs = 20, seed = 2))
  expect_match(warnings, "no truths", all = FALSE)
  expect_equal(warnings, result$warnings)
  expect_s3_class(result$cells, "data.frame")
  expect_output(print(result), "In 20 trials.*even +fixed")
})

test_that("Notices are a data frame with a row for each warning, and an edit to one fails verification", {
  skip_without_command()
  straight <- transform(emax_data(), response = dose + sin(seq_along(dose)) / 30)
  fit <- suppressWarnings(pd_fit(emax_study(), straight))
  expect_equal(fit$notices$text, fit$warnings)
  expect_true("on-bound" %in% fit$notices$code)

  fit$notices$text[1] <- "In other words."
  expect_true(pd_verify(fit)$passed)
  fit$notices$code[1] <- "no-trend"
  expect_false(suppressWarnings(pd_verify(fit))$passed)
})

test_that("Exposures and coded covariates give the estimates of glm and lm", {
  skip_without_command()
  data <- data.frame(dose = rep(0:2, each = 6), site = c(7, 3, 5), years = c(1, 2), response = (1:18 * 7) %% 5 + 18:1 %/% 3)
  line <- function(family) list(model = list(curve = "linear", family = family), target = list(kind = "effect", at = 1))

  rates <- pd_fit(line("poisson"), data, exposure = "years")
  expect_equal(rates$headline$estimate, coef(glm(response ~ dose + offset(log(years)), poisson, data))[["dose"]], tolerance = 1e-6)
  expect_true(pd_verify(rates, data)$passed)
  expect_output(print(rates), "The estimate is .* by the estimator fixed")

  adjusted <- pd_fit(line("normal"), data[-1, ], categorical = "site")
  expect_equal(adjusted$headline$estimate, coef(lm(response ~ dose + factor(site), data[-1, ]))[["dose"]], tolerance = 1e-6)
})

test_that("Bad input is an error in the command's words, without a temporary path", {
  skip_without_command()
  expect_error(
    pd_optimize(emax_study(n = -1, target = list(alpha = 3))),
    "^study: n: .*\nstudy: target.alpha: must lie strictly between 0 and 1, not 3$",
    class = "puredesign_error"
  )
  data <- emax_data()
  data$response[3] <- Inf
  expect_error(pd_fit(emax_study(), data), "^data \\(the header is row 1\\), row 4, column 2")
  expect_length(temporary_files(), 0)
})

test_that("A study in guesses is sized for an assurance, in whole blocks and under other guesses", {
  skip_without_command()
  doses <- c(0, 5, 10, 25, 50, 100)
  study <- list(
    model = list(sd = 14),
    doses = list(levels = doses),
    effect = list(placebo = -6, max = list(normal = c(-8, 3.6))),
    test = list(power = 0.8, over = "prior", direction = "decrease"),
    curves = list(emax = list(curve = "emax", guess = data.frame(dose = 10, share = 0.55))),
    designs = list(equal = list(doses = doses))
  )
  size <- pd_size(study, dropout = 0.1, listed = TRUE)
  expect_true(size$settings$listed_only)
  expect_equal(as.data.frame(size)$assurance, 0.8004, tolerance = 1e-4)
  expect_output(print(size), "equal +330 +1 1 1 1 1 1 +62 62 62 62 62 62.*sd_1.3")
  expect_output(print(pd_evaluate(c(study, n = 204))), "0.6987")
})

test_that("A study with factors and a comparator goes from a design to a fit", {
  skip_without_command()
  study <- list(
    n = 80,
    model = list(curve = "linear", by = c(delta = "regimen"), sd = 1),
    doses = list(arms = data.frame(dose = c(0, 2, 2), regimen = c(NA, "once", "twice"))),
    factors = list(regimen = list(levels = c("once", "twice"))),
    comparator = list(name = "Standard", mean = 1),
    target = list(kind = "comparator-dose", where = c(regimen = "twice")),
    test = list(power = 0.8),
    prior = list(e0 = 0, delta = 1),
    designs = list(all = list(
      doses = c(0, 2, 2, 0),
      factors = data.frame(regimen = c("once", "once", "twice", "once"), comparator = c(0, 0, 0, 1))
    ))
  )
  design <- as.data.frame(pd_optimize(study, check = FALSE))
  expect_equal(names(design), c("dose", "comparator", "regimen", "weight", "count"))
  expect_equal(design$weight, c(0.25, 0, 0.25, 0.5), tolerance = 0.01)
  expect_output(print(pd_size(study, listed = TRUE)), "once once twice once")
  data <- data.frame(dose = c("0", "2", "2", "Standard"), regimen = c(NA, "once", "twice", NA), mean = c(0, 1, 2, 1), sd = 1, n = 20)
  expect_equal(pd_fit(study, data)$headline$estimate, 1)
})
