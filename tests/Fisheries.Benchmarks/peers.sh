#!/usr/bin/env bash
# Times the published fishgis beside R on the same work: whole processes, one after the other.
# Usage: peers.sh [additive] [cod] [perch]. Needs ../shared, GNU time, and R with gam and mgcv.
set -euo pipefail
cd "$(dirname "$0")/../.."
shared=../shared
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
dotnet publish src/Fisheries.Cli -c Release -o "$work/bin" -v quiet >&2

# Prints seconds and peak MB.
measure() {
  /usr/bin/time -o "$work/time" -f '%e %M' "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
  awk '{ printf "%s %.0f\n", $1, $2 / 1024 }' "$work/time"
}

[ $# -gt 0 ] || set -- additive cod perch
echo "workload fishgis_s fishgis_MB R_s R_MB ratio"
for workload in "$@"; do
  case $workload in
    additive) project=goa-additive peer=("$shared/peers/additive.R" "$shared/data/goa") ;;
    cod) project=queen-charlotte peer=("$shared/peers/spatiotemporal.R" "$shared/data" cod) ;;
    perch) project=goa-perch peer=("$shared/peers/spatiotemporal.R" "$shared/data" perch) ;;
    *) echo "There is no workload $workload." >&2; exit 2 ;;
  esac
  median=$(for _ in 1 2 3 4 5; do
    measure "$work/bin/fishgis" run "$shared/projects/$project.toml" --tables-only --out "$work/$workload"
  done | sort -n | sed -n 3p)
  r=$(OPENBLAS_NUM_THREADS=1 measure Rscript "${peer[@]}")
  echo "$workload $median $r" | awk '{ printf "%s %.1f\n", $0, $4 / $2 }'
done
