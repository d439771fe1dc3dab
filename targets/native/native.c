/* The machine that sinebench runs on, and the building of a runner for any Linux. */
#include "targets/native/native.h"

#include "support/files.h"
#include "support/process.h"
#include "support/scratch.h"
#include "targets/guest/protocol.h"
#include "targets/toolchain/compile.h"
#include "targets/toolchain/heap.h"
#include <stdlib.h>
#include <string.h>

static const Toolchain toolchain = {
    .c_compiler = "cc",
    .cxx_compiler = "c++",
    .c_package = "gcc",
    .cxx_package = "g++",
    .flags = "-O3 -march=native -ffp-contract=off",
    .rust_target = "host",
    .rust_flags = "-Ctarget-cpu=native",
};

static const Toolchain *host_toolchain(const Subject *sine) {
    (void)sine;
    return &toolchain;
}

/* `make` leaves an object of each file of guest/ for this machine. */
static bool add_installed_object(const char *name, StringList *arguments) {
    char *file = text_format("%s.o", name), *path = helper_path(file);
    bool exists = file_exists(path);
    if (exists)
        list_add(arguments, path);
    free(path);
    free(file);
    return exists;
}

/* A file of guest/ does not depend on the sine or its flags, so each compiler compiles it once. */
static bool add_guest_object(const Build *build, const char *name, StringList *arguments,
                             Error *error) {
    const char *chosen = subject_compiler(build->sine);
    if (!chosen && build->target->is_host && add_installed_object(name, arguments))
        return true;
    const char *folder =
        chosen ? build->sine->typed.folder : NULL; /* `cc` may be a relative path */
    chosen = chosen ? chosen : build->toolchain->c_compiler;
    char *compiler = text_format("%s in %s", chosen, folder ? folder : "");
    const char *place = scratch_file(name, compiler, error); /* a path of that compiler's own */
    free(compiler);
    if (!place)
        return false;
    char *guest = data_path("targets/native/guest");
    StringList command = {0};
    list_add_words(&command, chosen);
    list_add_words(&command, "-O1 -fPIC -x c -c");
    list_add_format(&command, "%s/%s.c", guest, name);
    list_add(&command, "-o");
    list_add_format(&command, "%s.o", place);
    list_add_format(arguments, "%s.o", place);
    free(guest);
    return process_ask(&command, folder, error) != NULL;
}

/* Lets the runner find each shared library where the linker found it. */
static void add_library_folders(const Subject *sine, StringList *arguments) {
    StringList words = subject_links(sine);
    list_add_words(&words, sine->typed.text[KEY_LIBS]);
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        char *folder = NULL;
        if (text_starts_with(word, "-L"))
            folder = text_copy(word[2] || i + 1 == words.count ? word + 2 : words.items[i + 1]);
        else if (word[0] != '-' && strstr(path_base_name(word), ".so"))
            folder = path_folder(word);
        if (folder) {
            char *absolute = path_join(sine->typed.folder, folder);
            list_add_words(arguments, "-Xlinker -rpath -Xlinker");
            list_add(arguments, absolute);
            free(absolute);
        }
        free(folder);
    }
    list_free(&words);
}

/* Compiles the sine into `arguments`, with all else that the linker needs for a runner. */
static bool compile_runner(Build *build, Variant variant, StringList *arguments, Error *error) {
    const Subject *sine = build->sine;
    list_add_format(&build->runner, "%s/runner", build->folder);
    list_add(&build->runner, rounding_names[sine->rounding]);
    if (language_info[sine->language].is_loaded)
        list_add(&build->runner, sine->source_path);
    bool ok = compile_prepare(build, error) && compile_sine(build, variant, arguments, error) &&
              add_guest_object(build, "runner", arguments, error);
    list_add_words(arguments, variant.flags);
    list_add(arguments, "-ldl");
    add_library_folders(sine, arguments);
    return ok;
}

/* Links `objects`, with `flags`, as `name` in build->folder. */
static bool link_as(const Build *build, Variant variant, const StringList *objects,
                    const char *flags, const char *name, Error *error) {
    StringList arguments = {0};
    char *output = path_join(build->folder, name);
    list_add_all(&arguments, objects);
    list_add_words(&arguments, flags);
    bool ok = compile_link(build, variant, &arguments, output, error);
    free(output);
    list_free(&arguments);
    return ok;
}

/* A short loop that happens to cross a cache line takes up to half as long again, so where the
 * linker puts the code must not matter. Bytes are counted without this padding. */
static const char *alignment_flags(const Subject *sine) {
    const char *cflags = sine->typed.text[KEY_CFLAGS];
    return cflags && strstr(cflags, "align-") ? "" : "-falign-functions=64 -falign-loops=64";
}

bool build_native(Build *build, Error *error) {
    StringList arguments = {0};
    Variant variant = {.stem = "sine", .flags = alignment_flags(build->sine)};
    bool ok = compile_runner(build, variant, &arguments, error) &&
              link_as(build, variant, &arguments, "", "runner", error);
    list_free(&arguments);
    return ok;
}

