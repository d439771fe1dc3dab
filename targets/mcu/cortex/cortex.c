/* Cortex-M microcontrollers: built with arm-none-eabi-gcc and newlib, run in sinebench-emulator. */
#include "targets/mcu/firmware.h"
#include "targets/toolchain/flags.h"

static const Package packages[] = {
    {"libnewlib-arm-none-eabi", "-print-file-name=libnosys.a", false},
    {"libstdc++-arm-none-eabi-newlib", "-print-file-name=libstdc++.a", true},
    {0},
};

#define TOOLCHAIN(all_flags, rust)                                                                 \
    {                                                                                              \
        .c_compiler = "arm-none-eabi-gcc", .cxx_compiler = "arm-none-eabi-g++",                    \
        .c_package = "gcc-arm-none-eabi", .cxx_package = "gcc-arm-none-eabi",                      \
        .flags = (all_flags), .rust_target = (rust)                                                \
    }

/* Without and with _Float16. */
#define TOOLCHAINS(core_flags, rust)                                                               \
    {                                                                                              \
        TOOLCHAIN("-O2 -mthumb " core_flags " -ffp-contract=off -fno-exceptions", rust),           \
            TOOLCHAIN("-O2 -mthumb " core_flags                                                    \
                      " -ffp-contract=off -fno-exceptions -mfp16-format=ieee",                     \
                      rust)                                                                        \
    }

/* With the hard float ABI, and with that left to the user. */
#define ABI_TOOLCHAINS(core_flags, rust)                                                           \
    { TOOLCHAINS(core_flags " -mfloat-abi=hard", rust "hf"), TOOLCHAINS(core_flags, rust) }

/* With the core's usual FPU, and with that left to the user. */
#define FPU_TOOLCHAINS(cpu, fpu, rust)                                                             \
    { ABI_TOOLCHAINS(cpu " " fpu, rust), ABI_TOOLCHAINS(cpu, rust) }

static bool is_binary16(Format format) {
    return formats[format].is_float && formats[format].size == 2;
}

static bool uses_binary16(const Subject *sine) {
    return is_binary16(sine->signature.input) || is_binary16(sine->signature.output);
}

/* Whether an extension of -mcpu or -march takes the FPU away, as +nofp does. +nofp.dp takes only
 * its binary64. */
static bool removes_fpu(const Subject *sine) {
    return cflags_mention(sine, "+nofp") && !cflags_mention(sine, "+nofp.dp");
}

/* Whether such an extension chooses the FPU. Our -mfpu would override it, so ours gives way. */
static bool chooses_fpu(const Subject *sine) {
    return cflags_mention(sine, "+nofp") || cflags_mention(sine, "+fp");
}

/* Given two float ABIs, gcc links the libraries for no Cortex-M at all, so ours gives way. */
static bool has_soft_abi(const Subject *sine) {
    return cflags_mention(sine, "-mfloat-abi=soft") || /* or softfp */
           removes_fpu(sine) || list_contains(&sine->project_flags, "-mfloat-abi=soft") ||
           list_contains(&sine->project_flags, "-mfloat-abi=softfp");
}

static const Toolchain *m0plus_toolchain(const Subject *sine) {
    static const Toolchain toolchains[] = TOOLCHAINS("-mcpu=cortex-m0plus", "thumbv6m-none-eabi");
    return &toolchains[uses_binary16(sine)];
}

static const Toolchain *m3_toolchain(const Subject *sine) {
    static const Toolchain toolchains[] = TOOLCHAINS("-mcpu=cortex-m3", "thumbv7m-none-eabi");
    return &toolchains[uses_binary16(sine)];
}

static const Toolchain *m4f_toolchain(const Subject *sine) {
    static const Toolchain toolchains[][2][2] =
        FPU_TOOLCHAINS("-mcpu=cortex-m4", "-mfpu=fpv4-sp-d16", "thumbv7em-none-eabi");
    return &toolchains[chooses_fpu(sine)][has_soft_abi(sine)][uses_binary16(sine)];
}

