/* From the text of a description to the values of a subject. */
#include "approximations/description/subject.h"

#include "approximations/description/token.h"
#include "support/files.h"
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* The keys that say how to build a subject. They do not change what its figures mean. */
static const unsigned ABOUT_BUILD = ABOUT_CODE | ABOUT_COMPILER | ABOUT_SUITE;

static bool mentions(const char *text, const char *part) {
    return text && strstr(text, part);
}

/* A .h file may be C or C++, and the rest of the description may tell which. */
static bool looks_like_cxx(char *const *text) {
    return mentions(text[KEY_CC], "++") || mentions(text[KEY_CFLAGS], "c++") ||
           mentions(text[KEY_CFLAGS], "gnu++") || mentions(text[KEY_CALL], "::") ||
           mentions(text[KEY_CALL], ">(") || mentions(text[KEY_BLOCK], "::");
}

static bool resolve_source(Subject *sine, Error *error) {
    char *const *text = sine->typed.text;
    sine->kind = text[KEY_NEXT] || text[KEY_FILL] ? SUBJECT_OSCILLATOR : SUBJECT_FUNCTION;
    if (!text[KEY_SOURCE])
        return true;
    if (!language_of(text[KEY_SOURCE], &sine->language))
        return fail_unknown_language(error, text[KEY_SOURCE]);
    if (language_info[sine->language].is_recording)
        sine->kind = SUBJECT_RECORDING;
    if ((sine->language == LANGUAGE_C && sine->header_is_cxx) ||
        (text_ends_with(text[KEY_SOURCE], ".h") && looks_like_cxx(text)))
        sine->language = LANGUAGE_CXX;
    return true;
}

static bool check_words(const char *text, size_t expected, Error *error) {
    StringList words = {0};
    bool ok = list_add_words(&words, text) || FAIL(error, EXIT_USAGE, "a quote is not closed");
    if (ok && expected && words.count != expected)
        ok = FAIL(error, EXIT_USAGE, "it takes %zu words", expected);
    list_free(&words);
    return ok;
}

/* Cuts `ending` off, in any letter case, if something comes before it. */
static bool cut_ending(char *text, const char *ending) {
    size_t length = strlen(text), cut = strlen(ending);
    if (length <= cut || strcasecmp(text + length - cut, ending) != 0)
        return false;
    text[length - cut] = '\0';
    return true;
}

/* A number, which the key's unit may follow. Hertz may have a prefix: 44.1k, 48 kHz, 100 MHz,
 * 2.4G. Mega must be a capital, since m is milli. */
static bool parse_with_unit(const char *text, Key key, double *value, Error *error) {
    char *number = text_trimmed(text);
    if (keys[key].unit)
        cut_ending(number, keys[key].unit);
    const char *factor = !text_equal(keys[key].unit, "Hz")                        ? ""
                         : cut_ending(number, "k")                                ? "*1000"
                         : text_ends_with(number, "M") && cut_ending(number, "M") ? "*1000000"
                         : cut_ending(number, "G")                                ? "*1000000000"
                                                                                  : "";
    char *whole = text_format("%s%s", number, factor);
    bool ok = quantity_parse(whole, F64, value, error);
    free(whole);
    free(number);
    return ok;
}

static bool resolve_limit(Subject *sine, Key key, Error *error) {
    const char *typed = sine->typed.text[key];
    sine->limit[key] = NAN;
    return !typed ||
           (parse_with_unit(typed, key, &sine->limit[key], error) &&
            (sine->limit[key] >= 0 || FAIL(error, EXIT_USAGE, "'%s' is below zero", typed)));
}

static bool parse_within(const char *text, Key key, double low, double high, double *value,
                         Error *error) {
    return parse_with_unit(text, key, value, error) &&
           ((*value >= low && *value <= high) ||
            FAIL(error, EXIT_USAGE, "'%.80s' is not from %.10g to %.10g", text, low, high));
}

static bool parse_whole(const char *text, Key key, double low, double high, double *value,
                        Error *error) {
    return parse_within(text, key, low, high, value, error) &&
           (*value == floor(*value) ||
            FAIL(error, EXIT_USAGE, "'%.80s' is not a whole number", text));
}

/* A recording's rate is in its file. */
static bool resolve_frequency(Subject *sine, const char *value, Error *error) {
    return parse_within(value, KEY_FREQUENCY, 0.001, HIGHEST_RATE / 2, &sine->frequency, error) &&
           (!kind_of(sine)->is_played || sine->frequency < sine->rate / 2 ||
            FAIL(error, EXIT_USAGE, "%.10g Hz is not below half the rate, %.10g Hz",
                 sine->frequency, sine->rate / 2));
}

