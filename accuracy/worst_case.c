/* Millions of inputs can have errors closer together than the filter can tell, and would all go to
 * MPFR. Four arguments spare nearly all of them: worst_cases_beats_zero, is_nearer_to_peak, runs,
 * and repeats. */
#include "accuracy/worst_case.h"

#include <float.h>
#include <math.h>

/* Within a radian of 0, and on one side of it, each of these makes the signed error a monotonic
 * function of x. The error's size is then greatest at the first or the last of the inputs. */
enum {
    SAME_RESULT = 1,     /* y - sin x, and y / sin x - 1 */
    SAME_DIFFERENCE = 2, /* y - x is fixed, and x - sin x is monotonic; not for relative error */
    SAME_RATIO = 4,      /* y / x is fixed, and x / sin x is monotonic; only for relative error */
};

bool comes_before(double x, double other) {
    return fabs(x) < fabs(other) || (fabs(x) == fabs(other) && !signbit(x) && signbit(other));
}

void worst_cases_init(WorstCases *worst, const Reference *reference) {
    *worst = (WorstCases){.reference = reference};
    exact_init(&worst->exact, reference->signature, EXACT_FINE);
    for (Metric metric = 0; metric < METRIC_COUNT; metric++)
        mpfr_init(worst->so_far[metric].size);
}

void worst_cases_clear(WorstCases *worst) {
    for (Metric metric = 0; metric < METRIC_COUNT; metric++)
        mpfr_clear(worst->so_far[metric].size);
    exact_clear(&worst->exact);
}

static void raise_maximum(WorstCase *current, const mpfr_t size, double x, double y) {
    if (mpfr_nan_p(size))
        return;
    int order = current->found ? mpfr_cmp(size, current->size) : 1;
    if (order < 0 || (order == 0 && !comes_before(x, current->at)))
        return;
    mpfr_set_prec(current->size, mpfr_get_prec(size));
    mpfr_set(current->size, size, MPFR_RNDN);
    current->found = true;
    current->at = x;
    current->result = y;
    current->threshold = mpfr_get_d(size, MPFR_RNDD);
}

/* The same phase and result as an earlier input mean the same errors. */
static bool repeats_earlier(WorstCases *worst, const PointError *point) {
    uint64_t phase = 0;
    if (!reference_distinct_phase(worst->reference, point->x, &phase))
        return false;
    size_t slot = (size_t)(phase * 0x9E3779B97F4A7C15U >> 32) % REMEMBERED;
    double earlier = worst->confirmed[slot].x;
    if (earlier != 0 && worst->confirmed[slot].phase == phase &&
        worst->confirmed[slot].y == point->y && !comes_before(point->x, earlier))
        return true;
    worst->confirmed[slot].phase = phase;
    worst->confirmed[slot].x = point->x;
    worst->confirmed[slot].y = point->y;
    return false;
}

void worst_cases_confirm(WorstCases *worst, double x, double y) {
    exact_judge(&worst->exact, x, y);
    for (Metric metric = 0; metric < METRIC_COUNT; metric++)
        raise_maximum(&worst->so_far[metric], worst->exact.size[metric], x, y);
}

static void confirm(WorstCases *worst, const PointError *point) {
    if (!repeats_earlier(worst, point))
        worst_cases_confirm(worst, point->x, point->y);
}

/* The bound on the ULP error can be twice too high, so the estimate has a round of its own. */
void worst_cases_confirm_likeliest(WorstCases *worst, const PointError *points, size_t count) {
    for (size_t round = 0; round <= METRIC_COUNT; round++) {
        const PointError *likeliest = NULL;
        double greatest = 0;
        for (const PointError *point = points; point < points + count; point++) {
            double size = round < METRIC_COUNT ? point->bound[round] : point->ulps;
            if (isfinite(point->y) &&
                (!likeliest || size > greatest ||
                 (size == greatest && comes_before(point->x, likeliest->x)))) {
                likeliest = point;
                greatest = size;
            }
        }
        if (likeliest)
            confirm(worst, likeliest);
    }
}

static void end_run(WorstCases *worst, MonotonicRun *run) {
    if (run->families) {
        confirm(worst, &run->first);
        if (run->last.x != run->first.x)
            confirm(worst, &run->last);
    }
    run->families = 0;
}

/* y minus the exact lead of the series; NaN unless that is exact too, by Sterbenz's lemma. */
static double lead_difference(const Series *series, const PointError *point) {
    double lead = series->slope * point->x, difference = point->y - lead;
    return fabs(difference) <= fabs(lead) / 2 ? difference : NAN;
}

