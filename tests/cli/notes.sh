# shellcheck shell=bash
# What the terminal says once, what it sums up, and what --verbose adds.

test_notes_that_are_alike_are_said_once_and_all_are_kept() {
    exits 0 sinebench accuracy wallace --domain 1:1 --json
    jq '.results |= [.[0] + ({name: "a", notes: ["it is odd", "it takes 12 cycles", "use f32"]},
        {name: "b", notes: ["it is odd", "it takes 340 cycles", "use f64"]}, {name: "c"})]' \
        stdout >notes.json
    exits 0 sinebench report --from notes.json -o out
    contains stdout 'a, b: note: it is odd'
    contains stdout 'a: note: it takes 12 cycles; likewise b'
    contains stdout 'b: note: use f64'
    [ "$(grep -c 'note' stdout)" = 4 ]
    holds 'named("b").notes | length == 3' out/results.json
    exits 0 sinebench report --from notes.json -o out --verbose
    contains stdout 'b: note: it takes 340 cycles'
    [ "$(grep -c 'note' stdout)" = 6 ]

    jq '.results[0].accuracy.max_abs.value = 1 | .results[2].notes = ["it is odd"]' notes.json >failing.json
    exits 1 sinebench check --from failing.json --max-abs 0.1
    grep -A5 '^FAILED  a' stdout >failure
    contains failure '        note: it is odd'
    contains stdout 'b, c: note: it is odd'
    exits 1 sinebench check --from failing.json --max-abs 0.1 --verbose
    [ "$(grep -c '        note: it is odd' stdout)" = 3 ]
}

test_the_sines_that_are_left_out_take_one_line() {
    echo 'static inline float line(float x) { return x; }' >line.h
    printf '[%s]\nsource = line.h\ndomain = 0:0\ntargets = %s\n' a avr b avr c 'not native' d native >mine.ini
    exits 0 sinebench eval mine.ini 0 --target native
    [ "$(cat stderr)" = 'Left out: each of a, b, c is not for native (--verbose has the details)' ]
    exits 0 sinebench eval mine.ini 0 --target native --verbose
    [ "$(grep -c '^Left out: [abc] is not for native' stderr)" = 3 ]
}

test_a_quick_run_that_tries_every_input_says_so() {
    echo 'static inline float line(float x) { return x / 50; }' >line.h
    local bytes=(line.h --call line --input i8 --period 256 --output f32)
    exits 0 sinebench check "${bytes[@]}" --max-abs 9 --quick
    lacks stdout sample
    exits 0 sinebench accuracy "${bytes[@]}" --quick --json
    holds 'r.accuracy | .exhaustive and .inputs == 256'
    jq '.results[0].accuracy' stdout >quick
    exits 0 sinebench accuracy "${bytes[@]}" --json
    jq '.results[0].accuracy' stdout | cmp - quick
    exits 0 sinebench accuracy libm-f64 --domain 1:1.00000000000001 --quick
    lacks stdout '>='
}
