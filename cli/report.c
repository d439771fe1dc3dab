/* sinebench report */
#include "reports/page/report.h"
#include "cli/common.h"
#include "reports/terminal/measurements.h"
#include "support/files.h"
#include <stdio.h>
#include <stdlib.h>

static bool asks_to_measure(const Arguments *arguments) {
    for (Key key = 0; key < KEY_COUNT; key++)
        if (arguments->described.text[key])
            return true;
    return arguments->operands.count || arguments->targets.count ||
           arguments->coverage != COVERAGE_DEFAULT;
}

static bool check_usage(const Arguments *arguments, Error *error) {
    const char *folder = argument(arguments, "-o");
    if (!folder || !*folder)
        return FAIL(error, EXIT_USAGE, "report needs a folder to write to: -o DIR");
    if (argument(arguments, "--from") && asks_to_measure(arguments))
        return FAIL(error, EXIT_USAGE,
                    "--from measures nothing, so it takes no sine and no flag about measuring");
    return true;
}

static ExitCode run(const Arguments *arguments, Error *error) {
    const char *folder = argument(arguments, "-o"), *saved = argument(arguments, "--from");
    if (!check_usage(arguments, error) || !report_check(folder, error))
        return error->code;
    MeasurementList measurements = {0};
    MeasureOptions options = options_asked(arguments, PART_ALL);
    options.with_keys = true;
    Record *record = saved ? record_read(saved, error)
                     : measure_operands(arguments, &options, &measurements, error)
                         ? record_of(&measurements)
                         : NULL;
    bool written = record && report_write(record, folder, error);
    /* Even if it was not written, the minutes of measuring are not lost. */
    ExitCode code = EXIT_DONE;
    if (record && saved)
        show_record(record, arguments);
    else if (record)
        code = show_measurements(record, &measurements, arguments);
    if (written) {
        char *page = path_join(folder, "index.html");
        fprintf(stderr, "The report is %s\n", page);
        free(page);
    }
    measurements_free(&measurements);
    return written ? code : error->code;
}

static const Flag flags[] = {
    {"-o", "DIR", "the folder for index.html, report.md, results.json, results.csv and plots"},
    {"--from", "FILE", "draw a saved results.json again, and measure nothing"},
    {NULL, NULL, NULL},
};

const Command report_command = {
    .name = "report",
    .operands = "[SINE...] -o DIR",
    .summary = "accuracy, spectrum and cost, as a page with plots",
    .shared_flags =
        WITH_JSON | WITH_TARGET | WITH_QUICK | WITH_EXHAUSTIVE | WITH_JOBS | WITH_VERBOSE,
    .key_groups = (unsigned)ABOUT_SUBJECT,
    .flags = flags,
    .run = run,
};
