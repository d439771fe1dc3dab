#include "check/changes.h"

#include "check/limits.h"
#include <stdlib.h>
#include <string.h>

/* An unchanged sine's ratio to the reference loop moves by a few percent from run to run, even
 * where the repetitions within each run agree. `make bench-gate` shows by how much. */
static const double LEAST_NOISE = 0.05;

static Headline of_limit(const Limit *limit, const Measurement *measurement) {
    const char *unit = limit->unit + (limit->unit[0] == ' ');
    bool is_error = limit->part == PART_ERRORS;
    double value = limit_figure(limit, measurement);
    if (is_error && !isnan(value) && measurement->findings[FINDING_NON_FINITE].count)
        value = INFINITY;
    return (Headline){.name = limit->figure,
                      .unit = unit,
                      .value = value,
                      .is_least = limit->is_least,
                      .is_error = is_error,
                      .is_sampled = is_error && measurement_is_sampled(measurement),
                      .slack = limit->slack + (limit->is_least ? spectrum_slack_db(value) : 0)};
}

static Headline of_cost(const char *name, const Measurement *measurement, RangeCost cost) {
    Spread time = cost.throughput;
    if (measurement->cost_basis != COST_TIMED)
        return (Headline){name, "cycles", .value = as_saved(time.median, COST_DIGITS)};
    return (Headline){name, "ns", .value = time.median, .relative = cost.relative,
                      .spread = (time.high - time.low) / (2 * time.median)};
}

static Headline of_size(const char *name, double bytes) {
    return (Headline){name, "bytes", .value = bytes >= 0 ? bytes : (double)NAN};
}

size_t headlines_of(const Measurement *measurement, Headline headlines[MOST_HEADLINES]) {
    _Static_assert(LIMIT_COUNT + 6 <= MOST_HEADLINES, "there is no room for every headline");
    const Cost *cost = measurement->cost;
    RangeCost none = {.throughput = NO_SPREAD};
    bool has_second = cost && cost->has_ranges;
    bool is_main_near = main_cost_range(&measurement->sine) == RANGE_NEAR_ZERO;
    size_t count = 0;
    for (const Limit *limit = limit_table; limit < limit_table + LIMIT_COUNT; limit++)
        if (limit->part & (PART_ERRORS | PART_SPECTRUM) && limit->key != KEY_MAX_REL)
            headlines[count++] = of_limit(limit, measurement);
    headlines[count++] = of_cost("cost", measurement, cost ? main_figures(cost) : none);
    headlines[count++] = of_cost(
        is_main_near ? "cost over the domain" : "cost near 0", measurement,
        has_second ? cost->over[is_main_near ? RANGE_WHOLE_DOMAIN : RANGE_NEAR_ZERO] : none);
    headlines[count++] =
        (Headline){"worst case", "cycles", .value = measurement_worst_cycles(measurement).cycles};
    double flash = FIGURE(cost, size.flash);
    headlines[count++] =
        flash >= 0 ? of_size("flash", flash) : of_size("size", FIGURE(cost, size.total));
    headlines[count++] = of_size("RAM", FIGURE(cost, size.ram));
    headlines[count++] = of_size("stack", FIGURE(cost, size.stack));
    return count;
}

static Change change_of(Headline before, Headline after, bool times_compare) {
    Change change = {before, after, CHANGE_UNKNOWN, NAN};
    bool is_time = text_equal(after.unit, "ns");
    if (isnan(after.value - before.value) || (is_time && !times_compare))
        return change;
    double was = before.value, is = after.value;
    if (is_time && before.relative > 0 && after.relative > 0)
        was = before.relative, is = after.relative;
    if (isfinite(was))
        change.amount = text_equal(after.unit, "dB") ? is - was : is == was ? 0 : is / was - 1;
    if (is_time && fabs(change.amount) <= fmax(LEAST_NOISE, before.spread + after.spread))
        change.direction = CHANGE_WITHIN_NOISE;
    else if (fabs(is - was) <= before.slack)
        change.direction = CHANGE_NONE;
    else
        change.direction = (is > was) == after.is_least ? CHANGE_BETTER : CHANGE_WORSE;
    return change;
}

