# shellcheck shell=bash
# A fitted header keeps its bound and its speed under the flags that firmware and games use.

# shellcheck source=tests/digests.sh
. "$ROOT/tests/digests.sh"

test_no_flag_changes_a_bit_of_any_form() {
    local wide=(--input f64 --quick)
    sinebench fit "${wide[@]}" --period 360 --domain -720:1080 --max-ulp 1 --fma -o degrees.h
    sinebench fit "${wide[@]}" --period 360 --domain -720:1080 --max-ulp 1 --no-fma -o unfused.h
    sinebench fit "${wide[@]}" --domain -1e12:1e12 --max-ulp 2 --no-fma -o dekker.h
    sinebench fit "${wide[@]}" --domain all --max-ulp 1 --fma -o every.h
    sinebench fit --method table --size 64 --no-fma --quick -o chords.h
    cp "$ROOT"/approximations/catalogue/{all_1ulp,wallace_tuned,radians_1ulp,chebyshev11}.h .
    same_bits . 'degrees,double,512 unfused,double,512 dekker,double,1<<30 every,double,0
        chords,float,2 all_1ulp,float,0 wallace_tuned,float,2 radians_1ulp,float,512
        chebyshev11,float,4' \
        'gcc -O3 -march=native -ffast-math' 'gcc -O2 -ffast-math' \
        'gcc -O2 -ffreestanding -fsingle-precision-constant' \
        'clang -O3 -march=native -ffast-math' 'clang -O2 -funsafe-math-optimizations' \
        'clang -O2 -march=native -funsafe-math-optimizations -fno-honor-nans -ffp-contract=fast' \
        'clang -O2 -march=native -fno-signed-zeros -ffp-contract=fast'
}

test_a_bound_in_ulp_holds_where_the_flags_flush_subnormals() {
    local budget=(--period 360 --domain -720:1080 --max-ulp 1 --quick)
    sinebench fit "${budget[@]}" -o degrees.h
    exits 0 sinebench check degrees.h "${budget[@]}" --cc clang --cflags -funsafe-math-optimizations
    budget=(--period 360 --domain -0x1p-120:0x1p-120 --max-ulp 1 --cflags -ffast-math)
    exits 0 sinebench check degrees.h "${budget[@]}"
    exits 1 sinebench check degrees.h "${budget[@]}" --call 'x * 0.017453292f'
    exits 0 sinebench fit --max-ulp 2.5 --domain -10:10 --cflags -ffast-math --quick
}

test_a_proved_bound_holds_on_a_chip_whose_library_does_not_fuse() {
    local budget=(--input f64 --domain -1e6:1e6 --max-abs 1e-12 --quick)
    exits 0 sinebench fit "${budget[@]}" --fma --prove -o proved.h
    contains proved.h 'fma('
    # With newlib's fma, these are off by about 5e-11.
    local target inputs=(999999.123456789 -876543.2109876543 524288.7654321)
    sinebench eval proved.h --input f64 --domain -1e6:1e6 "${inputs[@]}" | grep '^ *error' >native
    [ "$(wc -l <native)" = 3 ]
    for target in cortex-m4f rv32imac; do
        sinebench eval proved.h --input f64 --domain -1e6:1e6 "${inputs[@]}" --target $target |
            grep '^ *error' | cmp - native
    done
}

test_a_chip_is_not_fitted_with_an_fma_that_it_lacks() {
    exits 0 sinebench fit --input f64 --domain 1:1.5 --max-abs 4e-16 --prove --fma --quick \
        --target cortex-m4f --json
    holds 'r | (.fit.source | contains("fma(") | not) and any(.notes[]; contains("--fma is left"))
        and .accuracy.max_abs.value <= .fit.proved.max_abs'
    exits 0 sinebench fit --degree 7 --target cortex-m4f --cflags -mfloat-abi=soft --quick
    lacks stdout 'fmaf('
    exits 0 sinebench fit --degree 7 --target cortex-m4f --emit rust --quick
    lacks stdout mul_add
}

