#!/bin/sh
# Mutation testing of the files that stryker-config.json lists; too slow for routine CI. Fails if fewer than 90% of the mutants die.
# Only the quick example tests run against each mutant. Arguments go to Stryker; reports go to artifacts/mutation.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
tools="$root/artifacts/tools"
[ -x "$tools/dotnet-stryker" ] || dotnet tool install dotnet-stryker --version 5.1.0 --tool-path "$tools"

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cd "$root"
git ls-files -z --cached --others --exclude-standard | xargs -0 tar -cf - | tar -xf - -C "$copy"

# Stryker compiles its switches into every file, also those that it is not to test, and they slow the kernels a hundredfold.
# In the copy, a comment turns them off.
cd "$copy/src/Pure.OptimalDesign"
listed=$(ls $(grep -o '[A-Za-z/*]*\.cs"' "$root/tests/stryker-config.json" | tr -d '"'))
find . -name '*.cs' | cut -c3- | grep -vxF "$listed" | while read -r file; do
  { echo "// Stryker disable all"; cat "$file"; } > "$file.off"
  mv "$file.off" "$file"
done

cd "$copy"
dotnet restore Pure.sln
RunAnalyzers=false EnforceCodeStyleInBuild=false "$tools/dotnet-stryker" --config-file tests/stryker-config.json \
  --output "$root/artifacts/mutation" --solution Pure.sln --skip-version-check "$@"
