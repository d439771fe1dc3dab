/* sinebench merge */
#include "measure/merge.h"
#include "cli/common.h"
#include "reports/record/load.h"

static const Flag flags[] = {{"--json", NULL, "changes nothing: the record is always printed"},
                             {0}};

/* Moves the file's measurements to `shards`, each with its file's name. */
static bool read_shards(const char *path, MeasurementList *shards, StringList *files,
                        Environment *environment, Error *error) {
    SavedRun run = {0};
    bool ok = saved_run_read(path, &run, error);
    for (size_t i = 0; i < run.measurements.count; i++) {
        Measurement *each = &run.measurements.items[i];
        if (ok && each->shard && !shard_has_figures(each) && (each->accuracy || !each->failure))
            ok = FAIL(error, EXIT_USAGE, "%s is damaged: its shard is cut short or changed", path);
        if (ok && each->shard && each->shard->number == 1 && !environment->cpu)
            *environment =
                (Environment){text_copy(run.environment.cpu), text_copy(run.environment.libc)};
        list_add(files, path);
        measurements_add(shards, *each);
        *each = (Measurement){0};
    }
    saved_run_free(&run);
    return ok;
}

static ExitCode run(const Arguments *arguments, Error *error) {
    const StringList *paths = &arguments->operands;
    MeasurementList shards = {0}, merged = {0};
    StringList files = {0};
    Environment environment = {0};
    bool ok = paths->count || FAIL(error, EXIT_USAGE, "merge needs the files of the shards");
    for (size_t i = 0; ok && i < paths->count; i++)
        ok = read_shards(paths->items[i], &shards, &files, &environment, error);
    ok = ok && merge_measurements(&shards, &files, merge_result, &merged, error);
    ExitCode code = error->code;
    if (ok) {
        Record *record = record_of(&merged);
        if (environment.cpu)
            record_set_environment(record, &environment);
        code = show_measurements(record, &merged,
                                 &(Arguments){.json = true, .verbose = arguments->verbose});
    }
    environment_free(&environment);
    measurements_free(&merged);
    measurements_free(&shards);
    list_free(&files);
    return code;
}

const Command merge_command = {
    .name = "merge",
    .operands = "FILE...",
    .summary = "the record of one whole sweep, from the records of its shards",
    .shared_flags = WITH_VERBOSE,
    .flags = flags,
    .run = run,
};
