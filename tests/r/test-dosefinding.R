# Studies from pd_curves() beside DoseFinding's own numbers.
skip_if_not_installed("DoseFinding")

doses <- c(0, 5, 20, 60, 100)
counts <- c(30, 15, 20, 15, 25)
# DoseFinding integrates by random points. These settings hold its error well within the tolerance.
control <- DoseFinding::mvtnorm.control(maxpts = 1e5, abseps = 3e-4)
integration_tolerance <- 2e-3

every_shape <- DoseFinding::Mods(
  linear = NULL, linlog = NULL, quadratic = -0.007, emax = c(5, 30), sigEmax = rbind(c(30, 3), c(50, 5)),
  exponential = 40, logistic = c(50, 10), betaMod = c(1, 0.8),
  doses = doses, placEff = 2, maxEff = 0.7, direction = "decreasing", addArgs = list(off = 3, scal = 140)
)
whole_curves <- DoseFinding::Mods(
  emax = rbind(c(0, 0.8, 10), c(1, 1.2, 70)), linlog = c(1, 0.15), betaMod = c(0, 0.6, 1, 1),
  doses = doses, fullMod = TRUE
)

study_of <- function(mods, ...) {
  list(
    n = sum(counts),
    model = list(variance = 1),
    doses = list(levels = doses),
    target = list(kind = "auc"),
    test = list(alpha = 0.025),
    curves = pd_curves(mods),
    designs = list(uneven = list(doses = doses, counts = counts)),
    ...
  )
}

test_that("Every shape has DoseFinding's mean response", {
  study <- study_of(every_shape)
  study$target <- list(kind = "prediction", at = 37)
  truths <- suppressWarnings(pd_simulate(study, runs = 2))$truths
  expect_equal(truths$target, as.vector(DoseFinding::getResp(every_shape, 37)), tolerance = 1e-12)
})

test_that("The power under each guess, and their mean, are DoseFinding's", {
  set.seed(1)
  contrasts <- DoseFinding::optContr(whole_curves, w = counts)
  expected <- DoseFinding::powMCT(contrasts, alpha = 0.025, altModels = whole_curves, n = counts, sigma = 1, control = control)
  result <- suppressWarnings(pd_evaluate(study_of(whole_curves)))
  expect_lt(max(abs(result$designs$power$each[[1]] - expected)), integration_tolerance)
  expect_lt(abs(result$designs$power$mean - mean(expected)), integration_tolerance)
  expect_output(print(result), "design .*min_power.*uneven")
})

test_that("The contrast test of falling shapes is DoseFinding's", {
  set.seed(1)
  data <- data.frame(dose = rep(doses, counts))
  data$response <- rnorm(nrow(data), 2 - 0.7 * data$dose / (20 + data$dose))
  expected <- DoseFinding::MCTtest(dose, response, data, models = every_shape, mvtcontrol = control)$tStat
  contrasts <- suppressWarnings(pd_fit(study_of(every_shape), data))$test$contrasts
  expect_equal(contrasts$t, as.vector(expected), tolerance = 1e-10)
  expect_lt(max(abs(contrasts$p_value - attr(expected, "pVal"))), integration_tolerance)
})
