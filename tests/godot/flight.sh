#!/usr/bin/env bash
# flight.sh BUILD_FOLDER FOLDER [--pictures]
#
# Plays samples/godot/flight in real Godot, outside the checkout: without a display, in a window, and
# in Monado's simulated headset. Both eyes' view goes into FOLDER, and with --pictures so does the
# manual's picture.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/godot/godot.sh
source "$here/godot.sh"

# Variables are set beside Godot, because engine.sh may go through sudo, which drops them. They keep
# Godot from any OpenXR runtime of the user's.
godot_with_runtime() {
    # shellcheck disable=SC2016 # The inner shell expands these.
    "$engine" beside-godot env XDG_RUNTIME_DIR="$PWD/.run" XR_RUNTIME_JSON="$1" \
        sh -c 'exec "${GODOT:-$(command -v godot4 || command -v godot)}" "$@"' godot \
        --audio-driver Dummy --path "$PWD" "${@:2}"
}

# Runs under Xvfb, with the path of monado-service.
fly_in_headset() {
    # Monado does not always end when it is asked to.
    trap 'kill -KILL "$(cat .run/service.pid)"' EXIT
    # shellcheck disable=SC2016 # The inner shell expands these.
    "$engine" beside-godot env XDG_RUNTIME_DIR="$PWD/.run" XRT_NO_STDIN=1 SIMULATED_ENABLE=1 \
        XRT_COMPOSITOR_FORCE_XCB=1 XRT_COMPOSITOR_SCALE_PERCENTAGE=50 \
        sh -c 'echo $$ >.run/service.pid && exec "$0"' "$1" >monado.log 2>&1 &
    disown
    for _ in {1..300}; do
        [[ -S .run/monado_comp_ipc ]] || sleep 0.2
    done
    [[ -S .run/monado_comp_ipc ]] || { cat monado.log && exit 1; }
    # Godot 4.6 reports errors of its own as it shuts OpenXR down, after the suite's last line.
    godot_with_runtime "${1%/bin/*}/share/openxr/1/openxr_monado.json" --xr-mode on --fixed-fps 60 \
        --resolution 64x64 --position 700,0 --script stereo.gd 2>&1 | sed -n '1,/^stereo.gd: /p'
}

# watch_output runs programs, so this script runs itself for those two functions.
if [[ $1 == godot_with_runtime || $1 == fly_in_headset ]]; then
    "$@"
    exit
fi

build=$(realpath "$1")
pictures=$(realpath "$2")
work=$(mktemp -d /tmp/undergrowth-flight.XXXXXX)
trap 'wait; rm -rf "$work"' EXIT
trap 'echo "failed at line $LINENO" >&2' ERR
cp -R "$here"/../../samples/godot/flight/* "$here"/flight/* "$here/project/suite.gd" "$build/godot/addons" "$work"
cd "$work"
mkdir .godot .run
echo res://addons/undergrowth/undergrowth.gdextension >.godot/extension_list.cfg # See prepare.sh.
godot --headless --import
check_scripts
godot --headless --quit-after 20 # This quits while the canyon is loading.

godot --headless --fixed-fps 60 --script play.gd >play.log &
playing=$!

no_runtime=("$here/flight.sh" godot_with_runtime "$work/no_runtime.json")
watch_output xvfb-run --auto-servernum "${no_runtime[@]}" --fixed-fps 60 --resolution 192x108 --script window.gd
# If VR is asked for in vain, Godot says so, and the game goes on without.
"${no_runtime[@]}" --headless --xr-mode on --fixed-fps 60 --script play.gd -- \
    test_keys_and_an_xr_controller_steer_too >fallback.log 2>&1 || cat fallback.log
grep -q 'OpenXR was requested but failed' fallback.log
grep -q '^play.gd: 1 tests, 0 checks failed' fallback.log

if [[ ${3:-} == --pictures ]]; then
    godot_in_window --fixed-fps 60 --resolution 1280x720 --script picture.gd
    cp godot-flight.jpg "$pictures"
fi

if monado=$("$engine" beside-godot sh -c 'command -v monado-service'); then
    printf '[rendering]\nanti_aliasing/quality/msaa_3d=0\ntextures/default_filters/anisotropic_filtering_level=0\n' \
        >override.cfg
    watch_output xvfb-run --auto-servernum --server-args='-screen 0 800x400x24' "$here/flight.sh" fly_in_headset "$monado"
    cp stereo.png "$pictures/flight_stereo.png"
else
    echo "stereo: skipped, because there is no monado-service beside this Godot"
fi

wait $playing || { cat play.log && exit 1; }
cat play.log
