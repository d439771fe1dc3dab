# shellcheck shell=bash
# Chips by name, and flags that are for another core.

test_a_chip_stands_for_the_target_with_its_core() {
    local chip target
    while read -r chip target; do
        exits 0 sinebench list q15-polynomial --target "$chip"
        contains stderr "$chip stands for the target $target:"
    done <<'END'
rp2040       cortex-m0plus
samd21       cortex-m0plus
stm32f1      cortex-m3
STM32F103C8  cortex-m3
stm32f4      cortex-m4f
stm32g4      cortex-m4f
nrf52        cortex-m4f
rp2350       cortex-m33
stm32h7      cortex-m7
teensy4      cortex-m7
uno          avr
raspberry-pi aarch64
END
    refuses 'sinebench board' sinebench bench wallace --target esp32
    refuses "did you mean 'rp2040'" sinebench bench wallace --target rp2041
}

test_the_targets_key_takes_a_chip_and_the_record_has_its_target() {
    echo 'float same(float x) { return x; }' >same.c
    printf '[same]\nsource = same.c\ntargets = stm32h7\n' >same.ini
    exits 0 sinebench eval same.ini --domain 9:10 --json 1
    holds 'r.target == "cortex-m7"'
}

test_flags_for_another_core_name_its_target_and_void_max_cycles() {
    local sine=(idle.h --input u8 --period 256 --scale 255 --target cortex-m4f)
    echo 'static inline unsigned char idle(unsigned char x) { return x; }' >idle.h
    exits 0 sinebench bench "${sine[@]}" --cflags -mcpu=cortex-m7 --json
    holds 'r.notes | any(test("-mcpu=cortex-m7 is for another core.*--target cortex-m7"))'
    mv stdout other.json
    exits 2 sinebench check --from other.json --max-cycles 1000
    contains stdout 'max-cycles could not be measured'
    exits 0 sinebench check "${sine[@]}" --cflags '-mcpu=cortex-m7 -mcpu=cortex-m4' --max-cycles 1000
    refuses '--target cortex-m3' sinebench fit --max-abs 1e-3 --max-cycles 99 --target cortex-m4f \
        --cflags -march=armv7-m
}

test_an_unknown_part_is_not_taken_for_a_misspelt_one() {
    local part
    for part in stm32f7 stm32g0 samd51 cortex-m0; do
        refuses "name the chip's core" sinebench list --target "$part"
    done
    refuses "did you mean 'cortex-m4f'" sinebench list --target cortex-m4
    refuses "did you mean 'avr'" sinebench list --target atmega328p
}

test_another_core_in_a_response_file_or_in_cc_voids_max_cycles() {
    local sine=(idle.h --input u8 --period 256 --scale 255 --target cortex-m3 --json)
    echo 'static inline unsigned char idle(unsigned char x) { return x; }' >idle.h
    echo '-mcpu=cortex-m0plus' >core.rsp
    exits 0 sinebench bench "${sine[@]}" --cflags @core.rsp
    mv stdout file.json
    exits 0 sinebench bench "${sine[@]}" --cc 'arm-none-eabi-gcc -mcpu=cortex-m0plus'
    mv stdout cc.json
    for record in file.json cc.json; do
        exits 2 sinebench check --from "$record" --max-cycles 1000
        contains stdout 'use --target cortex-m0plus'
    done
}

test_an_extension_of_mcpu_takes_the_fpu_away() {
    printf '#if __ARM_FP & LACKS\n#error it has that FPU\n#endif\n' >same.c
    echo 'float same(float x) { return x * x; }' >>same.c
    exits 0 sinebench eval same.c 2 --target cortex-m7 --cflags '-mcpu=cortex-m7+nofp.dp -DLACKS=8'
    contains stdout 'value 0x1p+2'
    exits 0 sinebench eval same.c 2 --target cortex-m33 --cflags '-mcpu=cortex-m33+nofp -DLACKS=15'
    contains stdout 'value 0x1p+2'
}

# On a Teensy, round gives a long, so this sketch gives 1 there, and 1.5 on an STM32.
write_sketch_for_two_chips() {
    printf '#ifdef TEENSYDUINO\n#endif\nfloat half(float x) { return round(3 * x) / 2; }\n' >half.ino
    printf '[half]\nsource = half.ino\ndomain = 1:1\nmax-abs = 0.2\n' >any.ini
}

test_a_record_of_another_target_or_chip_is_refused() {
    write_sketch_for_two_chips
    exits 0 sinebench accuracy any.ini --target teensy4 --json
    mv stdout teensy.json
    { cat any.ini && echo 'targets = stm32f1'; } >core.ini
    refuses 'the record is of cortex-m7' sinebench check core.ini --from teensy.json
    { cat any.ini && echo 'targets = stm32h7'; } >chip.ini
    refuses 'the macros of a Teensy 4.0' sinebench check chip.ini --from teensy.json
    { cat any.ini && echo 'targets = stm32f1, teensy4'; } >own.ini
    exits 0 sinebench check own.ini --from teensy.json
}

test_a_record_knows_the_headers_and_macros_behind_indirect_flags() {
    local flags sine=(gain.h --domain 1:1 --target cortex-m3)
    mkdir include
    printf '#include <k.h>\nstatic inline float gain(float x) { return K * x; }\n' >gain.h
    echo '-Iinclude -DUNUSED=1' >flags.rsp
    for flags in -Wp,-Iinclude @flags.rsp; do
        echo '#define K 0.84f' >include/k.h
        exits 0 sinebench bench "${sine[@]}" --cflags "$flags" --json
        mv stdout saved.json
        exits 0 sinebench check gain.h --domain 1:1 --cflags "$flags" --from saved.json
        echo '#define K 0.5f' >include/k.h
        refuses 'has changed' sinebench check gain.h --domain 1:1 --cflags "$flags" --from saved.json
    done
    exits 0 sinebench board gain.h --cflags @flags.rsp -o timing.c
    contains timing.c '#define K 0.5f'
    echo '#define K 0.84f' >include/k.h
    echo '-Iinclude -DUNUSED=2' >flags.rsp
    refuses 'has changed' sinebench check gain.h --domain 1:1 --cflags @flags.rsp --from saved.json
}
