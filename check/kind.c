#include "check/kind.h"

#include "accuracy/oscillator/stream.h"
#include "measure/oscillator.h"
#include <stdlib.h>

/* Adds the key's value after `lead`, unless it is the `usual` one. */
static void add_key(Text *text, const char *lead, const Subject *sine, Key key, const char *usual) {
    char *value = subject_value(sine, key);
    if (!text_equal(value, usual))
        text_add(text, "%s%s", lead, value);
    free(value);
}

static void add_scale_and_rounding(Text *text, const Subject *sine) {
    add_key(text, ", scale ", sine, KEY_SCALE, "1");
    add_key(text, ", offset ", sine, KEY_OFFSET, "0");
    add_key(text, ", rounding ", sine, KEY_ROUNDING, "nearest");
}

/* The paths for a remainder run only with `lengths = any`, and a function's only on a sample.
 * Where all was a sample, the verdict says so. */
static void add_lengths(Text *text, const Measurement *measurement) {
    const Subject *sine = &measurement->sine;
    if (sine->takes_any_length)
        text_add(text, ", n from 0 to %d%s", LONGEST_SPAN,
                 kind_of(sine)->has_input && !measurement_is_sampled(measurement) ? " on a sample"
                                                                                  : "");
    else if (!subject_has_single_calls(sine))
        text_add(text, ", n a multiple of %d", BLOCK_MULTIPLE);
}

static void describe_function(Text *text, const Measurement *measurement) {
    const Subject *sine = &measurement->sine;
    add_key(text, "", sine, KEY_FUNCTION, NULL);
    add_key(text, ", ", sine, KEY_INPUT, NULL);
    add_key(text, " -> ", sine, KEY_OUTPUT, NULL);
    add_key(text, ", period ", sine, KEY_PERIOD, NULL);
    add_scale_and_rounding(text, sine);
    add_key(text, ", domain ", sine, KEY_DOMAIN, NULL);
    add_lengths(text, measurement);
    const Behaviour *behaviour = measurement->behaviour;
    if (behaviour && behaviour->range_was_tried && !behaviour->reduces_range)
        text_add(text, ", no range reduction");
}

static bool function_can_have(FindingKind finding) {
    return !finding_kinds[finding].is_for_tones;
}

static const char *function_obstacle(const Limit *limit, const Subject *sine) {
    return limit->part == PART_SPECTRUM && !spectrum_applies(sine)
               ? "the domain is shorter than a period, so there is no spectrum"
               : NULL;
}

/* Only a record of `check` says which coverage was asked for. For another record: if this run tried
 * every input and the baseline did not, the baseline was made with --quick. */
static Coverage saved_coverage(const Check *check, const Measurement *now) {
    if (check->baseline->states_coverage)
        return check->baseline->coverage;
    return measurement_is_sampled(now) ? check->options.coverage : COVERAGE_QUICK;
}

static bool needs_same_inputs(const Check *check, const Comparison *pair, MeasureOptions *options,
                              Verdict *verdict) {
    const Measurement *now = pair->now, *saved = pair->saved;
    Coverage asked = options->coverage, was = saved_coverage(check, now);
    if (!saved->accuracy || !now->accuracy)
        return false;
    bool was_less = measurement_is_sampled(saved) && asked != COVERAGE_QUICK && was != asked &&
                    was != COVERAGE_EXHAUSTIVE;
    if (was_less)
        verdict_add(verdict, REMARK_NOTE,
                    "the baseline tried only a sample, so errors are compared on that sample");
    options->coverage = was_less ? was : asked;
    options->parts = PART_ACCURACY | PART_CYCLES |
                     (measuring_method(saved->method)->analyses_worst_period ? PART_SPECTRUM : 0);
    return was_less || (saved->method < CURRENT_METHOD &&
                        (measurement_is_sampled(saved) || !baseline_errors_hold(now, saved)));
}

/* The records of methods 1 and 2 do not say so. Those fitted at most 64 windows, which overlap by
 * half only if the run is no longer than 32.5 of them. */