/* Returns whether the two times say something about the code. */
static bool note_circumstances(const Comparison *pair, StringList *notes) {
    const Measurement *now = pair->now, *saved = pair->saved;
    Verdict differences = {0};
    baseline_note_differences(pair, &differences);
    for (size_t i = 0; i < differences.count; i++)
        list_add(notes, differences.remarks[i].text);
    verdict_free(&differences);
    if (now->accuracy && saved->accuracy && now->accuracy->inputs != saved->accuracy->inputs)
        list_add_format(notes, "%.0f inputs were tried, and %.0f in the baseline",
                        (double)now->accuracy->inputs, (double)saved->accuracy->inputs);
    const Oscillation *is = measurement_tone(now), *was = measurement_tone(saved);
    if (is && was && fabs(is->seconds - was->seconds) > 1e-3 * was->seconds)
        list_add_format(notes, "%.6g s were analysed, and %.6g s in the baseline", is->seconds,
                        was->seconds);
    if (now->compiler && saved->compiler && !text_equal(now->compiler, saved->compiler))
        list_add_format(notes, "the compiler is %s, and was %s in the baseline", now->compiler,
                        saved->compiler);
    if (now->sine.wait_states != saved->sine.wait_states)
        list_add_format(notes, "wait-states is %u, and was %u in the baseline",
                        now->sine.wait_states, saved->sine.wait_states);
    if (!now->cost || !saved->cost || now->cost_basis != COST_TIMED)
        return true;
    bool is_same_cpu = text_equal(pair->here->cpu, pair->there->cpu);
    bool is_same_method = measuring_method(now->method)->times_fresh_inputs ==
                          measuring_method(saved->method)->times_fresh_inputs;
    if (!is_same_cpu || !is_same_method)
        list_add_format(notes, "times are not compared: the baseline was timed %s",
                        is_same_cpu ? "by another method" : "on another CPU");
    return is_same_cpu && is_same_method;
}

/* A pair's figures are those of its worse output, and hide a change for the worse in the other. */
static void note_outputs(const Measurement *now, const Measurement *saved, StringList *notes) {
    for (size_t i = 0; now->pair && saved->pair && i < PAIR_OUTPUTS; i++)
        for (const Limit *limit = limit_table; limit < limit_table + LIMIT_COUNT; limit++) {
            if (limit->key != KEY_MAX_ABS && limit->key != KEY_MIN_SFDR)
                continue;
            Headline was = of_limit(limit, &saved->pair->outputs[i]);
            Headline is = of_limit(limit, &now->pair->outputs[i]);
            if (change_of(was, is, false).direction == CHANGE_WORSE &&
                change_of(of_limit(limit, saved), of_limit(limit, now), false).direction !=
                    CHANGE_WORSE)
                list_add_format(notes, "%s: %s is %.4g%s, and was %.4g in the baseline",
                                output_names[i], is.name, is.value, limit->unit, was.value);
        }
}

/* Whether the later run may have left out the inputs or seconds that gave the earlier figure. */
static bool judged_less(const Comparison *pair, const Headline *after) {
    const Measurement *now = pair->now, *saved = pair->saved;
    const Oscillation *is = measurement_tone(now), *was = measurement_tone(saved);
    if (text_equal(after->unit, "bytes"))
        return false;
    if (is && was)
        return is->seconds < (1 - 1e-3) * was->seconds && !text_equal(after->unit, "ns") &&
               !text_equal(after->unit, "cycles");
    if (!now->accuracy || !saved->accuracy)
        return false;
    Domain domain = now->sine.domain, earlier = saved->sine.domain;
    bool is_alike = now->sine.signature.input == saved->sine.signature.input;
    return (is_alike && (domain.low > earlier.low || domain.high < earlier.high)) ||
           (after->is_sampled && now->accuracy->inputs < saved->accuracy->inputs);
}