static bool build_sanitized(Build *build, Error *error) {
    static const char lenient[] = "-no-pie -Wl,--unresolved-symbols=ignore-all";
    Variant variant = {.stem = "sine",
                       .flags = "-O1 -g -fsanitize=address,undefined,float-cast-overflow "
                                "-fsanitize-recover=address,undefined,float-cast-overflow"};
    StringList arguments = {0};
    bool compiled = compile_runner(build, variant, &arguments, error) &&
                    add_guest_object(build, "sanitized", &arguments, error);
    list_add(&arguments, "-Wl,--wrap=__ubsan_handle_shift_out_of_bounds");
    /* Where addresses have 32 random bits, a position-independent program now and then lands on
     * those that AddressSanitizer takes for its heap. So one is the last resort. */
    bool ok = compiled && link_as(build, variant, &arguments, "-no-pie", "runner", error);
    /* AddressSanitizer keeps every variable, and so what an unused table of functions names. That
     * may stay undefined if the sine links without the sanitizers. */
    if (compiled && !ok && build_sine(build->sine, &native_target, &(Build){0}, &(Error){0}))
        ok = link_as(build, variant, &arguments, lenient, "runner", error) ||
             link_as(build, variant, &arguments, "", "runner", error);
    list_free(&arguments);
    return ok;
}

static const Variant for_size = {
    .stem = "size", .flags = "-ffunction-sections -fdata-sections -fno-lto", .is_for_size = true};

/* The bytes of code, constants and variables in an ELF file, without unwinding tables. */
static bool count_bytes(const char *path, int64_t *total, Error *error) {
    static const char *const counted[] = {".text", ".rodata", ".data", ".bss", ".tdata", ".tbss"};
    if (!process_require("size", "binutils", error))
        return false;
    StringList command = {0}, lines = {0};
    list_add_words(&command, "size -A -d --common");
    list_add(&command, path);
    const char *listing = process_ask(&command, NULL, error);
    list_add_split(&lines, listing, "\n");
    *total = 0;
    for (size_t i = 0; i < lines.count; i++)
        for (size_t j = 0; j < COUNT_OF(counted); j++)
            if (text_starts_with(lines.items[i], counted[j]))
                *total += strtoll(lines.items[i] + strcspn(lines.items[i], " "), NULL, 10);
    list_free(&lines);
    return listing != NULL;
}

/* Links size.o: one call of the sine, its `init` and what they need of the static libm. Returns why
 * that cannot be done, or NULL. */
static const char *link_for_size(const Build *build, const StringList *objects) {
    static const char alone[] =
        "-r -nostdlib -static -fno-lto -Wl,--gc-sections,-u,sinebench_one,-u,sinebench_init";
    static const char as_program[] =
        "-nostartfiles -fno-lto -Wl,--gc-sections,-e,sinebench_one,-u,sinebench_init";
    static const char empty_archive[] = "!<arch>\n";
    Error ignored;
    if (link_as(build, for_size, objects, alone, "size.o", &ignored))
        return NULL;
    /* Some systems have no static libm. An empty one will do for a sine that links with it. */
    char *stand_in = path_join(build->folder, "libm.a");
    bool lacks_libm = file_write(stand_in, empty_archive, strlen(empty_archive), &ignored) &&
                      link_as(build, for_size, objects, alone, "size.o", &ignored);
    bool needs_libm =
        lacks_libm && !link_as(build, for_size, objects, as_program, "without-libm", &ignored);
    remove_tree(stand_in);
    free(stand_in);
    if (!lacks_libm)
        return "some of its code lies in a shared library";
    return needs_libm ? "it calls libm, and the static libm is not installed (Fedora package: "
                        "glibc-static)"
                      : NULL;
}

bool size_native(const Build *build, Size *size, Error *error) {

    if (language_info[build->sine->language].is_loaded) {
        size->why_unknown = "it is a shared library";
        return true;
    }
    StringList objects = {0};
    char *linked = path_join(build->folder, "size.o");
    bool ok = compile_sine(build, for_size, &objects, error);
    list_add_format(&objects, "-L%s", build->folder); /* for a stand-in for libm */
    size->why_unknown = ok ? link_for_size(build, &objects) : NULL;
    ok = ok && (size->why_unknown || count_bytes(linked, &size->total, error));
    size->uses_heap = ok && !size->why_unknown && calls_allocator(linked);
    free(linked);
    list_free(&objects);
    return ok;
}

const Target native_target = {
    .name = "native",
    .summary = "this machine",
    .is_host = true,
    .has_rounding_modes = true,
    .block = BLOCK_LIMIT,
    .toolchain = host_toolchain,
    .build = build_native,
    .size = size_native,
};

const Target sanitized_target = {
    .name = "native",
    .is_host = true,
    .has_rounding_modes = true,
    .block = BLOCK_LIMIT,
    .toolchain = host_toolchain,
    .build = build_sanitized,
};
