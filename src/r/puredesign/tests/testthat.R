library(testthat)
library(puredesign)

test_check("puredesign")
