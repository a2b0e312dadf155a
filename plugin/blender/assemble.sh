#!/usr/bin/env bash
# assemble.sh BUNDLE ZIP: packs the add-on with the shipped scripts and the libraries, which the
# CMake target undergrowth_bundle has put in the folder BUNDLE.
#
# With everything in one folder, the same zip is an extension for Blender 4.2 and later and an add-on
# for the versions before.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

case $(uname -s) in
Linux) system=linux ;;
Darwin) system=macos ;;
*) system=windows ;;
esac
case $(uname -m) in
aarch64 | arm64) processor=arm64 ;;
*) processor=x64 ;;
esac

addon=$stage/undergrowth
mkdir "$addon"
cp "$root"/plugin/blender/undergrowth/*.py "$root/LICENSE" "$addon"
version=$(sed -n 's/^project(Undergrowth VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")
sed "s/@VERSION@/$version/; s/@PLATFORM@/$system-$processor/" \
    "$root/plugin/blender/blender_manifest.toml.in" >"$addon/blender_manifest.toml"
cp -R "$1" "$addon/lib"
cp -R "$root/scripts" "$addon"
cmake -E chdir "$stage" cmake -E tar cf addon.zip --format=zip undergrowth
mv "$stage/addon.zip" "$2"
