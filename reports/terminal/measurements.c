#include "reports/terminal/measurements.h"

#include "reports/terminal/columns.h"
#include <float.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const double SHOWN_DB = 0.005; /* a smaller difference would not show */

char *measurement_label(const Measurement *measurement) {
    return measurement->target && measurement->target->is_host
               ? text_copy(measurement->sine.name)
               : text_format("%s on %s", measurement->sine.name, measurement->target_name);
}

ExitCode print_failure(const Measurement *measurement) {
    fflush(stdout);
    if (measurement->behaviour && measurement->behaviour->hint[0])
        fprintf(stderr, "%s: the error is gross; these flags would fit it: %s\n",
                measurement->sine.name, measurement->behaviour->hint);
    if (!measurement->failure)
        return EXIT_DONE;
    char *label = measurement_label(measurement);
    fprintf(stderr, "sinebench: %s: %s\n", label, measurement->failure);
    free(label);
    return EXIT_SINE;
}

ExitCode print_failures(const MeasurementList *measurements) {
    ExitCode code = EXIT_DONE;
    for (size_t i = 0; i < measurements->count; i++)
        if (print_failure(&measurements->items[i]) != EXIT_DONE)
            code = EXIT_SINE;
    return code;
}

static void print_number(const char *label, double value, Format format) {
    printf("%s %s", label, format_spell(format, value).text);
    if (formats[format].is_float && isfinite(value))
        printf(" = %.*g", formats[format].size == sizeof(double) ? 17 : 9, value);
    printf("\n");
}

static void print_result(const char *label, const Evaluation *value, Format format) {
    print_number(label, value->y, format);
    if (value->exact[0])
        printf("  exact %s\n", value->exact);
    if (isnan(value->size[METRIC_ABS]))
        return;
    printf("  error %.9g absolute, ", fmin(value->size[METRIC_ABS], DBL_MAX));
    if (!isnan(value->size[METRIC_REL]))
        printf("%.9g relative, ", fmin(value->size[METRIC_REL], DBL_MAX));
    printf("%.9g ULP\n", fmin(value->size[METRIC_ULP], DBL_MAX));
}

void print_values(const Measurement *measurement) {
    const Signature *signature = &measurement->sine.signature;
    const Pair *pair = measurement->pair;
    for (size_t i = 0; i < measurement->value_count; i++) {
        const Evaluation *value = &measurement->values[i];
        printf("%s", terminal_style("1"));
        print_number("x      ", value->x, signature->input);
        printf("%s", terminal_style("0"));
        print_result(pair ? "  sin  " : "  value", value, signature->output);
        if (pair)
            print_result("  cos  ", &pair->outputs[OUTPUT_COS].values[i], signature->output);
        if (!isnan(value->radius))
            printf("  pair  %.9g radius error, %.9g rad angle error\n", value->radius,
                   value->angle);
    }
}

static void add_notes(NoteList *notes, size_t row, const char *name, const Measurement *result) {
    for (size_t i = 0; i < result->notes.count; i++)
        notes_add(notes, row, name, text_format("note: %s", result->notes.items[i]), FOLD_FROM_TWO,
                  0);
}

static void add_worst_period(NoteList *notes, size_t row, const Measurement *result) {
    const SpectrumSummary *spectrum = result->spectrum;
    if (!spectrum || !spectrum->worst_period.differs)
        return;
    WorstPeriod worst = spectrum->worst_period;
    double loss =
        fmax(spectrum->sine.sfdr_db - worst.sfdr_db, spectrum->sine.sinad_db - worst.sinad_db);
    if (loss > SHOWN_DB)
        notes_add(
            notes, row, result->sine.name,
            text_format("in its worst period, SFDR is %.2f dB (%.10g:%.10g) and SINAD %.2f dB "
                        "(%.10g:%.10g)",
                        worst.sfdr_db, worst.sfdr_inputs.low, worst.sfdr_inputs.high,
                        worst.sinad_db, worst.sinad_inputs.low, worst.sinad_inputs.high),
            FOLD_FROM_THREE, loss);
}

static void add_cost_range(NoteList *notes, size_t row, const Measurement *result) {
    const Cost *cost = result->cost;
    if (cost && cost_ranges_differ(cost)) {
        double near = cost->over[RANGE_NEAR_ZERO].throughput.median;
        double whole = cost->over[RANGE_WHOLE_DOMAIN].throughput.median;
        notes_add(
            notes, row, result->sine.name,
            text_format("its throughput is %.4g in the period nearest to 0, and %.4g over the "
                        "whole domain",
                        near, whole),
            FOLD_FROM_THREE, whole / near);
    } else if (cost && cost->range_is_partial && !cost->has_ranges) {
        notes_add(notes, row, result->sine.name,
                  text_format("its cost is for inputs in %.10g:%.10g, not its whole domain",
                              cost->range.low, cost->range.high),
                  FOLD_FROM_THREE, 0);
    }
}

NoteList notes_for_table(const MeasurementList *measurements) {
    NoteList notes = {0};
    for (size_t row = 0; row < measurements->count; row++) {
        const Measurement *result = &measurements->items[row];
        if (result->shard)
            notes_add(&notes, row, result->sine.name,
                      text_format("this is shard %" PRIu32 " of %" PRIu32
                                  " alone; merge takes its --json",
                                  result->shard->number, result->shard->total),
                      FOLD_ONLY_EQUAL, 0);
        add_worst_period(&notes, row, result);
        add_cost_range(&notes, row, result);
        add_notes(&notes, row, result->sine.name, result);
    }
    return notes;
}

void print_notes_aside(const MeasurementList *measurements, bool is_verbose) {
    NoteList notes = {0};
    for (size_t i = 0; i < measurements->count; i++) {
        char *label = measurement_label(&measurements->items[i]);
        add_notes(&notes, i, label, &measurements->items[i]);
        free(label);
    }
    StringList shared = is_verbose ? (StringList){0} : notes_fold(&notes, measurements->count);
    fflush(stdout);
    for (size_t i = 0; i < shared.count; i++)
        fprintf(stderr, "%s\n", shared.items[i]);
    for (size_t i = 0; i < notes.count; i++)
        if (!notes.items[i].is_shared)
            fprintf(stderr, "%s: %s\n", notes.items[i].name, notes.items[i].text);
    list_free(&shared);
    notes_free(&notes);
}
