#include "approximations/description/selection.h"

#include "support/files.h"
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The flags that apply to sections of a suite and to the catalogue, as well as to source files. */
static const unsigned FOR_ANY_SINE =
    ABOUT_DOMAIN | ABOUT_COMPILER | ABOUT_LIMIT | ABOUT_TONE | ABOUT_RUN;

static bool names_suite(const char *subject) {
    const char *dot = strrchr(subject, '.');
    return dot && strcasecmp(dot, ".ini") == 0;
}

static bool names_source(const char *subject) {
    Language language = LANGUAGE_C;
    return language_of(subject, &language);
}

/* A suite's compiler runs in the suite's folder, but a path in a flag starts from the user's. */
static char *with_absolute_paths(const char *value, Key key, const char *folder) {
    static const char *const options[] = {"-I", "-isystem", "-iquote", "-include", "-imacros"};
    StringList words = {0}, changed = {0};
    if (!list_add_words(&words, value)) {
        list_free(&words);
        return text_copy(value);
    }
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i], *path = NULL;
        if (key == KEY_CC && i == 0 && strchr(word, '/'))
            path = word;
        for (size_t j = 0; j < COUNT_OF(options); j++) {
            if (i && text_equal(words.items[i - 1], options[j]))
                path = word;
            else if (text_starts_with(word, options[j]) && word[strlen(options[j])])
                path = word + strlen(options[j]);
        }
        char *absolute = path ? path_join(folder, path) : NULL;
        if (absolute && file_exists(absolute))
            list_add_format(&changed, "%.*s%s", (int)(path - word), word, absolute);
        else
            list_add(&changed, word);
        free(absolute);
    }
    char *command = list_as_command(&changed);
    list_free(&changed);
    list_free(&words);
    return command;
}

/* A suite may hold several kinds of subject, so a flag goes only to the sections that it applies
 * to. A limit goes to all, so that it is never dropped in silence. A source file gets the keys of a
 * tone later, once its kind is known. */
static bool takes_key(const Subject *sine, Key key) {
    if (!sine->suite)
        return keys[key].group != ABOUT_TONE;
    if (key == KEY_COMPILE_COMMANDS)
        return !sine->in_catalogue && key_applies(key, sine->kind);
    return keys[key].group & FOR_ANY_SINE &&
           (keys[key].group == ABOUT_LIMIT || key_applies(key, sine->kind));
}

bool limit_is_off(Key key, const char *value) {
    return keys[key].group == ABOUT_LIMIT && value && text_same_word(value, "off");
}

static void set_override(Subject *sine, const Description *overrides, Key key) {
    bool is_elsewhere = !text_equal(sine->typed.folder, overrides->folder);
    const char *given = overrides->text[key];
    char *value = !is_elsewhere       ? text_copy(given)
                  : keys[key].is_path ? path_join(overrides->folder, given)
                  : keys[key].group == ABOUT_COMPILER
                      ? with_absolute_paths(given, key, overrides->folder)
                      : text_copy(given);
    description_set(&sine->typed, key, limit_is_off(key, given) ? NULL : value);
    free(value);
}

static bool apply_flags(Subject *sine, const Description *overrides, Key *culprit, Error *error) {
    for (Key key = 0; key < KEY_COUNT; key++)
        if (overrides->text[key] && takes_key(sine, key))
            set_override(sine, overrides, key);
    bool ok = subject_resolve(sine, culprit, error); /* which tells a source file's kind */
    for (Key key = 0; ok && !sine->suite && key < KEY_COUNT; key++)
        if (overrides->text[key] && keys[key].group == ABOUT_TONE && key_applies(key, sine->kind))
            set_override(sine, overrides, key);
    if (ok && subject_resolve(sine, culprit, error))
        return true;
    if (*culprit == KEY_SOURCE)
        return FAIL(error, EXIT_USAGE, "%s", error->message + strlen("source: "));
    return FAIL(error, EXIT_USAGE, "--%s", error->message);
}

static bool add_catalogue_sine(const Suite *catalogue, const char *name, Suite *found,
                               Error *error) {
    StringList known = {0};
    for (size_t i = 0; i < catalogue->count; i++) {
        list_add(&known, catalogue->sines[i].name);
        if (text_same_word(name, catalogue->sines[i].name))
            suite_add(found, subject_copy(&catalogue->sines[i]));
    }
    if (!found->count && file_exists(name))
        fail_unknown_language(error, name);
    else if (!found->count)
        fail_unknown(error, "sine", name, &known);
    list_free(&known);
    return found->count > 0;
}

/* Where FILE.ini:SECTION has its colon, or NULL. */
static const char *section_mark(const char *subject) {
    const char *ending = strcasestr(subject, ".ini:");
    return ending && !file_exists(subject) ? ending + strlen(".ini") : NULL;
}

static bool add_section(const char *subject, const char *mark, Suite *found, Error *error) {
    char *path = text_format("%.*s", (int)(mark - subject), subject);
    Suite suite = {0};
    StringList known = {0};
    bool ok = suite_read(&suite, path, error);
    const Subject *sine = suite_find(&suite, mark + 1);
    for (size_t i = 0; i < suite.count; i++)
        list_add(&known, suite.sines[i].name);
    ok = ok && (sine || fail_unknown(error, "section", mark + 1, &known));
    if (ok && sine)
        suite_add(found, subject_copy(sine));
    list_free(&known);
    suite_free(&suite);
    free(path);
    return ok;
}

