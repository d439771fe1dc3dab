#include "check/limits.h"

#include "check/kind.h"
#include "check/remarks.h"
#include "targets/names.h"
#include <stdlib.h>

/* These findings break every limit on errors or spectrum, because the figures leave out the results
 * that have them. */
static const FindingKind VOIDING[] = {FINDING_NON_FINITE, FINDING_STALLED};

static bool needs_sanitizers(const Subject *sine) {
    for (FindingKind kind = 0; kind < FINDING_COUNT; kind++)
        if (sine->forbidden >> kind & 1 && finding_kinds[kind].needs_sanitizers)
            return true;
    return false;
}

unsigned limits_parts(const Subject *sine) {
    unsigned parts = PART_ERRORS | (needs_sanitizers(sine) ? PART_SANITIZERS : 0);
    for (const Limit *limit = limit_table; limit < limit_table + LIMIT_COUNT; limit++)
        parts |= isnan(sine->limit[limit->key]) ? 0 : limit->part;
    return parts;
}

/* NULL if nothing known beforehand stands in the way. */
static const char *obstacle(const Limit *limit, const Subject *sine, const Target *target) {
    const KindRules *rules = &kind_rules[sine->kind];
    if ((limit->key == KEY_MAX_RADIUS || limit->key == KEY_MAX_ANGLE ||
         limit->key == KEY_MIN_IMAGE) &&
        !sine->signature.is_pair)
        return "it is for a pair, which --function sincos describes";
    if (limit->part == PART_CYCLES && !target_counts_cycles(target))
        return "cycles are counted only on a microcontroller, which --target can name";
    if (limit->part == PART_RAM && !target_counts_cycles(target))
        return "RAM is measured only on a microcontroller, which --target can name";
    if (limit->part == PART_BYTES && sine->source_path && language_info[sine->language].is_loaded)
        return "the code is in a shared library";
    return rules->obstacle ? rules->obstacle(limit, sine) : NULL;
}

bool limits_measurable(const Subject *sine, const Target *target, Error *error) {
    for (const Limit *limit = limit_table; limit < limit_table + LIMIT_COUNT; limit++) {
        const char *name = keys[limit->key].name;
        if (isnan(sine->limit[limit->key]))
            continue;
        if (!key_applies(limit->key, sine->kind))
            return FAIL(error, EXIT_USAGE, "%s does not apply to %s", name, kind_of(sine)->name);
        if (obstacle(limit, sine, target))
            return FAIL(error, EXIT_USAGE, "%s cannot be measured on %s: %s", name, target->name,
                        obstacle(limit, sine, target));
    }
    for (FindingKind kind = 0; kind < FINDING_COUNT; kind++)
        if (sine->forbidden >> kind & 1 && !kind_rules[sine->kind].can_have(kind))
            return FAIL(error, EXIT_USAGE, "forbid %s does not apply to %s",
                        finding_kinds[kind].name, kind_of(sine)->name);
    if (needs_sanitizers(sine) && sine->source_path && !language_info[sine->language].is_included)
        return FAIL(error, EXIT_USAGE,
                    "forbid cannot be measured: the sanitizers need C or C++ source");
    return true;
}

static void judge_absent(const Limit *limit, const Measurement *measurement, Verdict *verdict) {
    const char *name = keys[limit->key].name, *cause = "the record has no such figure";
    const Cost *cost = measurement->cost;
    if (limit->key == KEY_MAX_REL && measurement->accuracy)
        cause = "the exact value is 0 at every input";
    else if (limit->key == KEY_MAX_BYTES && cost)
        cause = cost->size.why_unknown ? cost->size.why_unknown
                                       : "some of the code is in a shared library";
    if (limit->part == PART_SPECTRUM && measurement->has_no_tone) {
        Remark *remark =
            verdict_add(verdict, REMARK_BROKEN, "%s is broken: the results make no tone", name);
        remark->shown_by = limit->shown_by;
        remark->excess = INFINITY;
    } else {
        verdict_add(verdict, REMARK_UNMEASURED,
                    "%s could not be measured: %s; --%s off leaves it out", name, cause, name);
    }
}

/* Code for one core says nothing of its cycles when it is timed as another. */
static bool judge_other_core(const Limit *limit, const Measurement *measurement, Verdict *verdict) {
    char *mismatch =
        limit->part == PART_CYCLES
            ? sine_other_core(&measurement->sine, measurement->target, measurement->flags)
            : NULL;
    if (!mismatch)
        return false;
    verdict_add(verdict, REMARK_UNMEASURED, "%s could not be measured: %s", keys[limit->key].name,
                mismatch);
    free(mismatch);
    return true;
}

/* Returns whether the figure, which is within its bound, leaves out something that the limit
 * covers.
 */
static bool judge_part_left_out(const Limit *limit, double bound, const Measurement *measurement,
                                Verdict *verdict) {
    const Cost *cost = measurement->cost;
    const SpectrumSummary *spectrum = measurement->spectrum;
    const char *name = keys[limit->key].name;
    if (limit->part & PART_BYTES && cost->size.uses_heap && !measurement->sine.allows_heap)
        verdict_add(verdict, REMARK_UNMEASURED,
                    "%s could not be measured: it links malloc or new; --allow heap judges its "
                    "bytes without what it allocates",
                    name);
    else if (limit->key == KEY_MAX_ULP && measurement->sine.is_narrowed)
        verdict_add(verdict, REMARK_UNMEASURED,
                    "%s could be meant in f64, which it takes and returns, or in f32: give --input "
                    "f64 or --input f32",
                    name);
    else if (limit->key == KEY_MAX_CYCLES && cost && cost->first_call_cycles > bound)
        verdict_add(verdict, REMARK_BROKEN,
                    "its first call takes %.0f %s cycles, above %s %.10g; to fill a table ahead of "
                    "time, make one call in --init",
                    cost->first_call_cycles, cycles_basis(measurement), name, bound)
            ->excess = cost->first_call_cycles / bound;
    else if (limit->part == PART_SPECTRUM && spectrum && domain_is_wide(&measurement->sine) &&
             !measuring_method(measurement->method)->analyses_worst_period)
        verdict_add(verdict, REMARK_UNMEASURED,
                    "%s could not be measured: the record has the spectrum of one period of the "
                    "domain; measure it again",
                    name);
    else
        return false;
    return true;
}

