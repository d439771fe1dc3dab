/* sinebench check */
#include "check/saved_limits.h"
#include "cli/common.h"
#include "reports/ci/changes.h"
#include "reports/ci/documents.h"
#include "reports/record/commands.h"
#include "reports/record/load.h"
#include "support/files.h"
#include "targets/project/project.h"
#include "targets/toolchain/arduino.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const Flag flags[] = {
    {"--baseline", "FILE", "also fail on any regression from this record"},
    {"--max-slowdown", "PERCENT",
     "with --baseline: how much slower is allowed, or off (default: 25%)"},
    {"--max-growth", "PERCENT",
     "with --baseline: the growth allowed in flash or RAM, or off (default: 10%)"},
    {"--save", "FILE", "if all passes, write the record there, as a baseline"},
    {"--same-bits", NULL, "fail unless all targets, and the baseline, give the same bits"},
    {"--from", "FILE", "judge this saved record, and measure nothing"},
    {"--junit", "FILE", "write the verdicts as JUnit XML"},
    {"--markdown", "FILE", "write them as Markdown, after what changed since the baseline"},
    {"--metrics", "FILE", "write the figures as JSON, for github-action-benchmark"},
    {0},
};

static const char *const output_flags[] = {"--junit", "--markdown", "--metrics", "--save"};

/* A flag that says how much worse than the baseline a figure may be. */
static bool read_allowance(const Arguments *arguments, const char *flag, double usual,
                           double *share, Error *error) {
    const char *text = argument(arguments, flag);
    *share = text ? INFINITY : usual;
    if (text && !argument(arguments, "--baseline"))
        return FAIL(error, EXIT_USAGE, "%s needs --baseline FILE", flag);
    if (!text || text_same_word(text, "off"))
        return true;
    bool has_sign = text_ends_with(text, "%");
    char *number = text_format("%.*s", (int)strlen(text) - has_sign, text);
    double percent = 0;
    bool ok = quantity_parse(number, F64, &percent, error) && percent >= 0;
    free(number);
    *share = percent / 100;
    if (!ok)
        return FAIL(error, EXIT_USAGE, "%s: '%.80s' is not a percentage, such as 25%%", flag, text);
    return has_sign || percent == 0 || percent > 2 ||
           FAIL(error, EXIT_USAGE,
                "%s: '%.80s' could be a share, a factor or a percentage; write it as "
                "in 25%%",
                flag, text);
}

static bool check_outputs(const Arguments *arguments, Error *error) {
    for (size_t i = 0; i < COUNT_OF(output_flags); i++) {
        const char *flag = output_flags[i], *path = argument(arguments, flag);
        bool clashes =
            !text_equal(flag, "--save") && path_same_file(path, argument(arguments, "--baseline"));
        clashes = clashes || path_same_file(path, argument(arguments, "--from"));
        for (size_t j = 0; j < i; j++)
            clashes = clashes || path_same_file(path, argument(arguments, output_flags[j]));
        for (size_t j = 0; j < arguments->operands.count; j++)
            clashes = clashes || (path && file_exists(path) &&
                                  path_same_file(path, arguments->operands.items[j]));
        if (clashes)
            return FAIL(error, EXIT_USAGE, "%s would overwrite %s, which this command also names",
                        flag, path);
        if (path && !file_check_writable(path, error))
            return false;
    }
    return true;
}

/* Only its own `targets` or `needs` may keep a sine of the user's out of the check. Its language
 * may keep it off one target, as long as another has it. */
static bool check_not_left_out(const Subject *sine, const TargetList *chosen, Error *error) {
    bool is_meant_for_some = false, is_suited = !chosen->count;
    for (size_t i = 0; i < chosen->count || i == 0; i++) {
        const Target *target = chosen->count ? chosen->items[i] : target_default(sine);
        if (!target_is_meant_for(target, sine))
            continue;
        is_meant_for_some = true;
        if (chosen->count && !target_takes_language(target, sine->language))
            continue;
        if (!target_suits(target, sine, error))
            return FAIL(error, EXIT_USAGE, "%s; leave that target out, or give it a `targets` key",
                        error->message);
        is_suited = true;
    }
    return is_suited || !is_meant_for_some ||
           FAIL(error, EXIT_USAGE,
                "%s would go unchecked: add a --target that suits it, or give it a `targets` key",
                sine->name);
}

