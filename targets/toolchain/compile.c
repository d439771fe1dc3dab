#include "targets/toolchain/compile.h"

#include "support/files.h"
#include "support/process.h"
#include "targets/toolchain/checked.h"
#include "targets/toolchain/diagnosis.h"
#include "targets/toolchain/flags.h"
#include "targets/toolchain/glue.h"
#include "targets/toolchain/rust.h"
#include "targets/toolchain/source.h"
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* That of a file which `link` names. The compiler is left to judge an unknown ending. */
static const LanguageInfo *language_of_link(const char *path) {
    static const LanguageInfo unknown = {0};
    Language language = LANGUAGE_C;
    return language_of(path, &language) ? &language_info[language] : &unknown;
}

bool compile_uses_cxx(const Subject *sine) {
    StringList links = subject_links(sine);
    bool found = language_info[sine->language].is_cxx;
    for (size_t i = 0; i < links.count; i++)
        found = found || language_of_link(links.items[i])->is_cxx ||
                (i < sine->link_flags.count && text_ends_with(sine->link_flags.items[i], " -xc++"));
    list_free(&links);
    return found;
}

static StringList compiler_command(const Subject *sine, const Toolchain *toolchain, bool cxx) {
    StringList command = {0};
    list_add_words(&command, subject_compiler(sine));
    if (!command.count)
        list_add_words(&command, cxx || text_equal(sine->typed.text[KEY_CC], "c++")
                                     ? toolchain->cxx_compiler
                                     : toolchain->c_compiler);
    return command;
}

/* The project's flags and the user's. With a Rust source, `cflags` are for rustc. */
static StringList own_flags(const Subject *sine) {
    StringList flags = {0};
    if (sine->rounding != ROUNDING_NEAREST) /* or the compiler may assume nearest */
        list_add(&flags, "-frounding-math");
    list_add_all(&flags, &sine->project_flags);
    if (!language_info[sine->language].is_rust)
        list_add_words(&flags, sine->typed.text[KEY_CFLAGS]);
    return flags;
}

StringList compile_command(const Build *build, bool cxx) {
    StringList command = compiler_command(build->sine, build->toolchain, cxx),
               flags = own_flags(build->sine);
    list_add_words(&command, build->toolchain->flags);
    list_add_words(&command, cxx ? build->toolchain->cxx_flags : NULL);
    for (size_t i = 0; i < flags.count; i++)
        if (!text_starts_with(flags.items[i], "-std=") ||
            cxx == (strstr(flags.items[i], "++") != NULL))
            list_add(&command, flags.items[i]);
    list_free(&flags);
    return command;
}

/* Runs and frees a compiler command, and adds its words to `said`, which may be NULL. */
static bool run_compiler(const Build *build, StringList *command, Text *said, Error *error) {
    Text own = {0};
    said = said ? said : &own;
    bool ok = process_run(command, build->sine->typed.folder, said, error);
    if (!ok && error->code == EXIT_SINE && said->length && said == &own)
        fail_to_build(build, said->data, error);
    free(own.data);
    list_free(command);
    return ok;
}

static char *flags_for_record(const Subject *sine, const Toolchain *toolchain) {
    Text flags = {0};
    char *project = list_as_command(&sine->project_flags), *cflags = cflags_text(sine);
    const char *more[] = {compile_uses_cxx(sine) ? toolchain->cxx_flags : NULL,
                          sine->rounding != ROUNDING_NEAREST ? "-frounding-math" : NULL, project,
                          cflags};
    text_add(&flags, "%s", toolchain->flags);
    for (size_t i = 0; i < COUNT_OF(more); i++)
        if (more[i] && *more[i])
            text_add(&flags, " %s", more[i]);
    free(cflags);
    free(project);
    return flags.data;
}

bool compile_prepare(Build *build, Error *error) {
    const Toolchain *toolchain = build->toolchain;
    const Subject *sine = build->sine;
    bool cxx = compile_uses_cxx(sine);
    StringList command = compiler_command(sine, toolchain, cxx);

    list_add(&command, "--version");
    bool ok = subject_compiler(sine) ||
              process_require(command.items[0], cxx ? toolchain->cxx_package : toolchain->c_package,
                              error);
    const char *version = ok ? process_ask(&command, sine->typed.folder, error) : NULL;
    list_free(&command);
    if (!version)
        return false;
    build->compiler = text_format("%.*s", (int)strcspn(version, "\n"), version);
    build->flags = flags_for_record(sine, toolchain);
    return language_info[sine->language].is_rust ? rust_prepare(build, error)
                                                 : glue_write(build, error);
}

