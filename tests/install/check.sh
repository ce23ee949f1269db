#!/usr/bin/env bash
# Packs the product and uses it from an empty folder outside the checkout: as a tool, from C# and from F#.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

dotnet pack "$here/../../Pure.sln" -c Release -o "$work/feed"
cd "$work"

# A cache of its own, or an earlier build with the same version would be used. The usual one serves the dependencies.
cache=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
export NUGET_PACKAGES="$work/cache"
cat > nuget.config <<XML
<configuration>
  <packageSources>
    <add key="built" value="$work/feed" />
    <add key="restored" value="$cache" />
  </packageSources>
  <packageSourceMapping>
    <packageSource key="built"><package pattern="Pure.*" /></packageSource>
    <packageSource key="restored"><package pattern="*" /></packageSource>
    <packageSource key="library-packs"><package pattern="FSharp.Core" /></packageSource>
  </packageSourceMapping>
</configuration>
XML

dotnet tool install Pure.OptimalDesign.Cli --tool-path tool
tool/puredesign init > study.toml
tool/puredesign optimize study.toml --json --report design.html > result.json
tool/puredesign verify result.json | tail -n 1
tool/puredesign qualify --report qualification.html --junit qualification.xml | tail -n 1
test -s design.html && test -s qualification.html && test -s qualification.xml

test -s tool/.store/*/*/*/*/tools/*/any/THIRD-PARTY-NOTICES.txt

# The page must be inside the package.
tool/puredesign serve --no-browser > address.txt &
for _ in $(seq 100); do grep -q http address.txt || sleep 0.1; done
page=$(curl -sS --noproxy '*' "$(grep -o 'http.*' address.txt)" || true)
kill $!
wait $!
grep -q 'Make the plan' <<< "$page"

# Without its precompiled code, this run has over 4,000 methods compiled just in time. On x64 that code needs AVX2.
if grep -qsw avx2 /proc/cpuinfo; then
  DOTNET_JitStdOutFile=compiled.txt DOTNET_JitDisasmSummary=1 tool/puredesign optimize --no-check study.toml > /dev/null
  test "$(wc -l < compiled.txt)" -lt 1500 || { echo "The installed tool is not precompiled." >&2; exit 1; }
fi

# No other platform can load that code, so the assemblies that every platform gets must be the plain ones.
cmp tool/.store/*/*/*/*/tools/*/any/Pure.OptimalDesign.dll "$here"/../../src/Pure.OptimalDesign/bin/Release/*/Pure.OptimalDesign.dll

tool/puredesign init ed > study.toml
expected='16, 21, 30, 41, 42'
dotnet new console --output consumer --no-restore > /dev/null
dotnet add consumer package Pure.OptimalDesign.Files --version "$(tool/puredesign --version)" --no-restore > /dev/null
cp "$here/Program.cs" consumer/
dotnet run --project consumer | grep -Fx "$expected"
cp "$here/first-design.fsx" .
dotnet fsi first-design.fsx | grep -Fx "$expected"
echo "The packages install and work."
