#include "targets/toolchain/rust.h"

#include "approximations/description/token.h"
#include "support/files.h"
#include "support/process.h"
#include "targets/guest/protocol.h"
#include "targets/toolchain/diagnosis.h"
#include "targets/toolchain/glue.h"
#include "targets/toolchain/source.h"
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char DEFAULT_FLAGS[] = "-Copt-level=3 -Ccodegen-units=1 -Cpanic=abort";

/* The first line that rustc prints; NULL on failure. */
static char *ask_rustc(const Build *build, const char *question, const char *target, Error *error) {
    StringList command = {0};

    char *folder = path_folder(build->sine->source_path); /* rustup picks a toolchain by it */
    list_add(&command, "rustc");
    list_add_words(&command, question);
    if (target)
        list_add_format(&command, "--target=%s", target);
    const char *answer = process_ask(&command, folder, error);
    free(folder);
    return answer ? text_format("%.*s", (int)strcspn(answer, "\n"), answer) : NULL;
}

/* The first of the toolchain's targets whose standard library is installed; NULL if none is. */
static char *installed_target(const Build *build, Error *error) {
    StringList names = {0};
    list_add_words(&names, build->toolchain->rust_target);
    char *found = NULL;
    for (size_t i = 0; !found && i < names.count; i++) {
        bool is_host = text_equal(names.items[i], "host");
        char *folder =
            is_host ? NULL : ask_rustc(build, "--print target-libdir", names.items[i], error);
        if (is_host || (folder && file_exists(folder)))
            found = text_copy(names.items[i]);
        free(folder);
    }
    if (!found && names.count)
        error_set(error, EXIT_USAGE, "Rust on %s needs its standard library: rustup target add %s",
                  build->target->name, names.items[0]);
    else if (!found)
        error_set(error, EXIT_USAGE, "Rust has no standard library for %s", build->target->name);
    list_free(&names);
    return found;
}

bool rust_prepare(Build *build, Error *error) {
    const char *cflags = build->sine->typed.text[KEY_CFLAGS];
    char *version = process_require("rustc", "rustc", error)
                        ? ask_rustc(build, "--version", NULL, error)
                        : NULL;
    char *target = version ? installed_target(build, error) : NULL;
    Text flags = {0};
    if (target && !text_equal(target, "host"))
        text_add(&flags, "--target=%s ", target);
    text_add(&flags, "%s", DEFAULT_FLAGS);
    if (!cflags || !strstr(cflags, "--edition"))
        text_add(&flags, " --edition=2021");
    if (build->toolchain->rust_flags)
        text_add(&flags, " %s", build->toolchain->rust_flags);
    if (cflags)
        text_add(&flags, " %s", cflags);
    free(build->compiler);
    free(build->flags);
    build->compiler = version;
    build->flags = flags.data;
    bool ok = target != NULL;
    free(target);
    return ok;
}

bool rust_is_installed(const Subject *sine, const Target *target, Error *error) {
    Build draft = {.sine = sine, .target = target, .toolchain = target->toolchain(sine)};
    bool ok = rust_prepare(&draft, error);
    free(draft.compiler);
    free(draft.flags);
    return ok;
}

/* It has `core`, and no `std`. */
static bool is_bare_metal(const Build *build) {
    return strstr(build->toolchain->rust_target, "-none");
}

/* `in` is a keyword, so where it names the inputs it must be a raw identifier. */
static void add_code(Text *glue, const Subject *sine, Key key) {
    char *code = glue_code(sine, key);
    const char *added = code;
    bool is_in_for = false;
    for (Token token = token_first(code); token.kind; token = token_next(token)) {
        if (token_is(token, "in") && !is_in_for) {
            text_add(glue, "%.*sr#", (int)(token.start - added), added);
            added = token.start;
        }
        is_in_for = token_is(token, "for") || (is_in_for && !token_is(token, "in"));
    }
    text_add(glue, "%s", added);
    free(code);
}

/* Where a pair's code is a function's name, `s` and `c` take their type from that function. The
 * result is in the statement's own block, since it may declare them anew with `let`. */
