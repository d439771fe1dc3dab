# shellcheck shell=bash
# The scripts of action.yml, run as a GitHub runner would run them.

act_as_runner() {
    export RUNNER_TEMP=$PWD/temp GITHUB_OUTPUT=$PWD/output GITHUB_PATH=$PWD/path \
        GITHUB_STEP_SUMMARY=$PWD/summary.md
    mkdir temp
}

commit() {
    git add -A
    git -c user.name=test -c user.email=test@example.com commit -qm "$1"
}

test_the_action_gates_a_shallow_checkout_against_its_base() {
    act_as_runner
    # shellcheck disable=SC2016 # it must stay text
    local suite='my $(touch ran) sines.ini' check=$ROOT/scripts/action/check.sh base
    git init -q origin
    cd origin || return
    cp "$ROOT/tests/data/released-2/sines.h" .
    printf '%s\n' '[parabola]' 'source = sines.h' 'call = parabola' 'input = u16' 'output = i16' \
        'period = 65536' 'scale = 32767' 'domain = 0:2000' 'max-abs = 0.9' >"$suite"
    commit first
    base=$(git rev-parse HEAD)
    sed -i 's/8193/7000/' sines.h
    commit worse
    git clone -q --depth 1 "file://$PWD" ../checkout
    cd ../checkout || return
    # shellcheck disable=SC2016 # likewise
    export INPUT_SUITE=$suite INPUT_TARGETS=rp2040 INPUT_FLAGS='--cflags -DA=`>ran` --jobs 1'

    exits 0 "$check"
    contains ../summary.md '1 passed'
    INPUT_BASE=$base INPUT_MAX_SLOWDOWN=30% exits 1 "$check"
    grep -q 'parabola.*m0plus.*absolute error.*worse' ../summary.md
    holds 'any(.[]; .name == "parabola on cortex-m0plus: flash")' ../temp/sinebench-results/metrics.json
    INPUT_BASE=HEAD INPUT_PREPARE_BASE='cp sines.h made.h' INPUT_FLAGS='--max-growth 5%' exits 0 "$check"
    INPUT_BASE=HEAD INPUT_PREPARE_BASE='test -e made.h' exits 2 "$check"
    contains stderr prepare-base
    INPUT_BASE='--upload-pack=touch ran' exits 2 "$check"
    contains stderr 'there is no commit'
    [ -z "$(find .. -name ran)" ] && [ "$(git worktree list | wc -l)" = 1 ]
}

test_the_action_installs_only_what_the_named_targets_need() {
    act_as_runner
    mkdir -p tree/scripts/action temp/sinebench/bin
    cp "$ROOT/scripts/action/setup.sh" tree/scripts/action/
    printf '#!/bin/sh\necho "$*" >>asked\n' >tree/scripts/packages.sh
    chmod +x tree/scripts/packages.sh
    ln -s "$BUILD/sinebench" temp/sinebench/bin/ # as if the cache had it
    for change in none none source; do
        [ $change = none ] || touch tree/new.c
        tree/scripts/action/setup.sh prepare
    done
    [ "$(grep ^key= output | uniq -c | awk '{ printf $1 }')" = 21 ]
    INPUT_TARGETS='uno, stm32f103' tree/scripts/action/setup.sh install
    [ "$(tail -n 1 asked)" = 'targets:avr targets:cortex-m3' ]
    contains path temp/sinebench/bin
    INPUT_TARGETS=cortex-m9 exits 2 tree/scripts/action/setup.sh install

    # With every probe made to fail, packages.sh names all that the group holds.
    mkdir packages
    cp "$ROOT/scripts/packages.sh" .
    awk 'NF == 3 && !/^#/ { $2 = "program"; $3 = "absent" } 1' "$ROOT/scripts/packages/targets.txt" \
        >packages/targets.txt
    exits 2 ./packages.sh --name targets:avr
    contains stderr gcc-avr
    lacks stderr arm-none
    exits 2 ./packages.sh --name targets
    for package in gcc-avr gcc-arm-none-eabi wabt; do contains stderr $package; done
}
