#include "targets/mcu/firmware.h"

#include "support/files.h"
#include "support/process.h"
#include "support/scratch.h"
#include "targets/guest/protocol.h"
#include "targets/mcu/soft_doubles.h"
#include "targets/toolchain/arithmetic.h"
#include "targets/toolchain/heap.h"
#include <inttypes.h>
#include <stdlib.h>

const Emulator unicorn_emulator = {
    .name = "sinebench-emulator",
    .libraries = "Unicorn, Capstone and libelf",
    .build_packages = "libunicorn-dev libcapstone-dev libelf-dev",
    .run_packages = "libunicorn2 libcapstone4 libelf1; from Debian 13 on, libunicorn2t64 "
                    "libcapstone5 libelf1t64",
};

static const char own_sections[] = "-ffunction-sections -fdata-sections";

static char *target_file(const char *name) {
    char *relative = path_join("targets", name), *path = data_path(relative);
    free(relative);
    return path;
}

static void add_target_file(StringList *arguments, const char *name) {
    char *path = target_file(name);
    list_add(arguments, path);
    free(path);
}

/* The flags with which the files of guest/ are compiled. */
static StringList guest_flags(const Build *build) {
    const Signature *signature = &build->sine->signature;
    StringList flags = {0};
    list_add_format(&flags, "-DSINEBENCH_INPUT=%s", formats[signature->input].c_type);
    list_add_format(&flags, "-DSINEBENCH_OUTPUT=%s", formats[signature->output].c_type);
    list_add_format(&flags, "-DSINEBENCH_OUTPUT_COUNT=%zu", output_count(signature));
    list_add_format(&flags, "-DSINEBENCH_COSINE_DISTANCE=%d", COSINE_DISTANCE);
    list_add_format(&flags, "-DSINEBENCH_BLOCK_MULTIPLE=%d", BLOCK_MULTIPLE);
    if (build->sine->rounding != ROUNDING_NEAREST && build->sine->rounding != ROUNDING_ALL)
        list_add_format(&flags, "-DSINEBENCH_ROUNDING=round_%s",
                        rounding_names[build->sine->rounding]);
    list_add_words(&flags, own_sections);
    list_add_words(&flags, build->target->chip->link_flags);
    return flags;
}

/* Sines with the same compiler, flags and formats share the object of a guest file. If it does not
 * compile, the link gets its source, and so fails with the compiler's words. */
static void add_guest_file(const Build *build, const StringList *flags, const char *name,
                           StringList *arguments) {
    const char *folder = build->sine->typed.folder;
    StringList command = compile_command(build, compile_uses_cxx(build->sine));
    list_add_all(&command, flags);
    list_add_words(&command, build->sine->typed.text[KEY_LIBS]); /* it may choose a C library */
    list_add_words(&command, "-x none -w -c");
    add_target_file(&command, name);
    char *words = list_as_command(&command);
    char *recipe = text_format("%s in %s", words, folder ? folder : "");
    const char *place = scratch_file("guest", recipe, &(Error){0});
    char *object = text_format("%s.o", place ? place : "");
    list_add(&command, "-o");
    list_add(&command, object);
    if (place && process_ask(&command, folder, &(Error){0}))
        list_add(arguments, object);
    else
        add_target_file(arguments, name);
    list_free(&command);
    free(object);
    free(recipe);
    free(words);
}

static void add_guest(const Build *build, StringList *arguments) {
    const Chip *chip = build->target->chip;
    StringList flags = guest_flags(build);
    add_guest_file(build, &flags, "mcu/guest/entries.c", arguments);
    add_guest_file(build, &flags, chip->guest, arguments);
    if (build->toolchain->cxx_headers && compile_uses_cxx(build->sine))
        add_guest_file(build, &flags, "mcu/guest/cxx_runtime.c", arguments);
    list_add_all(arguments, &flags);
    list_add(arguments, "-T");
    add_target_file(arguments, chip->linker_script);
    list_add(arguments, "-nostartfiles");
    list_free(&flags);
}

/* Builds `program`, with what the symbols that `roots` names need and nothing else. */
static bool link_program(const Build *build, Variant variant, const char *roots,
                         const char *program, Error *error) {
    StringList arguments = {0};
    bool ok = compile_sine(build, variant, &arguments, error);
    if (ok)
        add_guest(build, &arguments);
    list_add_words(&arguments, roots);
    ok = ok && compile_link(build, variant, &arguments, program, error);
    list_free(&arguments);
    return ok;
}

