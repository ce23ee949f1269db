test_that("A vector of one is an array or a scalar, as its key needs", {
  expect_equal(
    study_json(list(n = c(total = 1e5), doses = list(levels = 5, step = 5, allocated = list(doses = 0, counts = 9L)))),
    '{"n":100000,"doses":{"levels":[5],"step":5,"allocated":{"doses":[0],"counts":[9]}}}'
  )
  expect_equal(
    study_json(list(curves = list(a = list(prior = list(values = 1, ed50 = list(values = 2), draws = list(h = 3)))))),
    '{"curves":{"a":{"prior":{"values":1,"ed50":{"values":[2]},"draws":{"h":[3]}}}}}'
  )
  expect_equal(
    study_json(list(candidates = list(list(estimates = c()), list(name = "wide", estimates = "h")))),
    '{"candidates":[{"estimates":[]},{"name":"wide","estimates":["h"]}]}'
  )
})

test_that("Named vectors, data frames, factors, formulas and empty lists stand for what they look like", {
  expect_equal(study_json(list(prior = c(e0 = 0), test = list(), title = NULL)), '{"prior":{"e0":0},"test":{}}')
  expect_equal(study_json(list(doses = list(range = c(low = 0, high = 8)))), '{"doses":{"range":[0,8]}}')
  expect_equal(study_json(list(model = list(curve = ~ a + 0.1 * x))), '{"model":{"curve":"a + 0.1 * x"}}')
  expect_equal(
    study_json(list(doses = list(min_weight = c(dose = 0, weight = 0.2)))),
    '{"doses":{"min_weight":[{"dose":0,"weight":0.2}]}}'
  )
  expect_equal(
    study_json(list(simulation = list(truths = data.frame(curve = factor(c("a", "b")), h = c(2, NA))))),
    '{"simulation":{"truths":[{"curve":"a","h":2},{"curve":"b"}]}}'
  )
  expect_equal(study_json(list(prior = list(draws = cbind(a = 1:2, b = 3:4)))), '{"prior":{"draws":{"a":[1,2],"b":[3,4]}}}')
})

test_that("Every double is written so that it reads back the same", {
  set.seed(1)
  numbers <- c(0.1, 0.1 + 0.2, 1 / 3, 2^53 + 2, 5e-324, .Machine$double.xmax, rnorm(2000) * 10^runif(2000, -300, 300))
  expect_identical(parse_tables(study_json(list(doses = list(levels = numbers))))$doses$levels, numbers)
  expect_equal(number_text(c(0.1, 1e5, NA)), c("0.1", "100000", "NA"))
})

test_that("A relative path of draws starts from the working directory", {
  folder <- local_folder()
  expect_equal(parse_tree(study_json(list(prior = list(draws = "d.csv"))))$prior$draws, file.path(folder, "d.csv"))
})

test_that("What JSON cannot hold is refused by its key", {
  refuses <- function(study, message) expect_error(study_input(study), message, fixed = TRUE, class = "puredesign_error")
  refuses(list(doses = list(levels = c(0, NA))), "doses.levels: must not be NA")
  refuses(list(candidates = list(list(weight = Inf))), "candidates[0].weight: must not be Inf")
  refuses(list(n = 1, n = 2), "n: is given twice")
  refuses(list(designs = list(list(doses = 1))), "designs: every entry needs a name")
  refuses(list(model = list(curve = sum)), "model.curve: must be numbers or text")
  refuses(3, "`study` must be a list or the path of a file")
})

test_that("Guesses are records, even one or none, and an uncertain effect is a distribution", {
  curves <- list(a = list(guess = c(dose = 10, share = 0.5)), b = list(guess = list()))
  expect_equal(
    study_json(list(effect = list(max = list(values = 2)), curves = curves)),
    '{"effect":{"max":{"values":[2]}},"curves":{"a":{"guess":[{"dose":10,"share":0.5}]},"b":{"guess":[]}}}'
  )
})
