#include "cli/common.h"

#include "cli/progress.h"
#include "reports/record/load.h"
#include "reports/terminal/measurements.h"
#include "reports/terminal/notes.h"
#include "reports/terminal/table.h"
#include <stdio.h>

static void print_remark(const char *line) {
    fprintf(stderr, "%s\n", line);
}

MeasureOptions options_asked(const Arguments *arguments, unsigned parts) {
    return (MeasureOptions){
        .parts = parts,
        .coverage = arguments->coverage,
        .timing = arguments->coverage == COVERAGE_QUICK ? TIMING_QUICK : TIMING_FULL,
        .jobs = arguments->jobs,
        .progress = {progress_begin, progress_update, progress_end, print_remark}};
}

/* Frees the list. After a failure, its one line is all that is said. */
static bool print_left_out(bool ok, LeftOut *left_out, bool is_verbose) {
    StringList lines = left_out_lines(left_out, is_verbose);
    for (size_t i = 0; ok && i < lines.count; i++)
        print_remark(lines.items[i]);
    list_free(&lines);
    left_out_free(left_out);
    return ok;
}

static bool select_known(const StringList *names, const Description *flags, Suite *sines,
                         LeftOut *left_out, Error *error) {
    bool ok = select_sines(names, flags, sines, left_out, error);
    for (size_t i = 0; ok && i < sines->count; i++)
        ok = target_names_are_known(&sines->sines[i], error);
    return ok;
}

bool read_sines(const StringList *names, const Description *flags, Suite *sines, Error *error) {
    LeftOut left_out = {0};
    return print_left_out(select_known(names, flags, sines, &left_out, error), &left_out, false);
}

bool read_subjects(const StringList *names, const Arguments *arguments, unsigned parts,
                   Suite *sines, MeasurementList *measurements, Error *error) {
    LeftOut left_out = {0};
    const Description *flags = &arguments->described;
    /* In `spectrum`, the keys of a tone also say at what pitch to play a function. */
    unsigned groups = ABOUT_DOMAIN | ABOUT_COMPILER | (parts == PART_SPECTRUM ? 0 : ABOUT_TONE);
    bool ok = select_check_overrides(names, flags, error) &&
              select_known(names, flags, sines, &left_out, error) &&
              select_check_used(sines, flags, groups, error) &&
              select_measurements(sines, names->count > 0, &arguments->targets, parts, measurements,
                                  &left_out, error);
    return print_left_out(ok, &left_out, arguments->verbose);
}

bool measure_operands(const Arguments *arguments, const MeasureOptions *options,
                      MeasurementList *measurements, Error *error) {
    Suite sines = {0};
    bool ok = read_subjects(&arguments->operands, arguments, options->parts, &sines, measurements,
                            error) &&
              measure_list(measurements, options, error);
    suite_free(&sines);
    return ok;
}

ExitCode show_measurements(Record *record, const MeasurementList *measurements,
                           const Arguments *arguments) {
    if (arguments->json) {
        record_print(record);
        print_notes_aside(measurements, arguments->verbose);
    } else {
        table_print(measurements, arguments->verbose);
    }
    record_free(record);
    fflush(stdout);
    return print_failures(measurements);
}

ExitCode measure_and_show(const Arguments *arguments, MeasureOptions options, Error *error) {
    MeasurementList all = {0};
    ExitCode code = measure_operands(arguments, &options, &all, error)
                        ? show_measurements(record_of(&all), &all, arguments)
                        : error->code;
    measurements_free(&all);
    return code;
}

void show_record(Record *record, const Arguments *arguments) {
    if (arguments->json) {
        record_print(record);
    } else {
        SavedRun run = saved_run_of(record);
        table_print(&run.measurements, arguments->verbose);
        saved_run_free(&run);
    }
    fflush(stdout);
    record_free(record);
}