static void add_guest_path(StringList *command, const char *flag, const char *name) {
    char *folder = data_path("targets/guest");
    list_add(command, flag);
    list_add_format(command, "%s/%s", folder, name);
    free(folder);
}

/* The command for any file of C or C++ but for its input and output. */
static StringList source_command(const Build *build, const LanguageInfo *language,
                                 const char *extra_flags) {
    StringList command = compile_command(build, language->is_cxx);
    list_add(&command, "-ffunction-sections"); /* so that the linker drops what is not reached */
    list_add(&command, "-Dmain=sinebench_unused_main"); /* many files come with a demonstration */
    if (!language->is_cxx) /* or a misspelt call would compile, and return an int */
        list_add(&command, "-Werror=implicit-function-declaration");
    if (language->is_sketch) /* as the Arduino IDE builds it */
        list_add_words(&command, "-fpermissive -Wno-narrowing");
    list_add_words(&command, extra_flags);
    add_guest_path(&command, "-idirafter", "arduino");
    if (build->toolchain->cxx_headers) {
        char *folder = data_path(build->toolchain->cxx_headers);
        list_add(&command, "-idirafter");
        list_add(&command, folder);
        free(folder);
    }
    return command;
}

/* clang turns -include into an #include line with quotes, which no quote in the path survives. So
 * such a file is included by another, in angle brackets. */
static bool add_forced_include(const Build *build, StringList *command, const char *path,
                               Error *error) {
    list_add(command, "-include");
    if (!strchr(path, '"')) {
        list_add(command, path);
        return true;
    }
    char *line = text_format("#include <%s>\n", path);
    char *wrapper = path_join(build->folder, "sinebench_source.h");
    list_add(command, "sinebench_source.h");
    bool ok = true;
    if (strchr(path, '>')) { /* no #include line can name it, so a link stands in for it */
        char *folder = path_folder(path);
        list_add(command, "-iquote");
        list_add(command, folder);
        free(folder);
        ok = file_exists(wrapper) || symlink(path, wrapper) == 0 ||
             FAIL(error, EXIT_USAGE, "cannot make a link to %s in %s", path, build->folder);
    } else if (!file_exists(wrapper)) {
        ok = file_write(wrapper, line, strlen(line), error);
    }
    free(wrapper);
    free(line);
    return ok;
}

bool compile_around(const Build *build, const char *extra_flags, const char *guest,
                    const char *output, Text *said, Error *error) {
    const LanguageInfo *language = &language_info[build->sine->language];
    char *source = NULL;
    if (language->is_included &&
        !(source = source_for_compiler(build->sine->source_path, build->folder, error)))
        return false;
    StringList command = source_command(build, language, extra_flags);
    list_add_format(&command, "-I%s", build->folder);
    bool ok = true;
    if (source) {
        add_guest_path(&command, "-include", "prelude.h");
        ok = add_forced_include(build, &command, source, error);
    } else { /* a function in an object may have the name of one in the C library */
        list_add(&command, "-fno-builtin");
    }
    list_add_words(&command, language->is_cxx ? "-x c++ -o" : "-x c -o");
    list_add(&command, output);
    add_guest_path(&command, "-c", guest);
    free(source);
    if (!ok)
        list_free(&command);
    return ok && run_compiler(build, &command, said, error);
}

static bool compile_file(const Build *build, const char *extra_flags, const char *path,
                         const char *object, Error *error) {
    const LanguageInfo *language = language_of_link(path);
    if (language == &language_info[LANGUAGE_C] &&
        list_contains(&build->sine->project_flags, "-xc++"))
        language = &language_info[LANGUAGE_CXX];
    if (language->is_rust || language->is_module || language->is_recording)
        return FAIL(error, EXIT_USAGE, "link: %s is %s, which can only be the source",
                    path_base_name(path), language->name);
    char *source = source_for_compiler(path, build->folder, error);
    if (!source)
        return false;
    StringList command = source_command(build, language, extra_flags);
    if (language->is_included) {
        add_guest_path(&command, "-include", "prelude.h");
        list_add_words(&command, language->is_cxx ? "-x c++" : "-x c");
    } else if (language->is_linked) { /* or the stack would be executable, with a warning */
        list_add(&command, build->target->is_host ? "-Wa,--noexecstack" : "-w");
    }
    list_add(&command, "-c");
    list_add(&command, source);
    list_add(&command, "-o");
    list_add(&command, object);
    free(source);
    return run_compiler(build, &command, NULL, error);
}

