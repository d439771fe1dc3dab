/* sinebench bench */
#include "cli/common.h"

static ExitCode run(const Arguments *arguments, Error *error) {
    return measure_and_show(arguments, options_asked(arguments, PART_COST), error);
}

const Command bench_command = {
    .name = "bench",
    .operands = "[SINE...]",
    .summary = "cost: throughput, latency and bytes",
    .shared_flags = WITH_JSON | WITH_TARGET | WITH_QUICK | WITH_JOBS | WITH_VERBOSE,
    .key_groups = (unsigned)ABOUT_SUBJECT,
    .run = run,
};
