#!/usr/bin/env bash
# Works the editor of the program $1 with real mouse and key events. Run it under xvfb-run.
set -euo pipefail
program=$1
work=$(mktemp -d)
editor=
trap '[[ -z $editor ]] || kill "$editor"; rm -rf "$work"' EXIT
trap 'echo "failed at line $LINENO; the title is: $(title)" >&2' ERR
cd "$work"
export XDG_STATE_HOME=$work/state UNDERGROWTH_SCALE=1

title() {
    xdotool search --name ' - Undergrowth - ' getwindowname 2>/dev/null || true
}

# wait_for PATTERN [OLD HASH]: sets $hash once the title matches, with another hash than the old.
wait_for() {
    local wanted="^$1 - Undergrowth - ([0-9a-f]{16})$"
    for _ in {1..600}; do
        if [[ $(title) =~ $wanted && ${BASH_REMATCH[1]} != "${2:-}" ]]; then
            hash=${BASH_REMATCH[1]}
            return
        fi
        sleep 0.1
    done
    false
}

# start [FILE TITLE]
start() {
    "$program" edit "${1:-meadow.lua}" &
    editor=$!
    wait_for "${2:-meadow}"
    xdotool search --name ' - Undergrowth - ' windowfocus
}

quit() {
    xdotool key ctrl+q
    wait "$editor"
    editor=
}

# drag X Y TO_X TO_Y
drag() {
    xdotool mousemove "$1" "$2" mousedown 1 mousemove $(($1 + 12)) $(($2 + 12)) sleep 1 \
        mousemove "$3" "$4" sleep 1 mouseup 1
}

# place SCRIPT X Y
place() {
    xdotool mousemove 100 37 click 1 key ctrl+a type "$1"
    xdotool key Return
    drag 50 120 "$2" "$3"
    wait_for 'meadow\*' "$hash"
}

start
place dungeons/crypt 400 300
place trees/oak 640 500
drag 640 500 760 560
wait_for 'meadow\*' "$hash"
moved=$hash

xdotool mousemove 1100 397 click 1 # on the first parameter's slider
wait_for 'meadow\*' "$moved"
changed=$hash
xdotool key ctrl+z
wait_for 'meadow\*' "$changed"
[[ $hash == "$moved" ]]
xdotool key ctrl+y
wait_for 'meadow\*' "$moved"
[[ $hash == "$changed" ]]
xdotool key ctrl+s
wait_for meadow
quit

grep -q 'crypt.lua' meadow.lua
grep -q 'oak.lua' meadow.lua
grep -q 'params' meadow.lua
[[ $("$program" generate meadow.lua --json) == *"\"hash\": \"$changed\""* ]]
start
[[ $hash == "$changed" ]]
quit

rm meadow.lua
start
place cells/cave_2d 570 250
bare=$hash
xdotool key c
drag 560 450 760 600 # a line of pins in the cells panel
wait_for 'meadow\*' "$bare"
pinned=$hash
xdotool key ctrl+s
wait_for meadow
xdotool key ctrl+z
wait_for 'meadow\*' "$pinned"
[[ $hash == "$bare" ]]
xdotool key ctrl+y
wait_for meadow
quit
grep -q pinned meadow.lua
[[ $("$program" generate meadow.lua --json) == *"\"hash\": \"$pinned\""* ]]

# A script that is no level opens as the one actor of a new level.
echo 'return ug.lsystem_tree { axiom = "F", foliage = false }' >pole.lua
start pole.lua Untitled
quit
[[ $("$program" generate pole.lua --json) == *"\"hash\": \"$hash\""* ]]

status=0
said=$(env -u DISPLAY -u WAYLAND_DISPLAY "$program" edit 2>&1) || status=$?
[[ $status == 1 && $said == *"no display"* && $said == *"undergrowth render"* ]]
