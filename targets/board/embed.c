#include "targets/board/embed.h"

#include "approximations/description/token.h"
#include "support/files.h"
#include "support/scratch.h"
#include "targets/board/file_scope.h"
#include "targets/toolchain/flags.h"
#include "targets/toolchain/glue.h"
#include "targets/toolchain/source.h"
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1 << 24 };

typedef struct {
    size_t number;
    Text *out;
    StringList folders; /* that -I names */
    StringList open;    /* the files that are being copied, outermost first */
    StringList seen;    /* all so far; a file's place here names its guard */
    StringList others;  /* flags that have no place in a file */
    Error *error;
} Inliner;

/* Takes the flags that a file can hold. */
static void read_flags(const Subject *sine, Inliner *inliner) {
    static const char *const options[] = {"-D", "-U", "-I", "-iquote", "-isystem"};
    StringList words = {0}, cflags = cflags_words(sine);
    if (sine->typed.text[KEY_COMPILE_COMMANDS]) /* or they are macros that the board defines */
        list_add_all(&words, &sine->project_flags);
    list_add_all(&words, &cflags);
    list_free(&cflags);
    for (size_t i = 0; i < words.count; i++) {
        size_t which = 0;
        while (which < COUNT_OF(options) && !text_starts_with(words.items[i], options[which]))
            which++;
        if (which == COUNT_OF(options)) {
            list_add(&inliner->others, words.items[i]);
            continue;
        }
        const char *value = words.items[i] + strlen(options[which]);
        value = !*value && i + 1 < words.count ? words.items[++i] : value;
        int length = (int)strcspn(value, "=");
        if (options[which][1] == 'D' || options[which][1] == 'U')
            text_add(inliner->out, "#undef %.*s\n", (int)strcspn(value, "=("), value);
        if (options[which][1] == 'D') {
            text_add(inliner->out, "#define %.*s %s\n", length, value,
                     value[length] ? value + length + 1 : "1");
        } else if (options[which][1] != 'U') {
            char *folder = path_join(sine->typed.folder, value);
            list_add(&inliner->folders, folder);
            free(folder);
        }
    }
    list_free(&words);
}

static void inliner_free(Inliner *inliner) {
    list_free(&inliner->folders);
    list_free(&inliner->open);
    list_free(&inliner->seen);
    list_free(&inliner->others);
}

/* `name` starts with its quote or angle bracket. NULL for a header of the system or the board. */
static char *find_header(const Inliner *inliner, const char *includer, const char *name) {
    char *bare = text_format("%.*s", (int)strcspn(name + 1, "\">\n"), name + 1), *found = NULL;
    char *beside = path_folder(includer);
    for (size_t i = *name == '"' ? 0 : 1; !found && i <= inliner->folders.count; i++) {
        char *joined = path_join(i ? inliner->folders.items[i - 1] : beside, bare);
        found = realpath(joined, NULL);
        free(joined);
    }
    free(beside);
    free(bare);
    return found;
}

/* Diagnostics then name the user's file. It also keeps the Arduino builder from adding prototypes,
 * which it does only for lines of the sketch itself. */
static void add_line_mark(Text *out, const char *path, const char *text, const char *at) {
    size_t line = 1;
    for (; text < at; text++)
        line += *text == '\n';
    text_add(out, "\n#line %zu \"", line);
    for (const char *c = path_base_name(path); *c; c++)
        text_add(out, "%c", strchr("\"\\\n", *c) ? '_' : *c);
    text_add(out, "\"\n");
}

static bool is_directive(Token hash, const char *name) {
    return token_is(hash, "#") && token_is(token_next(hash), name);
}

static size_t file_number(Inliner *inliner, const char *path) {
    size_t place = 0;
    while (place < inliner->seen.count && !text_equal(inliner->seen.items[place], path))
        place++;
    if (place == inliner->seen.count)
        list_add(&inliner->seen, path);
    return place;
}

/* A header is copied at each #include, since any of them may stand under an #if that is false. */
/* NOLINTNEXTLINE(misc-no-recursion): headers nest, and none is entered twice */
static bool add_file(Inliner *inliner, const char *path) {
    if (list_contains(&inliner->open, path))
        return true;
    Text text = {0}, *out = inliner->out;
    bool ok = source_read(path, &text, inliner->error), is_guarded = false;
    const char *added = ok ? text.data : "";
    list_add(&inliner->open, path);
    add_line_mark(out, path, added, added);
    for (Token token = token_first(added); ok && token.kind; token = token_next(token)) {
        Token operand = token_is(token, "#") ? token_next(token_next(token)) : token;
        bool is_once = is_directive(token, "pragma") && token_is(operand, "once");
        char *header =
            is_directive(token, "include") && operand.kind && strchr("\"<", *operand.start)
                ? find_header(inliner, path, operand.start)
                : NULL;
        if (!header && !is_once)
            continue;
        text_add_bytes(out, added, (size_t)(token.start - added));
        if (header) {
            ok = add_file(inliner, header);
        } else if (!is_guarded) {
            size_t file = file_number(inliner, path);
            text_add(out, "#ifndef SINEBENCH_ONCE_%zu_%zu\n#define SINEBENCH_ONCE_%zu_%zu",
                     inliner->number, file, inliner->number, file);
            is_guarded = true;
        }
        added = operand.start + (header ? 1 + strcspn(operand.start + 1, "\">\n") : operand.length);
        added += header && *added;
        add_line_mark(out, path, text.data, added);
        token = (Token){TOKEN_LITERAL, added, 0};
        free(header);
    }
    text_add(out, "%s\n%s", added, is_guarded ? "#endif\n" : "");
    free(inliner->open.items[--inliner->open.count]);
    inliner->open.items[inliner->open.count] = NULL;
    free(text.data);
    return ok && (out->length < MOST_BYTES ||
                  FAIL(inliner->error, EXIT_USAGE, "with its headers it is over %d MiB of text",
                       MOST_BYTES >> 20));
}

