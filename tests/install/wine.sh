#!/usr/bin/env bash
# Runs the Windows archive under Wine, which imitates Windows: the main job, the rules for outputs, and qualify.
#   wine.sh ARCHIVE.zip [PUREDESIGN]     a command of this platform verifies results both ways
set -euo pipefail
archive=$(realpath "${1:?give the archive that src/archives.sh builds for win-x64}")
native=${2:+$(realpath "$2")}
examples=$(cd "$(dirname "$0")/../../specs/examples" && pwd)

work=$(mktemp -d)
export WINEPREFIX="$work/wine" WINEDEBUG=-all LC_ALL=C.UTF-8
trap 'wineserver --wait; rm -rf "$work"' EXIT
cd "$work"
unzip -q "$archive"
wineboot --init > /dev/null 2>&1
exe=$(echo "$work"/puredesign-*/puredesign.exe)
mkdir run && cd run

puredesign() { wine "$exe" "$@" < /dev/null; }

# refused CODE TEXT ARGUMENT...
refused() {
  local code=0
  puredesign "${@:3}" > ../said 2>&1 || code=$?
  [ "$code" = "$1" ] && tr -s ' \r\n' ' ' < ../said | grep -qF "$2" || { echo "Expected $1 and \"$2\", but got $code:"; cat ../said; exit 1; }
}

echo "The main job"
puredesign init | sed 's/(mg)/(µg)/' > study.toml
cp "$examples/curves-data.csv" data.csv
puredesign plan study.toml --json --output plan.json --save planned.toml --report plan.html --csv plan.csv --excel > printed.json
puredesign fit planned.toml data.csv --output fit.json | grep -F 'µg' > /dev/null
puredesign verify printed.json | tail -n 1
puredesign verify fit.json --data data.csv | tail -n 1
if [ -n "$native" ]; then
  "$native" verify plan.json | tail -n 1
  "$native" plan study.toml --output ../native.json > /dev/null
  puredesign verify ../native.json | tail -n 1
fi

echo "The outputs"
cmp printed.json plan.json
test "$(LC_ALL=C tr -d '\000-\177' < plan.json | wc -c)" = 0
test "$(head -c 3 plan.csv)" = $'\xef\xbb\xbf'
echo old > replaced.json
puredesign fit planned.toml data.csv --output replaced.json > /dev/null
cmp replaced.json fit.json
refused 2 'also an input' fit planned.toml data.csv --csv DATA.CSV
refused 2 'another output' fit planned.toml data.csv --csv both --report BOTH
refused 2 'folder does not exist' fit planned.toml data.csv --output 'absent\fit.json'
sed 's/$/\r/' data.csv > crlf.csv
refused 1 'only in its line ends' verify fit.json --data crlf.csv
cmp data.csv "$examples/curves-data.csv"
test -z "$(find . -name '*.tmp*')"

echo "Qualification"
puredesign qualify | tail -n 1
