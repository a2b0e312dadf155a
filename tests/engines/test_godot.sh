#!/usr/bin/env bash
# test_godot.sh PROGRAM FOLDER [--pictures]
#
# Lets stock Godot import what --for godot writes, and checks the scenes. With --pictures, it also
# draws each view of views.txt into FOLDER, which takes minutes.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
program=$(realpath "$1")
pictures=$(realpath "$2")
work=$(mktemp -d /tmp/undergrowth-godot.XXXXXX)
trap 'rm -rf "$work"' EXIT
cp "$here"/godot/* "$work"
cd "$work"

export_model() {
    "$program" generate "$2" --for godot -o "$1.glb" --json >"$1.json"
}

# Godot exits with 0 after most errors, so its output is searched for them.
godot() {
    timeout 1500 "$here/engine.sh" godot --audio-driver Dummy --path "$work" "$@" 2>&1 | tee godot.log |
        { grep -E '^[a-z/]+: |checks failed|FAILED|ERROR' || true; }
    ! grep -q ERROR godot.log
}

export_model crypt dungeons/crypt.lua
export_model oak trees/oak.lua
export_model props props.lua
export_model lake lake.lua
mkdir bare
cp crypt.glb oak.glb bare
if [[ ${3:-} == --pictures ]]; then
    while read -r name script _; do
        export_model "$name" "$script"
    done <"$here/views.txt"
fi
godot --headless --import
godot --headless --script check.gd

if [[ ${3:-} == --pictures ]]; then
    while read -r name _ place camera; do
        xvfb-run --auto-servernum "$here/engine.sh" godot --audio-driver Dummy --path "$work" \
            --script picture.gd -- "$name" "$place" "$camera" "$work/$name.png" </dev/null >/dev/null
        cp "$name.png" "$pictures/${name}_godot.png"
    done <"$here/views.txt"
fi
