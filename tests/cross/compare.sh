#!/usr/bin/env bash
# Compares the hashes of every shipped script's meshes and texture pixels on this machine with those
# on ARM64, under qemu-user, and on Windows, under Wine. ./dev cross runs it in the project's root,
# with hash_scripts built.
set -euo pipefail
work=$PWD/build/cross
mapfile -t scripts < <(find scripts -name '*.lua' | sort)

# Lua's source, through lists of our own, so that the system's stay as they are.
fetch_lua() {
    mkdir -p "$work"/apt/{lists/partial,sources} "$work/lua"
    local file
    for file in /etc/apt/sources.list /etc/apt/sources.list.d/{debian,ubuntu}.sources; do
        [[ -f $file ]] || continue
        sed -E 's/^deb /deb-src /; s/^Types:.*/Types: deb-src/' "$file" >"$work/apt/sources/${file##*/}"
    done
    local own=(-qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$work/apt/sources"
        -o "Dir::State::Lists=$work/apt/lists" -o "Dir::Cache=$work/apt")
    apt-get "${own[@]}" update
    (cd "$work/apt" && apt-get "${own[@]}" source --download-only lua5.4)
    tar -xf "$work"/apt/lua5.4_*.orig.tar.gz -C "$work/lua" --strip-components 1
}

# compile FOLDER SYSTEM PROCESSOR COMPILER
compile() {
    cmake -S tests/cross -B "$work/$1" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Release \
        -DCMAKE_SYSTEM_NAME="$2" -DCMAKE_SYSTEM_PROCESSOR="$3" -DCMAKE_C_COMPILER="$4" \
        -DLUA_INCLUDE_DIR="$work/lua/src" -DUG_STB_INCLUDE_DIR=/usr/include/stb \
        -DUG_WITH_ASSIMP=OFF -DUG_WITH_MESHOPTIMIZER=OFF -DUG_WARNINGS_AS_ERRORS=ON >/dev/null
    cmake --build "$work/$1" --target hash_scripts --parallel "$(nproc)"
}

# compare NAME COMMAND...
compare() {
    # Much of a build runs on one thread, so each core takes a share of the scripts.
    printf '%s\n' "${scripts[@]}" | xargs -P "$(nproc)" -n 12 "${@:2}" | tr -d '\r' >"$work/$1.txt" ||
        true
    awk -v name="$1" '
        NR == FNR { here[$3] = $1 " " $2; total++; next }
        $1 == "unsupported" { excepted++; print name ": " $3 " needs an optional library"; next }
        $1 " " $2 == here[$3] { same++; next }
        { print name ": " $3 " gives meshes and pixels " $1 " " $2 ", not " here[$3] }
        END {
            printf "%s: %d of %d scripts have the same hashes, %d excepted\n", name, same, total, excepted
            exit !(same > 0 && same + excepted == total)
        }' "$work/here.txt" "$work/$1.txt"
}

[[ -f $work/lua/src/lua.h ]] || fetch_lua
compile windows Windows AMD64 x86_64-w64-mingw32-gcc-win32
compile arm64 Linux aarch64 aarch64-linux-gnu-gcc
build/bin/hash_scripts "${scripts[@]}" >"$work/here.txt"

export WINEPREFIX=$work/wine WINEDEBUG=-all
wineboot --init 2>/dev/null # Several programs at once would each try to do this.

status=0
compare windows wine "$work/windows/undergrowth/bin/hash_scripts.exe" || status=1
compare arm64 qemu-aarch64 -cpu cortex-a72 "$work/arm64/hash_scripts" || status=1
exit $status
