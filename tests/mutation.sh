#!/bin/sh
# Mutation testing of Theory and Designs; too slow for routine CI. Fails if fewer than 90% of the mutants die.
# Only the quick example tests run against each mutant. Arguments go to Stryker; reports go to artifacts/mutation.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
tools="$root/artifacts/tools"
[ -x "$tools/dotnet-stryker" ] || dotnet tool install dotnet-stryker --version 5.1.0 --tool-path "$tools"
cd "$root"
dotnet restore Pure.sln
exec nice -n 10 "$tools/dotnet-stryker" --config-file "$root/tests/stryker-config.json" --output "$root/artifacts/mutation" \
  --solution Pure.sln --skip-version-check "$@"
