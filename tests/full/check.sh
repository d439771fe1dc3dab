# shellcheck shell=bash
# `sinebench check` as a job in CI runs it.
# shellcheck source=tests/cli/check.sh
source "$ROOT/tests/cli/check.sh"

test_the_example_ci_job_passes_then_catches_a_regression() {
    cp "$ROOT"/examples/ci/* .
    git init -q
    git add .
    git -c user.name=test -c user.email=test@localhost commit -qm base
    exits 0 ./check.sh
    contains sinebench-results/summary.md '1 passed, 0 failed'

    # The base needs the same flags, and a generated file of its own.
    sed -i 's/0.224f/0.2242f/' oscillator.h # within the limits still
    touch made.h
    local flags=(--max-slowdown off --target cortex-m4f --max-growth=5% --cflags '-include made.h')
    PREPARE_BASE=false exits 2 ./check.sh HEAD "${flags[@]}"
    PREPARE_BASE='touch made.h' exits 1 ./check.sh HEAD "${flags[@]}"
    lacks stdout gone
    lacks stdout 'above max-abs'
    contains sinebench-results/junit.xml 'above the baseline'
}

test_files_are_written_whole_or_not_at_all() {
    write_suite 'max-abs = 1e-7'
    refuses 'cannot write absent/junit.xml' sinebench check sines.ini --junit absent/junit.xml
    refuses 'would overwrite sines.ini' sinebench check sines.ini --markdown sines.ini
    refuses 'would overwrite same' sinebench check sines.ini --junit same --markdown same
    refuses 'No space left' sinebench check sines.ini --junit /dev/full

    # A second name for each old file shows that it was replaced, and not written into.
    for file in junit.xml summary.md saved.json; do
        echo earlier >"$file"
        ln "$file" "old-$file"
    done
    exits 1 sinebench check sines.ini --max-abs 0 --save saved.json
    contains stderr 'saved.json is not written'
    contains saved.json earlier
    exits 0 sinebench check sines.ini --junit junit.xml --markdown summary.md --save saved.json
    [ "$(cat old-*)" = $'earlier\nearlier\nearlier' ]
    xmllint --noout junit.xml
    contains summary.md '1 passed'
    holds '.check.passed and r.cost.relative > 0' saved.json
    [ -z "$(find . -name '.sinebench*')" ]
}

test_the_shown_command_carries_the_flags_of_a_source_file() {
    write_suite
    mkdir "it's here"
    mv degrees.h "it's here"
    exits 1 sinebench check "it's here/degrees.h" --input i16 --output f32 --period 360 \
        --domain '[0,90]' --cflags '-DFAULT=1.5 -O1' --max-abs 0.1 --target wasm32
    contains stdout '--target wasm32'
    run_shown_command 'above max-abs'
    contains shown 'error 1 absolute'
}
