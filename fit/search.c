#include "fit/search.h"

#include "fit/prove/fitted.h"
#include "fit/tune/hard_to_round.h"
#include "fit/verify.h"
#include <math.h>
#include <stdlib.h>

enum { MOST_COUNTEREXAMPLES = 512 };

static const double WITHIN_REACH = 1.6; /* a score that tuning may yet bring down to 1 */
static const double WORTH_MORE = 0.99;  /* a costlier candidate's score must be this much lower */
static const double CLEAR_PASS = 0.7;   /* a score on the sample that no scan will raise to 1 */
static const double ESTIMATE_SLACK = 1.03;

/* The findings that the screening may overlook. */
static const unsigned FOUND_BY_BUILDING = 1U << FINDING_NON_MONOTONIC | 1U << FINDING_WRAP_JUMP |
                                          1U << FINDING_ASYMMETRIC | 1U << FINDING_NONZERO_AT_ZERO;

static void note_miss(Search *search, double score) {
    if (score < search->nearest_score * WORTH_MORE) {
        search->nearest = search->current;
        search->nearest_score = score;
    }
}

/* A direct table's entries are correctly rounded, so no input can be worse than half an ULP. */
static bool needs_margin(const Search *search, const Design *design) {
    return !screening_is_complete(&search->screening) && !search->problem->request->prove &&
           design->shape.reduction != REDUCE_TO_INDEX;
}

static bool build_and_measure(Search *search, const Tuning *tuning, Coverage coverage, Fit *fit,
                              Key *broken, Error *error) {
    double counterexamples[MOST_COUNTEREXAMPLES];
    size_t count =
        screening_counterexamples(&search->screening, counterexamples, MOST_COUNTEREXAMPLES);
    search->builds++;
    search->full_measurements += coverage != COVERAGE_QUICK;
    fit_free(fit);
    Verification verification = {.design = &tuning->design,
                                 .ideal = &tuning->ideal,
                                 .large = large_design(search->large),
                                 .coverage = coverage,
                                 .counterexamples = counterexamples,
                                 .counterexample_count = count,
                                 .also_parts = search->also_parts,
                                 .seed = ++search->samples,
                                 .needs_margin = needs_margin(search, &tuning->design)};
    return verify(search->problem, &verification, fit, broken, error);
}

/* The input at which the fit breaks a limit on its error; NAN for any other limit. */
static double failing_input(const Fit *fit, Key broken) {
    const Worst *worst = worst_error_of(fit, broken);
    return worst ? worst->at : (double)NAN;
}

Attempt search_verify(Search *search, Coverage coverage, Fit *fit, Error *error) {
    Key broken = KEY_COUNT;
    double x = NAN;
    bool is_large = false;
    do {
        if (!build_and_measure(search, &search->current, coverage, fit, &broken, error))
            return TRY_FAILED;
        x = failing_input(fit, broken);
        is_large = fit->large && fabs(x) > search->current.design.fast_limit;
    } while (is_large && search->full_measurements < MOST_FULL_MEASUREMENTS &&
             large_reject(search->large, x));
    if (broken == KEY_COUNT)
        return TRY_PASSED;
    if (fabs(x) <= search->problem->reach)
        screening_add_counterexample(&search->screening, x);
    note_miss(search, 1);
    bool is_about_accuracy = !isnan(x) || broken == KEY_MIN_SFDR || broken == KEY_MIN_SINAD;
    return is_about_accuracy ? TRY_TOO_COARSE : TRY_FLAWED;
}

static bool is_surely_flawed(Search *search) {
    const Design *design = &search->current.design;
    Domain domain = search->problem->domain;
    bool has_mirrors =
        design->shape.reduction == REDUCE_PHASE || (domain.low < 0 && domain.high > 0);
    return !screening_passes_zero(&search->screening, design) ||
           (problem_forbids(search->problem, FINDING_ASYMMETRIC) && has_mirrors &&
            !design_is_symmetric(design));
}

/* How far the current design is from the limits, as far as can be told cheaply. */
static double distance(Search *search) {
    const Problem *problem = search->problem;
    const Tuning *tuning = &search->current;
    if (problem_forbids(problem, FINDING_NON_MONOTONIC) &&
        screening_is_non_monotonic(&search->screening, &tuning->design))
        return FORBIDDEN;
    bool counts = problem->limits_error || !problem->limits_spectrum || tuning->score >= FORBIDDEN;
    return fmax(counts ? tuning->score : 0,
                spectrum_estimate_score(search->estimate, &tuning->design) / ESTIMATE_SLACK);
}

