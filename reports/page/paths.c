/* A record may come from another machine, so a path is known only by how it is written. */
#include "reports/page/paths.h"

#include "reports/record/record.h"
#include "support/text.h"
#include <stdlib.h>
#include <string.h>

/* The fields of a result that may hold a path. Those that hold code are left, since there a slash
 * divides. */
static const char *const with_paths[] = {"message", "notes",  "hint",  "compiler",
                                         "flags",   "source", "link",  "cflags",
                                         "libs",    "cc",     "needs", "compile-commands"};

static const char path_ends[] = " \t\r\n:,;'\"`()[]<>=";

/* What may stand before a path in one word. */
static const char *const prefixes[] = {"",   "‘",        "-I",      "-L",         "-B",
                                       "-T", "-isystem", "-iquote", "-idirafter", "-include"};

static bool starts_path(const char *text, const char *slash) {
    if (strchr(" \t\r\n/*=(0123456789", slash[1])) /* a division or a comment, in quoted code */
        return false;
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if ((size_t)(slash - text) < strlen(prefixes[i]))
            continue;
        const char *word = slash - strlen(prefixes[i]);
        if (text_starts_with(word, prefixes[i]) &&
            (word == text || strchr(" \t\r\n:,;'\"`([=@", word[-1])))
            return true;
    }
    return false;
}

/* The last slash of the path at `at`. A folder's name may have spaces, so the path goes on past a
 * few words if the next with a slash is neither a flag nor the start of another path. */
static const char *last_slash(const char *at) {
    enum { MOST_SPACES = 3 };
    const char *last = at;
    for (int spaces = 0; *++at;) {
        if (*at == '/' && at[1] && !strchr(path_ends, at[1])) {
            last = at;
            spaces = 0;
        } else if (*at == ' ') {
            bool has_ending = memchr(last + 2, '.', at > last + 2 ? (size_t)(at - last - 2) : 0);
            if (has_ending || ++spaces > MOST_SPACES || strchr("-/.@", at[1]))
                break;
        } else if (strchr(path_ends, *at) && !strchr("()", *at)) {
            break;
        }
    }
    return last;
}

char *text_without_folders(const char *text) {
    Text out = {0};
    text_add_bytes(&out, "", 0);
    for (const char *at = text; *at; at++) {
        const char *last = *at == '/' && starts_path(text, at) ? last_slash(at) : at;
        text_add(&out, "%s%c", last > at ? "…" : "", *last);
        at = last;
    }
    return out.data;
}

static bool may_hold_paths(const char *name) {
    for (size_t i = 0; i < COUNT_OF(with_paths); i++)
        if (text_equal(name, with_paths[i]))
            return true;
    return false;
}

static void cut_folders(json_t *value, bool holds_paths) {
    if (holds_paths && json_is_string(value)) {
        char *cut = text_without_folders(json_string_value(value));
        json_string_set(value, cut);
        free(cut);
    }
    for (size_t i = 0; i < json_array_size(value); i++)
        cut_folders(json_array_get(value, i), holds_paths);
    const char *name = NULL;
    json_t *member = NULL;
    json_object_foreach(value, name, member) cut_folders(member, may_hold_paths(name));
}

static bool ends_another_name(const json_t *results, const char *name, const char *end) {
    for (size_t i = 0; i < json_array_size(results); i++) {
        const char *other = field_text(json_array_get(results, i), "name");
        if (!text_equal(other, name) && text_ends_with(other, end))
            return true;
    }
    return false;
}

/* Files of one name go by their paths, so each keeps the folders that tell it from the others. */
static void cut_name(json_t *result, const json_t *results) {
    const char *name = field_text(result, "name"), *end = strrchr(name, '/');
    if (name[0] != '/')
        return;
    while (end > name && ends_another_name(results, name, end))
        end = memrchr(name, '/', (size_t)(end - name));
    json_object_set_new(result, "name", json_sprintf("%s%s", end > name ? "…" : "", end));
}

json_t *record_without_folders(const json_t *record) {
    json_t *copy = json_deep_copy(record), *results = record_results(copy);
    cut_folders(results, false);
    for (size_t i = 0; i < json_array_size(results); i++)
        cut_name(json_array_get(results, i), record_results(record));
    return copy;
}
