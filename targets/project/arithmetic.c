#include "targets/project/arithmetic.h"

#include "support/process.h"
#include "targets/toolchain/arithmetic.h"
#include "targets/toolchain/compile.h"
#include "targets/toolchain/source.h"
#include <stdlib.h>
#include <string.h>

#if defined __x86_64__ || defined __i386__
static const bool HOST_IS_X86 = true;
#else
static const bool HOST_IS_X86 = false;
#endif

typedef enum { CONTRACTS_NEVER, CONTRACTS_IN_A_STATEMENT, CONTRACTS_ANYWHERE } Contraction;

static const char *const contraction_flags[] = {"-ffp-contract=off", "-ffp-contract=on",
                                                "-ffp-contract=fast"};

/* Both compilers know these, with and without "no-" after the -f. */
static const char SWITCHES[] =
    "fast-math unsafe-math-optimizations associative-math reciprocal-math finite-math-only "
    "signed-zeros trapping-math math-errno rounding-math wrapv strict-overflow strict-aliasing "
    "signed-char unsigned-char";

/* The start of an option that only one of the compilers knows, and what each is given for it: the
 * option itself (SAME), the nearest that it has, or nothing. */
static const char SAME[] = "the same";
static const struct {
    const char *start, *for_gcc, *for_clang;
} translations[] = {
    {"-fsingle-precision-constant", SAME, "-cl-single-precision-constant"},
    {"-fno-single-precision-constant", SAME, NULL},
    {"-cl-single-precision-constant", "-fsingle-precision-constant", SAME},
    {"-fexcess-precision=", SAME, NULL},
    {"-ffloat-store", SAME, NULL},
    {"-fsignaling-nans", SAME, NULL},
    {"-fcx-limited-range", SAME, NULL},
    {"-ffp-model=fast", "-ffast-math", "-ffast-math"},
    {"-ffp-model=aggressive", "-ffast-math", "-ffast-math"},
    {"-ffp-model=precise", "-fno-fast-math", "-fno-fast-math"},
    {"-ffp-model=strict", "-fno-fast-math -frounding-math", "-fno-fast-math -frounding-math"},
    {"-fno-honor-", "-ffinite-math-only", SAME},
    {"-fhonor-", "-fno-finite-math-only", SAME},
    {"-fapprox-func", NULL, SAME},
    {"-fdenormal-fp-math=", NULL, SAME},
};

bool is_arithmetic_flag(const char *flag) {
    return text_starts_with(flag, "-f") || text_starts_with(flag, "-m") ||
           text_starts_with(flag, "-cl-");
}

/* `parts` has a space between each two. `text` may be NULL. */
static bool holds_any(const char *text, const char *parts) {
    StringList each = {0};
    list_add_words(&each, parts);
    bool found = false;
    for (size_t i = 0; text && i < each.count; i++)
        found = found || strstr(text, each.items[i]);
    list_free(&each);
    return found;
}

/* What follows `start` in the last of the words that has it; else NULL. */
static const char *last_value(const StringList *words, const char *start) {
    for (size_t i = words->count; i--;)
        if (text_starts_with(words->items[i], start))
            return words->items[i] + strlen(start);
    return NULL;
}

static bool is_clang(const ProjectCommand *command) {
    return holds_any(command->compiler, "clang emcc em++ icx icpx zig") ||
           last_value(&command->options, "--target=");
}

/* The words that name the command's machine: a triple, or the compiler's name, which may hold one.
 */
static const char *machine_of(const ProjectCommand *command) {
    const char *triple = last_value(&command->options, "--target=");
    return triple ? triple : command->compiler;
}

