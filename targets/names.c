#include "targets/names.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const ChipName chip_names[] = {
    {"rp2040", "cortex-m0plus", "a Cortex-M0+", false},
    {"samd21", "cortex-m0plus", "a Cortex-M0+", true},
    {"stm32f1", "cortex-m3", "a Cortex-M3", true},
    {"stm32f4", "cortex-m4f", "a Cortex-M4F", true},
    {"stm32g4", "cortex-m4f", "a Cortex-M4F", true},
    {"nrf52", "cortex-m4f", "a Cortex-M4F", false}, /* not a family: the nRF52810 has no FPU */
    {"rp2350", "cortex-m33", "a Cortex-M33 (its RISC-V cores are rv32imac)", false},
    {"stm32h7", "cortex-m7", "a Cortex-M7", true},
    {"teensy4", "cortex-m7", "a Cortex-M7", true},
    {"uno", "avr", "an ATmega328P", false},
    {"raspberry-pi", "aarch64", "a Cortex-A, here with 64-bit Linux", false},
    {"esp32", NULL, "an Xtensa core, or in some models a RISC-V core of its own", true},
    {0},
};

const ChipName *chip_named(const char *name) {
    for (const ChipName *chip = chip_names; chip->name; chip++)
        if (text_same_word(name, chip->name) ||
            (chip->is_family && strncasecmp(name, chip->name, strlen(chip->name)) == 0))
            return chip;
    return NULL;
}

/* The values of -mcpu, -march and -mmcu that each target stands for. One that ends in * is a
 * prefix. A value may stand for several targets, of which the first is suggested. */
static const struct {
    const char *target, *values;
} cores[] = {
    {"cortex-m0plus", "cortex-m0plus armv6-m armv6s-m"},
    {"cortex-m3", "cortex-m3 armv7-m"},
    {"cortex-m4f", "cortex-m4 armv7e-m"},
    {"cortex-m33", "cortex-m33 armv8-m.main"},
    {"cortex-m7", "cortex-m7 armv7e-m"},
    {"rv32imac", "rv32imac rv32imac_*"},
    {"avr", "atmega328p atmega328"},
    {"aarch64", "armv8-a cortex-a53 cortex-a55 cortex-a57 cortex-a72 cortex-a76 neoverse-*"},
};

static bool is_among(const char *value, const char *values) {
    StringList words = {0};
    list_add_words(&words, values);
    bool found = false;
    for (size_t i = 0; i < words.count; i++) {
        size_t length = strcspn(words.items[i], "*");
        found = found || (strncasecmp(value, words.items[i], length) == 0 &&
                          (words.items[i][length] || !value[length]));
    }
    list_free(&words);
    return found;
}

/* The target for that value: `own` if it will do. NULL if there is none. */
static const char *target_for(const char *value, const char *own) {
    const char *first = NULL;
    for (size_t i = 0; i < COUNT_OF(cores); i++)
        if (is_among(value, cores[i].values) && (!first || text_equal(cores[i].target, own)))
            first = cores[i].target;
    return first;
}

static char *judge_flag(const Target *target, const char *flag) {
    const char *start = strchr(flag, '=') + 1;
    char *value = text_format("%.*s", (int)strcspn(start, "+"), start); /* without extensions */
    const char *right = target_for(value, target->name);
    free(value);
    if (text_equal(right, target->name))
        return NULL;
#ifdef __aarch64__
    if (target->is_host && text_equal(right, "aarch64"))
        return NULL;
#endif
    if (right)
        return text_format("%s is for another core than that of %s: use --target %s", flag,
                           target->name, right);
    if (!target->chip) /* it stands for many processors, and has no one core's timings */
        return NULL;
    return text_format("%s is for another core than that of %s, and no target has it: `sinebench "
                       "board` counts cycles on the chip itself",
                       flag, target->name);
}

char *other_core(const Target *target, const char *flags) {
    /* The last is rustc's, after -C. Of each, the one that comes last holds. */
    static const char *const options[] = {"-mcpu=", "-march=", "-mmcu=", "target-cpu="};
    StringList words = {0};
    list_add_words(&words, flags);
    char *phrase = NULL;
    for (size_t i = 0; i < COUNT_OF(options) && !phrase; i++) {
        const char *last = NULL;
        for (size_t j = 0; j < words.count; j++) {
            const char *word = words.items[j];
            if (text_starts_with(text_starts_with(word, "-C") ? word + 2 : word, options[i]))
                last = word;
        }
        phrase = last ? judge_flag(target, last) : NULL;
    }
    list_free(&words);
    return phrase;
}

char *sine_other_core(const Subject *sine, const Target *target, const char *flags) {
    char *phrase = other_core(target, flags);
    return phrase ? phrase : other_core(target, sine->typed.text[KEY_CC]);
}

bool fail_unknown_target(const char *name, Error *error) {
    const char *right = target_for(name, NULL);
    if (right)
        return FAIL(error, EXIT_USAGE, "unknown target '%.80s'; did you mean '%s'?", name, right);
    bool is_part = is_among(name, "stm32* samd* nrf* teensy* cortex-*");
    StringList known = {0};
    for (const Target *const *each = targets; *each; each++)
        if (!is_part || text_starts_with((*each)->name, "cortex-"))
            list_add(&known, (*each)->name);
    for (const ChipName *chip = chip_names; !is_part && chip->name; chip++)
        if (chip->target)
            list_add(&known, chip->name);
    if (is_part) {
        char *names = list_as_command(&known);
        error_set(error, EXIT_USAGE,
                  "unknown target '%.80s'; name the chip's core if it is one of %s, or else count "
                  "cycles on the chip with `sinebench board`",
                  name, names);
        free(names);
    } else {
        fail_unknown(error, "target", name, &known);
    }
    list_free(&known);
    return false;
}
