#!/usr/bin/env bash
# Builds a download for each platform, which needs no .NET, and their checksums. The one that can run here is tried.
#   archives.sh [PLATFORM...]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
project="$root/src/Pure.OptimalDesign.Cli"
out="$root/artifacts/archives"
[ $# -gt 0 ] || set -- win-x64 osx-arm64 osx-x64 linux-x64 linux-arm64

version=$(dotnet msbuild "$project" -getProperty:Version)
host=$(dotnet msbuild "$project" -getProperty:NETCoreSdkPortableRuntimeIdentifier)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$out"
cd "$work"

for platform in "$@"; do
  name="puredesign-$version-$platform"
  # Its own build folders leave those of the checkout as they are.
  dotnet publish "$project" -c Release -r "$platform" -p:Archive=true --artifacts-path "$work/build" -o "$name" -v quiet
  cp -R "$root/README.md" "$root/specs" "$name/"
  case $platform in
    win-*) rm -f "$out/$name.zip" && zip -qr "$out/$name.zip" "$name" ;;
    *) tar -czf "$out/$name.tar.gz" "$name" ;;
  esac
  if [ "$platform" = "$host" ]; then "$name/puredesign" qualify | tail -n 1; fi
  rm -rf "$name"
done

cd "$out"
if command -v sha256sum > /dev/null; then digest=(sha256sum); else digest=(shasum -a 256); fi
"${digest[@]}" "puredesign-$version"-* | tee SHA256SUMS
