#!/usr/bin/env bash
# run.sh BUILD_FOLDER [--pictures]
#
# Runs the tests that need Godot 4, Blender 4 or a browser. Each mostly keeps one core busy, so as
# many run at once as there are cores. Pictures and logs go into BUILD_FOLDER/engines.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
build=$(realpath "$1")
options=("${@:2}")
program=$build/bin/undergrowth
output=$build/engines
mkdir -p "$output"

# start NAME COMMAND...
start() {
    while (($(jobs -pr | wc -l) >= $(nproc))); do
        wait -n || true
    done
    names+=("$1")
    {
        local verdict=passed begun=$SECONDS
        "${@:2}" || verdict=FAILED
        echo "== $1 $verdict in $((SECONDS - begun)) s"
    } >"$output/$1.log" 2>&1 &
}

names=()
start godot_addon "$here/../godot/run.sh" "$build" "$output" "${options[@]}"
start godot_crawl "$here/../godot/crawl.sh" "$build" "$output" "${options[@]}"
start godot_flight "$here/../godot/flight.sh" "$build" "$output" "${options[@]}"
start godot_import "$here/test_godot.sh" "$program" "$output" "${options[@]}"
start three node "$here/test_three.js" "$program" "$output" "${options[@]}"
start blender_formats "$here/test_blender_formats.sh" "$program"
start blender_addon "$here/test_blender_addon.sh" "$program" "$build/undergrowth-blender.zip" \
    "$output" "${options[@]}"
wait

status=0
for name in "${names[@]}"; do
    cat "$output/$name.log"
    [[ $(tail -n 1 "$output/$name.log") == *"== $name passed"* ]] || status=1
done

if [[ ${options[0]:-} == --pictures ]]; then
    while read -r name script _ camera; do
        "$program" render "$script" --camera "$camera" --size 640x480 -o "$output/${name}_ours.png"
    done <"$here/views.txt"
    echo "The pictures are in $output."
fi
exit $status
