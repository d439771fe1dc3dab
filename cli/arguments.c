#include "cli/arguments.h"

#include "support/files.h"
#include "support/process.h"
#include "targets/names.h"
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_JOBS = 256 };

static const struct {
    unsigned bit; /* 0: every command has it */
    Flag flag;
} shared_flags[] = {
    {WITH_JSON, {"--json", NULL, "print the record instead of a table"}},
    {WITH_TARGET, {"--target", "NAME", "where to build and run it (default: native); repeatable"}},
    {WITH_QUICK, {"--quick", NULL, "try a sample: maxima are then lower bounds"}},
    {WITH_EXHAUSTIVE, {"--exhaustive", NULL, "try every input even on an emulated target"}},
    {WITH_JOBS, {"--jobs", "N", "how many cores to use (default: all)"}},
    {WITH_VERBOSE,
     {"--verbose", NULL, "list each sine's notes, and all that is otherwise summed up"}},
    {0, {"--help", NULL, "show this"}},
};

/* A flag that a command takes, with where its value goes. */
typedef struct {
    char name[32];
    const char *argument, *help;
    enum { OWN, SHARED, DESCRIPTION } kind;
    unsigned which; /* the WITH_ bit or the Key */
} Known;

enum { MOST_KNOWN = 96 };

static const Known *find_known(const Known *known, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++)
        if (name[1] == '-' ? text_same_word(name, known[i].name) : text_equal(name, known[i].name))
            return &known[i];
    return NULL;
}

/* A command's own flag hides a shared flag or a description key of the same name. */
static size_t list_known(const Command *command, Known known[MOST_KNOWN]) {
    size_t count = 0;
    for (const Flag *flag = command->flags; flag && flag->name; flag++) {
        known[count] = (Known){"", flag->argument, flag->help, OWN, 0};
        snprintf(known[count++].name, sizeof known->name, "%s", flag->name);
    }
    for (size_t i = 0; i < COUNT_OF(shared_flags); i++) {
        const Flag *flag = &shared_flags[i].flag;
        unsigned bit = shared_flags[i].bit;
        known[count] = (Known){"", flag->argument, flag->help, SHARED, bit};
        snprintf(known[count].name, sizeof known->name, "%s", flag->name);
        count += (!bit || (command->shared_flags & bit)) && !find_known(known, count, flag->name);
    }
    for (Key key = 0; key < KEY_COUNT; key++) {
        known[count] = (Known){"", keys[key].argument, keys[key].help, DESCRIPTION, key};
        snprintf(known[count].name, sizeof known->name, "--%s", keys[key].name);
        count +=
            (command->key_groups & keys[key].group) && !find_known(known, count, known[count].name);
    }
    return count;
}

void arguments_print_help(const Command *command) {
    Known known[MOST_KNOWN];
    size_t count = list_known(command, known);
    printf("Usage: sinebench %s %s%s[FLAG...]\n\n%c%s.\n", command->name, command->operands,
           *command->operands ? " " : "", toupper((unsigned char)command->summary[0]),
           command->summary + 1);
    if (strstr(command->operands, "SINE"))
        printf(
            "A SINE is a catalogue name, a suite file (*.ini), a source file or a recording.%s\n",
            strstr(command->operands, "[SINE") ? "\nWith none: the whole catalogue." : "");
    printf("\nFlags:\n");
    for (size_t i = 0; i < count; i++) {
        if (i && known[i].kind == DESCRIPTION && known[i - 1].kind != DESCRIPTION)
            printf("\nFlags that are also keys of a suite file:\n");
        char *usage =
            text_format("%s %s", known[i].name, known[i].argument ? known[i].argument : "");
        printf("  %-22s %s\n", usage, known[i].help);
        free(usage);
    }
}

static bool is_flag(const char *word) {
    static const char *const numbers[] = {".", "pi", "π", "inf", "nan"};
    if (word[0] != '-' || !word[1] || isdigit((unsigned char)word[1]))
        return false;
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (strncasecmp(word + 1, numbers[i], strlen(numbers[i])) == 0)
            return false;
    return true;
}

bool read_number(const char *name, const char *text, double low, double high, double *value,
                 Error *error) {
    if (!quantity_parse(text, F64, value, error))
        return FAIL(error, EXIT_USAGE, "%s: %s", name, error->message);
    return (*value >= low && *value <= high) ||
           FAIL(error, EXIT_USAGE, "%s: '%.80s' is not from %.10g to %.10g", name, text, low, high);
}

bool read_target(const char *name, const Target **target, Error *error) {
    const ChipName *chip = chip_named(name);
    if (!target_find(name, target, error))
        return false;
    if (chip)
        fprintf(stderr, "%s stands for the target %s: it has %s.\n", name, chip->target,
                chip->core);
    return true;
}

static bool add_targets(Arguments *arguments, const char *value, Error *error) {
    StringList names = {0};
    list_add_split(&names, value, ",");
    bool ok = names.count || FAIL(error, EXIT_USAGE, "--target needs a NAME");
    for (size_t i = 0; ok && i < names.count; i++) {
        const Target *target = NULL;
        ok = read_target(names.items[i], &target, error);
        if (ok)
            targets_add(&arguments->targets, target);
        arguments->targets.chips |= chip_bit(chip_named(names.items[i]));
    }
    list_free(&names);
    return ok;
}

