# These tests need the checkout or DoseFinding, on which the package's own tests must not depend. check.sh runs them.
library(puredesign)

checkout_path <- function(...) {
  file.path(Sys.getenv("PUREDESIGN_CHECKOUT"), ...)
}