static bool read_subject(const char *subject, Suite *catalogue, Suite *found, Error *error) {
    const char *mark = section_mark(subject);
    if (mark)
        return add_section(subject, mark, found, error);
    if (names_suite(subject))
        return suite_read(found, subject, error);
    if (!names_source(subject))
        return (catalogue->count || suite_read_catalogue(catalogue, error)) &&
               add_catalogue_sine(catalogue, subject, found, error);
    const char *base = path_base_name(subject);
    Subject sine = {.name = text_format("%.*s", (int)(strrchr(base, '.') - base), base),
                    .typed.folder = path_absolute(".")};
    description_set(&sine.typed, KEY_SOURCE, subject);
    suite_add(found, sine);
    return true;
}

/* Where names clash, a source file goes by its path and a section by its file too. */
static void make_names_distinct(Suite *sines) {
    bool *clashes = allocate(sines->count + 1, sizeof *clashes);
    for (size_t i = 0; i < sines->count; i++) {
        const Subject *first = suite_find(sines, sines->sines[i].name);
        if (first != &sines->sines[i])
            clashes[i] = clashes[first - sines->sines] = true;
    }
    for (size_t i = 0; i < sines->count; i++) {
        Subject *sine = &sines->sines[i];
        if (!clashes[i] || sine->in_catalogue)
            continue;
        char *name = sine->suite ? text_format("%s:%s", sine->suite, sine->name)
                                 : text_copy(sine->typed.text[KEY_SOURCE]);
        free(sine->name);
        sine->name = name;
    }
    free(clashes);
}

void left_out_add(LeftOut *left_out, const char *name, const char *reason) {
    list_add(&left_out->names, name);
    list_add(&left_out->reasons, reason);
}

void left_out_free(LeftOut *left_out) {
    list_free(&left_out->names);
    list_free(&left_out->reasons);
}

/* One domain may not suit every input format of the catalogue. */
static bool select_catalogue(const Description *overrides, Suite *sines, LeftOut *left_out,
                             Error *error) {
    Suite catalogue = {0};
    Error unsuited = {0};
    bool ok = suite_read_catalogue(&catalogue, error);
    for (size_t i = 0; ok && i < catalogue.count; i++) {
        Key culprit = KEY_SOURCE;
        if (apply_flags(&catalogue.sines[i], overrides, &culprit, &unsuited))
            suite_add(sines, subject_copy(&catalogue.sines[i]));
        else if (culprit == KEY_DOMAIN && i > 0)
            left_out_add(left_out, catalogue.sines[i].name,
                         "has an input format that cannot hold that domain");
        else
            ok = FAIL(error, EXIT_USAGE, "%s", unsuited.message);
    }
    suite_free(&catalogue);
    return ok;
}

bool select_sines(const StringList *names, const Description *overrides, Suite *sines,
                  LeftOut *left_out, Error *error) {
    if (!names->count)
        return select_catalogue(overrides, sines, left_out, error);
    Suite catalogue = {0};
    StringList seen = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < names->count; i++) {
        Suite found = {0};
        Key culprit = KEY_SOURCE;
        ok = list_contains(&seen, names->items[i]) ||
             read_subject(names->items[i], &catalogue, &found, error);
        list_add(&seen, names->items[i]);
        for (size_t j = 0; ok && j < found.count; j++)
            if ((ok = apply_flags(&found.sines[j], overrides, &culprit, error)))
                suite_add(sines, subject_copy(&found.sines[j]));
        suite_free(&found);
    }
    make_names_distinct(sines);
    list_free(&seen);
    suite_free(&catalogue);
    return ok;
}

/* A flag for a source file, with no such file named. Its ending may be what is at fault. */
static bool fail_without_source(const StringList *names, Key key, Error *error) {
    for (size_t i = 0; i < names->count; i++)
        if (!names_suite(names->items[i]) && !section_mark(names->items[i]) &&
            strchr(path_base_name(names->items[i]), '.'))
            return fail_unknown_language(error, names->items[i]);
    return FAIL(error, EXIT_USAGE, "--%s describes a source file, and none is named",
                keys[key].name);
}

bool select_check_overrides(const StringList *names, const Description *overrides, Error *error) {
    for (size_t i = 0; i < names->count; i++)
        if (names_source(names->items[i]))
            return true;
    for (Key key = 0; key < KEY_COUNT; key++)
        if (overrides->text[key] && !(keys[key].group & FOR_ANY_SINE) &&
            key != KEY_COMPILE_COMMANDS)
            return fail_without_source(names, key, error);
    return true;
}

bool select_check_used(const Suite *sines, const Description *overrides, unsigned groups,
                       Error *error) {
    bool has_project = !overrides->text[KEY_COMPILE_COMMANDS];
    for (size_t i = 0; i < sines->count; i++)
        has_project = has_project || takes_key(&sines->sines[i], KEY_COMPILE_COMMANDS);
    if (!has_project)
        return FAIL(error, EXIT_USAGE,
                    "--compile-commands is for your own code, and none is named");
    for (Key key = 0; key < KEY_COUNT; key++) {
        bool is_used = !overrides->text[key] || !(keys[key].group & groups);
        for (size_t i = 0; i < sines->count; i++)
            is_used = is_used || key_applies(key, sines->sines[i].kind);
        if (!is_used && sines->count)
            return FAIL(error, EXIT_USAGE, "--%s does not apply to %s", keys[key].name,
                        kind_of(&sines->sines[0])->name);
    }
    return true;
}