static void add_pair_statement(Text *glue, const Subject *sine, Key body, const char *result) {
    text_add(glue, "let (mut s, mut c)%s = sinebench_unset(); { ",
             subject_names_pair_function(sine, body) ? "" : ": (SinebenchOutput, SinebenchOutput)");
    add_code(glue, sine, body);
    text_add(glue, "; %s } ", result);
}

static void add_pair_body(Text *glue, const Subject *sine, bool is_probe) {
    Key body = subject_body(sine);
    const char *input = body == KEY_CALL ? "x" : "_";
    if (keys[body].is_statement) {
        text_add(glue, "r#in: &[SinebenchInput], out: &mut [SinebenchOutput], "
                       "out_cos: &mut [SinebenchOutput], n: usize) { ");
        add_code(glue, sine, body);
        text_add(glue, "; }\n");
        return;
    }
    text_add(glue, "%s: SinebenchInput) -> (SinebenchOutput, SinebenchOutput) { ", input);
    if (is_probe) { /* the formats may not be the function's yet */
        text_add(glue,
                 "loop {} }\nconst SINEBENCH_TYPES: (u8, u8) = sinebench_letters(&|%s| unsafe { ",
                 body == KEY_CALL && subject_names_pair_function(sine, body) ? "x"
                                                                             : "x: SinebenchInput");
        add_pair_statement(glue, sine, body, "s");
        text_add(glue, "});\n"
                       "#[no_mangle] pub static sinebench_parameter_type: u8 = SINEBENCH_TYPES.0;\n"
                       "#[no_mangle] pub static sinebench_result_type: u8 = SINEBENCH_TYPES.1;\n");
        return;
    }
    add_pair_statement(glue, sine, body, "(s as SinebenchOutput, c as SinebenchOutput)");
    text_add(glue, "}\n");
}

static void add_glue(Text *glue, const Subject *sine, bool is_probe) {
    Key body = subject_body(sine);
    const char *input = body == KEY_CALL ? "x" : "_";
    text_add(glue, "type SinebenchInput = %s;\n", formats[sine->signature.input].name);
    text_add(glue, "type SinebenchOutput = %s;\n", formats[sine->signature.output].name);
    /* The shortest run that the driver cuts into several calls of a `fill`. */
    text_add(glue, "#[allow(dead_code)] const SINEBENCH_LEAST_CUT: usize = %d;\n",
             sine->takes_any_length ? LONGEST_SPAN + 1 : 0);
    add_code(glue, sine, KEY_STATE);
    text_add(glue, "%s\nunsafe fn sinebench_start() { ",
             !sine->typed.text[KEY_STATE] || strchr(";}", glue->data[glue->length - 1]) ? "" : ";");
    add_code(glue, sine, KEY_INIT);
    text_add(glue,
             "; }\n#[inline(always)] unsafe fn sinebench_retune(_note: *const SinebenchInput) { ");
    if (sine->plays_notes) { /* as in driver.c */
        text_add(glue, "let sinebench_frequency = *_note as f64; if sinebench_frequency > 0.0 { ");
        add_code(glue, sine, KEY_RETUNE);
        text_add(glue, "; }");
    }
    text_add(glue, " }\n#[inline(always)] unsafe fn sinebench_body(");
    if (sine->signature.is_pair) {
        add_pair_body(glue, sine, is_probe);
        text_add(glue, "const SINEBENCH_COSINE_DISTANCE: usize = %d;\n", COSINE_DISTANCE);
        return;
    }
    if (keys[body].is_statement)
        text_add(glue, "r#in: &[SinebenchInput], out: &mut [SinebenchOutput], n: usize) { ");
    else
        text_add(glue, "%s: SinebenchInput) -> SinebenchOutput { (", input);
    add_code(glue, sine, body);
    text_add(glue, keys[body].is_statement ? "; }\n" : ") as SinebenchOutput }\n");
    if (is_probe && !keys[body].is_statement) {
        text_add(glue,
                 "#[no_mangle] pub static sinebench_result_type: u8 = "
                 "sinebench_letter(&|%s: SinebenchInput| unsafe { ",
                 input);
        add_code(glue, sine, body);
        text_add(glue, " });\n");
    }
}