/* A sketch is first given its other tabs and its prototypes. */
static bool add_source(Inliner *inliner, const Subject *sine) {
    if (!language_info[sine->language].is_sketch)
        return add_file(inliner, sine->source_path);
    char *folder = scratch_folder(inliner->error);
    char *whole = folder ? source_for_compiler(sine->source_path, folder, inliner->error) : NULL;
    bool ok = whole && add_file(inliner, whole);
    free(whole);
    free(folder);
    return ok;
}

/* Adds the name after each `#directive`, and after each `defined` if `directives` has that. */
static void add_operands(const char *text, const char *directives, StringList *names) {
    for (Token token = token_first(text), before = {0}; token.kind;
         token = token_next(before = token)) {
        if (!(token_is(before, "#") || token_is(token, "defined")) ||
            !token_is_any(token, directives))
            continue;
        Token operand = token_next(token);
        char *name = token_text(token_is(operand, "(") ? token_next(operand) : operand);
        if (!list_contains(names, name))
            list_add(names, name);
        free(name);
    }
}

/* pair.h finds the type of `s` and `c`, and runs the call, as it does for the other targets. */
static bool add_pair_call(Inliner *inliner, const Subject *sine) {
    char *name = glue_called_name(sine), *call = glue_code(sine, KEY_CALL);
    char *header = data_path("targets/guest/pair.h");
    StringList macros = {0};
    add_operands(inliner->out->data, "define", &macros);
    if (name && !text_starts_with(name, "__builtin") && !list_contains(&macros, name))
        text_add(inliner->out, "#define SINEBENCH_PAIR_NAME %s\n", name);
    text_add(inliner->out, "#define SINEBENCH_CALL %s\n", call);
    bool ok = add_file(inliner, header);
    list_free(&macros);
    free(header);
    free(call);
    free(name);
    return ok;
}

/* Macros do the renaming, so that it also reaches a name that is pasted together. A name that the
 * code tests with #ifdef must keep its state. */
static void keep_apart(Embedded *embedded, size_t number) {
    const char *text = embedded->source.data;
    StringList names = file_scope_names(text), macros = {0}, tested = {0};
    add_operands(text, "define undef", &macros);
    add_operands(text, "ifdef ifndef defined", &tested);
    size_t macro_count = macros.count;
    for (size_t i = 0; i < names.count; i++)
        if (!list_contains(&macros, names.items[i]) && !list_contains(&tested, names.items[i]))
            list_add(&macros, names.items[i]);
    for (size_t i = 0; i < macros.count; i++) {
        const char *name = macros.items[i];
        text_add(&embedded->opening, "#pragma push_macro(\"%s\")\n", name);
        if (i >= macro_count)
            text_add(&embedded->opening, "#undef %s\n#define %s sinebench_%zu_%s\n", name, name,
                     number, name);
        text_add(&embedded->closing, "#undef %s\n#pragma pop_macro(\"%s\")\n", name, name);
    }
    list_free(&tested);
    list_free(&macros);
    list_free(&names);
}

bool embed_sine(const Subject *sine, size_t number, Embedded *embedded, Error *error) {
    Inliner inliner = {.number = number, .out = &embedded->source, .error = error};
    text_add_bytes(&embedded->opening, "", 0);
    text_add_bytes(&embedded->closing, "", 0);
    read_flags(sine, &inliner);
    StringList links = subject_links(sine);
    bool ok = add_source(&inliner, sine);
    for (size_t i = 0; ok && i < links.count; i++)
        ok = add_file(&inliner, links.items[i]);
    char *state = glue_code(sine, KEY_STATE);
    if (*state)
        text_add(&embedded->source, "%s%s\n", state, text_ends_with(state, ";") ? "" : ";");
    if (ok && sine->signature.is_pair && subject_has_single_calls(sine))
        ok = add_pair_call(&inliner, sine);
    if (ok)
        keep_apart(embedded, number);
    free(state);
    list_free(&links);
    inliner_free(&inliner);
    return ok;
}

void embedded_free(Embedded *embedded) {
    free(embedded->opening.data);
    free(embedded->source.data);
    free(embedded->closing.data);
}

StringList flags_not_embedded(const Subject *sine) {
    Text unused = {0};
    Inliner inliner = {.out = &unused};
    StringList others = {0};
    read_flags(sine, &inliner);
    list_add_all(&others, &inliner.others);
    inliner_free(&inliner);
    free(unused.data);
    return others;
}
