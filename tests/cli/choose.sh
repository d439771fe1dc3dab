# shellcheck shell=bash
# `sinebench choose`. The ranking is tested by bytes and cycles, which are the same on every run.
# shellcheck source=tests/choosing.sh
source "$ROOT/tests/choosing.sh"

# `fit` makes nothing for a scale that its format cannot hold, so the given sine has no rival.
test_a_given_sine_is_written_ready_to_call() {
    write_suite prepared
    printf '%s\n' 'init = prepare' 'output = i16' 'scale = 40000' >>mine.ini
    sed -i 's/^call.*/call = 40000 * prepared(x)/' mine.ini
    exits 0 sinebench choose mine.ini "${DEGREES[@]}" --output i16 --scale 40000 --max-abs 0.002 \
        --quick --cflags '-DCOMMENT=*/' -o pick.h
    contains stderr 'No sine was fitted'
    contains stdout 'Wrote prepared to pick.h'
    rm mine.h
    check_written
    printf '#include "pick.h"\n#include "pick.h"\nint main(void) { return !(pick(36) > 23200); }\n' >use.c
    cc -Wall -Werror use.c -o use
    ./use
}

test_a_pick_with_no_source_of_its_own_gives_way_in_the_file() {
    write_suite
    echo '#include "mine.h"' >outer.h
    exits 0 sinebench choose outer.h --call line "${DEGREES[@]}" --max-abs 0.002 --by bytes \
        --quick -o pick.h
    contains stdout 'Pick: outer'
    contains stdout 'outer needs code from outside its file. Wrote pick'
    check_written
}

test_bad_requests_are_refused_at_once() {
    write_suite line
    refuses 'needs a limit' sinebench choose
    refuses 'throughput ramp latency bytes' sinebench choose --max-abs 1 --by size
    refuses 'only on a microcontroller' sinebench choose --max-abs 1 --by worst
    refuses '--emit needs -o' sinebench choose --max-abs 1 --emit c
    refuses '--name' sinebench choose --max-abs 1 --name 'two words'
    refuses 'cannot write' sinebench choose --max-abs 1 -o absent/pick.h
    refuses 'would overwrite' sinebench choose mine.ini --max-abs 1 -o mine.h
    refuses 'max-cycles cannot be measured' sinebench choose --max-cycles 50
    refuses 'shorter than a period' sinebench choose --min-sfdr 50 --domain 0:1
    refuses 'describes a source file' sinebench choose --max-abs 1 --call line
    refuses 'given twice' sinebench choose --max-abs 1 --target native --target wasm32
}
