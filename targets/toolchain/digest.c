#include "targets/toolchain/digest.h"

#include "approximations/description/token.h"
#include "support/files.h"
#include "support/memo.h"
#include "targets/toolchain/dependencies.h"
#include "targets/toolchain/flags.h"
#include "targets/toolchain/rust.h"
#include "targets/toolchain/source.h"
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1 << 30 };

static const uint64_t FNV_START = 0xcbf29ce484222325;

/* FNV-1a, with a step more to mark the end. */
static void add_bytes(uint64_t *digest, const char *bytes, size_t count) {
    for (size_t i = 0; i <= count; i++)
        *digest = (*digest ^ (i < count ? (unsigned char)bytes[i] : 256U)) * 0x100000001b3;
}

/* __FILE__, as in an assert, counts by its base name. */
static void add_tokens(uint64_t *digest, const char *code) {
    for (Token token = token_first(code); token.kind; token = token_next(token)) {
        const char *start = token.start, *end = start + token.length;
        if (token.kind == TOKEN_LITERAL && text_starts_with(start, "\"/"))
            for (start = end; start[-1] != '/';)
                start--;
        add_bytes(digest, start, (size_t)(end - start));
    }
}

static bool add_file(uint64_t *digest, const char *path, bool is_preprocessed, Error *error) {
    Text text = {0};
    text_add_bytes(&text, "", 0);
    bool ok = file_read(path, MOST_BYTES, &text, error);
    if (is_preprocessed)
        add_tokens(digest, text.data);
    else
        add_bytes(digest, text.data, text.length);
    free(text.data);
    return ok;
}

/* Adds the preprocessor's output for the driver and for each source that is linked. */
static bool preprocess(const Build *build, StringList *outputs, Error *error) {
    static const char flags[] =
        "-E -P -w -D__DATE__='\"\"' -D__TIME__='\"\"' -D__TIMESTAMP__='\"\"'";

    return language_info[build->sine->language].is_rust
               ? compile_links(build, flags, "digest", outputs, error)
               : compile_sine(build, (Variant){.stem = "digest", .flags = flags}, outputs, error);
}

static bool hash_sources(const Build *build, uint64_t *digest, Error *error) {
    const Subject *sine = build->sine;
    const LanguageInfo *language = &language_info[sine->language];
    StringList files = subject_links(sine), outputs = {0};
    list_add(&files, sine->source_path);
    bool ok =
        (language->is_module || language->is_recording || preprocess(build, &outputs, error)) &&
        (!language->is_rust || rust_add_modules(build, &files, error));
    *digest = FNV_START;
    for (size_t i = 0; ok && i < outputs.count; i++) /* a .s file has none */
        if (text_starts_with(outputs.items[i], build->folder) && file_exists(outputs.items[i]))
            ok = add_file(digest, outputs.items[i], true, error);
    for (size_t i = 0; ok && i < files.count; i++) {
        Language own = LANGUAGE_C;
        if (!language_of(files.items[i], &own) || !language_info[own].is_included)
            ok = add_file(digest, files.items[i], false, error);
    }
    list_free(&outputs);
    list_free(&files);
    return ok;
}

bool source_digest(const Build *build, uint64_t *digest, Error *error) {
    StringList key = {0};
    list_add_format(&key, "digest of %s", build->folder);
    Memo *memo = NULL;
    bool ok = memo_claim(&key, &memo) && hash_sources(build, digest, error);
    return memo_share(memo, ok, digest, sizeof *digest, error);
}

/* A record holds the `cflags` as they were typed, but not the flags in a response file. Paths are
 * left out, since the project may move. */
static void add_response_flags(const Subject *sine, StringList *flags) {
    const char *typed = sine->typed.text[KEY_CFLAGS];
    StringList words = typed && strchr(typed, '@') ? cflags_words(sine) : (StringList){0};
    for (size_t i = 0; i < words.count; i++)
        if (i && text_equal(words.items[i - 1], "-D"))
            list_add_format(flags, "-D%s", words.items[i]);
        else if (text_starts_with(words.items[i], "-D") || !strchr(words.items[i], '/'))
            list_add(flags, words.items[i]);
    list_free(&words);
}

uint64_t files_digest(const Subject *sine) {
    if (!sine->source_path || !kind_of(sine)->is_code)
        return 0;
    uint64_t digest = FNV_START;
    StringList files = source_files(sine), flags = {0};
    for (size_t i = 0; i < files.count; i++) {
        Language language = LANGUAGE_C;
        Text text = {0};
        language_of(files.items[i], &language);
        if (language_info[language].is_included && source_read(files.items[i], &text, &(Error){0}))
            add_tokens(&digest, text.data);
        else
            add_file(&digest, files.items[i], false, &(Error){0});
        free(text.data);
    }
    if (sine->typed.text[KEY_COMPILE_COMMANDS]) /* or they are only a board's macros */
        list_add_all(&flags, &sine->project_flags);
    for (size_t i = 0; i < sine->link_flags.count; i++)
        list_add_words(&flags, sine->link_flags.items[i]);
    add_response_flags(sine, &flags);
    for (size_t i = 0; i < flags.count; i++)
        if (flags.items[i][0] == '-')
            add_tokens(&digest, flags.items[i]);
    list_free(&flags);
    list_free(&files);
    return digest;
}
