#include "measure/measurement.h"

#include "accuracy/pair/circle.h"
#include "approximations/description/spelling.h"
#include "targets/names.h"
#include <float.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

Measurement measurement_new(const Subject *sine, const Target *target) {
    return (Measurement){.sine = subject_copy(sine),
                         .target = target,
                         .method = CURRENT_METHOD,
                         .target_name = text_copy(target->name),
                         .cost_basis = target->cost_basis};
}

Pair *measurement_pair(Measurement *measurement) {
    if (measurement->pair)
        return measurement->pair;
    Pair *pair = measurement->pair = allocate(1, sizeof *pair);
    for (size_t i = 0; i < PAIR_OUTPUTS; i++)
        pair->outputs[i] = (Measurement){.sine = subject_of_output(&measurement->sine, i),
                                         .target = measurement->target,
                                         .target_name = text_copy(measurement->target_name),
                                         .is_output = true,
                                         .method = measurement->method,
                                         .cost_basis = measurement->cost_basis};
    circle_init(&pair->circle);
    return pair;
}

const char *measurement_output_name(const Measurement *measurement) {
    return measurement->is_output ? output_names[output_number(&measurement->sine.signature)]
                                  : NULL;
}

bool measurement_restore(Measurement *measurement, Error *error) {
    Subject *sine = &measurement->sine;
    if (!measurement->target)
        return FAIL(error, EXIT_USAGE, "%s is for the unknown target '%.80s'", sine->name,
                    measurement->target_name);
    return subject_restore(sine, error) ||
           FAIL(error, EXIT_USAGE, "%s: %s", sine->name, error->message);
}

void measurement_take_build(Measurement *measurement, const Build *build) {
    if (!build->compiler || !build->flags)
        return;
    free(measurement->compiler);
    free(measurement->flags);
    measurement->compiler = text_copy(build->compiler);
    measurement->flags = text_copy(build->flags);
    char *mismatch = sine_other_core(&measurement->sine, measurement->target, build->flags);
    if (mismatch)
        measurement_note(measurement, "%s", mismatch);
    free(mismatch);
    unsigned waits = measurement->sine.wait_states;
    if (waits && measurement->cost_basis == COST_MODELLED)
        measurement_note(measurement,
                         "each data load from flash takes %u wait state%s, and instruction fetch "
                         "is taken as cached",
                         waits, waits == 1 ? "" : "s");
    else if (waits)
        measurement_note(measurement,
                         "wait-states has no effect on %s: it is for the modelled cores",
                         measurement->target_name);
}

void measurement_fail(Measurement *measurement, const Fault *fault) {
    char *earlier = measurement->failure;
    measurement->failure =
        text_format("%s%s%s", earlier ? earlier : "", earlier ? "\n" : "", fault->error.message);
    free(earlier);
    bool is_finding = fault->has_input || fault->kind == FINDING_MEMORY_LIMIT ||
                      fault->kind == FINDING_MEMORY_ERROR;
    if (is_finding && !measurement->findings[fault->kind].count)
        measurement->findings[fault->kind] =
            (Finding){.count = 1, .at = fault->has_input ? fault->at : (double)NAN};
}

void measurement_note(Measurement *measurement, const char *format, ...) {
    char note[4096];
    va_list values;
    va_start(values, format);
    vsnprintf(note, sizeof note, format, values);
    va_end(values);
    if (!list_contains(&measurement->notes, note))
        list_add(&measurement->notes, note);
}

bool measurement_is_sampled(const Measurement *measurement) {
    return measurement->accuracy && !measurement->accuracy->exhaustive;
}

bool measurement_lacks_reduction(const Measurement *measurement) {
    const Behaviour *behaviour = measurement->behaviour;
    return behaviour && behaviour->range_was_tried && !behaviour->reduces_range;
}

double measurement_max_error(const Measurement *measurement, Metric metric) {
    const Accuracy *accuracy = measurement->accuracy;
    return accuracy && accuracy->worst[metric].found ? fmin(accuracy->worst[metric].value, DBL_MAX)
                                                     : (double)NAN;
}

const Oscillation *measurement_tone(const Measurement *measurement) {
    const Oscillation *tone = measurement->oscillation;
    return tone && tone->has_tone ? tone : NULL;
}

bool measurement_lists_findings(const Measurement *measurement) {
    for (FindingKind kind = 0; kind < FINDING_COUNT; kind++)
        if (measurement->findings[kind].count)
            return true;
    return measurement->accuracy || measurement->oscillation;
}

