# shellcheck shell=bash
# For tests of instruction sequences whose cycles can be counted by hand, from the tables in
# docs/internals/cycle-models.md.

INTEGERS=(--input u32 --output u32 --period 2^32 --scale 1)

# write_sequence TARGET NAME INSTRUCTIONS: NAME.h is a function of just those instructions, which
# finds its argument, and leaves its result, in the first register of the calling convention.
write_sequence() {
    local first=r0 others='"r1", "r2", "r3", "cc"' code=".syntax unified; $3"
    case $1 in
    rv32imac) first=a0 others='"a1", "a2", "a3", "a4"' code=".option push; $3; .option pop" ;;
    avr) first=r22 others='"r18", "r19", "r30", "r31"' code=${3//;/\\n} ;;
    esac
    cat >"$2.h" <<END
#include <stdint.h>
static inline uint32_t $2(uint32_t x) {
    register uint32_t value __asm__("$first") = x;
    __asm__ volatile("$code" : "+r"(value) : : $others);
    return value;
}
END
}

# takes TARGET LOW LIKELY HIGH: reads lines of `NAME LOW LIKELY HIGH INSTRUCTIONS`. A function of
# just those instructions must cost that much more than the call and return, which cost the first.
takes() {
    local name low likely high instructions expected=''
    while read -r name low likely high instructions; do
        write_sequence "$1" "$name" "$instructions"
        expected+="\"$name\": [$(($2 + low)), $(($3 + likely)), $(($4 + high))],"
    done
    exits 0 sinebench bench ./*.h "${INTEGERS[@]}" --target "$1" --json
    holds "[.results[] | {key: .name, value: (.cost.latency | [.low, .median, .high])}]
        | from_entries == {${expected%,}}"
}

# faults_with TARGET INSTRUCTIONS PATTERN: they fail at the input 200, with such a message.
faults_with() {
    write_sequence "$1" faulty "$2"
    exits 3 sinebench eval faulty.h "${INTEGERS[@]}" --domain 0:1 --target "$1" --json 200
    holds "r.message | test(\" at 200\") and test(\"$3\")"
}
