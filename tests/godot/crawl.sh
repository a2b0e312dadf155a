#!/usr/bin/env bash
# crawl.sh BUILD_FOLDER FOLDER [--pictures]
#
# Plays samples/godot/crawl in real Godot, from the forest to the goal on the seeds 1 to 20. With
# --pictures, it also draws the manual's picture into FOLDER. $CRAWL_FIRST_SEED chooses twenty other
# seeds, and $CRAWL_SCRIPT another dungeon with one lock, which is played from its start marker.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
build=$(realpath "$1")
pictures=$(realpath "$2")
work=$(mktemp -d /tmp/undergrowth-crawl.XXXXXX)
trap 'wait; rm -rf "$work"' EXIT
# shellcheck source=tests/godot/godot.sh
source "$here/godot.sh"
cp -R "$here"/../../samples/godot/crawl/* "$here"/crawl/* "$work"
rm -rf "$work/addons"
cp -R "$build/godot/addons" "$work"
cd "$work"
# prepare.sh says why a first headless import needs this file.
mkdir .godot
echo res://addons/undergrowth/undergrowth.gdextension >.godot/extension_list.cfg

godot --headless --import
check_scripts
godot --headless --fixed-fps 60 --script controls.gd -- --seed=1

play_ten() {
    godot --headless --fixed-fps 60 --script plays.gd -- --seed="$1" 10 \
        ${CRAWL_SCRIPT:+"$CRAWL_SCRIPT"}
}
first=${CRAWL_FIRST_SEED:-1}
play_ten "$first" >first.log &
other=$!
status=0
play_ten $((first + 10)) >second.log || status=1
wait $other || status=1
cat first.log second.log
((status == 0 && $(cat first.log second.log | grep -c ' is won ') == 20))

if [[ ${3:-} == --pictures ]]; then
    # Godot 4.6 leaks seven textures of any reflection probe (godotengine/godot#122498). Only that
    # line is excused.
    excuse='"$@" 2>&1 | grep -v "^WARNING: 7 RIDs of type .Texture. were leaked"'
    watch_output bash -o pipefail -c "$excuse" - \
        xvfb-run --auto-servernum "$engine" godot --audio-driver Dummy --path "$PWD" \
        --fixed-fps 60 --resolution 960x540 --script picture.gd -- --seed=1 "$work/picture.jpg"
    cp picture.jpg "$pictures/godot-crawl.jpg"
fi
