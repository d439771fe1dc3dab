#include "check/check.h"

#include "approximations/description/spelling.h"
#include "check/growth.h"
#include "check/kind.h"
#include "check/remarks.h"
#include "check/same_bits.h"
#include "check/speed.h"
#include "targets/project/project.h"
#include <inttypes.h>
#include <stdlib.h>

enum { MOST_RETIMINGS = 3 };

static const double NOTABLE_DB = 3;

/* A shallow copy of the sine, with the limits that hold on this measurement's target. If the sine
 * is measured on several targets, max-cycles and max-ram apply only to the microcontrollers. */
static Subject limits_in_force(const MeasurementList *all, const Measurement *measurement) {
    Subject sine = measurement->sine;
    for (const Measurement *other = all->items; other < all->items + all->count; other++)
        if (text_equal(other->sine.name, sine.name) && cost_is_in_cycles(other->cost_basis) &&
            !cost_is_in_cycles(measurement->cost_basis))
            sine.limit[KEY_MAX_CYCLES] = sine.limit[KEY_MAX_RAM] = NAN;
    return sine;
}

/* As with max-cycles, it is enough that one of a sine's targets can be held to max-slowdown. */
static bool has_speed_somewhere(const MeasurementList *all, const Subject *sine) {
    for (const Measurement *other = all->items; other < all->items + all->count; other++)
        if (text_equal(other->sine.name, sine->name) && other->cost_basis != COST_NONE)
            return true;
    return false;
}

static bool check_measurable(const Check *check, Error *error) {
    const MeasurementList *all = &check->measurements;
    for (const Measurement *each = all->items; each < all->items + all->count; each++) {
        Subject sine = limits_in_force(all, each);
        if (!limits_measurable(&sine, each->target, error))
            return FAIL(error, EXIT_USAGE, "%s: %s", sine.name, error->message);
        if (check->asks_for_speed && isfinite(check->max_slowdown) &&
            !has_speed_somewhere(all, &sine))
            return FAIL(error, EXIT_USAGE, "%s: max-slowdown cannot be measured: %s " NO_TIME,
                        sine.name, each->target_name);
    }
    return true;
}

static Comparison comparison_of(const Check *check, const Environment *here,
                                const Measurement *now) {
    return (Comparison){here, &check->baseline->environment, now, now,
                        measurements_find(&check->baseline->measurements, now)};
}

/* Times again each sine that seems too slow, and keeps the better of its two timings. */
static bool retime_slow_sines(Check *check, const Environment *here, Error *error) {
    MeasurementList *all = &check->measurements;
    Measurement **slow = allocate(all->count, sizeof(Measurement *));
    Cost *earlier = allocate(all->count, sizeof *earlier);
    size_t count = 0;
    for (Measurement *each = all->items; each < all->items + all->count; each++) {
        Comparison comparison = comparison_of(check, here, each);
        if (!each->failure && speed_slowdown(&comparison) > check->max_slowdown) {
            earlier[count] = *each->cost;
            slow[count++] = each;
        }
    }
    MeasureOptions options = check->options;
    options.parts = PART_COST;
    if (count)
        progress_remark(&options.progress, "Timing %zu again that seemed slower than the baseline.",
                        count);
    bool ok = measure(slow, count, &options, error);
    for (size_t i = 0; i < count; i++) {
        Comparison pair = comparison_of(check, here, slow[i]);
        speed_keep_faster(slow[i]->cost, &earlier[i], &pair);
    }
    free(earlier);
    free(slow);
    return ok;
}

static bool gates_time(const Check *check) {
    return check->baseline && isfinite(check->max_slowdown);
}

static bool measure_for_check(Check *check, const Environment *here, Error *error) {
    bool ok = measure_list(&check->measurements, &check->options, error) &&
              (!check->same_bits || compare_bits(&check->measurements, &check->options, error));
    for (int round = 0; ok && gates_time(check) && round < MOST_RETIMINGS; round++)
        ok = retime_slow_sines(check, here, error);
    return ok;
}

