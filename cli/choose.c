/* sinebench choose */
#include "check/limits.h"
#include "cli/common.h"
#include "cli/destination.h"
#include "reports/record/commands.h"
#include "reports/terminal/choice.h"
#include "reports/terminal/measurements.h"
#include <stdio.h>
#include <stdlib.h>

static const Flag flags[] = {
    {"--by", "COST", "rank by throughput (default), ramp, latency, worst (in cycles) or bytes"},
    {"-o", "FILE", "write the source of the best sine that has any in that language"},
    {"--emit", "c|wat|rust", "with -o: the language (default: that of the file's name, or c)"},
    {"--name", "NAME", "of the function (default: that of -o, or fitted_sin)"},
    {"--target", "NAME", "where it will run (default: native; for wat, wasm32)"},
    {0},
};

static bool read_wanted(const Arguments *arguments, Subject *wanted, Error *error) {
    bool has_limit = false;
    for (Key key = 0; key < KEY_COUNT; key++) {
        has_limit = has_limit || (keys[key].group == ABOUT_LIMIT && wanted->typed.text[key]);
        if (keys[key].group == ABOUT_CODE) /* these describe the files that are given */
            description_set(&wanted->typed, key, NULL);
    }
    if (argument(arguments, "--emit") && !argument(arguments, "-o"))
        return FAIL(error, EXIT_USAGE, "--emit needs -o FILE");
    if (!subject_resolve(wanted, NULL, error))
        return FAIL(error, EXIT_USAGE, "--%s", error->message);
    return has_limit || FAIL(error, EXIT_USAGE,
                             "choose needs a limit, such as --max-abs 1e-4 or --min-sfdr 100");
}

/* Flags for a signature are welcome with no source file; those for code are not. Each section
 * keeps its own domain. */
static bool read_contenders(const Arguments *arguments, Suite *given, Suite *catalogue,
                            Error *error) {
    const StringList *names = &arguments->operands;
    Description code = {0}, keys_given = arguments->described;
    for (Key key = 0; key < KEY_COUNT; key++)
        code.text[key] = keys[key].group == ABOUT_CODE ? keys_given.text[key] : NULL;
    keys_given.text[KEY_DOMAIN] = NULL;
    return select_check_overrides(names, &code, error) &&
           (!names->count || read_sines(names, &keys_given, given, error)) &&
           read_sines(&(StringList){0}, &keys_given, catalogue, error);
}

static ExitCode tell(const ChooseRequest *request, Choice *choice, const Contender *writable,
                     const Arguments *arguments, Error *error) {
    bool ok = !writable || choose_write(request, choice, writable, error);
    if (arguments->json)
        show_record(record_of_choice(choice), arguments);
    else
        choice_print(choice, arguments->verbose);
    ExitCode code = EXIT_DONE;
    /* A sine of the catalogue that does not build with these flags is merely ruled out. */
    for (size_t i = 0; i < choice->count; i++)
        if (choice->contenders[i].origin == FROM_USER &&
            print_failure(&choice->contenders[i].measurement) != EXIT_DONE)
            code = EXIT_SINE;
    if (choice->fit_failure.code)
        fprintf(stderr, "No sine was fitted: %s\n", choice->fit_failure.message);
    if (ok && !choice_pick(choice))
        ok = FAIL(error, EXIT_LIMIT, "no sine meets the limits");
    else if (ok && request->path && !writable)
        ok =
            FAIL(error, EXIT_LIMIT,
                 "%s is not written: no sine that meets the limits has such source", request->path);
    return ok || code > error->code ? code : error->code;
}

static ExitCode run(const Arguments *arguments, Error *error) {
    Subject wanted = {.typed = description_copy(&arguments->described)};
    Destination to = {0};
    Suite given = {0}, catalogue = {0};
    Choice choice = {0};
    Ranking ranking = BY_THROUGHPUT;
    const Contender *writable = NULL;
    const char *by = argument(arguments, "--by");
    char *words = list_as_command(&arguments->words);
    char *command = text_format("sinebench choose %s", words ? words : "");
    bool ok = (!by || ranking_parse(by, &ranking, error) ||
               FAIL(error, EXIT_USAGE, "--by: %s", error->message)) &&
              read_wanted(arguments, &wanted, error) &&
              destination_read(arguments, &wanted, &to, error) &&
              limits_measurable(&wanted, to.target, error) &&
              read_contenders(arguments, &given, &catalogue, error);
    ChooseRequest request = {.wanted = &wanted,
                             .target = to.target,
                             .given = &given,
                             .catalogue = &catalogue,
                             .by = ranking,
                             .options = options_asked(arguments, 0),
                             .path = to.path,
                             .emit = to.emit,
                             .name = to.name,
                             .command = command};
    ok = ok && choose(&request, &choice, &writable, error);
    ExitCode code = ok ? tell(&request, &choice, writable, arguments, error) : error->code;
    choice_free(&choice);
    suite_free(&catalogue);
    suite_free(&given);
    subject_free(&wanted);
    free(to.name);
    free(command);
    free(words);
    return code;
}

const Command choose_command = {
    .name = "choose",
    .operands = "[SINE...] LIMIT...",
    .summary = "the cheapest sine that meets the limits on a target",
    .shared_flags = WITH_JSON | WITH_QUICK | WITH_EXHAUSTIVE | WITH_JOBS | WITH_VERBOSE,
    .key_groups = (unsigned)ABOUT_FUNCTION | ABOUT_LIMIT,
    .flags = flags,
    .run = run,
};