static bool check_none_left_out(const Suite *sines, const TargetList *chosen, Error *error) {
    for (const Subject *sine = sines->sines; sine < sines->sines + sines->count; sine++)
        if (!sine->in_catalogue && kind_of(sine)->is_code &&
            !check_not_left_out(sine, chosen, error))
            return false;
    return true;
}

/* The words that name this one sine and target to another command. */
static StringList selection_of(const Measurement *measurement, const Description *flags_given) {
    const Subject *sine = &measurement->sine;
    const char *file = sine->suite ? sine->suite : sine->typed.text[KEY_SOURCE];
    const char *guard = file[0] == '-' ? "./" : "";
    StringList words = {0};
    if (sine->in_catalogue)
        list_add(&words, sine->name);
    else if (!sine->suite)
        list_add_format(&words, "%s%s", guard, file);
    else if (text_starts_with(sine->name, file) && sine->name[strlen(file)] == ':')
        list_add_format(&words, "%s%.*s", guard, project_name_length(sine), sine->name);
    else
        list_add_format(&words, "%s%s:%.*s", guard, file, project_name_length(sine), sine->name);
    unsigned groups = sine->suite ? ABOUT_DOMAIN | ABOUT_COMPILER | ABOUT_TONE | ABOUT_RUN
                                  : ~(unsigned)ABOUT_LIMIT;
    for (Key key = 0; key < KEY_COUNT; key++)
        if (flags_given->text[key] &&
            (key_applies(key, sine->kind) || (key == KEY_FUNCTION && sine->signature.is_pair)) &&
            (keys[key].group & groups || key == KEY_COMPILE_COMMANDS)) {
            list_add_format(&words, "--%s", keys[key].name);
            list_add(&words, flags_given->text[key]);
        }
    const char *target = arduino_target_name(measurement->target, measurement->flags);
    if (!text_equal(target, target_default(sine)->name)) {
        list_add(&words, "--target");
        list_add(&words, target);
    }
    return words;
}

/* Frees `text`. */
static bool write_if_named(const char *path, char *text, Error *error) {
    bool ok = !path || file_replace(path, text, strlen(text), error);
    free(text);
    return ok;
}

static char *markdown_of(const Check *check, const Record *from) {
    char *table = NULL;
    if (check->baseline) {
        SavedRun run = from ? saved_run_of(from) : (SavedRun){.environment = environment_here()};
        Changes changes = changes_between(check->baseline, &check->measurements, &run.environment);
        table = changes_as_markdown(&changes);
        changes_free(&changes);
        saved_run_free(&run);
    }
    char *markdown = verdicts_as_markdown(check->verdicts, check->verdict_count, table);
    free(table);
    return markdown;
}

static ExitCode tell(const Check *check, const Record *from, const Arguments *arguments,
                     Error *error) {
    const Verdict *verdicts = check->verdicts;
    size_t count = check->verdict_count;
    ExitCode code = verdicts_exit_code(verdicts, count);
    Record *record = record_of_check(check, from);
    char *lines = verdicts_as_text(verdicts, count, arguments->verbose);
    fputs(lines, arguments->json ? stderr : stdout);
    free(lines);
    if (arguments->json)
        record_print(record);
    fflush(stdout);
    const char *save = argument(arguments, "--save");
    if (save && code != EXIT_DONE)
        fprintf(stderr, "%s is not written, since the check did not pass.\n", save);
    bool ok =
        write_if_named(argument(arguments, "--junit"), verdicts_as_junit(verdicts, count), error) &&
        write_if_named(argument(arguments, "--markdown"), markdown_of(check, from), error) &&
        write_if_named(argument(arguments, "--metrics"), metrics_as_json(&check->measurements),
                       error) &&
        write_if_named(code == EXIT_DONE ? save : NULL, record_text(record), error);
    record_free(record);
    return ok ? code : error->code;
}

