#include "reports/terminal/table.h"

#include "approximations/description/spelling.h"
#include "reports/record/result.h"
#include "reports/terminal/columns.h"
#include "reports/terminal/measurements.h"
#include "reports/terminal/oscillator.h"
#include <fenv.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { SHOWS_SUMMARY, SHOWS_ACCURACY, SHOWS_SPECTRUM, SHOWS_COST } Layout;

/* The heading of a table, or the row of one measurement. */
typedef struct {
    Columns *table;
    const Measurement *result;
    bool is_heading;
} TableRow;

/* `digits` are significant digits; if negative, minus the decimal places; 0 for a whole number. */
static void add_marked(TableRow row, const char *heading, double value, int digits,
                       const char *mark) {
    Columns *table = row.table;
    fesetround(*mark ? FE_DOWNWARD : FE_TONEAREST); /* a lower bound must stay one */
    if (row.is_heading || isnan(value))
        columns_add(table, "%s", row.is_heading ? heading : "");
    else if (digits <= 0 && fabs(value) < 1e15)
        columns_add(table, "%.*f", -digits, value);
    else if (fabs(value) >= 100 && fabs(value) < 1e6)
        columns_add(table, "%s%.0f", mark, value);
    else if (value == 0 || (fabs(value) >= 0.01 && fabs(value) < 100))
        columns_add(table, "%s%#.*g", mark, digits, value);
    else
        columns_add(table, "%s%.*e", mark, abs(digits - 1), value);
    fesetround(FE_TONEAREST);
}

static void add_cell(TableRow row, const char *heading, double value, int digits) {
    add_marked(row, heading, isinf(value) ? copysign(DBL_MAX, value) : value, digits, "");
}

static void add_maximum(TableRow row, const char *heading, Metric metric, int digits) {
    add_marked(row, heading, measurement_max_error(row.result, metric), digits,
               measurement_is_sampled(row.result) ? ">=" : "");
}

/* Only pairs fill these columns. */
static void add_circle(TableRow row, int digits) {
    const Pair *pair = row.result->pair;
    const char *mark = measurement_is_sampled(row.result) ? ">=" : "";
    bool is_found = pair && pair->circle.radius.found;
    add_marked(row, "max radius", is_found ? pair->circle.radius.value : (double)NAN, digits, mark);
    add_marked(row, "max angle", is_found ? pair->circle.angle.value : (double)NAN, digits, mark);
}

static void add_bytes(TableRow row, const char *heading, double bytes) {
    add_cell(row, heading, bytes >= 0 ? bytes : (double)NAN, 0);
}

static void add_accuracy(TableRow row) {
    add_maximum(row, "max abs", METRIC_ABS, 4);
    add_maximum(row, "max rel", METRIC_REL, 4);
    add_maximum(row, "max ULP", METRIC_ULP, 4);
    add_circle(row, 4);
    add_cell(row, "RMS", FIGURE(row.result->accuracy, rms), 4);
    add_cell(row, "inputs", FIGURE(row.result->accuracy, inputs), 0);
}

static void add_spectrum(TableRow row) {
    const SpectrumSummary *spectrum = row.result->spectrum;
    add_cell(row, "SFDR dB", FIGURE(spectrum, sine.sfdr_db), -2);
    add_cell(row, "harmonic", FIGURE(spectrum, sine.worst_harmonic), 0);
    add_cell(row, "SINAD dB", FIGURE(spectrum, sine.sinad_db), -2);
    add_cell(row, "floor dB", FIGURE(spectrum, floor.sinad_db), -2);
    add_cell(row, "THD dB", FIGURE(spectrum, sine.thd_db), -2);
    add_cell(row, "SNR dB", FIGURE(spectrum, sine.snr_db), -2);
    add_cell(row, "ENOB", FIGURE(spectrum, sine.enob), -1);
    add_cell(row, "DC", FIGURE(spectrum, sine.dc), 2);
}

static const Cost *with_latency(const Cost *cost) {
    return cost && cost->has_latency ? cost : NULL;
}

