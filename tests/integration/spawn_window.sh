#!/usr/bin/env bash
# Enters a dungeon in the spawn sample $1 with real key events. Run it under xvfb-run.
set -euo pipefail
"$1" &
game=$!
trap '[[ -z $game ]] || kill "$game"' EXIT
trap 'echo "failed at line $LINENO" >&2' ERR

# wait_for PLACE [XDOTOOL COMMAND]...: the title names the dungeon once that has been drawn.
wait_for() {
    timeout 60 xdotool search --sync --onlyvisible --name "^$1: W A S D" "${@:2}" >/dev/null
}

wait_for Forest windowsize 320 180 windowfocus --sync # small, for it is drawn in software
xdotool key e
wait_for Dungeon
xdotool key Escape
wait "$game"
game=
