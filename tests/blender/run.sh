#!/usr/bin/env bash
# run.sh BUNDLE PROGRAM: installs the zip into a Blender with settings of its own, and tests it.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$here/../../plugin/blender/assemble.sh" "$1" "$work/addon.zip"
"$here/export.sh" "$2" "$work"
mkdir "$work/scripts" "$work/config"
# A distribution's Blender takes its Python's home from the first python3 on the path.
blender=$(command -v blender)
PATH=$(dirname "$blender"):$PATH BLENDER_USER_SCRIPTS=$work/scripts BLENDER_USER_CONFIG=$work/config \
    "$blender" --background --factory-startup -noaudio --python-exit-code 1 \
    --python "$here/run_tests.py" -- "$work" "$work/addon.zip" "$work"