static bool judge_against_baseline(const Check *check, Comparison pair, Verdict *verdict,
                                   Error *error) {
    MeasureOptions options = check->options;
    Measurement again = measurement_new(&pair.now->sine, pair.now->target);
    again.is_probed = true;
    bool ok = true;
    if (check->can_measure && pair.saved && !pair.saved->failure &&
        kind_rules[again.sine.kind].needs_baseline_way(check, &pair, &options, verdict)) {
        pair.errors = &again;
        options.method = pair.saved->method;
        again.sine.output_is_inferred &= measuring_method(options.method)->infers_output;
        ok = subject_resolve(&again.sine, NULL, error) &&
             measure(&(Measurement *){&again}, 1, &options, error);
    }
    if (again.failure)
        verdict_add(verdict, REMARK_FAULT, "%s", again.failure);
    else if (ok)
        baseline_judge(&pair, check->max_slowdown, verdict);
    if (ok && !again.failure)
        growth_judge(&pair, check->max_growth, check->asks_for_growth, verdict);
    measurement_free(&again);
    return ok;
}

/* A baseline from before a project's arithmetic was taken is of another build. That build is made
 * again, and is what the baseline is compared with. */
static bool judge_against_any_baseline(const Check *check, const Environment *here,
                                       const Measurement *now, Verdict *verdict, Error *error) {
    Check old = *check;
    Measurement rebuilt = measurement_new(&now->sine, now->target);
    old.measurements = (MeasurementList){&rebuilt, 1};
    rebuilt.is_probed = true;
    bool is_of_another_build =
        check->can_measure && comparison_of(check, here, now).saved &&
        !measuring_method(check->baseline->method)->takes_project_arithmetic &&
        project_drop_arithmetic(&rebuilt.sine);
    bool ok = !is_of_another_build || measure_for_check(&old, here, error);
    if (is_of_another_build)
        verdict_add(verdict, REMARK_NOTE,
                    "the baseline was built without the project's flags for arithmetic, and is "
                    "compared with such a build; save it again to gate what the project ships");
    if (ok && rebuilt.failure)
        verdict_add(verdict, REMARK_FAULT, "%s", rebuilt.failure);
    else if (ok)
        ok = judge_against_baseline(
            check, comparison_of(check, here, is_of_another_build ? &rebuilt : now), verdict,
            error);
    measurement_free(&rebuilt);
    return ok;
}

static void judge_same_bits(const Measurement *measurement, Verdict *verdict) {
    const SameBits *bits = measurement->same_bits;
    const Signature *signature = &measurement->sine.signature;
    bool is_function = kind_of(&measurement->sine)->has_input;
    if (!bits || !bits->first_target)
        return;
    if (bits->differs) {
        char *place = is_function ? text_copy(input_phrase(signature->input, bits->at).text)
                                  : text_format("%.9g s", bits->at);
        Format format = is_function ? signature->output : F64;
        remark_show_at(verdict_add(verdict, REMARK_BROKEN,
                                   "not the same bits: at %s %s gives %s, and on %s %s", place,
                                   signature->is_pair ? output_names[bits->output] : "it",
                                   input_phrase(format, bits->result).text, bits->first_target,
                                   input_phrase(format, bits->first_result).text),
                       measurement, bits->at);
        free(place);
        return;
    }
    uint64_t count = bits->full.inputs ? bits->full.inputs : bits->sample.inputs;
    verdict_add(verdict, REMARK_MET, "the same bits as on %s, %s %" PRIu64 " %s",
                bits->first_target,
                !is_function        ? "in the first"
                : bits->full.inputs ? "on all"
                                    : "on a sample of",
                count, is_function ? "inputs" : "samples");
}

static void add_notes(const Measurement *measurement, Verdict *verdict) {
    for (size_t i = 0; i < measurement->notes.count; i++)
        verdict_add(verdict, REMARK_NOTE, "%s", measurement->notes.items[i]);
    if (measurement->behaviour && measurement->behaviour->hint[0])
        verdict_add(verdict, REMARK_NOTE, "the error is gross; these flags would fit it: %s",
                    measurement->behaviour->hint);
    if (measurement->shard &&
        measurement->shard->total > 1) /* a fault in it is real all the same */
        verdict_add(verdict, verdict_passed(verdict) ? REMARK_UNMEASURED : REMARK_NOTE,
                    "this is only shard %" PRIu32 " of %" PRIu32 "; merge them all first",
                    measurement->shard->number, measurement->shard->total);
    const SpectrumSummary *spectrum = measurement->spectrum;
    if (spectrum && !spectrum->worst_period.analysed)
        verdict_add(verdict, REMARK_NOTE, "the spectrum is that of the period nearest to 0 alone");
    else if (spectrum && spectrum->worst_period.sinad_db < spectrum->sine.sinad_db - NOTABLE_DB)
        verdict_add(verdict, REMARK_NOTE,
                    "SINAD is %.4g dB in the period nearest to 0, but %.4g dB in %.10g:%.10g",
                    spectrum->sine.sinad_db, spectrum->worst_period.sinad_db,
                    spectrum->worst_period.sinad_inputs.low,
                    spectrum->worst_period.sinad_inputs.high);
}

