#!/usr/bin/env bash
# Fails unless the files that the program $1 writes are up to date.
set -euo pipefail
if ! "$1" manual | diff docs/reference.md - ||
    ! "$1" annotations | diff annotations/undergrowth.lua -; then
    echo "The reference is stale; run ./dev reference."
    exit 1
fi