static const Toolchain *m33_toolchain(const Subject *sine) {
    static const Toolchain toolchains[][2][2] =
        FPU_TOOLCHAINS("-mcpu=cortex-m33", "-mfpu=fpv5-sp-d16", "thumbv8m.main-none-eabi");
    return &toolchains[chooses_fpu(sine)][has_soft_abi(sine)][uses_binary16(sine)];
}

static const Toolchain *m7_toolchain(const Subject *sine) {
    static const Toolchain toolchains[][2][2] =
        FPU_TOOLCHAINS("-mcpu=cortex-m7", "-mfpu=fpv5-d16", "thumbv7em-none-eabi");
    return &toolchains[chooses_fpu(sine)][has_soft_abi(sine)][uses_binary16(sine)];
}

/* These tell guest.c the core's __ARM_ARCH and __ARM_FP, whether it has the DSP extension, and the
 * version of its FPU. */
#define CORTEX_M(arch, fp, dsp, fpu)                                                               \
    {                                                                                              \
        .emulator = &unicorn_emulator, .packages = packages, .guest = "mcu/cortex/guest/guest.c",  \
        .linker_script = "mcu/guest/memory.ld",                                                    \
        .link_flags =                                                                              \
            "--specs=nosys.specs -DSINEBENCH_CORE_ARCH=" #arch " -DSINEBENCH_CORE_FP=" #fp         \
            " -DSINEBENCH_CORE_DSP=" #dsp " -DSINEBENCH_CORE_FPU=" #fpu                            \
    }

static const Chip m0plus = CORTEX_M(6, 0, 0, 0);
static const Chip m3 = CORTEX_M(7, 0, 0, 0);
static const Chip m4f = CORTEX_M(7, 6, 1, 4);
static const Chip m33 = CORTEX_M(8, 6, 1, 5);
static const Chip m7 = CORTEX_M(7, 14, 1, 5);

const Target cortex_m0plus_target = {
    .name = "cortex-m0plus",
    .summary = "Arm Cortex-M0+, with no FPU: emulated, in modelled cycles",
    .is_sampled = true,
    .cost_basis = COST_MODELLED,
    .block = 1 << 12,
    .chip = &m0plus,
    .toolchain = m0plus_toolchain,
    .build = firmware_build,
    .size = firmware_size,
};

const Target cortex_m3_target = {
    .name = "cortex-m3",
    .summary = "Arm Cortex-M3, with no FPU: emulated, in modelled cycles",
    .is_sampled = true,
    .cost_basis = COST_MODELLED,
    .block = 1 << 12,
    .chip = &m3,
    .toolchain = m3_toolchain,
    .build = firmware_build,
    .size = firmware_size,
};

const Target cortex_m4f_target = {
    .name = "cortex-m4f",
    .summary = "Arm Cortex-M4 with its binary32 FPU: emulated, in modelled cycles",
    .is_sampled = true,
    .cost_basis = COST_MODELLED,
    .has_rounding_modes = true,
    .block = 1 << 13,
    .chip = &m4f,
    .toolchain = m4f_toolchain,
    .build = firmware_build,
    .size = firmware_size,
};

const Target cortex_m33_target = {
    .name = "cortex-m33",
    .summary = "Arm Cortex-M33 with its binary32 FPU: emulated, in modelled cycles",
    .is_sampled = true,
    .cost_basis = COST_MODELLED,
    .has_rounding_modes = true,
    .block = 1 << 13,
    .chip = &m33,
    .toolchain = m33_toolchain,
    .build = firmware_build,
    .size = firmware_size,
};

const Target cortex_m7_target = {
    .name = "cortex-m7",
    .summary = "Arm Cortex-M7 with its binary64 FPU: emulated, in modelled cycles",
    .is_sampled = true,
    .cost_basis = COST_MODELLED,
    .has_rounding_modes = true,
    .waits_for_floats = true,
    .block = 1 << 13,
    .chip = &m7,
    .toolchain = m7_toolchain,
    .build = firmware_build,
    .size = firmware_size,
};