static bool resolve_channel(Subject *sine, const char *typed, Error *error) {
    double number = 0;
    if (typed && (text_same_word(typed, "left") || text_same_word(typed, "right")))
        number = text_same_word(typed, "left") ? 1 : 2;
    else if (typed && !parse_whole(typed, KEY_CHANNEL, 1, 1024, &number, error))
        return false;
    sine->channel = (int)number;
    return true;
}

static bool resolve_wait_states(Subject *sine, const char *typed, Error *error) {
    double number = 0;
    if (typed && !parse_whole(typed, KEY_WAIT_STATES, 0, 1000, &number, error))
        return false;
    sine->wait_states = (unsigned)number;
    return true;
}

/* A single call has no length, so one flag can serve sources of both forms. */
static bool resolve_lengths(Subject *sine, const char *typed, Error *error) {
    bool is_any = typed && text_same_word(typed, "any");
    sine->takes_any_length = is_any && !subject_has_single_calls(sine);
    return !typed || is_any || text_equal(typed, "64") ||
           FAIL(error, EXIT_USAGE, "'%.80s' is neither 64 nor any", typed);
}

/* FROM:TO, of which either may be left out. */
static bool resolve_part(Subject *sine, const char *typed, Error *error) {
    sine->part_from = 0;
    sine->part_to = INFINITY;
    if (!typed)
        return true;
    const char *colon = strchr(typed, ':');
    if (!colon || strchr(colon + 1, ':'))
        return FAIL(error, EXIT_USAGE, "'%.80s' is not FROM:TO in seconds, such as 1:9", typed);
    char *from = text_format("%.*s", (int)(colon - typed), typed);
    const char *to = colon + 1;
    bool ok = (!from[strspn(from, " \t")] ||
               parse_within(from, KEY_PART, 0, 1e9, &sine->part_from, error)) &&
              (!to[strspn(to, " \t")] || parse_within(to, KEY_PART, 0, 1e9, &sine->part_to, error));
    free(from);
    return ok && (sine->part_from < sine->part_to ||
                  FAIL(error, EXIT_USAGE, "'%.80s' does not end after it starts", typed));
}

static bool resolve_rounding(Subject *sine, const char *value, Error *error) {
    for (Rounding mode = 0; mode < ROUNDING_COUNT; mode++)
        if (text_same_word(value, rounding_names[mode])) {
            sine->rounding = mode;
            return true;
        }
    return FAIL(error, EXIT_USAGE, "'%.80s' is not nearest, up, down, zero or all", value);
}

static bool resolve_allowed(Subject *sine, const char *typed, Error *error) {
    StringList names = {0};
    Text findings = {0};
    list_add_split(&names, typed, ", \t");
    sine->allowed = 0;
    sine->allows_heap = false;
    for (size_t i = 0; i < names.count; i++)
        if (text_same_word(names.items[i], "heap"))
            sine->allows_heap = true;
        else
            text_add(&findings, "%s ", names.items[i]);
    bool ok = !typed || (sine->allows_heap && !findings.data) ||
              finding_kinds_parse(findings.data, &sine->allowed, error);
    free(findings.data);
    list_free(&names);
    if (!ok)
        return false;
    unsigned both = sine->allowed & sine->forbidden;
    return !both ||
           FAIL(error, EXIT_USAGE, "%s is also forbidden", finding_kinds[__builtin_ctz(both)].name);
}

static bool is_described_as_pair(const Subject *sine) {
    const char *typed = sine->typed.text[KEY_FUNCTION];
    return typed && strcasecmp(typed, "sincos") == 0;
}

/* Code that leaves out one of a pair's outputs was most likely written for a single sine. */
/* As in `float s, c;`. An output that starts with no value cannot show that it was left unset. */
static bool declares_bare_output(const char *code) {
    bool is_in_declaration = false;
    Token before = {0};
    for (Token token = token_first(code); token.kind; before = token, token = token_next(token)) {
        bool follows_type = before.kind == TOKEN_NAME && token.kind == TOKEN_NAME &&
                            !token_is_any(before, "else do return");
        is_in_declaration = follows_type || (is_in_declaration && !token_is(token, ";"));
        if (token_is_any(token, "( [ {") && is_in_declaration)
            token = token_closing(token);
        if (!token.kind)
            break;
        if (token_is_any(token, "s c") && token_is_any(token_next(token), ", ;") &&
            (follows_type || (is_in_declaration && token_is(before, ","))))
            return true;
    }
    return false;
}