static unsigned shared_families(const Reference *reference, Metric metric, const PointError *a,
                                const PointError *b) {
    const Signature *signature = reference->signature;
    if (metric == METRIC_ULP && (a->unit != b->unit || a->unit == 0))
        return 0;
    unsigned families = a->y == b->y ? SAME_RESULT : 0;
    if (signature->is_cosine || signature->offset != 0 || !formats[signature->input].is_float ||
        !formats[signature->output].is_float || !reference_serves(signature))
        return families;
    if (metric == METRIC_REL)
        return families | (a->y * b->x == b->y * a->x ? SAME_RATIO : 0); /* 48 bits: exact */
    if (reference->series.rest[0] == 0 &&
        lead_difference(&reference->series, a) == lead_difference(&reference->series, b))
        families |= SAME_DIFFERENCE;
    return families;
}

static void join_run(WorstCases *worst, Metric metric, const PointError *point) {
    MonotonicRun *run = &worst->so_far[metric].runs[point->x < 0];
    unsigned families = run->families;
    if (families)
        families &= shared_families(worst->reference, metric, &run->first, point);
    if (!families) {
        end_run(worst, run);
        *run = (MonotonicRun){SAME_RESULT | SAME_DIFFERENCE | SAME_RATIO, *point, *point};
        return;
    }
    run->families = families;
    if (fabs(point->x) > fabs(run->last.x))
        run->last = *point;
    else if (fabs(point->x) < fabs(run->first.x))
        run->first = *point;
}

bool worst_cases_beats_zero(const WorstCases *worst, double x) {
    const WorstCase *current = &worst->so_far[METRIC_REL];
    return current->threshold >= 1 && fabs(current->at) < fabs(x);
}

/* Near 0 a cosine is all but 1, so results that are far below it, as a sine's are, have errors that
 * round to the same binary64. The results themselves tell which is worse: within m radians of 0 the
 * cosine moves by under m^2 / 2, and its reciprocal by under 2 m^2. An error in ULP that is within
 * half of the worst, while the two results are this close, is counted in the same unit. */
static bool is_nearer_to_peak(const WorstCases *worst, Metric metric, const PointError *point) {
    const Signature *signature = worst->reference->signature;
    const WorstCase *current = &worst->so_far[metric];
    if (!signature->is_cosine || !current->found)
        return false;
    double m = fmax(fabs(point->x), fabs(current->at)) * worst->reference->radians;
    double level = (current->result - signature->offset) / signature->scale;
    double gain = (point->y - current->result) / signature->scale;
    return level < 0.5 && gain < 0x1p-10 && gain > m * m * (1 + 2 * fabs(level)) + DBL_MIN &&
           point->bound[metric] < 1.5 * current->threshold;
}

void worst_cases_offer(WorstCases *worst, const PointError *point) {
    const Reference *reference = worst->reference;
    bool is_near_zero = point->x != 0 && fabs(point->x) * reference->radians < 1;
    for (Metric metric = 0; isfinite(point->y) && metric < METRIC_COUNT; metric++) {
        if (point->bound[metric] < worst->so_far[metric].threshold ||
            (metric == METRIC_REL && point->y == reference->signature->offset &&
             worst_cases_beats_zero(worst, point->x)) ||
            is_nearer_to_peak(worst, metric, point))
            continue;
        if (!is_near_zero || !worst->so_far[metric].found) {
            confirm(worst, point);
            return;
        }
        join_run(worst, metric, point);
    }
}

void worst_cases_end_runs(WorstCases *worst) {
    for (Metric metric = 0; metric < METRIC_COUNT; metric++)
        for (size_t side = 0; side < 2; side++)
            end_run(worst, &worst->so_far[metric].runs[side]);
}

void worst_cases_merge(WorstCases *worst, WorstCases *other) {
    worst_cases_end_runs(other);
    for (Metric metric = 0; metric < METRIC_COUNT; metric++)
        if (other->so_far[metric].found)
            raise_maximum(&worst->so_far[metric], other->so_far[metric].size,
                          other->so_far[metric].at, other->so_far[metric].result);
}

void worst_cases_finish(WorstCases *worst, Worst maxima[METRIC_COUNT]) {
    worst_cases_end_runs(worst);
    for (Metric metric = 0; metric < METRIC_COUNT; metric++) {
        const WorstCase *current = &worst->so_far[metric];
        double size = current->found ? mpfr_get_d(current->size, MPFR_RNDN) : 0;
        maxima[metric] = (Worst){current->found, fmin(size, DBL_MAX), current->at};
    }
}
