#!/usr/bin/env bash
# engine.sh godot|blender [ARGUMENT]...
# engine.sh beside-godot PROGRAM [ARGUMENT]...
#
# Runs Godot 4 or Blender 4. It takes an installed one, or the one that $GODOT or $BLENDER names.
# Otherwise it makes a root of a later Debian suite in the user's cache, once, and runs the program
# in there. Such a program sees the project, the current folder and /tmp at their usual paths.
#
# beside-godot runs another program where Godot would run, such as an exported game or Monado.
set -euo pipefail
engine=${1#beside-}
command=("$@")
[[ $1 == "$engine" ]] || command=("${@:2}")
project=$(cd "$(dirname "$0")/../.." && pwd)
root=${XDG_CACHE_HOME:-$HOME/.cache}/undergrowth/engines/$engine

case $engine in
godot)
    installed=${GODOT:-$(command -v godot4 godot | head -n 1 || true)}
    suite=testing
    packages=godot,godot-template-release,mesa-vulkan-drivers,libvulkan1,libgl1,libgl1-mesa-dri,libxcursor1,libxinerama1
    packages+=,libxi6,libxrandr2,libxkbcommon0,ca-certificates
    # debootstrap resolves no virtual packages, so the last of these names one that Monado needs.
    packages+=,monado-service,libopenxr1-monado,libopenxr-loader1,libopenexr-3-4-33
    ;;
blender)
    installed=${BLENDER:-$(command -v blender || true)}
    suite=trixie
    packages=blender,python3-numpy
    ;;
*)
    echo "usage: engine.sh godot|blender [ARGUMENT]..." >&2
    exit 2
    ;;
esac

if [[ $installed && $("$installed" --version 2>/dev/null | head -n 1) =~ ^(Blender )?[4-9]\. ]]; then
    [[ $1 != "$engine" ]] || command[0]=$installed
    exec "${command[@]}"
fi

as_root=()
((EUID == 0)) || as_root=(sudo "--preserve-env=DISPLAY,XAUTHORITY")

# Tests that start together wait for the first of them to make the root.
mkdir -p "${root%/*}"
exec {lock}>"$root.lock"
flock "$lock"

# The list of packages is written last, so a root that was cut short or is outdated is made anew.
if [[ $(cat "$root.packages" 2>/dev/null) != "$packages" ]]; then
    # shellcheck disable=SC2016 # apt fills this in.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sort -u | head -n 1)
    if [[ -z $mirror ]]; then
        echo "apt knows no Debian mirror; install $engine 4, or name it in \$${engine^^}." >&2
        exit 1
    fi
    echo "Making a Debian $suite root with $engine in $root" >&2
    "${as_root[@]}" rm -rf --one-file-system "$root"
    if ! "${as_root[@]}" unshare --mount debootstrap --variant=minbase --force-check-gpg \
        --include="$packages" "$suite" "$root" "$mirror" >"$root.log" 2>&1; then
        tail "$root.log" >&2
        exit 1
    fi
    echo "$packages" >"$root.packages"
fi
exec {lock}>&-

# The mounts are private to this process, and end with it.
# shellcheck disable=SC2016 # The inner shell expands these.
exec "${as_root[@]}" unshare --mount bash -euc '
    root=$1 project=$2 user=$3
    shift 3
    for folder in /proc /dev /tmp "$project" "$PWD"; do
        mkdir -p "$root$folder"
        mount --rbind "$folder" "$root$folder"
    done
    exec chroot --userspec="$user" "$root" env -C "$PWD" HOME="/tmp/undergrowth-home-${user%:*}" \
        PATH=/usr/bin:/bin "$@"
' - "$root" "$project" "$EUID:$(id -g)" "${command[@]}"