/* The same after what tuning is worth trying. */
static double tuned_distance(Search *search) {
    const Problem *problem = search->problem;
    Tuning *tuning = &search->current;
    double untuned = distance(search);
    bool is_hopeful = !problem->has_limits || untuned <= WITHIN_REACH ||
                      (tuning->score >= FORBIDDEN && tuning->ideal.ratio <= 1 &&
                       screening_sample_errors(&search->screening, &tuning->design, WITHIN_REACH) <=
                           WITHIN_REACH);
    if (problem->rounds_correctly && untuned <= 1 + 2 * HARD_TO_ROUND_ULPS)
        return fmin(untuned, 1);
    if (!is_hopeful || problem->rounds_correctly)
        return untuned;
    Design rounded = tuning->design;
    double rounded_score = tuning->score;
    tune_lightly(tuning, &search->screening);
    double tuned = distance(search);
    if (tuned <= untuned)
        return tuned;
    tuning->design = rounded; /* a smaller error may come with a louder harmonic */
    tuning->score = rounded_score;
    return untuned;
}

/* The fast path takes each further binade on which a scan shows it to hold. */
static void extend_fast_path(Search *search) {
    const Problem *problem = search->problem;
    Design *design = &search->current.design;
    if (design->fast_limit == 0 || !search->screening.scorer.is_fast || !problem->limits_error ||
        problem->limits_spectrum || (problem->forbidden & FOUND_BY_BUILDING))
        return;
    while (design->fast_limit < problem_farthest_fast_limit(problem) &&
           screening_scan_beyond(&search->screening, design, design->fast_limit,
                                 2 * design->fast_limit) <= 1)
        design->fast_limit *= 2;
}

/* Tuning on a sample finds coefficients that are lucky on it. So where the prover can add up the
 * worst case of every rounding, which needs none of its tools, that sum must be within the limits.
 * It knows no pairs, which must have room for twice the rounding that the sample showed. */
static bool leaves_margin(const Problem *problem, const Tuning *tuning) {
    const Design *design = &tuning->design;
    const Signature *signature = problem->signature;
    if (with_margin(problem, tuning->score, tuning->ideal.ratio) > 1)
        return false;
    if (tuning->score < 0.5 || !design->terms || design_is_compensated(design) ||
        !formats[signature->input].is_float || !format_is_wide(signature->output) ||
        signature->offset != 0)
        return true;
    if (signature->is_pair)
        return 2 * tuning->score - tuning->ideal.ratio <= 1;
    Subject part = *problem->wanted;
    Problem fast = *problem;
    part.domain = problem->domain;
    fast.wanted = &part;
    double forecast = design_forecast(&fast, design, 1);
    return forecast <= 1 || isinf(forecast);
}

/* An absolute error is spread so evenly that a sample all but finds its peak. */
static bool needs_scan(const Search *search) {
    const Problem *problem = search->problem;
    return !search->is_swept_later || search->current.score > CLEAR_PASS || problem->forbidden ||
           tolerance_is_relative(&problem->tolerance);
}

Attempt search_finish(Search *search, Coverage coverage, Fit *fit, Error *error) {
    const Problem *problem = search->problem;
    Tuning *tuning = &search->current;
    if (!problem->limits_error)
        tune_deeply(tuning, &search->screening, 0);
    else if ((needs_scan(search) && !tune_to_pass(tuning, &search->screening)) ||
             (needs_margin(search, &tuning->design) && !leaves_margin(problem, tuning))) {
        note_miss(search, fmax(tuning->score, 1));
        return TRY_TOO_COARSE;
    }
    extend_fast_path(search);
    bool may_fail_early = (problem->forbidden & FOUND_BY_BUILDING) || problem->limits_spectrum ||
                          limits_parts(problem->wanted) & PART_COST;
    Attempt attempt = TRY_PASSED;
    if (may_fail_early && coverage != COVERAGE_QUICK)
        attempt = search_verify(search, COVERAGE_QUICK, fit, error);
    return attempt == TRY_PASSED ? search_verify(search, coverage, fit, error) : attempt;
}

