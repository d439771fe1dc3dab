# shellcheck shell=bash
# "ok" covers all that was given: where sinebench would judge less, or something else, it stops.

write_suite() {
    echo '#define GAIN 1' >gain.h
    printf '#include "gain.h"\nfloat good(float x) { return x * GAIN; }\nfloat bad(float x) { return 0; }\n' >good.c
    printf '%s\n' '[s]' 'source = good.c' 'domain = 0.01:0.01001' "$@" >s.ini
}

test_an_unknown_name_in_targets_is_refused() {
    write_suite 'targets = native, cortex-m9'
    refuses "unknown target 'cortex-m9'" sinebench check s.ini
    write_suite 'targets = not arv'
    refuses "unknown target 'arv'" sinebench list s.ini
}

test_a_target_that_cannot_build_a_section_is_not_passed_over() {
    write_suite 'rounding = up'
    exits 2 sinebench check s.ini --target native --target wasm32
    contains stderr 'leave that target out'
    write_suite 'rounding = up' 'targets = native'
    exits 0 sinebench check s.ini --target native --target wasm32
}

test_a_record_of_other_code_than_the_sections_is_refused() {
    write_suite
    sinebench accuracy s.ini --json >record.json
    local check=(sinebench check s.ini --from record.json --max-abs 1e-3) key
    for key in 'call = bad' 'cflags = -ffast-math' 'init = good(1)' 'cc = clang' 'wait-states = 2'; do
        write_suite "$key"
        refuses "another \`${key%% *}\`" "${check[@]}"
    done
    write_suite 'call = good( x )'
    echo '/* A comment changes nothing. */' >>good.c
    exits 0 "${check[@]}"
    echo '#define GAIN 2' >gain.h
    refuses 'its source has changed' "${check[@]}"
}

test_a_record_follows_include_folders_and_linked_files_but_not_the_projects_place() {
    mkdir -p first/inc
    echo '#include <one.h>' >first/t.c
    printf '#define NAME "two.h"\n#include NAME\nfloat t(float x) { return x; }\n' >first/inc/one.h
    echo '#include <three.h>' >first/other.c
    touch first/inc/{two,three}.h
    printf '[t]\nsource = t.c\ncall = t\nlink = other.c\ncflags = -I inc\ndomain = 1:1\n' >first/s.ini
    sinebench accuracy first/s.ini --json >record.json
    mv first second
    local header check=(sinebench check second/s.ini --from record.json --max-abs 1)
    for header in second/inc/{two,three}.h; do
        exits 0 "${check[@]}"
        echo '#define GAIN 2' >"$header"
        refuses 'its source has changed' "${check[@]}"
        : >"$header"
    done
}

test_a_limit_that_the_user_set_is_left_out_only_by_name() {
    write_suite 'max-bytes = 1'
    sinebench accuracy s.ini --json >record.json
    exits 2 sinebench check --from record.json --max-abs 1e-3
    contains stdout '--max-bytes off leaves it out'
    exits 0 sinebench check --from record.json --max-abs 1e-3 --max-bytes off
    exits 0 sinebench check s.ini --from record.json --max-bytes off
}

test_an_ulp_limit_on_a_function_of_doubles_needs_its_format() {
    echo 'static double wide(double x) { return x; }' >wide.c
    local check=(sinebench check wide.c --domain 1e-5:1.0001e-5 --max-ulp 1)
    exits 2 "${check[@]}"
    contains stdout 'give --input f64 or --input f32'
    exits 0 "${check[@]}" --input f32
}

test_same_bits_with_nothing_to_compare_with_does_not_pass() {
    write_suite
    sinebench accuracy s.ini --json >baseline.json
    refuses 'needs two targets' sinebench check s.ini --same-bits --metrics metrics.json
    refuses 'needs two targets' sinebench check s.ini --same-bits --json --junit junit.xml
    exits 2 sinebench check s.ini --same-bits --baseline baseline.json --max-slowdown off
    contains stdout 'has nothing to compare with'
}

test_a_broken_limit_beside_a_sanitizers_report_counts_as_failed() {
    echo 'static volatile int n = 2147483647; static float t(float x) { volatile int m = n + 1; return m * 0 * x; }' >t.c
    exits 3 sinebench check t.c --domain 1:1.0001 --max-abs 0.1 --junit junit.xml
    contains stdout '0 passed, 1 failed'
    [ "$(xmllint --xpath 'concat(//testsuite/@failures, count(//failure))' junit.xml)" = 11 ]
}

test_a_flag_that_nothing_would_use_is_refused_for_its_cause() {
    touch x.glsl
    refuses 'compile another language' sinebench check x.glsl --call sine
    refuses 'is for your own code' sinebench check wallace --compile-commands .
}

test_a_quote_in_a_path_does_not_stop_clang() {
    mkdir 'a"b'
    (cd 'a"b' && write_suite)
    exits 0 sinebench eval 'a"b/good.c' 0.5 --target wasm32 --json
    holds 'r.values[0].value == "0x1p-1"'
    mv 'a"b' 'a">b'
    exits 0 sinebench eval 'a">b/good.c' 0.5 --cc clang
}
