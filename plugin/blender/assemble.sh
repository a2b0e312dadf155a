#!/usr/bin/env bash
# assemble.sh LIBRARY ZIP: packs the add-on with the shared library and the shipped scripts.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

addon=$stage/undergrowth
mkdir "$addon"
cp "$root"/plugin/blender/undergrowth/*.py "$root/LICENSE" "$1" "$addon"
cp -R "$root/scripts" "$addon"
rm -r "$addon/scripts/levels"
cmake -E chdir "$stage" cmake -E tar cf addon.zip --format=zip undergrowth
mv "$stage/addon.zip" "$2"