static void judge_figure(const Limit *limit, double bound, const Measurement *measurement,
                         Verdict *verdict) {
    const char *name = keys[limit->key].name;
    LimitReading reading = limit->read(measurement);
    double value = reading.value;
    if (isnan(value)) {
        judge_absent(limit, measurement, verdict);
        return;
    }
    if (judge_other_core(limit, measurement, verdict))
        return;
    if (limit->is_least ? value < bound : value > bound) {
        remark_on_figure(verdict, limit, measurement, reading, name, bound);
        return;
    }
    if (judge_part_left_out(limit, bound, measurement, verdict))
        return;
    /* A verdict that is on a sample says so itself, for all its figures. */
    bool is_like_the_rest = measurement->counted_cycles.calls && measurement->accuracy;
    const char *sample = is_like_the_rest || verdict->is_sample ? "" : ", on a sample";
    char *basis = limit->part == PART_RAM
                      ? text_format(" (%.0f of stack%s)", measurement_stack(measurement), sample)
                      : text_format(" (%s%s)", cycles_basis(measurement), sample);
    verdict_add(verdict, REMARK_MET, "%s %s %s %s%s", name, figure_beside(value, bound).text,
                limit->is_least ? ">=" : "<=", figure_beside(bound, value).text,
                limit->part & PART_CYCLES ? basis : "");
    free(basis);
}

static void judge_findings(const Subject *sine, const Measurement *measurement, Verdict *verdict) {
    Text absent = {0};
    for (FindingKind kind = 0; kind < FINDING_COUNT; kind++) {
        const FindingInfo *info = &finding_kinds[kind];
        bool is_found = measurement->findings[kind].count, is_allowed = sine->allowed >> kind & 1;
        if (is_allowed && is_found && !info->needs_sanitizers)
            remark_on_finding(verdict, "allowed", measurement, kind)->kind = REMARK_NOTE;
        if (!(sine->forbidden >> kind & 1))
            continue;
        if (is_found)
            remark_on_finding(verdict, "forbidden", measurement, kind);
        else if (info->needs_sanitizers && measurement->sanitizers != SANITIZERS_RAN)
            verdict_add(verdict, REMARK_UNMEASURED,
                        "forbid %s could not be measured: it did not run under the sanitizers",
                        info->name);
        else if ((!measurement->accuracy && !measurement->oscillation) ||
                 measurement->method < info->since_method)
            verdict_add(
                verdict, REMARK_UNMEASURED,
                "forbid %s could not be measured: the record was made without a look for it",
                info->name);
        else if (!measurement_sought(measurement, kind))
            verdict_add(
                verdict, REMARK_UNMEASURED,
                "forbid %s could not be measured: %s has no exception flags for its formats",
                info->name, measurement->target_name);
        else
            text_add(&absent, "%s%s", absent.length ? ", " : "", info->name);
    }
    if (absent.length)
        verdict_add(verdict, REMARK_MET, "no %s", absent.data);
    free(absent.data);
}

static void judge_failure(const Measurement *measurement, Verdict *verdict) {
    Remark *remark = verdict_add(verdict, REMARK_FAULT, "%s", measurement->failure);
    for (FindingKind kind = 0; kind < FINDING_COUNT && !remark->shown_by; kind++) {
        Finding finding = measurement->findings[kind];
        if (finding_kinds[kind].fails_the_sine && finding.count && !isnan(finding.at))
            remark_show_at(remark, measurement, finding.at);
    }
}

static bool judge_voided(const Subject *sine, const Limit *limit, const Measurement *measurement,
                         Verdict *verdict) {
    for (size_t i = 0; i < COUNT_OF(VOIDING) && limit->part & (PART_ERRORS | PART_SPECTRUM); i++) {
        if (!measurement->findings[VOIDING[i]].count || sine->allowed >> VOIDING[i] & 1)
            continue;
        char *lead =
            text_format("%s %s is broken", keys[limit->key].name, sine->typed.text[limit->key]);
        remark_on_finding(verdict, lead, measurement, VOIDING[i])->excess = INFINITY;
        free(lead);
        return true;
    }
    return false;
}

void limits_judge(const Subject *sine, const Measurement *measurement, Verdict *verdict) {
    verdict->is_sample = measurement_is_sampled(measurement) || has_sample_of_windows(measurement);
    if (measurement->failure)
        judge_failure(measurement, verdict);
    /* After a sanitizer's report the errors are known all the same. */
    if (measurement->failure && !measurement->accuracy)
        return;
    for (const Limit *limit = limit_table; limit < limit_table + LIMIT_COUNT; limit++)
        if (!isnan(sine->limit[limit->key]) && !judge_voided(sine, limit, measurement, verdict) &&
            !(measurement->failure && isnan(limit_figure(limit, measurement))))
            judge_figure(limit, sine->limit[limit->key], measurement, verdict);
    if (measurement->oscillation && measurement->oscillation->channels_left_out)
        verdict_add(
            verdict, REMARK_UNMEASURED,
            "the record has only channel %d, and others have sound too; check the recording "
            "itself, or make the record with --channel",
            measurement->oscillation->channel);
    if (!measurement->failure)
        judge_findings(sine, measurement, verdict);
}
