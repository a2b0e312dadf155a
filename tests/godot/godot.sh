# shellcheck shell=bash
# Functions that run Godot on the project in the current folder.
engine=$(cd "$(dirname "${BASH_SOURCE[0]}")/../engines" && pwd)/engine.sh

# Godot exits with 0 after most errors, so its output is searched for them. Lines of the form
# "subject: text" are the tests' own reports.
watch_output() {
    local status=0 log
    log=$(timeout 900 "$@" </dev/null 2>&1) || status=$?
    if ((status != 0)) || grep -qE 'ERROR|FAILED|leaked|crashed' <<<"$log"; then
        printf '%s\nThis ended with status %d: %s\n' "$(tail -n 60 <<<"$log")" $status "${*:2}"
        return 1
    fi
    grep -E '^[a-z_.]+: ' <<<"$log" || true
}

godot() {
    watch_output "$engine" godot --audio-driver Dummy --path "$PWD" "$@"
}

godot_in_window() {
    watch_output xvfb-run --auto-servernum "$engine" godot --audio-driver Dummy --path "$PWD" "$@"
}

# The projects' settings make an untyped declaration an error, in the add-on's scripts too.
check_scripts() {
    cp "${engine%/*}/../godot/loads_scripts.gd" .
    godot --headless --script loads_scripts.gd
    rm loads_scripts.gd
}
