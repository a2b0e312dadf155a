#!/usr/bin/env bash
# test_blender_addon.sh PROGRAM ZIP [FOLDER [--pictures]]
#
# Lets Blender 4 install the zip as an extension, and runs the tests of tests/blender in it. With
# --pictures, it also draws each view of views.txt into FOLDER, which takes minutes.
set -euo pipefail
if ! [[ $# == 2 || $# == 3 || ($# == 4 && $4 == --pictures) ]]; then
    echo "usage: test_blender_addon.sh PROGRAM ZIP [FOLDER [--pictures]]" >&2
    exit 2
fi
here=$(cd "$(dirname "$0")" && pwd)
program=$(realpath "$1")
pictures=${4:+$(realpath "$3")}
work=$(mktemp -d /tmp/undergrowth-blender.XXXXXX)
trap 'rm -rf "$work"' EXIT
cp "$2" "$work/addon.zip"
cd "$work"

blender() {
    BLENDER_USER_RESOURCES=$work/user timeout 1500 "$here/engine.sh" blender --factory-startup \
        --offline-mode "$@"
}

# Each run installs the extension anew, in a scratch folder of its own.
run() {
    mkdir "$1"
    blender --background -noaudio --python-exit-code 1 --python "$here/../blender/$1.py" \
        -- "$work/$1" "$work/addon.zip" "$work" >"$1.log" || { tail -n 20 "$1.log" && false; }
}

blender --command extension validate addon.zip
"$here/../blender/export.sh" "$program" "$work"
run run_tests
if [[ $pictures ]]; then
    while read -r name script _; do
        "$program" generate "$script" -o "$name.glb" >/dev/null
    done <"$here/views.txt"
    run pictures
    cp pictures/*.png "$pictures"
fi