bool measurement_sought(const Measurement *measurement, FindingKind kind) {
    return measurement->method >= finding_kinds[kind].since_method &&
           (!finding_kinds[kind].needs_sanitizers || measurement->sanitizers == SANITIZERS_RAN) &&
           (kind != FINDING_SPURIOUS_EXCEPTION ||
            (measurement->accuracy && measurement->accuracy->has_exception_flags));
}

Spelling outcome_text(const Measurement *measurement, const Outcome *outcome) {
    Spelling spelling = format_spell(measurement->sine.signature.output, outcome->value);
    if (!outcome->returned)
        snprintf(spelling.text, sizeof spelling.text, "%s", finding_kinds[outcome->kind].name);
    return spelling;
}

WorstCycles measurement_worst_cycles(const Measurement *measurement) {
    const Cost *cost = measurement->cost;
    WorstCycles worst = measurement->counted_cycles.calls ? measurement->counted_cycles
                                                          : (WorstCycles){0, NAN, NAN, 0};
    if (cost && cost_is_in_cycles(measurement->cost_basis) && !(cost->worst_cycles <= worst.cycles))
        return (WorstCycles){1, cost->worst_cycles, cost->worst_cycles_at, worst.stack};
    return worst;
}

double measurement_stack(const Measurement *measurement) {
    const Cost *cost = measurement->cost;
    return cost && cost->size.stack >= 0
               ? fmax((double)cost->size.stack, measurement->counted_cycles.stack)
               : (double)NAN;
}

double measurement_ram(const Measurement *measurement) {
    const Cost *cost = measurement->cost;
    return cost && cost->size.ram >= 0 ? (double)cost->size.ram + measurement_stack(measurement)
                                       : (double)NAN;
}

/* NOLINTNEXTLINE(misc-no-recursion): an output has no pair */
void measurement_free(Measurement *measurement) {
    for (size_t i = 0; measurement->pair && i < PAIR_OUTPUTS; i++)
        measurement_free(&measurement->pair->outputs[i]);
    free(measurement->pair);
    if (measurement->oscillation)
        oscillation_free(measurement->oscillation);
    if (measurement->same_bits)
        free(measurement->same_bits->first_target);
    if (measurement->shard)
        free(measurement->shard->figures);
    free(measurement->oscillation);
    free(measurement->same_bits);
    free(measurement->shard);
    subject_free(&measurement->sine);
    list_free(&measurement->notes);
    free(measurement->target_name);
    free(measurement->failure);
    free(measurement->compiler);
    free(measurement->flags);
    free(measurement->accuracy);
    free(measurement->behaviour);
    free(measurement->spectrum);
    free(measurement->cost);
    free(measurement->values);
    *measurement = (Measurement){0};
}

void measurements_add(MeasurementList *list, Measurement measurement) {
    list->items = reallocate(list->items, list->count + 1, sizeof measurement);
    list->items[list->count++] = measurement;
}

const Measurement *measurements_find(const MeasurementList *list, const Measurement *like) {
    for (size_t i = 0; i < list->count; i++)
        if (text_equal(list->items[i].sine.name, like->sine.name) &&
            text_equal(list->items[i].target_name, like->target_name))
            return &list->items[i];
    return NULL;
}

void measurements_free(MeasurementList *list) {
    for (size_t i = 0; i < list->count; i++)
        measurement_free(&list->items[i]);
    free(list->items);
    *list = (MeasurementList){0};
}

double as_saved(double value, int digits) {
    char text[40];
    snprintf(text, sizeof text, "%.*g", digits, value);
    return isnan(value) ? value : fmin(fmax(strtod(text, NULL), -DBL_MAX), DBL_MAX);
}

char *neighbours_text(const Measurement *measurement, double at) {
    const Signature *signature = &measurement->sine.signature;
    const LaneCase *lane =
        measurement->accuracy ? lane_case_at(&measurement->accuracy->lanes, at) : NULL;
    Text text = {0};
    if (!lane)
        return NULL;
    if (lane->length)
        return text_format("%s gives %s as in[%u] with n = %u, and %s with n = 64",
                           input_phrase(signature->input, at).text,
                           input_phrase(signature->output, lane->result).text, lane->index,
                           lane->length, input_phrase(signature->output, lane->result_alone).text);
    text_add(&text, "%s gives %s beside", input_phrase(signature->input, at).text,
             input_phrase(signature->output, lane->result).text);
    for (size_t i = 0; i < lane->neighbour_count; i++)
        text_add(&text, "%s %s", i ? "," : "",
                 input_phrase(signature->input, lane->neighbours[i]).text);
    text_add(&text, ", and %s alone", input_phrase(signature->output, lane->result_alone).text);
    return text.data;
}
