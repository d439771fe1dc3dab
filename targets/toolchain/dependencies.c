#include "targets/toolchain/dependencies.h"

#include "approximations/description/token.h"
#include "support/files.h"
#include "targets/toolchain/flags.h"
#include "targets/toolchain/source.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    StringList files;
    StringList folders; /* the include folders */
    StringList sought;  /* the names that have been looked for in those */
} Search;

static void add_if_file(Search *search, const char *folder, const char *name) {
    char *joined = path_join(folder, name);
    struct stat status;
    char *path = !stat(joined, &status) && S_ISREG(status.st_mode) ? realpath(joined, NULL) : NULL;
    if (path && !text_starts_with(path, "/usr/include/") && !list_contains(&search->files, path))
        list_add(&search->files, path);
    free(path);
    free(joined);
}

/* Every match counts, since linked files may order the folders differently. Frees `names`. */
static void add_named(Search *search, const char *folder, StringList *names) {
    for (size_t i = 0; i < names->count; i++) {
        add_if_file(search, folder, names->items[i]);
        if (list_contains(&search->sought, names->items[i]))
            continue;
        list_add(&search->sought, names->items[i]);
        for (size_t j = 0; j < search->folders.count; j++)
            add_if_file(search, search->folders.items[j], names->items[i]);
    }
    list_free(names);
}

/* Adds what stands between "" or <> at `at`, if anything does. */
static void add_quoted(StringList *names, const char *at) {
    if (*at == '"' || *at == '<')
        list_add_format(names, "%.*s", (int)strcspn(at + 1, "\">\n"), at + 1);
}

/* The value of the option at `place`, if it is one of `options`; else NULL. */
static const char *value_of(const StringList *flags, size_t place, const char *options) {
    StringList each = {0};
    list_add_words(&each, options);
    const char *value = NULL;
    for (size_t i = 0; !value && i < each.count; i++)
        if (text_starts_with(flags->items[place], each.items[i]))
            value = flags->items[place] + strlen(each.items[i]);
    list_free(&each);
    return value && !*value && place + 1 < flags->count ? flags->items[place + 1] : value;
}

static void add_from_flags(Search *search, const Subject *sine, const char *folder) {
    StringList flags = {0}, names = {0}, cflags = cflags_words(sine);
    list_add_all(&flags, &sine->project_flags);
    for (size_t i = 0; i < sine->link_flags.count; i++)
        list_add_words(&flags, sine->link_flags.items[i]);
    list_add_all(&flags, &cflags);
    list_free(&cflags);
    for (size_t i = 0; i < flags.count; i++) {
        const char *value = value_of(&flags, i, "-I -isystem -iquote -idirafter");
        if (value) {
            char *path = path_join(folder, value);
            list_add(&search->folders, path);
            free(path);
        } else if ((value = value_of(&flags, i, "-include -imacros"))) {
            list_add(&names, value);
        } else if ((value = value_of(&flags, i, "-D")) && strchr(value, '=')) {
            add_quoted(&names, strchr(value, '=') + 1); /* for #include MACRO */
        }
    }
    list_add_words(&names, sine->typed.text[KEY_LIBS]); /* those that are named by their paths */
    add_named(search, folder, &names);
    list_free(&flags);
}

/* The names after #include, .include and .incbin, and those that a macro stands for. */
static void add_headers(Search *search, const char *folder, const char *code) {
    StringList names = {0};
    for (Token token = token_first(code); token.kind; token = token_next(token))
        if (token_is_any(token, "include include_next incbin embed"))
            add_quoted(&names, token_next(token).start);
        else if (token_is(token, "define"))
            add_quoted(&names, token_next(token_next(token)).start);
    add_named(search, folder, &names);
}

/* `mod NAME;` is NAME.rs or NAME/mod.rs, beside the file, or in the folder of the file's own module
 * or of an inline one. Any string may name a file too, as in #[path] and include!. */
static void add_modules(Search *search, const char *path, const char *folder, const char *code) {
    StringList folders = {0}, names = {0};
    list_add(&folders, folder);
    list_add_format(&folders, "%.*s", (int)(strlen(path) - strlen(".rs")), path);
    for (const char *at = code; *at; at++) {
        if (*at == '"')
            add_quoted(&names, at);
        if (!text_starts_with(at, "mod") || !isspace((unsigned char)at[3]))
            continue;
        Token name = token_first(at + 3);
        int length = (int)name.length;
        list_add_format(&names, "%.*s.rs", length, name.start);
        list_add_format(&names, "%.*s/mod.rs", length, name.start);
        for (size_t i = token_is(token_next(name), "{") ? folders.count : 0; i--;) {
            char *inner = text_format("%s/%.*s", folders.items[i], length, name.start);
            if (file_exists(inner))
                list_add(&folders, inner);
            free(inner);
        }
    }
    for (size_t i = 0; i < folders.count * names.count; i++)
        add_if_file(search, folders.items[i / names.count], names.items[i % names.count]);
    list_free(&names);
    list_free(&folders);
}

/* False for a file that is compiled, or that cannot be read. */
static bool read_code(const char *path, Text *code) {
    Language language = LANGUAGE_C;
    const LanguageInfo *info = language_of(path, &language) ? &language_info[language] : NULL;
    return !(info && (info->is_compiled || info->is_module || info->is_recording)) &&
           source_read(path, code, &(Error){0}) && code->data;
}

StringList source_files(const Subject *sine) {
    Search search = {0};
    if (!sine->source_path)
        return search.files;
    StringList links = subject_links(sine);
    if (language_info[sine->language].is_sketch)
        search.files = sketch_tabs(sine->source_path);
    else
        list_add(&search.files, sine->source_path);
    list_add_all(&search.files, &links);
    add_from_flags(&search, sine, sine->typed.folder ? sine->typed.folder : ".");
    for (size_t i = 0; i < search.files.count; i++) {
        const char *path = search.files.items[i];
        char *folder = path_folder(path);
        Text code = {0};
        bool is_read = read_code(path, &code);
        if (is_read && text_ends_with(path, ".rs"))
            add_modules(&search, path, folder, code.data);
        else if (is_read)
            add_headers(&search, folder, code.data);
        free(code.data);
        free(folder);
    }
    list_free(&links);
    list_free(&search.sought);
    list_free(&search.folders);
    return search.files;
}

bool source_mentions(const Subject *sine, const char *parts) {
    StringList files = source_files(sine), each = {0};
    list_add_words(&each, parts);
    bool found = false;
    for (size_t i = 0; !found && i < files.count; i++) {
        Text code = {0};
        for (size_t j = read_code(files.items[i], &code) ? each.count : 0; j--;)
            found = found || strstr(code.data, each.items[j]);
        free(code.data);
    }
    list_free(&each);
    list_free(&files);
    return found;
}