/* Notes the regressions that have no row: new findings, and the others if no row is worse. */
static void note_regressions(const Comparison *pair, SineChanges *sine) {
    size_t earlier_notes = sine->notes.count;
    note_outputs(pair->now, pair->saved, &sine->notes);
    bool shows_loss = sine->notes.count > earlier_notes;
    for (size_t i = 0; i < sine->count; i++)
        shows_loss = shows_loss || sine->changes[i].direction == CHANGE_WORSE;
    Comparison as_measured = *pair;
    as_measured.errors = pair->now;
    Verdict verdict = {0};
    baseline_judge(&as_measured, INFINITY, &verdict);
    for (const Remark *each = verdict.remarks; each < verdict.remarks + verdict.count; each++)
        if (each->kind == REMARK_BROKEN && (each->finding || !shows_loss))
            list_add(&sine->notes, each->text);
    verdict_free(&verdict);
}

/* The first line of a failure, without the colon that leads to the rest. */
static int summary_length(const char *failure) {
    size_t length = strcspn(failure, "\n");
    return (int)(length - (length && failure[length - 1] == ':'));
}

/* `either` is this run's measurement, or the baseline's for a sine that has gone. */
static SineChanges changes_of_sine(const Comparison *pair, const Measurement *either) {
    SineChanges sine = {.before = pair->saved, .after = pair->now};
    Headline before[MOST_HEADLINES], after[MOST_HEADLINES];
    size_t count = headlines_of(either, before);
    memcpy(after, before, count * sizeof *after);
    if (pair->saved && pair->now)
        headlines_of(pair->saved, before);
    bool times_compare = pair->saved && pair->now && note_circumstances(pair, &sine.notes);
    for (size_t i = 0; i < count; i++) {
        before[i].value = pair->saved ? before[i].value : (double)NAN;
        after[i].value = pair->now ? after[i].value : (double)NAN;
        if (!isnan(before[i].value) || !isnan(after[i].value))
            sine.changes[sine.count++] =
                change_of(before[i],
                          isnan(after[i].value) && pair->saved
                              ? (Headline){before[i].name, before[i].unit, .value = NAN}
                              : after[i],
                          times_compare);
    }
    for (Change *change = sine.changes; change < sine.changes + sine.count; change++)
        if (change->direction != CHANGE_UNKNOWN && change->direction != CHANGE_WORSE &&
            judged_less(pair, &change->after))
            *change = (Change){change->before, change->after, CHANGE_UNKNOWN, NAN};
    if (pair->saved && pair->now && !pair->now->failure)
        note_regressions(pair, &sine);
    const Measurement *both[] = {pair->saved, pair->now};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        const char *when = i ? "now" : "in the baseline";
        if (both[i] && both[i]->failure)
            list_add_format(&sine.notes, "it failed %s: %.*s", when,
                            summary_length(both[i]->failure), both[i]->failure);
    }
    return sine;
}

Changes changes_between(const SavedRun *before, const MeasurementList *after,
                        const Environment *after_environment) {
    const MeasurementList *saved = &before->measurements;
    Changes changes = {allocate(saved->count + after->count + 1, sizeof(SineChanges)), 0};
    Comparison pair = {.here = after_environment, .there = &before->environment};
    for (size_t i = 0; i < after->count; i++) {
        pair.now = &after->items[i];
        pair.saved = measurements_find(saved, pair.now);
        changes.sines[changes.count++] = changes_of_sine(&pair, pair.now);
    }
    pair.now = NULL;
    for (size_t i = 0; i < saved->count; i++) {
        pair.saved = &saved->items[i];
        if (!measurements_find(after, pair.saved))
            changes.sines[changes.count++] = changes_of_sine(&pair, pair.saved);
    }
    return changes;
}

void changes_free(Changes *changes) {
    for (size_t i = 0; i < changes->count; i++)
        list_free(&changes->sines[i].notes);
    free(changes->sines);
    *changes = (Changes){0};
}
