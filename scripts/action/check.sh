#!/usr/bin/env bash
# The last step of action.yml, which describes the INPUT_ variables. It runs in the user's checkout.
# It measures the base commit, holds the checkout to that and to its limits, and writes the summary.
set -euo pipefail
suite=${INPUT_SUITE:-sines.ini} base=${INPUT_BASE:-none}
results=$RUNNER_TEMP/sinebench-results
rm -rf "$results"
mkdir -p "$results"

stop() {
    echo "sinebench: $*" >&2
    exit 2
}

[[ $suite != -* ]] || suite=./$suite
read -r -d '' -a words <<<"${INPUT_FLAGS:-}" || true
read -r -d '' -a prepare <<<"${INPUT_PREPARE_BASE:-}" || true
# `check` refuses an allowance without a baseline, so those wait until there is one.
flags=() allowances=()
for ((i = 0; i < ${#words[@]}; i++)); do
    case ${words[i]} in
    --max-slowdown | --max-growth) allowances+=("${words[i]}=${words[i + 1]:-}") i=$((i + 1)) ;;
    --max-slowdown=* | --max-growth=*) allowances+=("${words[i]}") ;;
    *) flags+=("${words[i]}") ;;
    esac
done
IFS=$', \t\n' read -r -d '' -a targets <<<"${INPUT_TARGETS:-}" || true
for target in "${targets[@]}"; do flags+=("--target=$target"); done

# A checkout is shallow unless the workflow asks for more, so the base may have to be fetched.
find_base() {
    git rev-parse --quiet --verify --end-of-options "$base^{commit}" ||
        { git fetch --quiet --depth 1 --end-of-options origin "$base" && git rev-parse FETCH_HEAD; }
}

measure_base() {
    local commit status=0
    commit=$(find_base) || stop "there is no commit '$base' to compare with"
    tree=$(mktemp -d)
    trap 'rm -rf "$tree"; git worktree prune' EXIT
    git worktree add --quiet --detach "$tree" "$commit"
    git -C "$tree" submodule --quiet update --init --recursive
    if [ ! -e "$tree/${suite%.ini:*}" ] && [ ! -e "$tree/${suite%.ini:*}.ini" ]; then
        echo "The base has no $suite, so the sines are held to their limits alone."
        return
    fi
    echo "The base commit, $commit:"
    (cd "$tree" && "${prepare[@]:-true}") || stop "the command of 'prepare-base' failed"
    # A base that breaks its limits (1) or does not build (3) still gives a record.
    (cd "$tree" && sinebench check "$suite" "${flags[@]}" --json) >"$results/base.json" || status=$?
    if [ ! -s "$results/base.json" ] || [ "$status" = 2 ]; then
        stop "the base commit could not be measured; if it needs generated files, set" \
            "'prepare-base', and to check the limits alone, set 'base: none'"
    fi
    flags+=(--baseline "$results/base.json" "${allowances[@]}")
    if [ -n "${INPUT_MAX_SLOWDOWN:-}" ]; then flags+=("--max-slowdown=$INPUT_MAX_SLOWDOWN"); fi
    echo "This commit:"
}

if [ "$base" != none ]; then
    [[ $suite != /* ]] || stop "the suite must be named from the top of the repository"
    measure_base
fi

status=0
sinebench check "$suite" "${flags[@]}" --json --junit "$results/junit.xml" \
    --markdown "$results/summary.md" --metrics "$results/metrics.json" >"$results/record.json" ||
    status=$?
if [ -f "$results/summary.md" ]; then cat "$results/summary.md" >>"$GITHUB_STEP_SUMMARY"; fi
exit "$status"
