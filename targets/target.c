#include "targets/target.h"

#include "support/process.h"
#include "targets/names.h"
#include "targets/toolchain/arithmetic.h"
#include <strings.h>

bool target_find(const char *name, const Target **target, Error *error) {
    const ChipName *chip = chip_named(name);
    *target = NULL;
    if (chip && !chip->target)
        return FAIL(error, EXIT_USAGE,
                    "%.80s has %s, which no target emulates: `sinebench board` writes a program "
                    "that counts cycles on the chip itself",
                    name, chip->core);
    for (const Target *const *each = targets; *each; each++)
        if (text_same_word(chip ? chip->target : name, (*each)->name))
            *target = *each;
    return *target || fail_unknown_target(name, error);
}

bool target_takes_language(const Target *target, Language language) {
    const LanguageInfo *info = &language_info[language];
    return (!info->is_module || target->runs_modules) && (!info->is_loaded || target->is_host);
}

/* `targets` lists those that the sine is for, or after "not" those that it is not for. */
bool target_is_meant_for(const Target *target, const Subject *sine) {
    StringList names = {0};
    list_add_split(&names, sine->typed.text[KEY_TARGETS], ", \t");
    bool excludes = names.count == 0 || text_same_word(names.items[0], "not"), is_listed = false;
    for (size_t i = 0; i < names.count; i++) {
        const Target *named = NULL;
        is_listed = is_listed || (target_find(names.items[i], &named, &(Error){0}) && named &&
                                  text_equal(named->name, target->name));
    }
    list_free(&names);
    return is_listed != excludes;
}

bool target_names_are_known(const Subject *sine, Error *error) {
    StringList names = {0};
    list_add_split(&names, sine->typed.text[KEY_TARGETS], ", \t");
    const Target *target = NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < names.count; i++)
        ok = (i == 0 && text_same_word(names.items[i], "not")) ||
             target_find(names.items[i], &target, error) ||
             FAIL(error, EXIT_USAGE, "%s: targets: %s", sine->name, error->message);
    list_free(&names);
    return ok;
}

const Target *target_default(const Subject *sine) {
    for (const Target *const *each = targets; *each; each++)
        if (target_takes_language(*each, sine->language) && target_is_meant_for(*each, sine))
            return *each;
    return &native_target;
}

static bool has_needed_library(const Subject *sine, Error *error) {
    StringList words = {0}, command = {0};

    list_add_words(&words, sine->typed.text[KEY_NEEDS]);
    bool ok = words.count != 2;
    if (!ok) {
        list_add(&command, "cc");
        list_add_format(&command, "-print-file-name=%s", words.items[1]);
        /* The compiler gives the name back as it is if it has no such file. */
        const char *path = process_ask(&command, NULL, error);
        ok = (path && *path == '/') ||
             FAIL(error, EXIT_USAGE, "%s needs %s (Debian and Ubuntu package: %s)", sine->name,
                  words.items[1], words.items[0]);
    }

    list_free(&words);
    return ok;
}

bool target_accepts_signature(const Target *target, const Signature *signature, Error *error) {
    if (target->lacks_binary64 &&
        (format_is_wide(signature->input) || format_is_wide(signature->output)))
        return FAIL(error, EXIT_USAGE, "%s has no f64: its double has 32 bits, so use f32",
                    target->name);
    return true;
}

/* To nearest is how every target rounds anyway. */
static bool accepts_rounding(const Target *target, const Subject *sine, Error *error) {
    if (sine->rounding == ROUNDING_NEAREST)
        return true;
    if (!target->has_rounding_modes)
        return FAIL(
            error, EXIT_USAGE,
            "%s has rounding = %s, but %s has no rounding modes: it always rounds to nearest",
            sine->name, rounding_names[sine->rounding], target->name);
    if (format_is_wide(sine->signature.output) && !arithmetic_of(target, sine).has_binary64_fpu)
        return FAIL(
            error, EXIT_USAGE,
            "%s has rounding = %s, but %s does f64 in software, which always rounds to nearest",
            sine->name, rounding_names[sine->rounding], target->name);
    return true;
}

bool target_suits(const Target *target, const Subject *sine, Error *error) {
    if (!target_takes_language(target, sine->language))
        return FAIL(error, EXIT_USAGE, "%s cannot be built for %s: it is %s", sine->name,
                    target->name, language_info[sine->language].name);
    if (!target_is_meant_for(target, sine) &&
        strncasecmp(sine->typed.text[KEY_TARGETS], "not", 3) == 0)
        return FAIL(error, EXIT_USAGE, "%s is not for %s", sine->name, target->name);
    if (!target_is_meant_for(target, sine))
        return FAIL(error, EXIT_USAGE, "%s is not for %s, only for: %s", sine->name, target->name,
                    sine->typed.text[KEY_TARGETS]);
    if (!target_accepts_signature(target, &sine->signature, error))
        return FAIL(error, EXIT_USAGE, "%s cannot be built: %s", sine->name, error->message);
    return accepts_rounding(target, sine, error);
}

bool target_accepts(const Target *target, const Subject *sine, Error *error) {
    return target_suits(target, sine, error) && has_needed_library(sine, error);
}
