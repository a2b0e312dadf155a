#!/usr/bin/env bash
# keeps_geometry.sh HOST RELEASE_FOLDER
#
# Checks the first promise: a released program, script and seed still work and give the same
# geometry and markers, and the shipped scripts still have their parameters. HOST is the release's
# host.c, linked with today's library. The expected lines came from the released library itself.
set -euo pipefail
host=$1
shipped=$(cd "$(dirname "$0")/../../scripts" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$2"

"$host" --options "$work/exported.glb"

while read -r script seed _; do
    "$host" "$script" "$seed"
done <digests.txt >"$work/digests.txt"
diff digests.txt "$work/digests.txt"

cut -d ' ' -f 1 parameters.txt | uniq | while read -r script; do
    (cd "$shipped" && "$host" --parameters "$script")
done >"$work/parameters.txt"
if grep -vxFf "$work/parameters.txt" parameters.txt; then
    echo "The shipped scripts have lost the parameters above."
    exit 1
fi