static bool set_shared(Arguments *arguments, unsigned bit, const char *value, Error *error) {
    arguments->help |= bit == 0;
    arguments->json |= bit == WITH_JSON;
    arguments->verbose |= bit == WITH_VERBOSE;
    if (bit == WITH_JOBS) {
        double jobs = 0;
        if (!read_number("--jobs", value, 1, MOST_JOBS, &jobs, error))
            return false;
        arguments->jobs = (int)jobs;
        return jobs == floor(jobs) || FAIL(error, EXIT_USAGE, "--jobs takes a whole number");
    }
    if (bit & (WITH_QUICK | WITH_EXHAUSTIVE)) {
        Coverage coverage = bit == WITH_QUICK ? COVERAGE_QUICK : COVERAGE_EXHAUSTIVE;
        if (arguments->coverage != COVERAGE_DEFAULT && arguments->coverage != coverage)
            return FAIL(error, EXIT_USAGE, "give either --quick or --exhaustive, not both");
        arguments->coverage = coverage;
    }
    return bit != WITH_TARGET || add_targets(arguments, value, error);
}

static bool set_key(Description *described, Key key, const char *value, Error *error) {
    const char *earlier = described->text[key];
    if (earlier && !keys[key].separator)
        return text_equal(earlier, value) ||
               FAIL(error, EXIT_USAGE, "--%s is given twice", keys[key].name);
    described->text[key] =
        earlier ? text_format("%s%c%s", earlier, keys[key].separator, value) : text_copy(value);
    free((char *)earlier);
    return true;
}

static bool set_flag(Arguments *arguments, const Known *flag, const char *value, Error *error) {
    if (flag->kind == SHARED)
        return set_shared(arguments, flag->which, value, error);
    if (flag->kind == DESCRIPTION && flag->which != KEY_SOURCE)
        return set_key(&arguments->described, flag->which, value, error);
    if (flag->kind == DESCRIPTION) {
        list_add(&arguments->operands, value);
        return true;
    }
    const char *earlier = argument(arguments, flag->name);
    if (earlier && !text_equal(earlier, value))
        return FAIL(error, EXIT_USAGE, "%s is given twice", flag->name);
    list_add(&arguments->names, flag->name);
    list_add(&arguments->values, value);
    return !flag->argument || *value ||
           FAIL(error, EXIT_USAGE, "%s is empty: it needs %s", flag->name, flag->argument);
}

/* Takes the flag at **words, and moves on to its value if that is a word of its own. */
static bool take_flag(Arguments *arguments, char ***words, Error *error) {
    Known known[MOST_KNOWN];
    size_t count = list_known(arguments->command, known), length = strcspn(**words, "=");
    char name[81];
    snprintf(name, sizeof name, "%.*s", (int)length, **words);
    const Known *flag = find_known(known, count, text_equal(**words, "-h") ? "--help" : name);
    const char *value = (**words)[length] ? **words + length + 1 : NULL;
    if (!flag) {
        StringList names = {0};
        for (size_t i = 0; i < count; i++)
            list_add(&names, known[i].name);
        fail_unknown(error, "flag", name, &names);
        list_free(&names);
        return false;
    }
    if (!flag->argument)
        return value ? FAIL(error, EXIT_USAGE, "%s takes no value", flag->name)
                     : set_flag(arguments, flag, "", error);
    const char *next = (*words)[1];
    if (!value && (!next || (text_starts_with(next, "--") && find_known(known, count, next))))
        return FAIL(error, EXIT_USAGE, "%s needs a value: %s", flag->name, flag->argument);
    return set_flag(arguments, flag, value ? value : *++*words, error);
}

bool arguments_parse(const Command *command, char **words, Arguments *arguments, Error *error) {
    *arguments = (Arguments){.command = command, .jobs = process_core_count()};
    arguments->described.folder = path_absolute(".");
    for (char **word = words; *word; word++)
        list_add(&arguments->words, *word);
    for (bool flags_ended = false; *words; words++) {
        if (flags_ended || !is_flag(*words))
            list_add(&arguments->operands, *words);
        else if (text_equal(*words, "--"))
            flags_ended = true;
        else if (!take_flag(arguments, &words, error))
            return false;
    }
    return true;
}

const char *argument(const Arguments *arguments, const char *name) {
    for (size_t i = 0; i < arguments->names.count; i++)
        if (text_equal(arguments->names.items[i], name))
            return arguments->values.items[i];
    return NULL;
}

bool argument_number(const Arguments *arguments, const char *name, double low, double high,
                     double *value, Error *error) {
    const char *text = argument(arguments, name);
    return !text || read_number(name, text, low, high, value, error);
}

void arguments_free(Arguments *arguments) {
    list_free(&arguments->words);
    list_free(&arguments->operands);
    list_free(&arguments->names);
    list_free(&arguments->values);
    description_free(&arguments->described);
    free(arguments->targets.items);
}