/* Only the emulator links libelf, so it reads the size. */
static bool read_size(const Build *build, const char *program, Size *size, Error *error) {
    StringList command = {0};

    list_add(&command, build->runner.items[0]);
    list_add(&command, "--size");
    list_add(&command, program);
    const char *said = process_ask(&command, NULL, error);
    char *next = NULL;
    if (said) {
        size->total = strtoll(said, &next, 10);
        size->flash = strtoll(next, &next, 10);
        size->ram = strtoll(next, &next, 10);
    }
    return said != NULL;
}

/* Links one call of the sine and its `init`, with the library routines that they pull in. Their
 * debugging information may name an allocator that they never call. */
bool firmware_size(const Build *build, Size *size, Error *error) {
    char *program = path_join(build->folder, "size");
    Variant variant = {.stem = "size", .flags = own_sections, .is_for_size = true};
    bool ok = link_program(build, variant, "-Wl,--strip-debug,-e,sinebench_one,-u,sinebench_init",
                           program, error) &&
              read_size(build, program, size, error);
    size->uses_heap = ok && links_allocator(program);
    size->why_doubles = ok ? soft_doubles_cause(program) : NULL;
    /* Beside a binary64 FPU, they come only with libgcc's conversions of 64-bit integers. */
    if (size->why_doubles && arithmetic_of(build->target, build->sine).has_binary64_fpu)
        size->why_doubles = NULL;
    free(program);
    return ok;
}

/* The program holds a second copy of the sine, in a loop, for which the emulator has room. So it
 * is the sine alone that must fit the chip. */
static bool check_fit(const Build *build, const char *program, Error *error) {
    const Target *target = build->target;
    Size size = {0};
    if (!target->flash_bytes || build->is_checked) /* the emulator has room for the checks too */
        return true;
    if (!read_size(build, program, &size, error) ||
        (size.flash > target->flash_bytes && !build_size(build, &size, error)))
        return false;
    if (size.flash > target->flash_bytes)
        return FAIL(error, EXIT_SINE,
                    "does not fit: it needs %" PRId64 " bytes of flash, and %s has %" PRId64,
                    size.flash, target->name, target->flash_bytes);
    return size.ram <= target->ram_bytes ||
           FAIL(error, EXIT_SINE,
                "does not fit: it needs %" PRId64 " bytes of RAM, and %s has %" PRId64 "%s",
                size.ram, target->name, target->ram_bytes,
                target->needs_progmem ? "; a constant table stays in flash only with PROGMEM" : "");
}

static bool require_emulator(const char *path, const Target *target, Error *error) {
    const Emulator *emulator = target->chip->emulator;
    if (!file_exists(path))
        return FAIL(error, EXIT_USAGE,
                    "%s needs %s, which make builds once its libraries are installed (Debian and "
                    "Ubuntu packages: %s)",
                    target->name, emulator->name, emulator->build_packages);

    StringList command = {0};
    list_add(&command, path);
    list_add(&command, "--version");
    return process_ask(&command, NULL, error) ||
           FAIL(error, EXIT_USAGE,
                "%s needs %s, which does not start without %s (Debian and Ubuntu packages: %s)",
                target->name, emulator->name, emulator->libraries, emulator->run_packages);
}

bool firmware_build(Build *build, Error *error) {
    const Target *target = build->target;
    char *emulator = helper_path(target->chip->emulator->name);
    char *program = path_join(build->folder, "program");

    list_add(&build->runner, emulator);
    list_add(&build->runner, target->name);
    list_add(&build->runner, program);
    Variant variant = {.stem = "program", .flags = ""};
    bool ok = require_emulator(emulator, target, error);
    if (ok && !(compile_prepare(build, error) &&
                link_program(build, variant, "-Wl,-e,sinebench_entries", program, error))) {
        Toolchain bare = *build->toolchain; /* its flags may name a file of a missing package */
        bare.flags = "";

        ok = blame_missing_packages(build, &bare, target->chip->packages, error);
    }
    ok = ok && check_fit(build, program, error);
    free(program);
    free(emulator);
    return ok;
}