static bool is_for_x86(const ProjectCommand *command) {
    const char *machine = machine_of(command), *march = last_value(&command->options, "-march=");
    if (holds_any(machine, "x86_64 amd64 i386 i686"))
        return true;
    return HOST_IS_X86 && !last_value(&command->options, "--target=") &&
           !last_value(&command->options, "-mcpu=") && !holds_any(march, "armv rv32 rv64") &&
           !holds_any(
               machine,
               "arm aarch64 riscv xtensa avr msp430 mips powerpc ppc s390 emcc em++ xc8 xc16 xc32");
}

static bool arm32_has_fma(const ProjectCommand *command) {
    const char *abi = last_value(&command->options, "-mfloat-abi=");
    const char *fpu = last_value(&command->options, "-mfpu=");
    const char *cpu = last_value(&command->options, "-mcpu=");
    if (abi ? text_equal(abi, "soft") : !holds_any(machine_of(command), "hf clang"))
        return false;
    if (fpu && !text_equal(fpu, "auto"))
        return holds_any(fpu, "fpv4 fpv5 armv8");
    return cpu && !holds_any(cpu, "cortex-m0 cortex-m23 nofp") && !text_equal(cpu, "cortex-m3");
}

/* Of a machine other than x86. One that is not known here is taken to have it. */
static bool machine_has_fma(const ProjectCommand *command) {
    const char *machine = machine_of(command), *march = last_value(&command->options, "-march=");
    if (holds_any(machine, "avr msp430 wasm emcc em++ lx106 esp32s2 xc8 xc16") ||
        list_contains(&command->options, "-msoft-float"))
        return false;
    if (march && text_starts_with(march, "rv"))
        return strcspn(march, "fg") < strcspn(march, "_z");
    if (holds_any(machine, "riscv32"))
        return false;
    bool is_arm32 = holds_any(machine, "arm thumb") && !holds_any(machine, "arm64");
    return !is_arm32 || arm32_has_fma(command);
}

static bool is_iso_c(const ProjectCommand *command) {
    const char *standard = last_value(&command->preprocessor, "-std=");
    return standard && !holds_any(standard, "gnu ++");
}

/* gcc's default is to contract, except in ISO C without unsafe optimizations, but it does so only
 * from -O2 and at -Os. clang's, since version 14, is to contract within a statement at any level.
 * cl's, since Visual Studio 2022, is not to. */
static Contraction contraction_of(const ProjectCommand *command) {
    const StringList *options = &command->options;
    const char *level = last_value(options, "-O"), *stated = last_value(options, "-ffp-contract=");
    const char *model = last_value(options, "-ffp-model=");
    bool is_fast = text_equal(level, "fast") || holds_any(model, "fast aggressive");
    for (size_t i = 0; i < options->count; i++)
        if (holds_any(options->items[i], "fast-math unsafe-math-optimizations"))
            is_fast = !text_starts_with(options->items[i], "-fno-");
    if (stated)
        return text_equal(stated, "off")  ? CONTRACTS_NEVER
               : text_equal(stated, "on") ? CONTRACTS_IN_A_STATEMENT
                                          : CONTRACTS_ANYWHERE;
    if (is_clang(command) || command->is_msvc)
        return is_fast                                             ? CONTRACTS_ANYWHERE
               : is_clang(command) && !text_equal(model, "strict") ? CONTRACTS_IN_A_STATEMENT
                                                                   : CONTRACTS_NEVER;
    bool optimizes = level && *level && !strchr("01g", *level);
    return optimizes && (is_fast || !is_iso_c(command)) ? CONTRACTS_ANYWHERE : CONTRACTS_NEVER;
}

/* The predefined macros of the sine's compiler, with `more` flags; NULL if it refuses them. */
static const char *macros_with(const Subject *sine, const Target *target, const StringList *more) {
    Subject plain = *sine;
    plain.typed.text[KEY_CFLAGS] = NULL;
    Build draft = {.sine = &plain, .target = target, .toolchain = target->toolchain(sine)};
    StringList command = compile_command(&draft, false);
    list_add_all(&command, more);
    list_add_words(&command, "-w -dM -E -x c /dev/null");
    return process_ask(&command, sine->typed.folder, &(Error){0});
}