bool compile_links(const Build *build, const char *extra_flags, const char *stem,
                   StringList *objects, Error *error) {
    StringList paths = {0}, links = subject_links(build->sine);
    if (language_info[build->sine->language].is_linked)
        list_add(&paths, build->sine->source_path);
    list_add_all(&paths, &links);
    bool ok = true;
    for (size_t i = 0; ok && i < paths.count; i++) {
        const char *path = paths.items[i];
        if (text_ends_with(path, ".rlib")) {
            ok =
                language_info[build->sine->language].is_rust ||
                FAIL(error, EXIT_USAGE, "link: %s is a Rust crate, which only a .rs source can use",
                     path_base_name(path));
        } else if (language_of_link(path)->is_compiled) {
            list_add(objects, path);
        } else {
            list_add_format(objects, "%s/%s-%zu.o", build->folder, stem, i + 1);
            Subject own =
                *build->sine; /* a shallow copy, with the file's own flags if it has any */
            Build with_own = *build;
            StringList flags = {0};
            if (i < own.link_flags.count && *own.link_flags.items[i]) {
                list_add_words(&flags, own.link_flags.items[i]);
                own.project_flags = flags;
            }
            with_own.sine = &own;
            ok = compile_file(&with_own, extra_flags, path, objects->items[objects->count - 1],
                              error);
            list_free(&flags);
        }
    }
    list_free(&links);
    list_free(&paths);
    return ok;
}

bool compile_sine(const Build *build, Variant variant, StringList *objects, Error *error) {
    char *flags = text_format("%s %s %s", variant.is_for_size ? "-DSINEBENCH_SIZE_ONLY" : "",
                              variant.flags, checked_flags(build));
    size_t first = objects->count;
    bool is_rust = language_info[build->sine->language].is_rust;
    if (!is_rust)
        list_add_format(objects, "%s/%s-0.o", build->folder, variant.stem);
    bool ok = (is_rust ? rust_compile(build, variant.is_for_size, variant.stem, objects, error)
                       : compile_around(build, flags, "driver.c",
                                        objects->items[objects->count - 1], NULL, error)) &&
              compile_links(build, flags, variant.stem, objects, error) &&
              (!build->is_checked || checked_finish(build, objects, first, error));
    free(flags);
    return ok;
}

/* Compiles the sine again with each variable in a section of its own, so that the linker can drop
 * an unrelated table of pointers too. That is not the default, as it costs cycles on Arm. */
static bool split_data(const Build *build, Variant variant) {
    StringList objects = {0};
    char *flags = text_format("-fdata-sections %s", variant.flags);
    variant.flags = flags;
    bool ok = !language_info[build->sine->language].is_rust &&
              compile_sine(build, variant, &objects, &(Error){0});
    list_free(&objects);
    free(flags);
    return ok;
}

static StringList link_command(const Build *build, const StringList *arguments,
                               const char *output) {
    const Subject *sine = build->sine;
    const char *chosen = subject_compiler(sine);
    bool cxx = compile_uses_cxx(sine);
    StringList command = compile_command(build, cxx);
    list_add_words(&command, "-x none -Wno-unused-command-line-argument -Wl,--gc-sections");
    list_add_all(&command, arguments);
    list_add_words(&command, sine->typed.text[KEY_LIBS]);
    if (cxx && chosen && !strstr(chosen, "++") && !build->target->runs_modules &&
        !build->toolchain->cxx_headers)
        list_add(&command, "-lstdc++");
    list_add_words(&command, "-lm -o");
    list_add(&command, output);
    return command;
}

bool compile_link(const Build *build, Variant variant, const StringList *arguments,
                  const char *output, Error *error) {
    Text said = {0};
    StringList command = link_command(build, arguments, output);
    bool ok = run_compiler(build, &command, &said, error);
    if (!ok && said.length && lacks_symbols(said.data) && split_data(build, variant)) {
        command = link_command(build, arguments, output);
        ok = run_compiler(build, &command, NULL, error);
    } else if (!ok && said.length && error->code == EXIT_SINE) {
        fail_to_build(build, said.data, error);
    }
    free(said.data);
    return ok;
}
