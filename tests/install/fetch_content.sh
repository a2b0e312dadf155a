#!/usr/bin/env bash
# Builds samples/embed outside the checkout, through FetchContent from a git URL, at -O0 and without
# the optional libraries. Its trees must have the hashes that the program $1 gives.
set -euxo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A repository of the files as they are now, committed or not.
mkdir "$work/repository"
cp -r CMakeLists.txt cmake plugin runtime scripts tools "$work/repository"
cp -r tests/install/host "$work/host"
cp -r samples/embed tests/cross/{hash_scripts.c,pixel_hash.[ch]} "$work/host"
cd "$work/repository"
git init --quiet --initial-branch main
git add .
git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm Sources

cd "$work"
cmake -S host -B built -G Ninja -DREPOSITORY="file://$work/repository" \
    -DUG_WITH_ASSIMP=OFF -DUG_WITH_MESHOPTIMIZER=OFF
cmake --build built
built/embed/embed | grep 'Grew an oak'

ldd built/embed/embed >linked
ninja -C built -t commands embed | grep -- '-c .*/embed/main.c' >compiled
if grep -E 'assimp|meshopt|GL|epoxy' linked ||
    grep -E -- ' -(W|std|fvisibility|ffp|fno|D_DEFAULT|DUG)' compiled; then
    exit 1
fi

oak=repository/scripts/trees/oak.lua
hash=$(built/hash_scripts $oak)
"$1" generate $oak --json | grep "\"hash\": \"${hash%% *}\"" >/dev/null
