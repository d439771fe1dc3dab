#include "targets/toolchain/checked.h"

#include "support/files.h"
#include "support/process.h"
#include "support/scratch.h"
#include "targets/guest/checks.h"
#include <stdlib.h>
#include <string.h>

#define CHECKS                                                                                     \
    "-O1 -w -fno-lto -fsanitize=undefined,float-cast-overflow -fno-sanitize=vptr "                 \
    "-Dsinebench_block=sinebench_checked_block -Dsinebench_one=sinebench_checked_one"

#define REDZONES                                                                                   \
    " -fsanitize=kernel-address --param=asan-globals=1 --param=asan-stack=0 "                      \
    "--param=asan-instrumentation-with-call-threshold=0"

/* The flags for redzones are gcc's, which builds for every chip unless the user names another. */
bool checked_guards_variables(const Build *build) {
    return build->toolchain->has_guard_zones ||
           (build->target->chip && !subject_compiler(build->sine));
}

/* The cross compiler for AArch64 is gcc too, so NEON code that the host cannot build has redzones.
 * They vouch for nothing there, since gcc checks only the plainest NEON loads and stores. */
static bool has_redzones(const Build *build) {
    return checked_guards_variables(build) ||
           (!subject_compiler(build->sine) && text_ends_with(build->toolchain->c_compiler, "-gcc"));
}

const char *checked_flags(const Build *build) {
    return !build->is_checked                  ? ""
           : build->toolchain->has_guard_zones ? CHECKS " -S -fdata-sections -fno-common"
           : has_redzones(build)               ? CHECKS REDZONES
                                               : CHECKS;
}

/* Copies gcc's assembly with unused bytes around each variable, in which the emulator reports any
 * access. They do for a compiler that has no AddressSanitizer what its redzones do.
 *
 * A variable starts with a line that may align it, and then ".type NAME, @object". The assembler
 * puts subsection 1 after all else in the section, and so right after the variable. */
static bool add_guard_zones(const char *from, const char *to, Error *error) {
    static const char type[] = "\t.type\t";
    Text plain = {0}, guarded = {0};
    StringList lines = {0};
    bool ok = file_read(from, (size_t)1 << 28, &plain, error);
    list_add_split(&lines, plain.data, "\n");
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i], *before = i ? lines.items[i - 1] : "";
        if (text_starts_with(line, type) && text_ends_with(line, "object") &&
            line[strlen(type)] != '.') { /* as the compiler's own data does */
            const char *name = line + strlen(type);
            int length = (int)strcspn(name, ",");
            text_add(&guarded, ZONE_BEFORE "%.*s: .zero %d\n", length, name, ZONE_BYTES);
            text_add(&guarded, ".subsection 1\n" ZONE_AFTER "%.*s: .zero %d\n.subsection 0\n",
                     length, name, ZONE_BYTES);
            text_add(&guarded, "%s\n", strstr(before, "align") ? before : "");
        }
        text_add(&guarded, "%s\n", line);
    }
    ok = ok && file_write(to, guarded.data, guarded.length, error);
    list_free(&lines);
    free(guarded.data);
    free(plain.data);
    return ok;
}

/* They do not depend on the sine, so they are compiled once for each set of flags. */
static bool add_handlers(const Build *build, StringList *objects, Error *error) {
    StringList command = compile_command(build, false);
    char *flags = list_as_command(&command), *source = data_path("targets/guest/checks.c");
    char *key = text_format("%s in %s", flags, build->sine->typed.folder);
    const char *place = scratch_file("checks", key, error);
    list_add_words(&command, "-Os -w -std=gnu11 -fno-lto -ffunction-sections -x c -c");
    list_add(&command, source);
    list_add(&command, "-o");
    list_add_format(&command, "%s.o", place ? place : "");
    list_add(objects, command.items[command.count - 1]);
    bool ok = place && process_ask(&command, build->sine->typed.folder, error);
    list_free(&command);
    free(source);
    free(key);
    free(flags);
    return ok;
}

bool checked_finish(const Build *build, StringList *objects, size_t first, Error *error) {
    for (size_t i = first; build->toolchain->has_guard_zones && i < objects->count; i++) {
        char *compiled = objects->items[i];
        if (!text_starts_with(compiled, build->folder)) /* the user's own object or library */
            continue;
        objects->items[i] = text_format("%s.s", compiled);
        bool ok = add_guard_zones(compiled, objects->items[i], error);
        free(compiled);
        if (!ok)
            return false;
    }
    return add_handlers(build, objects, error);
}