/* Tuning would trade the polynomial's error, which a proof counts, for luck in rounding, which it
 * cannot. A forecast is never under the score, and so is needed only if that is low. */
static Attempt try_to_prove(Search *search, Fit *fit, Error *error) {
    const Problem *problem = search->problem;
    const Tuning *tuning = &search->current;
    double score = distance(search), enough = fmax(search->nearest_score, 1);
    if (score <= enough)
        score = fmax(score, fmin(design_forecast(problem, &tuning->design, enough), FORBIDDEN));
    if (score > 1) {
        note_miss(search, score);
        return tuning->ideal.ratio < fmin(score - 1, 1) / 32 ? TRY_FLAWED : TRY_TOO_COARSE;
    }
    Attempt attempt = search_verify(search, problem->request->measure.coverage, fit, error);
    if (attempt == TRY_PASSED && !prove_fit(problem, fit, error))
        return TRY_FAILED;
    if (attempt != TRY_PASSED || !fit->miss)
        return attempt;
    note_miss(search, 1);
    return TRY_FLAWED;
}

/* Leaves the candidate in `current`, with its coefficients rounded. False if it is flawed. */
static bool solve(Search *search, const Candidate *candidate) {
    const Problem *problem = search->problem;
    Tuning *tuning = &search->current;
    design_init(&tuning->design, problem, candidate->shape, candidate->order);
    if (!design_solve(&tuning->design, problem, &tuning->ideal, &search->unsolved))
        return false;
    tune_round(tuning, &search->screening);
    if (!is_surely_flawed(search))
        return true;
    note_miss(search, FORBIDDEN);
    return false;
}

Attempt search_draft(Search *search, const Candidate *candidate) {
    const Problem *problem = search->problem;
    const Tuning *tuning = &search->current;
    if (!solve(search, candidate))
        return TRY_FLAWED;
    double score = tuned_distance(search);
    if (problem->has_limits && score <= 1)
        return TRY_PASSED;
    note_miss(search, score);
    bool is_rounding = tuning->design.terms && tuning->ideal.ratio < tuning->score / 32 &&
                       (score < FORBIDDEN || tuning->ideal.ratio < 0x1p-12);
    if (problem->rounds_correctly) /* there a score hardly shows the polynomial's error */
        is_rounding = is_rounding && tuning->ideal.ratio < (score - 1) / 32;
    return is_rounding ? TRY_FLAWED : TRY_TOO_COARSE;
}

Attempt search_try(Search *search, const Candidate *candidate, Fit *fit, Error *error) {
    const FitRequest *request = search->problem->request;
    if (request->prove && search->problem->limits_error)
        return solve(search, candidate) ? try_to_prove(search, fit, error) : TRY_FLAWED;
    Attempt attempt = search_draft(search, candidate);
    return attempt == TRY_PASSED ? search_finish(search, request->measure.coverage, fit, error)
                                 : attempt;
}

bool search_settle(Search *search, Fit *fit, Error *error) {
    const Problem *problem = search->problem;
    Key broken = KEY_COUNT;
    if (isinf(search->nearest_score))
        return FAIL(error, EXIT_USAGE, "%s", search->unsolved.message);
    if (problem->limits_error ? !problem->request->prove : !problem->limits_spectrum) {
        tune_lightly(&search->nearest, &search->screening);
        tune_deeply(&search->nearest, &search->screening, problem->has_limits ? 0.1 : 1);
    }
    if (!build_and_measure(search, &search->nearest, problem->request->measure.coverage, fit,
                           &broken, error))
        return false;
    if (search->nearest.design.terms && tuning_is_swamped(&search->nearest, problem))
        measurement_note(
            &fit->measurement,
            "no coefficients hold a relative error beside a zero of this form, so these are "
            "rounded and not tuned; a limit such as --max-ulp brings a reduction that does");
    return true;
}

Search *search_new(const Problem *problem) {
    Search *search = allocate(1, sizeof *search);
    search->problem = problem;
    search->screening = screening_new(problem);
    search->estimate = spectrum_estimate_new(problem);
    search->large = large_search_new(problem);
    search->nearest_score = INFINITY;
    error_set(&search->unsolved, EXIT_USAGE,
              "no sine of that method and degree or size suits this signature and domain");
    return search;
}

void search_free(Search *search) {
    screening_free(&search->screening);
    spectrum_estimate_free(search->estimate);
    large_search_free(search->large);
    free(search);
}