static bool has_worst_cycles(const Measurement *result) {
    return result->cost && cost_is_in_cycles(result->cost_basis) &&
           !isnan(measurement_worst_cycles(result).cycles);
}

static void add_cost(TableRow row) {
    const Cost *cost = row.result->cost;
    add_cell(row, "throughput", FIGURE(cost, throughput.median), 3);
    add_cell(row, "low", FIGURE(cost, throughput.low), 3);
    add_cell(row, "high", FIGURE(cost, throughput.high), 3);
    add_cell(row, "latency", FIGURE(with_latency(cost), latency.median), 3);
    add_cell(row, "low", FIGURE(with_latency(cost), latency.low), 3);
    add_cell(row, "high", FIGURE(with_latency(cost), latency.high), 3);
    add_cell(row, "ramp", cost && cost->has_ramp ? cost->ramp.median : (double)NAN, 3);
    add_cell(row, "worst",
             has_worst_cycles(row.result) ? measurement_worst_cycles(row.result).cycles
                                          : (double)NAN,
             0);
    add_bytes(row, "bytes", FIGURE(cost, size.total));
    add_bytes(row, "flash", FIGURE(cost, size.flash));
    add_bytes(row, "RAM", FIGURE(cost, size.ram));
    add_bytes(row, "stack", measurement_stack(row.result));
}

static void add_summary(TableRow row) {
    const Cost *cost = row.result->cost;
    add_maximum(row, "max abs", METRIC_ABS, 3);
    add_maximum(row, "max ULP", METRIC_ULP, 3);
    add_circle(row, 3);
    add_cell(row, "SFDR dB", FIGURE(row.result->spectrum, sine.sfdr_db), -1);
    add_cell(row, "SINAD dB", FIGURE(row.result->spectrum, sine.sinad_db), -1);
    add_cell(row, "throughput", FIGURE(cost, throughput.median), 3);
    add_cell(row, "latency", FIGURE(with_latency(cost), latency.median), 3);
    add_bytes(row, "bytes", FIGURE(cost, size.total));
    add_bytes(row, "RAM", FIGURE(cost, size.ram));
}

static void print_columns(const MeasurementList *group, Layout layout) {
    static void (*const add_cells[])(TableRow) = {[SHOWS_SUMMARY] = add_summary,
                                                  [SHOWS_ACCURACY] = add_accuracy,
                                                  [SHOWS_SPECTRUM] = add_spectrum,
                                                  [SHOWS_COST] = add_cost};
    char alignments[MOST_COLUMNS + 1] = "w";
    Columns table = {.alignments = alignments};
    columns_add(&table, "%s", group->items->target_name);
    add_cells[layout]((TableRow){&table, group->items, true});
    memset(alignments + 1, 'r', table.cells.count - 1);
    for (const Measurement *each = group->items; each < group->items + group->count; each++) {
        columns_add(&table, "%s%s%s", each->sine.name,
                    layout == SHOWS_SUMMARY && measurement_lacks_reduction(each) ? " *" : "",
                    each->failure ? " (failed)" : "");
        add_cells[layout]((TableRow){&table, each, false});
    }
    columns_print(&table);
}

static bool has_cost(const Measurement *result) {
    return result->cost;
}

static bool has_wait_states(const Measurement *result) {
    return result->sine.wait_states;
}

static const Measurement *first_that(const MeasurementList *group,
                                     bool (*test)(const Measurement *)) {
    for (size_t i = 0; i < group->count; i++)
        if (test(&group->items[i]))
            return &group->items[i];
    return NULL;
}