static bool check_pair_code(const Subject *sine, Error *error) {
    Key body = subject_body(sine);
    const char *code = sine->typed.text[body];
    if (language_info[sine->language].is_module || subject_names_pair_function(sine, body))
        return true;
    if (subject_has_single_calls(sine) && !language_info[sine->language].is_rust &&
        declares_bare_output(code))
        return FAIL(error, EXIT_USAGE,
                    "with sincos, s and c are declared already: leave their declaration out of %s",
                    keys[body].name);
    if (subject_has_single_calls(sine))
        return (token_occurs(code, "s") && token_occurs(code, "c")) ||
               FAIL(error, EXIT_USAGE,
                    "with sincos, %s is a function's name, or a statement that sets s and c",
                    keys[body].name);
    return token_occurs(code, "out_cos") ||
           FAIL(error, EXIT_USAGE, "with sincos, %s puts sines in out and cosines in out_cos",
                keys[body].name);
}

static bool resolve_function(Subject *sine, const char *typed, Error *error) {
    Signature *signature = &sine->signature;
    signature->is_cosine = typed && strcasecmp(typed, "cos") == 0;
    signature->is_pair = is_described_as_pair(sine);
    if (signature->is_pair)
        return check_pair_code(sine, error);
    return !typed || signature->is_cosine || strcasecmp(typed, "sin") == 0 ||
           FAIL(error, EXIT_USAGE, "'%.80s' is not sin, cos or sincos", typed);
}

static bool check_kind(const Subject *sine, Key key, Error *error) {
    if (key == KEY_FUNCTION && kind_of(sine)->is_played && is_described_as_pair(sine))
        return true; /* an oscillator may be a pair, though it has no phase to be a cosine by */
    if (!sine->typed.text[key] || key_applies(key, sine->kind) || keys[key].group == ABOUT_LIMIT)
        return true;
    if (kind_of(sine)->is_played)
        return FAIL(error, EXIT_USAGE, "it does not apply to an oscillator, which %s describes",
                    keys[subject_body(sine)].name);
    bool may_be_meant = kind_of(sine)->has_input && key_applies(key, SUBJECT_OSCILLATOR);
    return FAIL(error, EXIT_USAGE, "it does not apply to %s%s", kind_of(sine)->name,
                may_be_meant ? "; an oscillator has next or fill" : "");
}

/* The bounds keep the reference's arithmetic far from overflow and underflow. */
static bool parse_scale(const char *text, bool is_offset, double *value, Error *error) {
    if (!quantity_parse(text, F64, value, error))
        return false;
    bool in_range = fabs(*value) <= 0x1p64 && (is_offset || fabs(*value) >= 0x1p-32);
    return in_range || FAIL(error, EXIT_USAGE, "'%s' is out of range", text);
}

/* Keys are resolved in the order of Key, so each may rely on those before it. */
static bool resolve_key(Subject *sine, Key key, const char *value, Error *error) {
    Signature *signature = &sine->signature;
    const char *typed = sine->typed.text[key];
    switch (key) {
    case KEY_SOURCE:
        return resolve_source(sine, error);
    case KEY_BLOCK:
        return !typed || !sine->typed.text[KEY_CALL] ||
               FAIL(error, EXIT_USAGE, "give either call or block, not both");
    case KEY_FILL:
        return !typed || !sine->typed.text[KEY_NEXT] ||
               FAIL(error, EXIT_USAGE, "give either next or fill, not both");
    case KEY_LENGTHS:
        return resolve_lengths(sine, typed, error);
    case KEY_COMPILE_COMMANDS:
        return !typed || language_info[sine->language].is_included ||
               FAIL(error, EXIT_USAGE, "it is for C and C++, and the source is %s",
                    language_info[sine->language].name);
    case KEY_STATE:
        return !typed || !language_info[sine->language].is_module ||
               FAIL(error, EXIT_USAGE, "it does not apply to a WebAssembly module");
    case KEY_CFLAGS:
    case KEY_LIBS:
    case KEY_CC:
    case KEY_NEEDS:
        return !typed || check_words(typed, key == KEY_NEEDS ? 2 : 0, error);
    case KEY_WAIT_STATES:
        return resolve_wait_states(sine, typed, error);
    case KEY_FUNCTION:
        return resolve_function(sine, typed, error);
    case KEY_INPUT:
        return format_parse(typed ? typed : "f32", &signature->input, error);
    case KEY_OUTPUT:
        sine->output_is_inferred = sine->output_is_inferred && !typed;
        signature->output = sine->output_is_inferred ? signature->output : signature->input;
        return !typed || format_parse(typed, &signature->output, error);
    case KEY_PERIOD:
        if (!typed && !formats[signature->input].is_float)
            return FAIL(error, EXIT_USAGE, "an integer input must state it, such as 65536");
        return period_parse(value, &signature->period, error);
    case KEY_SCALE:
        if (!typed && !formats[signature->output].is_float)
            return FAIL(error, EXIT_USAGE, "an integer output must state it, such as 32767%s",
                        sine->typed.text[KEY_OUTPUT] ? "" : "; a float result needs output f32");
        return parse_scale(value, false, &signature->scale, error);
    case KEY_OFFSET:
        return parse_scale(value, true, &signature->offset, error);
    case KEY_DOMAIN:
        return domain_parse(value, signature->input, &sine->domain, error);
    case KEY_ROUNDING:
        return resolve_rounding(sine, value, error);
    case KEY_RATE:
        return parse_whole(value, key, 1000, HIGHEST_RATE, &sine->rate, error);
    case KEY_FREQUENCY:
        return resolve_frequency(sine, value, error);
    case KEY_SECONDS:
        return parse_within(value, key, sine->rate > (double)HIGHEST_AUDIO_RATE ? 1e-8 : 0.05, 1e7,
                            &sine->seconds, error);
    case KEY_AMPLITUDE:
        return parse_within(value, key, 1e-12, 1e12, &sine->amplitude, error);
    case KEY_PART:
        return resolve_part(sine, typed, error);
    case KEY_CHANNEL:
        return resolve_channel(sine, typed, error);
    case KEY_ALLOW:
        return resolve_allowed(sine, typed, error);
    case KEY_FORBID:
        sine->forbidden = 0;
        return !typed || finding_kinds_parse(typed, &sine->forbidden, error);
    default:
        return keys[key].group != ABOUT_LIMIT || resolve_limit(sine, key, error);
    }
}

