/* sinebench accuracy */
#include "cli/common.h"
#include <ctype.h>
#include <stdlib.h>

static const Flag flags[] = {
    {"--shard", "K/N", "sweep only share K of N, from 1; merge puts their --json together"},
    {0},
};

static bool read_shard(const char *text, MeasureOptions *options, Error *error) {
    char *rest = NULL;
    unsigned long number = strtoul(text, &rest, 10);
    unsigned long total =
        *rest == '/' && isdigit((unsigned char)rest[1]) ? strtoul(rest + 1, &rest, 10) : 0;
    if (*rest || number < 1 || number > total || total > MOST_SHARDS)
        return FAIL(error, EXIT_USAGE,
                    "--shard: '%.80s' is not K/N, with K from 1 to N and N up to %d", text,
                    MOST_SHARDS);
    options->shard = (uint32_t)number;
    options->shard_count = (uint32_t)total;
    return options->coverage != COVERAGE_QUICK ||
           FAIL(error, EXIT_USAGE,
                "a shard is never a sample, so --shard does not go with --quick");
}

static ExitCode run(const Arguments *arguments, Error *error) {
    MeasureOptions options = options_asked(arguments, PART_ACCURACY);
    const char *shard = argument(arguments, "--shard");
    return !shard || read_shard(shard, &options, error)
               ? measure_and_show(arguments, options, error)
               : error->code;
}

const Command accuracy_command = {
    .name = "accuracy",
    .operands = "[SINE...]",
    .summary = "errors over every input, and findings",
    .shared_flags =
        WITH_JSON | WITH_TARGET | WITH_QUICK | WITH_EXHAUSTIVE | WITH_JOBS | WITH_VERBOSE,
    .key_groups = (unsigned)ABOUT_FUNCTION,
    .flags = flags,
    .run = run,
};