bool has_sample_of_windows(const Measurement *measurement) {
    const Oscillation *tone = measurement->oscillation;
    if (!tone || !tone->has_tone)
        return false;
    return tone->windows_are_sample ||
           (measurement->method <= 2 &&
            tone->seconds * tone->rate > 32.5 * (double)window_points(tone->rate, tone->hz));
}

static void add_time_span(Text *text, const Measurement *measurement) {
    const Oscillation *tone = measurement->oscillation;
    double from = tone && !isnan(tone->from) ? tone->from : 0; /* only a recording saves it */
    if (tone && tone->has_tone)
        text_add(text, ", from %.6g to %.6g s%s", from, from + tone->seconds,
                 has_sample_of_windows(measurement) ? " in a sample of windows" : "");
    if (tone && tone->retuned_count)
        text_add(text, ", then %zu notes", tone->retuned_count);
}

static void describe_recording(Text *text, const Measurement *measurement) {
    const Oscillation *tone = measurement_tone(measurement);
    text_add(text, "recording");
    if (tone && tone->channels_added)
        text_add(text, ", %d channels of %d", tone->channels_added + 1, tone->channels);
    else if (tone && tone->channels > 1)
        text_add(text, ", channel %d of %d", tone->channel, tone->channels);
    add_time_span(text, measurement);
}

static bool recording_can_have(FindingKind finding) {
    return finding_kinds[finding].is_for_tones || finding == FINDING_NON_FINITE ||
           finding == FINDING_ABOVE_ONE;
}

static const char *recording_obstacle(const Limit *limit, const Subject *sine) {
    return limit->key == KEY_MAX_CENTS && !sine->typed.text[KEY_FREQUENCY]
               ? "a recording's pitch error needs the `frequency` that was meant"
               : NULL;
}

static void describe_oscillator(Text *text, const Measurement *measurement) {
    const Subject *sine = &measurement->sine;
    add_key(text, sine->signature.is_pair ? "oscillator, sincos, " : "oscillator, ", sine,
            KEY_OUTPUT, NULL);
    text_add(text, ", %.10g Hz at a rate of %.10g", sine->frequency, sine->rate);
    add_scale_and_rounding(text, sine);
    add_lengths(text, measurement);
    add_time_span(text, measurement);
}

static bool oscillator_can_have(FindingKind finding) {
    return recording_can_have(finding) || finding_kinds[finding].fails_the_sine;
}

/* Where `seconds` is not stated, a quick baseline played an oscillator for less time. A baseline
 * that `check` did not save may also lack some windows or channels. */
static bool needs_same_tone(const Check *check, const Comparison *pair, MeasureOptions *options,
                            Verdict *verdict) {
    (void)check, (void)verdict;
    const Measurement *now = pair->now, *saved = pair->saved;
    if (!saved->oscillation)
        return false;
    double quick = oscillator_seconds(&now->sine, now->target, true);
    bool was_shorter = kind_of(&now->sine)->is_played && options->coverage != COVERAGE_QUICK &&
                       quick < oscillator_seconds(&now->sine, now->target, false) &&
                       fabs(saved->oscillation->seconds - quick) < 0.01 * quick;
    options->coverage = was_shorter ? COVERAGE_QUICK : options->coverage;
    options->parts = PART_SPECTRUM | PART_CYCLES;
    bool was_part = saved->method < CURRENT_METHOD || saved->oscillation->windows_are_sample ||
                    saved->oscillation->channels_left_out;
    options->covers_whole_tone = !was_part;
    return was_shorter || was_part;
}

const KindRules kind_rules[SUBJECT_KIND_COUNT] = {
    [SUBJECT_FUNCTION] = {PART_ACCURACY, describe_function, function_can_have, function_obstacle,
                          needs_same_inputs},
    [SUBJECT_OSCILLATOR] = {PART_SPECTRUM, describe_oscillator, oscillator_can_have, NULL,
                            needs_same_tone},
    [SUBJECT_RECORDING] = {PART_SPECTRUM, describe_recording, recording_can_have,
                           recording_obstacle, needs_same_tone},
};