static Verdict *add_verdict(Check *check, const Measurement *measurement) {
    check->verdicts = reallocate(check->verdicts, check->verdict_count + 1, sizeof(Verdict));
    Verdict *verdict = &check->verdicts[check->verdict_count++];
    *verdict = (Verdict){.name = measurement->sine.name, .target = measurement->target_name};
    return verdict;
}

static bool is_alone(const MeasurementList *all, const Measurement *measurement) {
    for (const Measurement *other = all->items; other < all->items + all->count; other++)
        if (other != measurement && other->same_bits &&
            text_equal(other->sine.name, measurement->sine.name))
            return false;
    return true;
}

static void judge_lone_bits(const Check *check, const Measurement *measurement, Verdict *verdict) {
    const Measurement *saved =
        check->baseline ? measurements_find(&check->baseline->measurements, measurement) : NULL;
    if (saved && !saved->failure && !saved->same_bits && !check->keeps_bits)
        verdict_add(verdict, REMARK_UNMEASURED,
                    "--same-bits has nothing to compare with: add a second --target, or --save the "
                    "baseline with it");
    else
        verdict_add(verdict, REMARK_NOTE,
                    "it ran on one target, so there is no other to compare bits with");
}

static bool judge_one(Check *check, const Environment *here, const Measurement *measurement,
                      Error *error) {
    Subject sine = limits_in_force(&check->measurements, measurement);
    Verdict *verdict = add_verdict(check, measurement);
    Text judged = {0};
    kind_rules[sine.kind].describe(&judged, measurement);
    verdict->judged = judged.data;
    verdict->seconds = measurement->seconds;
    limits_judge(&sine, measurement, verdict);
    if (check->same_bits)
        judge_same_bits(measurement, verdict);
    if (check->same_bits && !measurement->failure && is_alone(&check->measurements, measurement))
        judge_lone_bits(check, measurement, verdict);
    add_notes(measurement, verdict);
    return !check->baseline || measurement->failure ||
           judge_against_any_baseline(check, here, measurement, verdict, error);
}

static void add_gone(Check *check) {
    const MeasurementList *saved = &check->baseline->measurements;
    for (size_t i = 0; i < saved->count; i++)
        if (!measurements_find(&check->measurements, &saved->items[i]))
            verdict_add(add_verdict(check, &saved->items[i]), REMARK_BROKEN,
                        "gone: it is in the baseline, but not in this run");
}

static bool judge_all(Check *check, const Environment *here, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < check->measurements.count; i++)
        ok = judge_one(check, here, &check->measurements.items[i], error);
    if (ok && check->baseline)
        add_gone(check);
    return ok;
}

/* A record holds every part. Otherwise only what can change a verdict is measured. */
static unsigned parts_needed(const Check *check) {
    if (check->keeps_time || gates_time(check))
        return PART_ALL;
    unsigned parts = check->baseline ? PART_SPECTRUM | PART_CYCLES : 0;
    parts |= check->baseline && isfinite(check->max_growth) ? PART_BYTES : 0;
    for (size_t i = 0; i < check->measurements.count; i++) {
        const Subject *sine = &check->measurements.items[i].sine;
        parts |= limits_parts(sine) | kind_rules[sine->kind].parts;
    }
    return parts;
}

bool check_run(Check *check, Error *error) {
    MeasureOptions *options = &check->options;
    Environment here = environment_here();
    check->can_measure = true;
    options->parts = parts_needed(check);
    options->covers_whole_tone = true;
    options->timing = TIMING_FULL; /* it is kept or compared, whatever the coverage */
    options->baseline_method = gates_time(check) ? check->baseline->method : 0;
    bool ok = check_measurable(check, error) && measure_for_check(check, &here, error) &&
              judge_all(check, &here, error);
    environment_free(&here);
    return ok;
}

bool check_saved(Check *check, const Environment *environment, Error *error) {
    return check_measurable(check, error) && judge_all(check, environment, error);
}

void check_free(Check *check) {
    for (size_t i = 0; i < check->verdict_count; i++)
        verdict_free(&check->verdicts[i]);
    free(check->verdicts);
    measurements_free(&check->measurements);
}