static void print_legend(const MeasurementList *group, Layout layout) {
    const Measurement *costed = first_that(group, has_cost);
    if (first_that(group, measurement_is_sampled))
        puts(">= marks a lower bound: only a sample of the inputs was tried.");
    if (layout == SHOWS_SUMMARY && first_that(group, measurement_lacks_reduction))
        puts("* does no range reduction, and so less work.");
    if (layout == SHOWS_SPECTRUM)
        puts("The floor is the SINAD of the exact function in the same input and output formats.");
    if (costed && costed->cost_basis == COST_SIMULATED)
        puts("Costs are cycles per sample, counted in a cycle-exact simulator.");
    else if (costed && costed->cost_basis == COST_MEASURED)
        puts("Costs are cycles per sample, measured with the chip's own counter.");
    else if (costed && costed->cost_basis == COST_MODELLED)
        printf("Costs are cycles per sample, modelled%s, not measured on hardware.\n",
               first_that(group, has_wait_states) ? "" : " at zero wait states");
    else if (costed && costed->cost_basis == COST_NONE)
        printf("Speed is not shown: %s " NO_TIME ".\n", costed->target_name);
    else if (costed)
        puts("Costs are ns of CPU time per sample.");
    if (layout == SHOWS_COST && costed && costed->cost_basis == COST_MEASURED)
        puts("The worst case is that of a sample of the inputs.");
    else if (layout == SHOWS_COST && first_that(group, has_worst_cycles))
        puts("The worst case is that of a sample of the inputs; check counts every input that it "
             "tries.");
}

static void print_maximum(const Measurement *result, const char *lead, const char *name,
                          Worst worst) {
    bool is_sampled = measurement_is_sampled(result);
    Phrase at = input_phrase(result->sine.signature.input, worst.at);
    fesetround(is_sampled ? FE_DOWNWARD : FE_TONEAREST);
    if (worst.found)
        print_wrapped(2, "%smax %s %s%.9g at %s", lead, name, is_sampled ? ">= " : "",
                      fmin(worst.value, DBL_MAX), at.text);
    fesetround(FE_TONEAREST);
}

/* Each line starts with `lead`. */
static void print_output_notes(const Measurement *result, const char *lead) {
    const Accuracy *accuracy = result->accuracy;
    Format input = result->sine.signature.input;
    bool is_sampled = measurement_is_sampled(result);
    for (Metric metric = 0; accuracy && metric < METRIC_COUNT; metric++)
        print_maximum(result, lead, metric_names[metric], accuracy->worst[metric]);
    for (FindingKind kind = 0; kind < FINDING_COUNT; kind++) {
        Finding finding = result->findings[kind];
        if (finding.count)
            print_wrapped(2, "%s%s: %s%" PRIu64 ", first at %s", lead, finding_kinds[kind].name,
                          accuracy && !is_sampled ? "" : "at least ", finding.count,
                          input_phrase(input, finding.at).text);
    }
    const Outcome *special = result->behaviour ? result->behaviour->special : NULL;
    if (special && formats[input].is_float)
        print_wrapped(2, "%snan gives %s, inf gives %s, -inf gives %s", lead,
                      outcome_text(result, &special[0]).text,
                      outcome_text(result, &special[1]).text,
                      outcome_text(result, &special[2]).text);
}

static void print_accuracy_notes(const Measurement *result) {
    const Accuracy *accuracy = result->accuracy;
    const Pair *pair = result->pair;
    if (pair) {
        print_maximum(result, "", "radius", pair->circle.radius);
        print_maximum(result, "", "angle", pair->circle.angle);
        print_output_notes(&pair->outputs[OUTPUT_SIN], "sin: ");
        print_output_notes(&pair->outputs[OUTPUT_COS], "cos: ");
    } else {
        print_output_notes(result, "");
    }
    if (!accuracy)
        return;
    if (measurement_lacks_reduction(result))
        print_wrapped(2, "it does no range reduction: a few periods from 0 it is no longer a sine");
    if (accuracy->was_compared)
        print_wrapped(2, "a sample of its results %s the native build bit for bit",
                      accuracy->matches_native ? "matches" : "does not match");
}

static void print_partials(const SpectrumSummary *spectrum) {
    Columns table = {.alignments = "rrrl"};
    list_add_split(&table.cells, "  harmonic,Hz,dB, ", ",");
    for (size_t i = 0; i < spectrum->partial_count; i++) {
        Partial partial = spectrum->partials[i];
        columns_add(&table, "%zu", partial.n);
        columns_add(&table, "%.1f", partial.hz);
        columns_add(&table, "%.1f", partial.db);
        columns_add(&table, "%s", partial.is_folded ? "alias" : "");
    }
    columns_print(&table);
    Partial alias = spectrum->loudest_alias;
    if (alias.n)
        printf("  loudest alias from 20 Hz to 20 kHz: %.1f dB at %.1f Hz (harmonic %zu)\n",
               alias.db, alias.hz, alias.n);
    else
        puts("  no alias lands between 20 Hz and 20 kHz");
}

