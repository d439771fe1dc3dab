# shellcheck shell=bash
# What every target must do. wasm.sh, cortex.sh, riscv.sh and avr.sh test what is special to each.

# shellcheck source=tests/targets.sh
source "$ROOT/tests/targets.sh"

test_a_compile_error_shows_the_compilers_words_on_every_target() {
    echo 'float broken(float x) { return x + undeclared; }' >broken.c
    exits 3 sinebench eval broken.c --json "${ON_THE_OTHERS[@]}" 1
    holds '[.results[].message | select(test("broken.c:1:.*undeclared"))] | length == 6'
}

# only_with PROGRAM... : makes the folder `bin`, for a PATH that has nothing else.
only_with() {
    rm -rf bin
    mkdir bin
    for program in sinebench cc "$@"; do ln -s "$(command -v "$program")" bin/; done
}

test_a_missing_tool_names_its_packages() {
    only_with
    refuses 'package: nodejs' env PATH="$PWD/bin" sinebench eval wallace --target wasm32 1
    refuses 'gcc-arm-none-eabi libnewlib-arm-none-eabi' \
        env PATH="$PWD/bin" sinebench eval wallace --target cortex-m4f 1
    refuses 'gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf' \
        env PATH="$PWD/bin" sinebench eval wallace --target rv32imac 1
    refuses 'gcc-avr avr-libc' env PATH="$PWD/bin" sinebench eval wallace --target avr 1
    only_with node
    refuses 'clang lld wasi-libc libclang-rt-dev-wasm32' \
        env PATH="$PWD/bin" sinebench eval wallace --target wasm32 1
    refuses 'package: wabt' env PATH="$PWD/bin" sinebench eval "$ROOT/examples/table.wat" 1
}

test_a_compiler_without_its_c_library_names_the_package() {
    only_with node
    cat >bin/clang <<END
#!/bin/sh
case "\$*" in
*-print-file-name=libc.a*) echo libc.a ;;
*-print-* | *--version*) PATH='$PATH' exec clang "\$@" ;;
*) echo "error: 'math.h' file not found" && exit 1 ;;
esac
END
    chmod +x bin/clang
    refuses 'packages: wasi-libc)' env PATH="$PWD/bin" sinebench eval libm --target wasm32 1
}

test_without_an_emulator_its_packages_are_named() {
    local target emulator to_build to_run
    mkdir -p tree/bin
    cp "$BUILD/sinebench" tree/bin/
    ln -s "$ROOT/approximations" "$ROOT/targets" tree/
    while IFS=: read -r target emulator to_build to_run; do
        refuses "$to_build" tree/bin/sinebench eval wallace --target "$target" 1
        printf '#!/bin/sh\nexit 127\n' >"tree/bin/$emulator" # as when a library is missing
        chmod +x "tree/bin/$emulator"
        refuses "$to_run" tree/bin/sinebench eval wallace --target "$target" 1
    done <<'END'
cortex-m4f:sinebench-emulator:libunicorn-dev libcapstone-dev:libunicorn2 libcapstone4
avr:sinebench-avr:libsimavr-dev libelf-dev:libsimavr2
END
    refuses 'libunicorn2t64 libcapstone5' tree/bin/sinebench eval wallace --target rv32imac 1
    exits 0 tree/bin/sinebench eval wallace "${UNSANITIZED[@]}" 1
}

test_a_targets_key_may_list_those_that_a_sine_is_not_for() {
    printf '[mine]\nsource = %s\ncall = wallace\ntargets = not avr, wasm32\n' \
        "$ROOT/approximations/catalogue/wallace.h" >mine.ini
    refuses 'mine is not for avr' sinebench eval mine.ini --target avr 1
    exits 0 sinebench eval mine.ini "${UNSANITIZED[@]}" --target rv32imac --json 0
    values_are 0
}
