#!/usr/bin/env bash
# Usage: scripts/benchmarks/sweep.sh BUILD
# Times a whole `sinebench accuracy` against plain_loop.c, in turns, and takes the median of each.
set -euo pipefail
# shellcheck source=scripts/benchmarks/memory.sh
source "$(dirname "$0")/memory.sh"
export LC_ALL=C
build=$1 rounds=3 least_ratio=6 most_cheap_ratio=1.8 most_pair_ratio=2.5 most_mib=256 cores=$(nproc)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
sweep=("$build/sinebench" accuracy libm --domain 0:pi --json)

pairs=$(dirname "$0")/../../tests/sines/pairs.h
q31=("$(dirname "$0")/../../examples/pairs/sincos_q31.h" --input i32 --period '2^32' --scale 2147483647 --json)

sine_alone() {
    for ((part = 0; part < cores; part++)); do "$build/plain-loop" "$1" "$part" "$cores" & done
    wait
}

timed() {
    local name=$1 start=$EPOCHREALTIME
    shift
    "$@" >"$work/$name.out" 2>"$work/errors" || { cat "$work/errors" >&2 && exit 1; }
    awk "BEGIN { print $EPOCHREALTIME - $start }" >>"$work/$name"
}

median() {
    sort -g "$work/$1" | sed -n "$((rounds / 2 + 1))p"
}

for ((round = 0; round < rounds; round++)); do
    timed plain "$build/plain-loop"
    timed alone sine_alone sinf
    timed sweep "${sweep[@]}"
    timed cheap_alone sine_alone wallace
    timed cheap "$build/sinebench" accuracy wallace --json
    timed half "$build/sinebench" accuracy "$pairs" --state 'float s, c' --call 'two(x, &s, &c), s' --json
    timed pair "$build/sinebench" accuracy "$pairs" --function sincos --call two --json
    timed q31_half "$build/sinebench" accuracy "${q31[@]}" --state 'int32_t s, c' --call 'sincos_q31(x, &s, &c), s'
    timed q31_pair "$build/sinebench" accuracy "${q31[@]}" --function sincos
done
found=$(printf %.6f "$(jq '.results[0].accuracy.max_ulp.value' "$work/sweep.out")")
if [ "$found" != "$(cat "$work/plain.out")" ]; then
    echo "the sweep found $found ULP, and the plain loop $(cat "$work/plain.out")" >&2
    exit 1
fi
awk -v plain="$(median plain)" -v alone="$(median alone)" -v sweep="$(median sweep)" \
    -v cheap_alone="$(median cheap_alone)" -v cheap="$(median cheap)" -v most_cheap="$most_cheap_ratio" \
    -v half="$(median half)" -v pair="$(median pair)" -v most_pair="$most_pair_ratio" \
    -v q31_half="$(median q31_half)" -v q31_pair="$(median q31_pair)" \
    -v mib="$(peak_mib "${sweep[@]}")" -v cores="$cores" -v least="$least_ratio" -v most="$most_mib" 'BEGIN {
    printf "plain loop, one thread   %6.2f s\n", plain
    printf "sinf alone, %3d cores    %6.2f s\n", cores, alone
    printf "sinebench accuracy       %6.2f s\n", sweep
    printf "%.1f times as fast as the plain loop (at least %d is wanted)\n", plain / sweep, least
    printf "%.2f times the time of sinf alone\n", sweep / alone
    printf "%d MiB at the peak (under %d is wanted)\n", mib, most
    printf "wallace alone, %3d cores %6.2f s\n", cores, cheap_alone
    printf "sinebench accuracy       %6.2f s\n", cheap
    printf "%.2f times the time of wallace alone (at most %.1f is wanted)\n", cheap / cheap_alone, most_cheap
    printf "a polynomial sine        %6.2f s\n", half
    printf "with its cosine, a pair  %6.2f s\n", pair
    printf "%.2f times the time of the sine (under %.1f is wanted)\n", pair / half, most_pair
    printf "a sine from i32 to i32   %6.2f s\n", q31_half
    printf "with its cosine, a pair  %6.2f s\n", q31_pair
    printf "%.2f times the time of the sine (under %.1f is wanted)\n", q31_pair / q31_half, most_pair
    exit !(pair / half < most_pair && q31_pair / q31_half < most_pair && plain / sweep >= least && cheap / cheap_alone <= most_cheap && mib < most)
}'