static void add_setting(StringList *command, const char *name, bool is_set) {
    if (is_set)
        list_add_format(command, "--cfg=sinebench=\"%s\"", name);
}

static bool is_edition_2024_or_later(const Build *build) {
    const char *edition = strstr(build->flags, "--edition");
    return edition && strtol(edition + strcspn(edition, "0123456789"), NULL, 10) >= 2024;
}

/* From edition 2024 on, these must be marked unsafe, which rustc before 1.82 cannot parse. */
static void mark_as_unsafe(Text *code) {
    static const char *const changes[][2] = {
        {"no_mangle", "unsafe(no_mangle)"},
        {"export_name = \"sinebench_one\"", "unsafe(export_name = \"sinebench_one\")"},
        {"extern \"C\" {", "unsafe extern \"C\" {"},
    };
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        Text marked = {0};
        const char *rest = code->data;
        for (const char *at; (at = strstr(rest, changes[i][0]));
             rest = at + strlen(changes[i][0])) {
            bool is_marked =
                text_starts_with(at - (at - rest >= 7 ? 7 : 0), "unsafe"); /* by the user */
            text_add(&marked, "%.*s%s", (int)(at - rest), rest, changes[i][!is_marked]);
        }
        text_add(&marked, "%s", rest);
        free(code->data);
        *code = marked;
    }
}

/* Writes the crate's root, in which the source keeps its line numbers, and adds what it needs. */
static bool write_crate(const Build *build, bool is_probe, const char *root, StringList *command,
                        Error *error) {
    const Subject *sine = build->sine;
    Text source = {0}, glue = {0}, crate = {0};
    char *glue_path = path_join(build->folder, "sinebench_sine.rs");
    char *driver = data_path("targets/guest/driver.rs");
    Text loops = {0}, included = {0};
    bool ok = source_read(sine->source_path, &source, error) && source_read(driver, &loops, error);
    if (ok) {
        bool is_bare = is_bare_metal(build), has_handler = strstr(source.data, "#[panic_handler]");
        add_glue(&glue, sine, is_probe);
        if (is_edition_2024_or_later(build)) { /* the glue then takes in a copy of the driver */
            text_add(&glue, "%s", loops.data);
            mark_as_unsafe(&glue);
        } else {
            text_add(&included, "include!(r###\"%s\"###); ", driver);
        }
        text_add(&crate,
                 "%s%s\nmod sinebench_driver { use super::*; include!(r###\"%s\"###); "
                 "%s}\n",
                 is_bare ? "#![no_std] " : "", source.data, glue_path,
                 included.data ? included.data : "");
        add_setting(command, is_bare ? "needs_panic_handler" : "needs_std", !has_handler);
        add_setting(command, "arrays", !subject_has_single_calls(sine));
        add_setting(command, "pair", sine->signature.is_pair);
        add_setting(command, "fill", subject_body(sine) == KEY_FILL);
        add_setting(command, "chains", subject_has_latency(sine));
        add_setting(command, "float_output", formats[sine->signature.output].is_float);
        ok = file_write(glue_path, glue.data, glue.length, error) &&
             file_write(root, crate.data, crate.length, error);
    }
    free(driver);
    free(glue_path);
    free(included.data);
    free(loops.data);
    free(crate.data);
    free(glue.data);
    free(source.data);
    return ok;
}

/* libname.rlib or libname-HASH.rlib is the crate `name`, and Cargo keeps what it needs in deps/. */
static void add_crates(const Subject *sine, StringList *command) {
    StringList links = subject_links(sine);
    for (size_t i = 0; i < links.count; i++) {
        const char *path = links.items[i], *name = path_base_name(path);
        if (!text_ends_with(path, ".rlib") || !text_starts_with(name, "lib"))
            continue;
        char *folder = path_folder(path);
        list_add_format(command, "--extern=%.*s=%s", (int)strcspn(name + 3, "-."), name + 3, path);
        list_add_format(command, "-Ldependency=%s", folder);
        list_add_format(command, "-Ldependency=%s/deps", folder);
        free(folder);
    }
    list_free(&links);
}

