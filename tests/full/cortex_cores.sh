# shellcheck shell=bash
# The Cortex-M3, M33 and M7. docs/internals/cycle-models.md has the tables from which the cycles are counted.

# shellcheck source=tests/sequences.sh
source "$ROOT/tests/sequences.sh"
# shellcheck source=tests/targets.sh
source "$ROOT/tests/targets.sh"

OTHER_TARGETS=(cortex-m3 cortex-m33 cortex-m7)
ON_THE_OTHERS=("${OTHER_TARGETS[@]/#/--target=}")

# repeats TARGET: reads lines of `NAME CYCLES INSTRUCTIONS`. In a run of 60, by the model's choice,
# each repeat must take that many cycles, to a quarter. r1 starts as an address, and r2 as 0.
repeats() {
    local name cycles instructions expected=''
    while read -r name cycles instructions; do
        # shellcheck disable=SC2059 # the format is what is repeated
        write_sequence "$1" "$name" "sub r1, sp, #32; movs r2, #0$(printf "; $instructions%.0s" {1..60})"
        expected+="\"$name\": $cycles,"
    done
    exits 0 sinebench bench ./*.h "${INTEGERS[@]}" --target "$1" --json
    holds "[.results[] | {key: .name, value: ((.cost.latency.median / 15 | floor) / 4)}]
        | from_entries == {${expected%,}}"
}

test_m3_sequences_cost_what_the_manual_says() {
    takes cortex-m3 4 6 8 <<'END' # BL and BX, each 1 and a refill of 1 to 3
multiply    3  3  3  mul r1, r0, r0; mla r1, r0, r0, r1
wide        7 12 12  smull r1, r2, r0, r0; umlal r1, r2, r0, r0
skipped     2  2  3  cmp r0, r0; it ne; umullne r1, r2, r0, r0
loads       4  4  6  ldr r1, [sp]; ldr r2, [sp]; ldr r3, [sp]
walked      6  6  6  sub r1, sp, #8; nop; ldr r2, [r1], #4; ldr r3, [r1], #4
loop       30 39 48  movs r1, #10; 1: subs r1, #1; bne 1b
END
}

# A sequence ends in a 32-bit instruction, with which the return does not pair.
test_m33_sequences_cost_what_was_measured() {
    takes cortex-m33 4 4 6 <<'END' # BL and BX, each 1 and a refill of 1 or 2
shifted     5  5  5  add.w r1, r0, r0, lsl #2; add.w r2, r1, r1, lsl #2; add.w r3, r2, r0
multiply    8  8  8  mul r1, r0, r0; mla r1, r0, r0, r1; mla r1, r0, r0, r1; add.w r2, r1, r0; muls r3, r0; nop.w
memory     10 10 10  ldr r1, [sp]; add.w r2, r1, r0; ldr r1, [sp]; str r1, [sp, #-4]; ldm sp, {r1-r3}; ldrd r1, r2, [sp]
loop       30 30 40  movs r1, #10; 1: subs r1, #1; bne 1b; nop.w
folded     31 31 50  movs r1, #10; 1: subs r1, #1; add r2, r3; bne 1b; nop.w
skipped     4  4  5  cmp r0, r0; it ne; addne.w r1, r0, r0, ror #23; add r2, r1; nop.w
fused       8  8  8  vfma.f32 s4, s1, s2; vfma.f32 s4, s3, s5; vadd.f32 s6, s6, s7; vfma.f32 s8, s3, s4
unfused     4  4  4  vmul.f32 s8, s1, s2; vmul.f32 s4, s5, s6; vadd.f32 s3, s3, s8; vadd.f32 s7, s7, s4
waiting     5  5  5  vmul.f32 s5, s1, s2; vadd.f32 s3, s5, s4; mov r1, r1; mov r1, r1; vstr s3, [sp, #-4]
END
}

# At the low end the first instruction pairs with the call, and at all but the high end the last may
# pair with the return.
test_m7_sequences_have_their_three_ends() {
    takes cortex-m7 2 4 18 <<'END' # BL and BX
nothing     0  0  0
paired      1  2  4  eor r1, r1, #1; eor r2, r2, #1; eor r3, r3, #1; eor r0, r0, #1
chained     2  3  4  eor r1, r1, #1; eor r1, r1, #1; eor r1, r1, #1; eor r1, r1, #1
doubles     8 10 11  vmul.f64 d1, d2, d2; vmul.f64 d3, d2, d2; nop
END
}

test_m7_repeats_cost_what_was_measured() {
    repeats cortex-m7 <<'END'
forwarded    2  add.w r1, r2; eor.w r3, r1, r3, ror #22; ldr.w r0, [r1]; ldr.w r0, [r1, #4]
constant     1  movw r3, #1; movt r3, #2
shifted      2  add.w r0, r1, r1, lsl #2; eor r3, r1, #0x1fc0
extended     2  uxtb r0, r1; sxth r3, r1
accumulated  1  mla r0, r1, r1, r0
multiplied   2  mul r0, r0, r1
copied       1  ldr r0, [r1]; str r0, [r1, #4]
stored       2  str r0, [r1]; str r0, [r1, #4]
multiple     2  ldm r1, {r0, r2, r3}
added        3  vadd.f32 s2, s2, s3
interleaved  3  vfma.f32 s2, s8, s8; vfma.f32 s3, s8, s8; vfma.f32 s4, s8, s8
fused       10  vfma.f32 s2, s3, s8; vfma.f32 s3, s2, s8
divided     16  vdiv.f32 s2, s3, s3; adds r0, #1
doubles     28  vfma.f64 d1, d2, d2; vfma.f64 d3, d2, d2; vfma.f64 d4, d2, d2; vfma.f64 d5, d2, d2
END
}

# The same branch, on a bit that is always clear and on one that is random.
test_m7_pays_for_a_branch_that_it_cannot_predict() {
    write_sequence cortex-m7 steady 'tst r0, #0; beq 1f; nop; 1:'
    write_sequence cortex-m7 erratic 'tst r0, #0x10000; beq 1f; nop; 1:'
    exits 0 sinebench bench steady.h erratic.h "${INTEGERS[@]}" --target cortex-m7 --json
    holds '[.results[].cost.throughput] | .[1].median - .[0].median | . > 3 and . < 5.5'
    holds '[.results[].cost.throughput] | .[1].low - .[0].low < 1'
}

test_each_core_has_only_its_own_instructions() {
    local code expected
    while read -r code expected _; do
        echo "float raw(float x) { __asm__ volatile(\".inst.w $code\" ::: \"r1\"); return x; }" >raw.c
        exits 3 sinebench eval raw.c --json "${UNSANITIZED[@]}" "${ON_THE_OTHERS[@]}" 1
        holds "[.results[].status] | join(\",\") == \"$expected\""
    done <<'END'
0xfb51f111 failed,ok,ok      smmulr, of the DSP extension
0xee321b02 failed,failed,ok  vadd.f64
0xe8dd1faf failed,ok,failed  lda, of Armv8-M
END
}

test_a_crash_is_reported_with_its_input() {
    faults stray crash
}

test_a_hang_is_reported_with_its_input() {
    faults spin hang
}

test_an_instruction_of_fpv5_runs_and_is_timed() {
    cat >fpv5.c <<'END'
static float sine(float x) {
    float t = x * 0.31830988f, k;
    __asm__("vrintn.f32 %0, %1" : "=t"(k) : "t"(t));
    float r = (t - k) * 3.14159265f, q = r * r;
    float y = r * (1 + q * (-0.16666657f + q * (0.0083330173f + q * (-0.00019806615f + q * 2.6000548e-6f))));
    return (int)k & 1 ? -y : y;
}
END
    exits 0 sinebench check fpv5.c --call sine --target cortex-m33,cortex-m7 --quick --max-abs 1e-6 \
        --max-cycles 100 --json
    holds '[.results[].accuracy.max_abs.value | . > 2.2e-7 and . < 2.5e-7] == [true, true]'
}

test_only_the_m7_does_binary64_in_hardware() {
    exits 0 sinebench bench libm-f64 --domain -pi:pi --json "${ON_THE_OTHERS[@]}"
    holds '[.results[].cost.latency.median < 400] == [false, false, true]'
    lacks stdout malloc
    echo 'double nudge(double x) { return x + 0x1p-70; }' >nudge.c
    exits 0 sinebench eval nudge.c --input f64 --rounding up --target cortex-m7 "${UNSANITIZED[@]}" --json 1
    holds 'r.values[0].value == "0x1.0000000000001p+0"'
    refuses 'f64 in software' sinebench eval nudge.c --input f64 --rounding up --target cortex-m33 1
}
