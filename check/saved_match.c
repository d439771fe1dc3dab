#include "check/saved_match.h"

#include "accuracy/recording/sound_file.h"
#include "approximations/description/token.h"
#include "measure/measure.h"
#include "support/files.h"
#include "targets/project/project.h"
#include "targets/toolchain/arduino.h"
#include "targets/toolchain/digest.h"
#include "targets/toolchain/glue.h"
#include <stdlib.h>
#include <string.h>

bool saved_is_named_for(const Measurement *saved, const Subject *sine) {
    const char *name = saved->sine.name;
    return text_equal(name, sine->name) ||
           (sine->typed.text[KEY_COMPILE_COMMANDS] && text_starts_with(name, sine->name) &&
            name[strlen(sine->name)] == '#');
}

/* A record may be from another folder or machine, so a path counts by its base name. */
static StringList words_without_folders(const char *text) {
    StringList words = {0}, bare = {0};
    list_add_words(&words, text);
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        bool is_folder = text_starts_with(word, "-I") || text_starts_with(word, "-L");
        list_add(&bare,
                 text_starts_with(word, "-D") ? word : path_base_name(word + (is_folder ? 2 : 0)));
    }
    list_free(&words);
    return bare;
}

static StringList tokens_of(const Subject *sine, Key key) {
    StringList tokens = {0};
    char *code = glue_code(sine, key);
    for (Token token = token_first(code); token.kind; token = token_next(token))
        list_add_format(&tokens, "%.*s", (int)token.length, token.start);
    free(code);
    return tokens;
}

static bool has_same_text(const Subject *a, const Subject *b, Key key) {
    bool has_paths = key == KEY_LINK || key == KEY_LIBS || keys[key].group == ABOUT_COMPILER;
    StringList first = has_paths ? words_without_folders(a->typed.text[key]) : tokens_of(a, key);
    StringList second = has_paths ? words_without_folders(b->typed.text[key]) : tokens_of(b, key);
    bool is_same = list_equal(&first, &second);
    list_free(&first);
    list_free(&second);
    return is_same;
}

/* A key counts unless it is known not to, so that a new key is safe. */
static bool has_same_key(const Subject *saved, const Subject *sine, Key key) {
    switch (key) {
    case KEY_SOURCE:
        return saved->typed.text[key] && text_equal(path_base_name(saved->typed.text[key]),
                                                    path_base_name(sine->typed.text[key]));
    case KEY_COMPILE_COMMANDS:
        return !saved->typed.text[key] == !sine->typed.text[key];
    case KEY_WAIT_STATES:
        return saved->wait_states == sine->wait_states;
    case KEY_LENGTHS:
        return saved->takes_any_length == sine->takes_any_length;
    case KEY_FREQUENCY:
        return saved->frequency == sine->frequency;
    case KEY_RATE:
        return saved->rate == sine->rate;
    case KEY_SECONDS:
        return saved->seconds == sine->seconds;
    case KEY_AMPLITUDE:
        return saved->amplitude == sine->amplitude;
    case KEY_PART:
        return saved->part_from == sine->part_from && saved->part_to == sine->part_to;
    case KEY_CHANNEL:
        return saved->channel == sine->channel;
    default:
        return key == KEY_METHOD ||
               !(keys[key].group & (ABOUT_CODE | ABOUT_COMPILER | ABOUT_TONE)) ||
               has_same_text(saved, sine, key);
    }
}

/* A limit means nothing for another signature or domain than it was set for. */
static bool has_same_signature(const Subject *saved, const Subject *sine) {
    Signature signature = sine->signature;
    if (!sine->typed.text[KEY_OUTPUT]) /* it may have been taken from the source */
        signature.output = saved->signature.output;
    return saved->kind == sine->kind && saved->rounding == sine->rounding &&
           signature_equal(&saved->signature, &signature) &&
           saved->domain.low == sine->domain.low && saved->domain.high == sine->domain.high;
}

/* A pair's input format, and with it the domain, may have been taken from the source. */
static bool has_signature_of_source(const Measurement *saved, const Subject *sine) {
    if (!sine->signature.is_pair || sine->typed.text[KEY_INPUT])
        return false;
    Measurement probed = measurement_new(sine, saved->target);
    bool is_same =
        measurement_probe(&probed, &(Error){0}) && has_same_signature(&saved->sine, &probed.sine);
    measurement_free(&probed);
    return is_same;
}

/* A record of an earlier release has no digest, but its flags show what it lacked. */
static bool has_same_files(const Measurement *saved, const Subject *way) {
    if (saved->files_digest)
        return saved->files_digest ==
               (kind_of(way)->is_code ? files_digest(way) : sound_file_digest(way->source_path));
    StringList flags = {0};
    list_add_words(&flags, saved->flags);
    bool has_all = true;
    for (size_t i = 0; i < way->project_flags.count; i++) {
        const char *flag = way->project_flags.items[i];
        if (text_starts_with(flag, "-D") || text_starts_with(flag, "-f"))
            has_all = has_all && list_contains(&flags, flag);
    }
    list_free(&flags);
    return has_all;
}

static bool check_files(const Measurement *saved, const Subject *sine, const MeasurementList *all,
                        Error *error) {
    Suite ways = {0};
    bool ok = project_ways(sine, saved->target, &ways, error);
    const Subject *own = suite_find(&ways, saved->sine.name);
    for (size_t i = 0; ok && i < ways.count; i++)
        ok = measurements_find(
                 all, &(Measurement){.sine = ways.sines[i], .target_name = saved->target_name}) ||
             FAIL(error, EXIT_USAGE,
                  "the project builds it in %zu ways, and %s is not in the record", ways.count,
                  ways.sines[i].name);
    ok = ok &&
         ((own && has_same_files(saved, own)) ||
          FAIL(error, EXIT_USAGE, "its source%s changed since the record was made",
               sine->typed.text[KEY_COMPILE_COMMANDS] ? " or its project's flags have" : " has"));
    suite_free(&ways);
    return ok || FAIL(error, EXIT_USAGE, "%s: %s", sine->name, error->message);
}

bool saved_matches(const Measurement *saved, const Subject *sine, const MeasurementList *all,
                   Error *error) {
    if (!has_same_signature(&saved->sine, sine) && !has_signature_of_source(saved, sine))
        return FAIL(error, EXIT_USAGE, "%s has another signature, domain or rounding in the record",
                    sine->name);
    for (Key key = 0; key < KEY_COUNT; key++) {
        if (has_same_key(&saved->sine, sine, key))
            continue;
        char *was = subject_value(&saved->sine, key), *is = subject_value(sine, key);
        error_set(error, EXIT_USAGE, "%s: the record is of another `%s`: '%s' there, and '%s' here",
                  sine->name, keys[key].name, was, is);
        free(is);
        free(was);
        return false;
    }
    return arduino_board_suits(sine, saved->target, saved->flags, error) &&
           check_files(saved, sine, all, error);
}
