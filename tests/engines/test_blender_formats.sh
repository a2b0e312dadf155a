#!/usr/bin/env bash
# test_blender_formats.sh PROGRAM
#
# Lets stock Blender 4, without our add-on, import the program's FBX, OBJ, PLY and instanced GLB.
set -euo pipefail
if [[ $# != 1 ]]; then
    echo "usage: test_blender_formats.sh PROGRAM" >&2
    exit 2
fi
here=$(cd "$(dirname "$0")" && pwd)
program=$(realpath "$1")
work=$(mktemp -d /tmp/undergrowth-formats.XXXXXX)
trap 'rm -rf "$work"' EXIT
cd "$work"

# generate FILE SCRIPT [OPTION]... leaves the summary in FILE.json.
generate() {
    "$program" generate "${@:2}" -o "$1" --json >"$1.json" 2>warnings || { cat warnings && false; }
}

for ending in glb fbx obj ply; do
    generate "oak.$ending" trees/oak.lua --lod 1
    generate "crypt.$ending" dungeons/crypt.lua --set rooms=3
    generate "lake.$ending" "$here/godot/lake.lua"
done
generate wood.glb forests/mixed.lua --set width=20 --lod 2
generate instanced_wood.glb forests/mixed.lua --set width=20 --lod 2 --instancing

timeout 600 "$here/engine.sh" blender --factory-startup --offline-mode --background -noaudio \
    --python-exit-code 1 --python "$here/blender_formats.py" >blender.log ||
    { tail -n 20 blender.log && false; }
