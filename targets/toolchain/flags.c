#include "targets/toolchain/flags.h"

#include "support/files.h"
#include "targets/toolchain/source.h"
#include <stdlib.h>
#include <string.h>

enum { MOST_RESPONSE_FILES = 256 };

/* Puts `more` in the place of the word at `place`, and frees it. */
static void replace_word(StringList *words, size_t place, StringList *more) {
    StringList all = {0};
    for (size_t i = 0; i < words->count; i++)
        if (i == place)
            list_add_all(&all, more);
        else
            list_add(&all, words->items[i]);
    list_free(words);
    list_free(more);
    *words = all;
}

/* CMake writes a .modmap only
 * during the build, and it holds nothing but the places of C++ modules. */
bool flags_expand_response_files(StringList *words, const char *folder, Error *error) {
    bool ok = true;
    for (size_t i = 0, files = 0; ok && i < words->count;) {
        if (words->items[i][0] != '@' || text_ends_with(words->items[i], ".modmap")) {
            i++;
            continue;
        }
        Text text = {0};
        StringList more = {0};
        char *path = path_join(folder, words->items[i] + 1);
        if (!source_read(path, &text, error))
            ok = FAIL(error, EXIT_USAGE, "a response file holds some of its flags: %s",
                      error->message);
        else if (++files > MOST_RESPONSE_FILES)
            ok = FAIL(error, EXIT_USAGE, "the response file %s includes itself", path);
        else if (!list_add_words(&more, text.data))
            ok = FAIL(error, EXIT_USAGE, "a quote is not closed in %s", path);
        replace_word(words, i, &more);
        free(text.data);
        free(path);
    }
    return ok;
}

/* A response file that cannot be read is left for the compiler to report. */
static StringList expanded_words(const Subject *sine) {
    StringList words = {0};
    list_add_words(&words, sine->typed.text[KEY_CFLAGS]);
    if (!flags_expand_response_files(&words, sine->typed.folder ? sine->typed.folder : ".",
                                     &(Error){0})) {
        list_free(&words);
        list_add_words(&words, sine->typed.text[KEY_CFLAGS]);
    }
    return words;
}

StringList cflags_words(const Subject *sine) {
    StringList words = expanded_words(sine), plain = {0};
    for (size_t i = 0; i < words.count; i++)
        if (text_starts_with(words.items[i], "-Wp,"))
            list_add_split(&plain, words.items[i] + strlen("-Wp,"), ",");
        else if (!text_equal(words.items[i], "-Xpreprocessor"))
            list_add(&plain, words.items[i]);
    list_free(&words);
    return plain;
}

bool cflags_mention(const Subject *sine, const char *part) {
    StringList words = cflags_words(sine);
    bool found = false;
    for (size_t i = 0; i < words.count; i++)
        found = found || strstr(words.items[i], part);
    list_free(&words);
    return found;
}

char *cflags_text(const Subject *sine) {
    const char *typed = sine->typed.text[KEY_CFLAGS];
    if (!typed || !strchr(typed, '@'))
        return typed ? text_copy(typed) : NULL;
    StringList words = expanded_words(sine);
    char *text = list_as_command(&words);
    list_free(&words);
    return text;
}
