#!/usr/bin/env bash
# Remakes the README's pictures from the example.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
dotnet run --project src/Fisheries.Cli -c Release -- run data/example/panga.toml --out "$work/results"
cp "$work/results/figures/zones.png" "$work/results/figures/index.png" maps/
