# shellcheck shell=bash
# `sinebench check`: limits, and the documents that it writes.

# A sine in degrees with 360 inputs. With -DFAULT=V it gives V at 30 degrees.
write_suite() {
    cat >degrees.h <<'END'
#include <math.h>
static inline float degrees(short x) {
#ifdef FAULT
    if (x == 30) return FAULT;
#endif
    return x % 180 ? (float)sin(x * (3.14159265358979323846 / 180)) : 0;
}
END
    section sine "$@" >sines.ini
}

# section NAME [LINE...]
section() {
    printf '%s\n' "[$1]" 'source = degrees.h' 'input = i16' 'output = f32' 'period = 360' \
        'domain = -180:180' "${@:2}"
}

# Runs the command that follows the line with this text in `stdout`, into `shown`.
run_shown_command() {
    bash -c "$(grep -F -A1 -- "$1" stdout | tail -n 1)" >shown 2>&1 || true
}

test_limits_that_hold_give_one_line_a_sine() {
    write_suite 'max-abs = 1e-7' 'max-rel = 1e-7' 'max-ulp = 0.5' 'min-sfdr = 140 dB' \
        'min-sinad = 130' 'max-bytes = 1e6' 'forbid = above-one, memory-error'
    section other >>sines.ini
    exits 0 sinebench check sines.ini
    [ "$(wc -l <stdout)" = 3 ]
    grep -Eq '^ok +sine +max-abs .*max-rel .*max-ulp .*min-sfdr .*min-sinad .*max-bytes .*no above-one, memory-error \[sin, i16 -> f32, .*\]$' stdout
    grep -Eq '^ok +other +measured, with no limit set \[.*\]$' stdout
    contains stdout '2 passed, 0 failed'
}

test_each_broken_limit_gives_its_value_and_a_command_that_shows_it() {
    write_suite 'cflags = -DFAULT=1.5' 'max-abs = 0.25' 'max-rel = 1' 'max-ulp = 100' \
        'min-sfdr = 100' 'min-sinad = 90' 'max-bytes = 8' 'forbid = above-one, wrong-sign'
    exits 1 sinebench check sines.ini
    contains stdout 'absolute error is 1 at 30, above max-abs 0.25'
    contains stdout 'relative error is 2 at 30, above max-rel 1'
    contains stdout 'error is 16777216 ULP at 30, above max-ulp 100'
    contains stdout 'dB, below min-sfdr 100'
    contains stdout 'dB, below min-sinad 90'
    contains stdout 'bytes, above max-bytes 8'
    contains stdout 'forbidden: above-one at 30 (1 input)'
    contains stdout 'no wrong-sign'
    run_shown_command 'above max-abs'
    contains shown 'error 1 absolute, 2 relative'
    run_shown_command 'below min-sfdr'
    contains shown 'SFDR'
}

test_a_limit_is_met_at_equality_and_broken_just_below() {
    write_suite 'cflags = -DFAULT=1.5' 'max-abs = 1'
    exits 0 sinebench check sines.ini
    exits 1 sinebench check sines.ini --max-abs 0.99999999
    contains stdout 'is 1 at 30, above max-abs 0.99999999'
}

test_a_nan_breaks_every_error_limit() {
    write_suite 'cflags = -DFAULT=NAN' 'max-abs = 1e9' 'min-sfdr = 1'
    exits 1 sinebench check sines.ini
    contains stdout 'max-abs 1e9 is broken: non-finite at 30'
    contains stdout 'min-sfdr 1 is broken: non-finite at 30'
    exits 1 sinebench check degrees.h --call 'x * NAN' --domain 1:1.01 --max-ulp 1
    contains stdout 'non-finite'
}

test_a_sample_is_called_one() {
    exits 0 sinebench check parabola --quick --junit junit.xml --markdown summary.md
    for file in stdout junit.xml summary.md; do contains "$file" '(on a sample)'; done
    exits 1 sinebench check libm --quick --domain 0:1 --max-ulp 0.1
    contains stdout 'error is at least'
}

test_a_limit_is_never_left_unchecked() {
    write_suite 'max-ulps = 1'
    refuses 'max-ulp' sinebench check sines.ini
    write_suite 'forbid = above-on'
    refuses 'above-one' sinebench check sines.ini
    write_suite 'min-sfdr = 60'
    refuses 'shorter than a period' sinebench check sines.ini --domain 0:90
    write_suite 'max-cycles = 100'
    refuses 'max-cycles cannot be measured on native' sinebench check sines.ini
    write_suite 'max-rel = 1'
    exits 2 sinebench check sines.ini --domain 0:0
    contains stdout 'max-rel could not be measured'
    echo '; nothing' >empty.ini
    refuses empty.ini sinebench check empty.ini
    printf '[module]\nsource = %s\nmax-abs = 0\n' "$ROOT/examples/parabola.wat" >>sines.ini
    exits 2 sinebench check sines.ini --target native
    contains stderr 'module would go unchecked'
}

test_max_cycles_holds_on_the_target_that_has_cycles() {
    write_suite 'max-cycles = 10'
    exits 1 sinebench check sines.ini --target native --target cortex-m4f
    grep -Eq '^ok +sine ' stdout
    grep -Eq '^FAILED +sine on cortex-m4f' stdout
    grep -Eq 'modelled cycles at -?[0-9]+, above max-cycles 10' stdout
}

test_a_sine_that_crashes_is_an_error_and_the_rest_are_checked() {
    write_suite 'cflags = -DFAULT=(__builtin_trap(),0)' 'max-abs = 1'
    { section sound 'max-abs = 1e-7'; section wrong 'max-abs = 1e-12'; } >>sines.ini
    exits 3 sinebench check sines.ini --junit junit.xml --json
    holds '[.results[].check.passed, .check.passed] == [false, true, false, false]'
    holds 'r.check.commands == ["sinebench eval sines.ini:sine 30"]'
    contains stderr '1 passed, 1 failed, 1 could not be checked'
    [ "$(xmllint --xpath 'concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors,
        " ", //error/../@name, " ", //failure/../@name)' junit.xml)" = '311 sine wrong' ]
}

test_names_and_messages_stay_text_in_junit_and_markdown() {
    # shellcheck disable=SC2016 # the backquotes are the point
    local name='<b>&"x|y*`z`'
    write_suite
    mv degrees.h "$name.h"
    printf '#error ]]> </failure> \001 \377\n#error ```\n' >broken.h
    exits 3 sinebench check "$name.h" broken.h --call degrees --input i16 --output f32 \
        --period 360 --domain 0:90 --max-abs 0 --junit junit.xml --markdown summary.md
    [ "$(xmllint --xpath 'string(//failure/../@name)' junit.xml)" = "$name" ]
    xmllint --xpath 'string(//error)' junit.xml >message
    contains message ']]> </failure>'
    cmark-gfm --unsafe --extension table summary.md >summary.html
    { echo '<body>' && cat summary.html && echo '</body>'; } >page.xml
    [ "$(xmllint --xpath 'string(//tbody/tr[1]/td[2])' page.xml)" = "$name" ]
    [ "$(xmllint --xpath 'concat(count(//td), count(//b), count(//pre))' page.xml)" = 802 ]
}
