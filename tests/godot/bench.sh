#!/usr/bin/env bash
# bench.sh BUILD_FOLDER [SCRIPT]...: times the add-on while scripts arrive, with each physics engine.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
scripts=("${@:2}")
((${#scripts[@]})) || scripts=(dungeons/wide.lua forests/mixed.lua)
work=$(mktemp -d /tmp/undergrowth-bench.XXXXXX)
trap 'rm -rf "$work"' EXIT
# shellcheck source=tests/godot/godot.sh
source "$here/godot.sh"
"$here/prepare.sh" "$1" "$work"
cd "$work"

godot --headless --import
for physics in "Jolt Physics" GodotPhysics3D; do
    printf '[physics]\n3d/physics_engine="%s"\n' "$physics" >override.cfg
    godot_in_window --script bench.gd -- "${scripts[@]}"
done
