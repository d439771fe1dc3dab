#!/usr/bin/env bash
# Usage, from the top of the tree: scripts/transcripts/renew.sh BUILD [PATTERN]
# Renews the outputs in each page that shows some, and the lesson's pictures. The text around them
# is not renewed, so read `git diff` afterwards.
set -euo pipefail
root=$PWD
build=$(cd "${1:?name the build folder}" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for page in README.md docs/getting-started.md docs/guides/*.md; do
    [[ $page =~ ${2:-} ]] || continue
    echo "$page"
    folder=$(mktemp -d -p "$work")
    ln -s "$build" "$folder/build"
    (cd "$folder" && PATH=$build:$PATH "$root/scripts/transcripts/replay.sh" --renew "$root/$page") \
        >"$work/page"
    cp "$work/page" "$page"
    if [ "$page" = docs/getting-started.md ]; then
        cp "$folder"/report/plots/*buzz-error.svg docs/pictures/buzz-error.svg
        cp "$folder"/report/plots/*buzz-aliases.svg docs/pictures/buzz-aliases.svg
    fi
done