/* A blank value stands for the default, except that a blank limit must not go unchecked. */
static void unset_blank_keys(Description *typed) {
    for (Key key = 0; key < KEY_COUNT; key++) {
        const char *text = typed->text[key];
        if (keys[key].group & ABOUT_BUILD && text && !text[strspn(text, " \t")])
            description_set(typed, key, NULL);
    }
}

/* Returns the key at fault, or KEY_COUNT. It works on a shallow copy, so that a failure leaves the
 * subject as it was. */
static Key resolve_text(Subject *sine, Error *error) {
    Subject draft = *sine;
    for (Key key = 0; key < KEY_COUNT; key++) {
        char *value = subject_value(&draft, key);
        bool ok = check_kind(&draft, key, error) && resolve_key(&draft, key, value, error);
        free(value);
        if (!ok)
            return key;
    }
    *sine = draft;
    return KEY_COUNT;
}

static bool check_file(const char *path, Error *error) {
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return FAIL(error, EXIT_USAGE, "cannot read %s: %s", path, strerror(errno));
    return S_ISREG(status.st_mode) || FAIL(error, EXIT_USAGE, "%s is not a file", path);
}

/* Finds the files that the description names. It returns the first key at fault, which may be the
 * `fault` that the text already has: a missing source is more likely the cause than a later key. */
static Key find_files(Subject *sine, Key fault, Error *error) {
    const char *source = sine->typed.text[KEY_SOURCE];
    if (!sine->typed.folder)
        sine->typed.folder = path_absolute(".");
    free(sine->source_path);
    sine->source_path = source ? path_join(sine->typed.folder, source) : NULL;
    if (source && fault > KEY_SOURCE && !check_file(sine->source_path, error))
        return KEY_SOURCE;
    StringList links = subject_links(sine);
    for (size_t i = 0; fault > KEY_LINK && i < links.count; i++)
        fault = check_file(links.items[i], error) ? fault : KEY_LINK;
    list_free(&links);
    return fault;
}

bool subject_resolve(Subject *sine, Key *culprit, Error *error) {
    unset_blank_keys(&sine->typed);
    Key fault = find_files(sine, resolve_text(sine, error), error);
    if (fault == KEY_COUNT)
        return true;
    if (culprit)
        *culprit = fault;
    return FAIL(error, EXIT_USAGE, "%s: %s", keys[fault].name, error->message);
}

bool subject_restore(Subject *sine, Error *error) {
    unset_blank_keys(&sine->typed);
    Description saved = sine->typed;
    Error refusal;
    bool ok = true;
    for (Key fault; (fault = resolve_text(sine, &refusal)) != KEY_COUNT;) {
        if (ok && !(keys[fault].group & ABOUT_BUILD))
            ok = FAIL(error, EXIT_USAGE, "%s: %s", keys[fault].name, refusal.message);
        /* A default is refused only because of an earlier key, such as an integer `input`. */
        while (fault > 0 && !sine->typed.text[fault])
            fault--;
        sine->typed.text[fault] = NULL;
    }
    sine->typed = saved;
    return ok;
}