test_the_flags_cost_a_cortex_m4f_less_than_a_fifth() {
    local limit flag plain on_chip=(--domain -100:100 --target cortex-m4f --quick)
    for limit in --max-abs=1e-3 --max-ulp=1; do
        for flag in -O2 -ffast-math -ffreestanding -fno-builtin; do
            exits 0 sinebench fit "$limit" "${on_chip[@]}" --cflags $flag -o s.h
            exits 0 sinebench bench s.h --domain -100:100 --target cortex-m4f --cflags $flag --json
            if [ $flag = -O2 ]; then plain=$(jq '.results[0].cost.throughput.median' stdout); fi
            holds "r | (.build.flags | contains(\"$flag\")) and .cost.throughput.median <= 1.2 * $plain"
        done
    done
}

# project FLAGS...: a project with a source in src for each.
project() {
    mkdir -p src
    jq -n --arg folder "$PWD" '$ARGS.positional | to_entries | map({directory: $folder,
        file: "src/\(.key).c", command: "arm-none-eabi-gcc \(.value) -c src/\(.key).c"})' \
        --args "$@" >compile_commands.json
}

test_fit_and_choose_take_the_flags_of_a_project() {
    local wanted=(--max-abs 1e-3 --compile-commands . --target cortex-m4f --quick --json)
    project ' -mcpu=cortex-m4 -Ofast -ffreestanding -mfloat-abi=soft'
    exits 0 sinebench fit "${wanted[@]}" -o s.h
    holds 'r.build.flags | test("-ffast-math.*-ffreestanding.*-mfloat-abi=soft")'
    lacks s.h 'fmaf('
    # Few sines of the catalogue are in turns.
    project ' -mcpu=cortex-m4 -mfloat-abi=hard -Ofast'
    exits 0 sinebench choose "${wanted[@]}" --period 1 --domain 0.1:0.2 -o t.h
    holds '[.results[].build.flags // empty] | length > 2 and all(contains("-ffast-math"))'
    project ' -O2 -ffast-math' ' -O2'
    refuses 'with different flags' sinebench fit "${wanted[@]}"
}

test_check_counts_the_cycles_of_the_code_that_a_project_ships() {
    local flags gate=(check src/0.c --call bend --compile-commands . --domain 1:1.00001 --max-cycles 60)
    project ' -mcpu=cortex-m7 -mfloat-abi=hard'
    printf '#include <math.h>\nfloat bend(float x) { return x - 0.16 * fabsf(x); }\n' >src/0.c
    exits 0 sinebench "${gate[@]}" --target cortex-m7
    for flags in -mfloat-abi=soft '' '-mfloat-abi=hard -mfpu=fpv5-sp-d16'; do
        project " -mcpu=cortex-m7 $flags"
        exits 1 sinebench "${gate[@]}" --target cortex-m7
        contains stdout 'above max-cycles'
    done
    project ' -mcpu=cortex-m7 -mfloat-abi=soft -ffreestanding -fno-builtin-fabsf'
    exits 0 sinebench eval src/0.c --call bend --compile-commands . --target cortex-m7 \
        --cflags -mfloat-abi=hard --json 1
    holds 'r.build.flags | contains("-ffreestanding -fno-builtin-fabsf") and (contains("soft") | not)'
}

test_a_straight_line_is_proved_on_a_short_domain() {
    exits 0 sinebench fit --input f64 --domain -1e-9:1e-9 --max-ulp 1 --prove --quick --json
    holds 'r | (.description.method | contains("degree 1, no reduction"))
        and .fit.proved.max_ulp >= .accuracy.max_ulp.value and .fit.proved.max_ulp < 0.1'
}

test_a_relative_proof_that_fails_on_subnormals_says_so() {
    exits 1 sinebench fit --input f64 --period 1 --domain -0.2:0.2 --max-rel 1e-10 --degree 13 \
        --prove --quick
    contains stderr 'where the result is subnormal'
}

test_on_an_m7_estrins_scheme_is_timed_beside_horners_rule() {
    local budget=(--max-ulp 3 --period 3 --domain 0.1:0.7 --target cortex-m7 --quick) by
    for by in latency throughput; do
        exits 0 sinebench choose "${budget[@]}" --by "$by" --json
        holds 'any(.results[]; (.description.method | contains("Estrin")) and .cost.latency.median > 0
            and .accuracy.max_ulp.value <= 3)'
    done
}
