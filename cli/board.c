/* sinebench board */
#include "measure/board/board.h"
#include "cli/common.h"
#include "support/files.h"
#include "targets/toolchain/dependencies.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const Flag flags[] = {
    {"-o", "FILE", "the program to write: .ino, .c or .cpp; with --from, the record"},
    {"--from", "FILE", "read what the program printed, as a serial monitor saved it"},
    {0},
};

static bool check_spares_sources(const MeasurementList *sines, const char *path, Error *error) {
    bool clashes = false;
    for (size_t i = 0; i < sines->count; i++) {
        StringList files = source_files(&sines->items[i].sine);
        for (size_t j = 0; j < files.count; j++)
            clashes = clashes || path_same_file(path, files.items[j]);
        list_free(&files);
    }
    return !clashes || FAIL(error, EXIT_USAGE, "-o would overwrite %s, a sine's own source", path);
}

static bool write_program(const Arguments *arguments, const char *path, Error *error) {
    if (!arguments->operands.count || !path)
        return FAIL(error, EXIT_USAGE,
                    "board takes sines and a file to write, as in `board wallace -o timing.ino`, "
                    "or --from and a log");
    if (arguments->json)
        return FAIL(error, EXIT_USAGE, "--json needs --from: there is no record until it has run");
    if (arguments->targets.count > 1)
        return FAIL(error, EXIT_USAGE, "board takes one --target, whose bits it compares with");
    Suite sines = {0};
    MeasurementList all = {0};
    Text program = {0};
    MeasureOptions options = options_asked(arguments, PART_COST);
    bool ok = file_check_writable(path, error) &&
              read_subjects(&arguments->operands, arguments, PART_COST, &sines, &all, error) &&
              check_spares_sources(&all, path, error) &&
              board_program(&all, path, &options.progress, &program, error) &&
              file_replace(path, program.data, program.length, error);
    if (ok)
        printf("Wrote %s. Run it on the board, save what it prints, and then run:\n"
               "    sinebench board --from serial.log\n",
               path);
    free(program.data);
    measurements_free(&all);
    suite_free(&sines);
    return ok;
}

static bool read_log(const Arguments *arguments, const char *log, const char *path, Error *error) {
    bool describes = arguments->operands.count || arguments->targets.count;
    for (Key key = 0; key < KEY_COUNT; key++)
        describes = describes || arguments->described.text[key];
    if (describes)
        return FAIL(error, EXIT_USAGE,
                    "--from takes no sine and no flag about one: the log has them");
    Language language = LANGUAGE_C;
    if (path && (path_same_file(path, log) || language_of(path, &language)))
        return FAIL(error, EXIT_USAGE, "with --from, -o names the record, and %s is not one", path);
    MeasurementList all = {0};
    Environment environment = {0};
    bool ok = board_read_log(log, &all, &environment, error);
    if (ok) {
        Record *record = record_of(&all);
        record_set_environment(record, &environment);
        char *text = record_text(record);
        show_measurements(record, &all, arguments);
        ok = !path || file_replace(path, text, strlen(text), error);
        free(text);
    }
    environment_free(&environment);
    measurements_free(&all);
    return ok;
}

static ExitCode run(const Arguments *arguments, Error *error) {
    const char *path = argument(arguments, "-o"), *log = argument(arguments, "--from");
    bool ok = log ? read_log(arguments, log, path, error) : write_program(arguments, path, error);
    return ok ? EXIT_DONE : error->code;
}

const Command board_command = {
    .name = "board",
    .operands = "[SINE...]",
    .summary = "write a program that times sines on a real chip, or read its log",
    .shared_flags = WITH_JSON | WITH_TARGET | WITH_VERBOSE,
    .key_groups = (unsigned)ABOUT_FUNCTION,
    .flags = flags,
    .run = run,
};
