#!/bin/sh
# Usage, from the top of a git repository: ./check.sh [BASE-COMMIT [FLAG...]]
# Holds sines.ini to its limits, and leaves junit.xml and summary.md in sinebench-results/.
# Given a commit, it also fails on any regression from it. That commit is measured here and now,
# with the same flags, so speed is compared whichever machine the job lands on.
# If the sines need generated files, such as compile_commands.json, set PREPARE_BASE to the command
# that makes them. It runs in the base commit's checkout.
set -eu
base=${1:-}
[ $# = 0 ] || shift
results=sinebench-results
mkdir -p "$results"
rm -f "$results/junit.xml" "$results/summary.md"

stop() {
    echo "check.sh: $*" >&2
    exit 2
}

# Prints the base's record. It leaves out the flags that need a baseline or write a file.
measure_base() (
    is_value=false
    for flag; do
        shift
        if $is_value; then
            is_value=false
            continue
        fi
        case ${flag%%=*} in
        --max-slowdown | --max-growth | --metrics | --save)
            [ "${flag%%=*}" != "$flag" ] || is_value=true
            ;;
        *) set -- "$@" "$flag" ;;
        esac
    done
    cd "$tree" && sh -c "${PREPARE_BASE:-}" >&2 || exit 2
    sinebench check sines.ini "$@" --json
)

if [ -n "$base" ]; then
    tree=$(mktemp -d)
    trap 'rm -rf "$tree"; git worktree prune' EXIT
    git worktree add --quiet --detach "$tree" "$base" || stop "there is no commit '$base'"
    git -C "$tree" submodule --quiet update --init --recursive || stop "the base lacks a submodule"
    if [ -f "$tree/sines.ini" ]; then
        # A base that breaks its limits (1) or does not build (3) still gives a record.
        measure_base "$@" >"$results/base.json" || [ $? != 2 ] ||
            stop "the base could not be measured; if it needs generated files, set PREPARE_BASE"
        set -- --baseline "$results/base.json" "$@"
    fi
fi

sinebench check sines.ini --junit "$results/junit.xml" --markdown "$results/summary.md" "$@"
