# shellcheck shell=bash
# A verdict says what was judged, and is right about it.

RELEASED=$ROOT/tests/data/released

write_taylor() {
    echo 'static float taylor(float x) { float s = x * x; return x * (1 + s * (-1/6.f + s * (1/120.f
        + s * (-1/5040.f + s * (1/362880.f + s * (-1/39916800.f + s / 6227020800.f)))))); }' >taylor.h
}

test_eval_takes_the_bits_of_an_input() {
    exits 0 sinebench eval libm bits:0xbfc90fdc BITS:7F800000 --json
    holds '[r.values[].at] == ["-0x1.921fb8p+0", "inf"]'
    exits 0 sinebench eval libm-f64 bits:0x3ff8000000000000 --json
    holds 'r.values[0].at == "0x1.8p+0"'
    exits 0 sinebench eval "$RELEASED/sines.ini:far-period" bits:0xfffe --json
    holds 'r.values[0].at == "-2"'
    refuses 'up to 8 hex digits' sinebench eval libm bits:0x3ff8000000000000
    refuses 'hex digits' sinebench eval libm bits:
}

test_running_out_of_memory_in_a_baseline_is_named() {
    if is_sanitized; then skip 'AddressSanitizer cannot start under a limit on memory'; fi
    { printf '{"format": 1, "results": [' && seq 3000000 | sed 's/.*/{},/' && echo '{}]}'; } >huge.json
    refuses 'out of memory while reading huge.json' \
        prlimit --as=300000000 sinebench check wallace --baseline huge.json
}