/* rustc calls its standard input <anon>. */
static bool fail_with_log(const Build *build, const char *log, Error *error) {
    Text said = {0}, named = {0};
    text_add_bytes(&said, "", 0);
    file_read(log, 1 << 24, &said, error);
    const char *rest = said.data;
    for (const char *mark; (mark = strstr(rest, "<anon>")); rest = mark + strlen("<anon>"))
        text_add(&named, "%.*s%s", (int)(mark - rest), rest, build->sine->source_path);
    text_add(&named, "%s", rest);
    fail_to_build(build, named.data, error);
    free(named.data);
    free(said.data);
    return false;
}

/* The root comes on standard input, in the source's folder: `mod` and include! then find the
 * source's neighbours. */
static bool run_rustc(const Build *build, const char *arguments, bool is_probe, const char *output,
                      Error *error) {
    StringList command = {0};
    char *root = path_join(build->folder, "root.rs"), *log = path_join(build->folder, "rustc.log");
    char *folder = path_folder(build->sine->source_path);
    list_add_words(&command,
                   "rustc - --crate-name=sinebench_sine --cap-lints=allow --error-format=short");
    list_add_words(&command, build->flags);
    list_add_words(&command, arguments);
    add_crates(build->sine, &command);
    list_add(&command, "-o");
    list_add(&command, output);
    bool ok = write_crate(build, is_probe, root, &command, error);
    int in = open(root, O_RDONLY | O_CLOEXEC),
        out = open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    pid_t child = 0;
    int status = 0;
    ok = ok &&
         process_start(&command, folder, (int[PROCESS_FILES]){in, out, out, -1, -1}, &child,
                       error) &&
         ((waitpid(child, &status, 0) == child && status == 0) || fail_with_log(build, log, error));
    if (in >= 0)
        close(in);
    if (out >= 0)
        close(out);
    free(folder);
    free(log);
    free(root);
    list_free(&command);
    return ok;
}

/* One index that may panic reaches 250 KB of std, which a program has anyway. So where there is a
 * std, the size is that of the crate's own object, unless it needs other crates. */
bool rust_compile(const Build *build, bool is_for_size, const char *stem, StringList *objects,
                  Error *error) {
    const char *links = build->sine->typed.text[KEY_LINK];
    bool is_alone = is_for_size && !is_bare_metal(build) && !(links && strstr(links, ".rlib"));
    char *arguments = text_format("--crate-type=staticlib %s %s", is_alone ? "--emit=obj" : "",
                                  is_for_size ? "'--cfg=sinebench=\"size_only\"'" : "");
    /* An archive gives only what has been asked for by then. */
    list_add(objects, is_alone ? "-Wl,--unresolved-symbols=ignore-all" : "-Wl,-u,sinebench_init");
    list_add_format(objects, "%s/%s-rust.%s", build->folder, stem, is_alone ? "o" : "a");
    bool ok = run_rustc(build, arguments, false, objects->items[objects->count - 1], error);
    free(arguments);
    return ok;
}

bool rust_probe(const Build *build, const char *output, Error *error) {
    return run_rustc(build, "--crate-type=lib --emit=asm -Copt-level=0", true, output, error);
}

/* The first line of rustc's dep-info is a rule of make, whose prerequisites these are. */
bool rust_add_modules(const Build *build, StringList *files, Error *error) {
    char *output = path_join(build->folder, "modules.d"),
         *folder = path_folder(build->sine->source_path);
    char *driver = data_path("targets/guest/driver.rs");
    Text rules = {0};
    bool ok = run_rustc(build, "--crate-type=lib --emit=dep-info", false, output, error) &&
              file_read(output, 1 << 24, &rules, error);
    const char *at = ok && rules.data ? strstr(rules.data, ": ") : NULL;
    for (at = at ? at + 2 : ""; *at && *at != '\n'; at += *at == ' ') {
        Text name = {0};
        for (text_add_bytes(&name, "", 0); *at && !strchr(" \n", *at); at++) {
            at += text_starts_with(at, "\\ ");
            text_add_bytes(&name, at, 1);
        }
        char *path = path_join(folder, name.data);
        if (name.length && file_exists(path) && !text_equal(path, driver))
            list_add(files, path);
        free(path);
        free(name.data);
    }
    free(rules.data);
    free(driver);
    free(folder);
    free(output);
    return ok;
}
