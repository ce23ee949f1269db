#!/usr/bin/env bash
# Checks the R package against a built command, in a folder outside the checkout.
#   check.sh PUREDESIGN
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
command=${1:?give the path of the puredesign command}

if ! command -v Rscript > /dev/null; then
  echo "The R package is not checked: R is not installed."
  exit 0
fi
missing=$(Rscript -e 'cat(Filter(function(name) !nzchar(system.file(package = name)), c("jsonlite", "testthat")))')
if [ -n "$missing" ]; then
  echo "The R package is not checked: R lacks $missing."
  exit 0
fi

PUREDESIGN=$(cd "$(dirname "$command")" && pwd)/$(basename "$command")
export PUREDESIGN
# The tests would skip a command that is not there.
"$PUREDESIGN" --version > /dev/null

work=$(mktemp -d)
trap 'wait; rm -rf "$work"' EXIT
cd "$work"
cp -R "$here" repository-tests
cp -R "$here/../../src/r/puredesign/tests" package-tests
R CMD build "$here/../../src/r/puredesign" > /dev/null

# The check looks up the dependencies in each repository that R knows. With an empty one, it needs no network.
mkdir -p repository/src/contrib library
touch repository/src/contrib/PACKAGES
echo "options(repos = c(CRAN = 'file://$work/repository'))" > profile.R
R_PROFILE_USER="$work/profile.R" R CMD check --no-manual puredesign_*.tar.gz > check.log 2>&1 &

R CMD INSTALL --library=library puredesign_*.tar.gz > install.log 2>&1 || { cat install.log; exit 1; }
export R_LIBS="$work/library${R_LIBS:+:$R_LIBS}"
(cd package-tests && PUREDESIGN="$work/absent" Rscript testthat.R)
PUREDESIGN_CHECKOUT="$here/../.." Rscript -e 'testthat::test_dir("repository-tests", reporter = "check")'

# A warning or a note leaves the exit code at 0, so the status line decides.
wait
grep -Fx 'Status: OK' check.log || { cat check.log; exit 1; }
echo "The R package passes its checks."