/* With one target and no file, --same-bits would have nothing to fail on. */
static bool measure_and_judge(const Arguments *arguments, Check *check, Error *error) {
    Suite sines = {0};
    MeasurementList *all = &check->measurements;
    bool ok = (!check->same_bits || arguments->targets.count > 1 || check->baseline ||
               check->keeps_bits ||
               FAIL(error, EXIT_USAGE, "--same-bits needs two targets, --save or --baseline")) &&
              read_subjects(&arguments->operands, arguments, PART_ALL, &sines, all, error) &&
              check_none_left_out(&sines, &arguments->targets, error) && check_run(check, error);
    for (size_t i = 0; ok && i < all->count; i++)
        check->verdicts[i].selection = selection_of(&all->items[i], &arguments->described);
    suite_free(&sines);
    return ok;
}

static bool asks_to_measure(const Arguments *arguments) {
    for (Key key = 0; key < KEY_COUNT && !arguments->operands.count; key++)
        if (arguments->described.text[key] && keys[key].group != ABOUT_LIMIT && key != KEY_ALLOW)
            return true;
    return arguments->targets.count || arguments->coverage != COVERAGE_DEFAULT ||
           argument(arguments, "--same-bits");
}

static bool judge_record(const Arguments *arguments, const Record *record, Check *check,
                         Error *error) {
    const StringList *names = &arguments->operands;
    Suite sines = {0};
    SavedRun run = saved_run_of(record);
    check->measurements = run.measurements;
    check->options.coverage = run.coverage;
    bool ok =
        (run.measurements.count || FAIL(error, EXIT_USAGE, "the record holds no results")) &&
        (!asks_to_measure(arguments) ||
         FAIL(error, EXIT_USAGE, "--from measures nothing, so it takes only sines and limits")) &&
        (!names->count || read_sines(names, &arguments->described, &sines, error)) &&
        saved_take_limits(&check->measurements, &sines, &arguments->described, error) &&
        check_saved(check, &run.environment, error);
    environment_free(&run.environment);
    suite_free(&sines);
    return ok;
}

/* What --json prints may be redirected into a baseline. But a run that also writes its verdicts for
 * a CI system is a gate. */
static bool makes_baseline(const Arguments *arguments) {
    return argument(arguments, "--save") ||
           (arguments->json && !argument(arguments, "--junit") &&
            !argument(arguments, "--markdown") && !argument(arguments, "--metrics"));
}

static ExitCode run(const Arguments *arguments, Error *error) {
    SavedRun saved = {0};
    Record *record = NULL;
    const char *baseline = argument(arguments, "--baseline"), *from = argument(arguments, "--from");
    Check check = {.options = options_asked(arguments, PART_ALL),
                   .baseline = baseline ? &saved : NULL,
                   .asks_for_speed = argument(arguments, "--max-slowdown") != NULL,
                   .asks_for_growth = argument(arguments, "--max-growth") != NULL,
                   .same_bits = argument(arguments, "--same-bits") != NULL,
                   .keeps_time = arguments->json || argument(arguments, "--metrics") ||
                                 argument(arguments, "--save"),
                   .keeps_bits = makes_baseline(arguments)};
    bool ok =
        read_allowance(arguments, "--max-slowdown", 0.25, &check.max_slowdown, error) &&
        read_allowance(arguments, "--max-growth", 0.1, &check.max_growth, error) &&
        (!baseline || saved_run_read(baseline, &saved, error)) && check_outputs(arguments, error) &&
        (from
             ? (record = record_read(from, error)) && judge_record(arguments, record, &check, error)
             : measure_and_judge(arguments, &check, error));
    ExitCode code = ok ? tell(&check, record, arguments, error) : error->code;
    check_free(&check);
    record_free(record);
    saved_run_free(&saved);
    return code;
}

const Command check_command = {
    .name = "check",
    .operands = "[SINE...]",
    .summary = "hold sines to their limits and to a baseline, for CI",
    .shared_flags =
        WITH_JSON | WITH_TARGET | WITH_QUICK | WITH_EXHAUSTIVE | WITH_JOBS | WITH_VERBOSE,
    .key_groups = (unsigned)ABOUT_SUBJECT | ABOUT_LIMIT,
    .flags = flags,
    .run = run,
};