static void add_switches(const ProjectCommand *command, bool for_clang, StringList *flags) {
    StringList switches = {0};
    list_add_words(&switches, SWITCHES);
    if (text_equal(last_value(&command->options, "-O"), "fast"))
        list_add(flags, "-ffast-math");
    for (size_t i = 0; i < command->options.count; i++) {
        const char *option = command->options.items[i];
        if (text_starts_with(option, "-f") &&
            list_contains(&switches,
                          option + strlen(text_starts_with(option, "-fno-") ? "-fno-" : "-f")))
            list_add(flags, option);
        for (size_t j = 0; j < COUNT_OF(translations); j++) {
            const char *ours = for_clang ? translations[j].for_clang : translations[j].for_gcc;
            if (text_starts_with(option, translations[j].start))
                list_add_words(flags, ours == SAME ? option : ours);
        }
    }
    list_free(&switches);
}

/* A project for x86 gets the plain instruction set unless it asks for more. */
static StringList x86_flags(const ProjectCommand *command, bool for_clang) {
    StringList flags = {0};
    if (!last_value(&command->options, "-march="))
        list_add(&flags, "-march=x86-64");
    if (list_contains(&command->options, "-m32") && !for_clang && !is_clang(command))
        list_add(&flags, "-mfpmath=387");
    for (size_t i = 0; i < command->options.count; i++) {
        const char *option = command->options.items[i];
        if (text_starts_with(option, "-m") &&
            holds_any(option, "arch= fma sse avx f16c bmi lzcnt popcnt fpmath= recip") &&
            !text_starts_with(option, "-mtune"))
            list_add(&flags, option);
    }
    return flags;
}

/* The first extension that `macros` have and this CPU lacks; else NULL. The caller frees it. */
static char *missing_extension(const char *macros, const char *native_macros) {
    StringList words = {0};
    char *missing = NULL;
    list_add_split(&words, macros, " \n");
    for (size_t i = 0; !missing && i < words.count; i++)
        if (holds_any(words.items[i], "__AVX __FMA __XOP__ __F16C__ __BMI") &&
            !strstr(native_macros, words.items[i]))
            missing = text_copy(words.items[i]);
    list_free(&words);
    return missing;
}

/* The instruction set decides whether there is an FMA, and which side of an #ifdef __AVX2__ is
 * built. One that cannot be had here is newer than this CPU or its compiler, whose own is nearest.
 */
static bool add_x86_flags(const ProjectCommand *command, const Subject *sine, const Target *target,
                          const char *native_macros, bool *has_fma, StringList *flags,
                          StringList *notes, Error *error) {
    StringList own = x86_flags(command, strstr(native_macros, "__clang__"));
    const char *macros = macros_with(sine, target, &own);
    char *missing = macros ? missing_extension(macros, native_macros) : NULL;
    char *spelled = list_as_command(&own);
    Text code = {0};
    bool ok = !missing || !source_read(sine->source_path, &code, error) ||
              !holds_any(code.data, "__AVX __FMA __XOP__") ||
              FAIL(error, EXIT_USAGE,
                   "the project builds it with %s, and this CPU lacks %s; --cflags -march=native "
                   "judges the code for this CPU instead",
                   spelled, missing);
    *has_fma = !macros || holds_any(macros, "__FMA __AVX512F__");
    if (macros && !missing)
        list_add_all(flags, &own);
    else
        list_add_format(
            notes, "it is built for this CPU, since the project's %s cannot be used here", spelled);
    free(code.data);
    free(spelled);
    free(missing);
    list_free(&own);
    return ok;
}

