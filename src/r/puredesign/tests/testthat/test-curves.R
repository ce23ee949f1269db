mods_of <- function(...) {
  structure(list(...), class = "Mods", off = 0.5, scal = 120)
}

test_that("Each shape becomes a curve with its parameters and its constant", {
  expect_equal(
    pd_curves(mods_of(linlog = c(1, -2), betaMod = c(e0 = 0, eMax = 1, delta1 = 2, delta2 = 3))),
    list(
      linlog = list(curve = "log-linear", constants = list(off = 0.5), prior = list(e0 = 1, delta = -2)),
      betaMod = list(curve = "beta", constants = list(scal = 120), prior = list(e0 = 0, emax = 1, delta1 = 2, delta2 = 3))
    )
  )
})

test_that("Guesses of one shape are the draws of one curve, and every guess is equally likely", {
  curves <- pd_curves(mods_of(linear = c(0, 1), emax = rbind(c(0, 1, 5), c(0, 2, 50), c(0, 3, 90))))
  expect_equal(curves$emax$prior, list(draws = data.frame(e0 = 0, emax = 1:3, ed50 = c(5, 50, 90))))
  expect_equal(c(curves$linear$probability, curves$emax$probability), c(0.25, 0.75))
})

test_that("A shape without a curve is refused by name", {
  expect_error(pd_curves(mods_of(linear = c(0, 1), linInt = c(0, 1, 1))), "no curve for linInt")
  expect_error(pd_curves(mods_of(emax = c(0, 1))), "each guess of emax must have the parameters e0, emax, ed50")
  expect_error(pd_curves(list(emax = 1)), "`mods` must be an object from")
})

test_that("Named parameters are taken by their names, and the others in order", {
  expected <- list(e0 = 0, emax = 1, ed50 = 30, h = 3)
  expect_equal(pd_curves(mods_of(sigEmax = c(e0 = 0, eMax = 1, h = 3, ed50 = 30)))$sigEmax$prior, expected)
  expect_equal(pd_curves(mods_of(sigEmax = c(0, 1, h = 3, 30)))$sigEmax$prior, expected)
  guesses <- cbind(h = 3:4, ed50 = c(30, 40), e0 = 0, eMax = 1)
  expect_equal(pd_curves(mods_of(sigEmax = guesses))$sigEmax$prior$draws, data.frame(e0 = 0, emax = 1, ed50 = c(30, 40), h = 3:4))
  expect_error(pd_curves(mods_of(emax = c(e0 = 0, ed50 = 1, ED50 = 2))), "names a parameter twice")
})
