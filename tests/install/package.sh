#!/usr/bin/env bash
# Unpacks the archive of the build folder $1 outside the checkout, and uses it in every way.
set -euxo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cpack --config "$1/CPackConfig.cmake" -G TGZ -B "$work/archive"
cd "$work"
prefix=$work/moved
mkdir "$prefix"
tar -xf archive/*.tar.gz -C "$prefix" --strip-components 1
cp -r "$prefix/share/undergrowth/samples/embed" embed

ln -s "$prefix/bin/undergrowth" linked
./linked generate trees/shrub.lua -o shrub.glb
./linked render trees/shrub.lua -o shrub.png --size 32x32
mkdir trees
echo 'error("my own")' >trees/shrub.lua
(./linked generate trees/shrub.lua 2>&1 || true) | grep 'my own'

cat >>embed/CMakeLists.txt <<'TEXT'
find_package(Undergrowth 0.1 REQUIRED COMPONENTS static)
add_executable(embed_static main.c)
target_link_libraries(embed_static PRIVATE Undergrowth::static)
target_compile_definitions(embed_static PRIVATE SCRIPTS="${Undergrowth_SCRIPTS}")
TEXT
cmake -S embed -B built -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
cmake --build built
built/embed | grep 'Grew an oak'
built/embed_static | grep 'Grew an oak'

PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name undergrowth.pc)")
export PKG_CONFIG_PATH
libraries=$(pkg-config --variable libdir undergrowth)
read -ra flags <<<"$(pkg-config --cflags --libs undergrowth)"
cc -std=c99 embed/main.c "${flags[@]}" -o plain \
    -DSCRIPTS="\"$(pkg-config --variable scripts undergrowth)\""
LD_LIBRARY_PATH=$libraries ./plain | grep 'Grew an oak'

for header in "$prefix"/include/undergrowth/*.h; do
    printf '#include "%s"\nint main(void) { return !ug_version(); }\n' "$header" >header.c
    cc -std=c99 -Wall -Wextra -Wpedantic -Werror header.c "${flags[@]}"
    c++ -std=c++11 -Wall -Wextra -Wpedantic -Werror -x c++ header.c "${flags[@]}"
done

# Both libraries offer just what the headers declare.
cat "$prefix"/include/undergrowth/*.h | grep -Pzo '\nUG_API [^(]*?\K\w+(?=\()' | tr '\0' '\n' |
    sort >declared
nm --defined-only --just-symbols --dynamic "$libraries/libundergrowth.so" | sort | diff declared -
nm --defined-only --just-symbols --extern-only "$libraries/libundergrowth.a" | sort | diff declared -
