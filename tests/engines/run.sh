#!/usr/bin/env bash
# run.sh BUILD_FOLDER [--pictures]
#
# Runs the tests that need Godot 4, Blender 4 or a browser. Each engine's tests run in turn, beside
# those of another engine, because making a root keeps only one core busy. Pictures and logs go into
# BUILD_FOLDER/engines.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
build=$(realpath "$1")
options=("${@:2}")
program=$build/bin/undergrowth
output=$build/engines
mkdir -p "$output"

declare -A processes
"$here/test_godot.sh" "$program" "$output" "${options[@]}" >"$output/godot.log" 2>&1 &
processes[godot]=$!
{
    "$here/test_blender_formats.sh" "$program"
    "$here/test_blender_addon.sh" "$program" "$build/undergrowth-blender.zip" "$output" "${options[@]}"
} >"$output/blender.log" 2>&1 &
processes[blender]=$!
node "$here/test_three.js" "$program" "$output" "${options[@]}" >"$output/three.log" 2>&1 &
processes[three]=$!

status=0
for engine in godot blender three; do
    verdict=passed
    wait "${processes[$engine]}" || verdict=FAILED status=1
    cat "$output/$engine.log"
    echo "== $engine $verdict"
done

if [[ ${options[0]:-} == --pictures ]]; then
    while read -r name script _ camera; do
        "$program" render "$script" --camera "$camera" --size 640x480 -o "$output/${name}_ours.png"
    done <"$here/views.txt"
    echo "The pictures are in $output."
fi
exit $status
