#include "check/baseline.h"

#include "check/remarks.h"
#include "check/speed.h"
#include <inttypes.h>
#include <stdlib.h>

/* Maxima are compared exactly. The RMS error is a sum, whose last digits may depend on the CPU. */
static const double RMS_SLACK = 1e-6;

static const char *or_empty(const char *text) {
    return text ? text : "";
}

void baseline_note_differences(const Comparison *pair, Verdict *verdict) {
    for (Key key = 0; key < KEY_COUNT; key++) {
        const char *was = or_empty(pair->saved->sine.typed.text[key]);
        /* A recording has no default frequency. */
        char *is = key == KEY_FREQUENCY && pair->now->sine.kind == SUBJECT_RECORDING &&
                           !pair->now->sine.typed.text[key]
                       ? text_copy("")
                       : subject_value(&pair->now->sine, key);
        bool is_stated = subject_shows(&pair->now->sine, key) || *was;
        bool is_telling =
            keys[key].group & (ABOUT_SIGNATURE | ABOUT_DOMAIN | ABOUT_TONE) || key == KEY_ROUNDING;
        if (is_stated && is_telling && !text_equal(was, is))
            verdict_add(verdict, REMARK_NOTE, "%s is %s, and was %s in the baseline",
                        keys[key].name, *is ? is : "not stated", *was ? was : "not stated");
        free(is);
    }
    if (pair->saved->method > CURRENT_METHOD)
        verdict_add(verdict, REMARK_NOTE,
                    "the baseline is from a newer sinebench, whose samples and timing may differ: "
                    "it measured by method %d, and this one by method %d",
                    pair->saved->method, CURRENT_METHOD);
    if (!text_equal(pair->here->libc, pair->there->libc) && pair->now->target &&
        pair->now->target->is_host)
        verdict_add(verdict, REMARK_NOTE, "the C library is %s, and was %s in the baseline",
                    pair->here->libc, pair->there->libc);
}

/* Whether both have the part. If this run has lost it, that is a regression. */
static bool both_have(const char *part, const void *has, const void *had, Verdict *verdict) {
    if (had && !has)
        verdict_add(verdict, REMARK_BROKEN, "the baseline has a %s, and this run has none", part);
    else if (has && !had)
        verdict_add(verdict, REMARK_NOTE, "the baseline has no %s to compare with", part);
    return has && had;
}

static void judge_figures(const Measurement *now, const Measurement *saved, unsigned part,
                          Verdict *verdict) {
    for (const Limit *limit = limit_table; limit < limit_table + LIMIT_COUNT; limit++) {
        LimitReading is = limit->read(now);
        double was = limit_figure(limit, saved);
        bool is_worse = limit->is_least ? is.value < was - limit->slack - spectrum_slack_db(was)
                                        : is.value > was + limit->slack;
        if (limit->part == part && is_worse)
            remark_on_figure(verdict, limit, now, is, "the baseline's", was);
    }
}

/* The spectrum of the period nearest to 0 is always compared. The other periods are chosen by where
 * the worst errors were found, so they are compared only if both runs tried the same inputs. */
static void judge_spectrum(const Comparison *pair, Verdict *verdict) {
    Measurement now = *pair->now, saved = *pair->saved;
    SpectrumSummary is = *now.spectrum, was = *saved.spectrum;
    now.spectrum = &is;
    saved.spectrum = &was;
    is.worst_period.analysed = was.worst_period.analysed = 0;
    size_t before = verdict->count;
    judge_figures(&now, &saved, PART_SPECTRUM, verdict);
    const Measurement *alike = pair->errors->spectrum ? pair->errors : pair->now;
    if (verdict->count == before && pair->saved->spectrum->worst_period.analysed &&
        saved.accuracy && alike->accuracy && saved.accuracy->inputs == alike->accuracy->inputs)
        judge_figures(alike, pair->saved, PART_SPECTRUM, verdict);
}

/* The RMS of a sample is an estimate, so it is compared only with that of the same sample. */
static void judge_rms(const Accuracy *now, const Accuracy *saved, Verdict *verdict) {
    double is = as_saved(now->rms, RMS_DIGITS), was = saved->rms;
    bool is_alike = (now->exhaustive && saved->exhaustive) || now->inputs == saved->inputs;
    if (is_alike && is > was * (1 + RMS_SLACK))
        verdict_add(verdict, REMARK_BROKEN, "RMS error is %s, above the baseline's %s",
                    figure_beside(is, was).text, figure_beside(was, is).text)
            ->shown_by = "accuracy";
}

static void judge_findings(const Measurement *now, const Measurement *saved, Verdict *verdict) {
    for (FindingKind kind = 0; kind < FINDING_COUNT; kind++) {
        uint64_t is = now->findings[kind].count, was = saved->findings[kind].count;
        bool was_sought =
            saved->method >= finding_kinds[kind].since_method &&
            (!finding_kinds[kind].needs_sanitizers || saved->sanitizers == SANITIZERS_RAN);
        Remark *remark = NULL;
        if (is && !was)
            remark = remark_on_finding(verdict,
                                       was_sought ? "new since the baseline"
                                                  : "the baseline had no look for this",
                                       now, kind);
        else if (kind == FINDING_NON_FINITE && is > was) /* no maximum would show these */
            remark = remark_on_finding(verdict, "more than in the baseline", now, kind);
        if (remark && (!was_sought || now->sine.allowed >> kind & 1))
            remark->kind = REMARK_NOTE;
    }
}

