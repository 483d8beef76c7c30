#!/usr/bin/env bash
# Packs the tool, installs it outside the checkout, and runs the example through to its report.
# Usage: try-install.sh [clone]. With clone, it packs a fresh git clone of the files that git would keep.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [ "${1:-}" = clone ]; then
  git init -q --bare "$work/origin.git"
  git --git-dir="$work/origin.git" --work-tree=. add -A
  git --git-dir="$work/origin.git" --work-tree=. -c user.name=fishgis -c user.email= commit -qm "A copy to install from"
  git clone -q "file://$work/origin.git" "$work/clone"
  cd "$work/clone"
fi
dotnet pack src/Fisheries.Cli -o "$work/packages" -v quiet
cd "$work"
dotnet tool install fishgis --tool-path tool --source packages
rm -rf clone packages
tool/fishgis example
tool/fishgis run fishgis-example/panga.toml --out results 2>log || { cat log; exit 1; }
test -s results/report.html -a -s results/maps.qgs -a -s results/layers/coast.shp
