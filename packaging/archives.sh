#!/usr/bin/env bash
# Builds archives of fishgis that need no .NET, into artifacts/.
# Usage: archives.sh [RUNTIME...], by default for Linux, Windows and both kinds of Mac. Needs tar, and zip or Python for Windows.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p artifacts
[ $# -gt 0 ] || set -- linux-x64 win-x64 osx-arm64 osx-x64
version=$(dotnet msbuild src/Fisheries.Cli -getProperty:Version)
for runtime in "$@"; do
  name=fishgis-$version-$runtime
  dotnet publish src/Fisheries.Cli -c Release -r "$runtime" --self-contained -o "$work/$name" -v quiet
  case $runtime in
    win-*)
      file=$name.zip
      (cd "$work" && if command -v zip >/dev/null; then zip -qr "$file" "$name"; else python3 -m zipfile -c "$file" "$name"; fi) ;;
    *)
      file=$name.tar.gz
      tar -czf "$work/$file" -C "$work" "$name" ;;
  esac
  mv "$work/$file" artifacts/
  echo "artifacts/$file"
done