static void print_notes(const Measurement *result, Layout layout) {
    const SpectrumSummary *spectrum = result->spectrum;
    bool has_pitch = spectrum && spectrum->frequency > 0;
    if (layout != SHOWS_ACCURACY && !has_pitch)
        return;
    char *domain = subject_value(&result->sine, KEY_DOMAIN);
    printf("\n");
    print_heading(has_pitch ? text_format("%s at %.10g Hz, sampled at %.10g Hz", result->sine.name,
                                          spectrum->frequency, spectrum->rate)
                            : text_format("%s on %s", result->sine.name, domain));
    free(domain);
    if (has_pitch)
        print_partials(spectrum);
    else
        print_accuracy_notes(result);
}

/* `bench` plays no tone, so there an oscillator stands among the functions. */
static bool is_played(const Measurement *result) {
    return !kind_of(&result->sine)->has_input && measurement_lists_findings(result);
}

static void print_own_notes(const NoteList *notes, size_t row) {
    for (size_t i = 0; i < notes->count; i++)
        if (notes->items[i].sine == row && !notes->items[i].is_shared)
            print_wrapped(2, "%s: %s", notes->items[i].name, notes->items[i].text);
}

static void print_group(const MeasurementList *group, Layout layout, bool is_verbose) {
    bool has_tones = is_played(group->items), is_detailed = !has_tones && layout == SHOWS_ACCURACY;
    if (has_tones) {
        oscillators_print(group);
    } else {
        print_columns(group, layout);
        print_legend(group, layout);
    }
    NoteList notes = notes_for_table(group);
    StringList shared = is_verbose ? (StringList){0} : notes_fold(&notes, group->count);
    for (size_t i = 0; i < shared.count; i++)
        print_wrapped(2, "%s", shared.items[i]);
    for (size_t i = 0; !is_detailed && i < group->count; i++)
        print_own_notes(&notes, i);
    for (size_t i = 0; !has_tones && i < group->count; i++) {
        const Measurement *result = &group->items[i];
        if (result->accuracy || !result->failure)
            print_notes(result, layout);
        if (is_detailed)
            print_own_notes(&notes, i);
    }
    list_free(&shared);
    notes_free(&notes);
}

static Layout layout_for(const MeasurementList *all) {
    bool accuracy = false, spectrum = false, cost = false;
    for (const Measurement *each = all->items; each < all->items + all->count; each++) {
        accuracy = accuracy || each->accuracy;
        spectrum = spectrum || each->spectrum;
        cost = cost || (each->cost && !is_played(each));
    }
    if (accuracy + spectrum + cost != 1)
        return SHOWS_SUMMARY;
    return accuracy ? SHOWS_ACCURACY : spectrum ? SHOWS_SPECTRUM : SHOWS_COST;
}

void table_print(const MeasurementList *measurements, bool is_verbose) {
    const Measurement *all = measurements->items;
    size_t count = measurements->count;
    Layout layout = count ? layout_for(measurements) : SHOWS_SUMMARY;
    bool *is_printed = allocate(count, sizeof *is_printed);
    MeasurementList group = {allocate(count, sizeof *all), 0}; /* of copies that own nothing */
    for (size_t first = 0; first < count; first++) {
        if (is_printed[first])
            continue;
        group.count = 0;
        for (size_t i = first; i < count; i++)
            if (is_played(&all[i]) == is_played(&all[first]) &&
                text_equal(all[i].target_name, all[first].target_name)) {
                group.items[group.count++] = all[i];
                is_printed[i] = true;
            }
        printf("%s", first ? "\n" : "");
        print_group(&group, layout, is_verbose);
    }
    free(group.items);
    free(is_printed);
}
