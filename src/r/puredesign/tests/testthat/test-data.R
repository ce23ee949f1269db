test_that("A data frame is written by its labels and all its digits, without row names", {
  frame <- data.frame(
    dose = factor(c("10", "2.5")),
    y = c(1 / 3, NA),
    cured = c(TRUE, NA),
    `a "b", c` = c("x\"y", NA),
    row.names = c("first", "second"),
    check.names = FALSE
  )
  expect_equal(
    frame_csv(frame),
    '"dose","y","cured","a ""b"", c"\n"10",0.33333333333333331,"TRUE","x""y"\n"2.5",NA,NA,NA\n'
  )
})

test_that("Only a covariate whose labels are numbers has them turned into words", {
  frame <- data.frame(dose = factor(0:1), Centre = factor(1:2), sex = c("F", "M"), age = c(30, 40))
  coded <- coded_factors(frame, c("centre,sex", "age"))
  expect_equal(frame_csv(frame[1, ], coded), '"dose","Centre","sex","age"\n"0","level 1","F",30\n')
  expect_equal(where_conditions(list(centre = 1, dose = 0), coded), c("centre=level 1", "dose=0"))
})

test_that("A covariance matrix is written under the names of its columns, or else of its rows", {
  covariance <- matrix(c(2, 1, 1, 3), 2, dimnames = list(c("5", "20"), NULL))
  expect_equal(bytes_text(covariance_input(covariance)$bytes), '"5","20"\n2,1\n1,3\n')
})

test_that("Data that are no table are refused", {
  expect_error(data_input(1:3), "`data` must be a data frame or the path of a file")
  expect_error(data_input(data.frame(y = I(list(1, 2:3)))), "The column \"y\" must have one value in each row")
})