bool project_arithmetic(const ProjectCommand *command, const Subject *sine, const Target *target,
                        StringList *flags, StringList *notes, Error *error) {
    const char *macros = macros_with(sine, target, &(StringList){0});
    bool for_clang = holds_any(macros, "__clang__"), has_fma = true, ok = true;
    if (!target->is_host) {
        has_fma = arithmetic_of(target, sine).has_fma;
    } else if (!is_for_x86(command)) {
        has_fma = machine_has_fma(command);
        if (holds_any(machine_of(command), "arm thumb aarch64 riscv xtensa") &&
            !holds_any(machine_of(command), "arm64 apple windows"))
            list_add(flags, "-funsigned-char");
    } else if (HOST_IS_X86 && macros &&
               !holds_any(sine->typed.text[KEY_CFLAGS],
                          "-march= -ffp-contract=fast -ffp-contract=on")) {
        ok = add_x86_flags(command, sine, target, macros, &has_fma, flags, notes, error);
    }
    add_switches(command, for_clang, flags);
    Contraction contraction = has_fma ? contraction_of(command) : CONTRACTS_NEVER;
    if (contraction == CONTRACTS_IN_A_STATEMENT &&
        !for_clang) { /* gcc 13 and older read it as off */
        contraction = CONTRACTS_ANYWHERE;
        list_add(notes, "the project contracts only within a statement, and gcc here across "
                        "statements too; --cc clang does as the project does");
    }
    /* With clang, -ffast-math and -fno-fast-math both undo an earlier -ffp-contract=off. */
    if (contraction != CONTRACTS_NEVER || (for_clang && flags->count) ||
        !strstr(target->toolchain(sine)->flags, contraction_flags[CONTRACTS_NEVER]))
        list_add(flags, contraction_flags[contraction]);
    return ok;
}

/* With no -mfloat-abi, a bare-metal gcc leaves the core's FPU unused. NULL if it is not known. */
static const char *float_abi_of(const ProjectCommand *command) {
    const char *stated = last_value(&command->options, "-mfloat-abi=");
    if (stated || list_contains(&command->options, "-mhard-float"))
        return stated;
    bool is_soft_by_default = holds_any(command->compiler, "arm-none-eabi-g") &&
                              holds_any(last_value(&command->options, "-mcpu="),
                                        "cortex-m4 cortex-m7 cortex-m33 cortex-m55 cortex-m85");
    return is_soft_by_default || list_contains(&command->options, "-msoft-float") ? "soft" : NULL;
}

/* The project may use less of the FPU than the target has. gcc finds no library if it is given two
 * float ABIs, so the project's gives way to one in `cflags`. */
static void add_fpu_flags(const ProjectCommand *command, const char *target_flags,
                          const char *cflags, StringList *flags) {
    const char *abi = float_abi_of(command), *fpu = last_value(&command->options, "-mfpu=");
    const char *cpu = last_value(&command->options, "-mcpu=");
    if (holds_any(abi, "soft") && !holds_any(cflags, "-mfloat-abi="))
        list_add_format(flags, "-mfloat-abi=%s", abi);
    if (holds_any(target_flags, "-mfpu=fpv5-d16") && !holds_any(cflags, "-mfpu=") &&
        holds_any(cpu, "cortex-m7") && (holds_any(fpu, "-sp-") || holds_any(cpu, "+nofp.dp")))
        list_add(flags, "-mfpu=fpv5-sp-d16");
}

void project_cost_flags(const ProjectCommand *command, const Subject *sine, const Target *target,
                        StringList *flags) {
    const char *target_flags = target->toolchain(sine)->flags;
    for (size_t i = 0; i < command->options.count; i++) {
        const char *option = command->options.items[i];
        if (text_equal(option, "-ffreestanding") || text_equal(option, "-fhosted") ||
            text_equal(option, "-fbuiltin") || text_starts_with(option, "-fno-builtin"))
            list_add(flags, option);
    }
    if (target->chip && holds_any(target_flags, "-mfpu="))
        add_fpu_flags(command, target_flags, sine->typed.text[KEY_CFLAGS], flags);
}
