#!/usr/bin/env bash
# Usage: [DESTDIR=DIR] PREFIX=DIR scripts/install/install.sh BUILD | --remove
# Each installed file is noted in a list, so that removing, and installing over another version,
# take away those files and no others.
set -euo pipefail
shopt -s nullglob
umask 022
here=scripts/install
PREFIX=${PREFIX/#\~/$HOME} # not every shell expands it in an argument
if [[ $PREFIX == [!/]* ]]; then PREFIX=$(realpath -m -s -- "$PREFIX"); fi
root=${DESTDIR:-}${PREFIX%/}
list=$root/share/sinebench/installed-files

remove() {
    [ -f "$list" ] || return 0
    local file folder
    while IFS= read -r file; do rm -f -- "$root/$file"; done <"$list"
    rm -f -- "$list"
    for folder in "$root"/{share,share/doc,include,libexec}/sinebench; do
        if [ -d "$folder" ]; then find "$folder" -depth -type d -empty -delete; fi
    done
}

# put MODE FOLDER FILE...
put() {
    local mode=$1 folder=$2 file
    shift 2
    for file in "$@"; do echo "$folder/${file##*/}"; done >>"$list"
    install -D -m "$mode" -t "$root/$folder" -- "$@"
}

# The files that sinebench reads or compiles as it runs. They keep their paths in the tree.
data_files() {
    echo bench/reference_loop.h
    find approximations targets accuracy bench fit reports -type f \
        \( -path '*/catalogue/*' -o -path '*/guest/*' -o -path '*/templates/*' \)
}

write_generated_files() {
    local version
    version=$("$1/sinebench" --version)
    "$here/manual.sh" "$1/sinebench" >"$2/sinebench.1"
    cp "$here/completion.bash" "$2/sinebench"
    {
        printf 'prefix=%s\n' "${PREFIX// /\\ }"
        sed "s/@VERSION@/${version#* }/" "$here/sinebench.pc.in"
    } >"$2/sinebench.pc"
}

install_from() {
    local build=$1 file
    generated=$(mktemp -d)
    trap 'rm -rf "$generated"' EXIT
    write_generated_files "$build" "$generated"
    remove
    mkdir -p -- "${list%/*}"
    put 755 bin "$build/sinebench"
    for file in "$build"/sinebench-*; do put 755 libexec/sinebench "$file"; done
    for file in "$build"/*.o; do put 644 libexec/sinebench "$file"; done
    while IFS= read -r file; do put 644 "share/sinebench/${file%/*}" "$file"; done < <(data_files)
    put 644 include/sinebench approximations/catalogue/*.h
    put 644 share/pkgconfig "$generated/sinebench.pc"
    put 644 share/man/man1 "$generated/sinebench.1"
    put 644 share/bash-completion/completions "$generated/sinebench"
    put 644 share/doc/sinebench LICENSE ./*.md
    while IFS= read -r file; do put 644 "share/doc/sinebench/${file%/*}" "$file"; done \
        < <(find docs examples -type f)
    echo "Installed $root/bin/sinebench"
}

if [ "$1" != --remove ]; then
    install_from "$1"
elif [ -f "$list" ]; then
    remove
    echo "Removed sinebench from ${root:-/}"
else
    echo "sinebench is not installed in ${root:-/}"
fi
