# shellcheck shell=bash
# The longer tests of tests/cli/chips.sh.
# shellcheck source=tests/cli/chips.sh
source "$ROOT/tests/cli/chips.sh"

test_the_command_that_shows_a_failure_names_the_same_chip() {
    write_sketch_for_two_chips
    exits 1 sinebench check any.ini --target stm32h7
    contains stdout 'sinebench eval any.ini:half --target stm32h7'
}