/* A tone that is played for another time may well drift by another amount. */
static bool judge_tone(const Comparison *pair, Verdict *verdict) {
    const Oscillation *now = pair->errors->oscillation, *saved = pair->saved->oscillation;
    if (!both_have("tone", now && now->has_tone ? now : NULL, saved, verdict))
        return false;
    if (fabs(now->seconds - saved->seconds) > 1e-3 * saved->seconds)
        verdict_add(verdict, REMARK_NOTE, "%.6g s were analysed, and %.6g s in the baseline",
                    now->seconds, saved->seconds);
    if (isnan(now->cents) && !isnan(saved->cents))
        verdict_add(verdict, REMARK_BROKEN,
                    "the baseline has a pitch error, and this run has none: give --frequency");
    judge_figures(pair->errors, pair->saved, PART_SPECTRUM, verdict);
    judge_findings(pair->errors, pair->saved, verdict);
    return true;
}

static void judge_digests(const SameBits *now, const SameBits *saved, Verdict *verdict) {
    if (!now || !saved || !now->sample.inputs) {
        if (now || saved)
            verdict_add(verdict, REMARK_NOTE, "bits are not compared: %s",
                        now ? "the baseline was saved without --same-bits"
                            : "the baseline has a digest, and --same-bits would check it");
        return;
    }
    bool is_full = now->full.inputs && now->full.inputs == saved->full.inputs;
    Digest is = is_full ? now->full : now->sample, was = is_full ? saved->full : saved->sample;
    if (is.hash != was.hash || now->sample.hash != saved->sample.hash)
        verdict_add(verdict, REMARK_BROKEN,
                    "the bits have changed: the digest of %" PRIu64 " results is %016" PRIx64
                    ", and was %016" PRIx64 " in the baseline",
                    is.inputs, is.hash, was.hash);
    else
        verdict_add(verdict, REMARK_MET, "the baseline's bits in %s%" PRIu64 " results",
                    is_full ? "" : "a sample of ", is.inputs);
}

static void judge_errors(const Measurement *now, const Measurement *saved, Verdict *verdict) {
    judge_figures(now, saved, PART_ERRORS, verdict);
    judge_rms(now->accuracy, saved->accuracy, verdict);
    judge_findings(now, saved, verdict);
}

bool baseline_errors_hold(const Measurement *now, const Measurement *saved) {
    Verdict verdict = {0};
    judge_errors(now, saved, &verdict);
    bool passed = verdict_passed(&verdict);
    verdict_free(&verdict);
    return passed;
}

/* What this run shows of that part, beyond what the baseline's way of measuring does. */
static void note_further(const Comparison *pair, unsigned part, const char *lead,
                         Verdict *verdict) {
    Verdict further = {0};
    judge_figures(pair->now, pair->saved, part, &further);
    for (FindingKind kind = 0; kind < FINDING_COUNT; kind++)
        if (pair->now->findings[kind].count && !pair->errors->findings[kind].count &&
            !pair->saved->findings[kind].count)
            remark_on_finding(&further, "this is found", pair->now, kind);
    for (size_t i = 0; i < further.count; i++)
        verdict_add(verdict, REMARK_NOTE, "%s, %s", lead, further.remarks[i].text);
    verdict_free(&further);
}

/* One output of a pair may have got worse, and still be the better of the two. */
static void judge_outputs(const Comparison *pair, Verdict *verdict) {
    if (!pair->now->pair || !pair->errors->pair || !pair->saved->pair)
        return;
    for (size_t i = 0; i < PAIR_OUTPUTS && verdict_passed(verdict); i++) {
        Comparison own = *pair;
        own.now = &pair->now->pair->outputs[i];
        own.errors = &pair->errors->pair->outputs[i];
        own.saved = &pair->saved->pair->outputs[i];
        if (own.errors->accuracy && own.saved->accuracy)
            judge_errors(own.errors, own.saved, verdict);
        if (own.now->spectrum && own.saved->spectrum)
            judge_spectrum(&own, verdict);
        if (measurement_tone(own.errors) && measurement_tone(own.saved)) {
            judge_figures(own.errors, own.saved, PART_SPECTRUM, verdict);
            judge_findings(own.errors, own.saved, verdict);
        }
    }
}

void baseline_judge(const Comparison *pair, double max_slowdown, Verdict *verdict) {
    const Measurement *now = pair->now, *errors = pair->errors, *saved = pair->saved;
    if (!saved || saved->failure) {
        verdict_add(verdict, REMARK_NOTE, "not compared: it %s the baseline",
                    saved ? "failed in" : "is not in");
        return;
    }
    baseline_note_differences(pair, verdict);
    bool is_compared = both_have("accuracy", errors->accuracy, saved->accuracy, verdict);
    if (is_compared)
        judge_errors(errors, saved, verdict);
    if (is_compared && errors != now && verdict_passed(verdict))
        note_further(pair, PART_ERRORS, "on inputs that the baseline did not try", verdict);
    if (both_have("spectrum", now->spectrum, saved->spectrum, verdict))
        judge_spectrum(pair, verdict);
    bool has_tone = judge_tone(pair, verdict);
    if (has_tone && errors != now && verdict_passed(verdict))
        note_further(pair, PART_SPECTRUM, "where the baseline did not look", verdict);
    is_compared = is_compared || has_tone;
    judge_outputs(pair, verdict);
    if (saved->pair && !now->sine.signature.is_pair)
        verdict_add(verdict, REMARK_BROKEN, "the baseline has a pair, and this run has one output");
    if (is_compared && verdict_passed(verdict))
        verdict_add(verdict, REMARK_MET, "as accurate as the baseline");
    judge_digests(now->same_bits, saved->same_bits, verdict);
    if (both_have("cost", now->cost, saved->cost, verdict))
        speed_judge(pair, max_slowdown, verdict);
}

void saved_run_free(SavedRun *run) {
    environment_free(&run->environment);
    measurements_free(&run->measurements);
}
