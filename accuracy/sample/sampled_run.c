#include "accuracy/sample/sampled_run.h"

#include "targets/runner/batch.h"
#include <math.h>
#include <stdlib.h>

/* As reference_direction, for any format. */
static double direction_between(Exact *exact, const Reference *reference, double inner,
                                double outer) {
    if (!format_is_wide(reference->signature->input) || fabs(outer) <= reference->period / 8 ||
        fabs(outer - inner) > reference->period / 4)
        return reference_direction(reference, inner, outer);
    exact_evaluate(exact, inner); /* of the derivative, but for its sign */
    int before = mpfr_sgn(exact->value);
    exact_evaluate(exact, outer);
    int after = mpfr_sgn(exact->value);
    if (before * after < 0)
        return 0;
    bool flips =
        (reference->signature->is_cosine != (outer < 0)) != (reference->signature->scale < 0);
    return (before + after > 0) != flips ? 1 : -1;
}

/* SIZE_MAX if the sample lacks it. In a sorted sample, -x can only stand beside x. */
static size_t find_mirror(const Sample *sample, const PointError *points, size_t place) {
    double mirror = mirror_input(sample->sine, points[place].x);
    if (!(mirror < 0))
        return sample_find(sample, mirror);
    if (place > 0 && points[place - 1].x == mirror)
        return place - 1;
    return place + 1 < sample->count && points[place + 1].x == mirror ? place + 1 : SIZE_MAX;
}

static void compare_partners(const Sample *sample, const PointError *points, Tally *tally) {
    const Subject *sine = sample->sine;
    Signature derivative = sine->signature;
    derivative.is_cosine = !derivative.is_cosine;
    Exact exact;
    exact_init(&exact, &derivative, EXACT_ROUGH);
    for (size_t i = 0; i < sample->count; i++) {
        const PointError *point = &points[i];
        int64_t inward = sample->inputs[i].ordinal + (point->x < 0 ? 1 : -1);
        /* In the sorted sample, the next input inward is one of the next few. */
        for (size_t j = i + 1; point->x != 0 && j < sample->count && j <= i + 3; j++)
            if (sample->inputs[j].ordinal == inward && points[j].y != point->y)
                tally_step(
                    tally, point->x, point->y, points[j].y,
                    direction_between(&exact, tally->worst.reference, points[j].x, point->x));
        size_t mirror = find_mirror(sample, points, i);
        if (mirror != SIZE_MAX)
            tally_mirror(tally, point->x, point->y, points[mirror].y);
    }
    exact_clear(&exact);
}

/* Errors often grow steadily along a sample, and each would then be a new maximum, so the likeliest
 * go first. In a sample that MPFR has judged already they are enough: to rank its near ties, at
 * thousands of bits each, would add nothing to a lower bound. */
static void offer_points(const Subject *sine, const PointError *points, size_t count,
                         WorstCases *worst) {
    worst_cases_confirm_likeliest(worst, points, count);
    if (reference_serves(&sine->signature) ||
        count == domain_size(sine->domain, sine->signature.input))
        for (size_t i = count; i-- > 0;)
            worst_cases_offer(worst, &points[i]);
}

bool run_sample(const Build *build, const AccuracyOptions *options, const Sample *sample,
                Tally *tally, PointError **points, Fault *fault) {
    double *inputs = sample_inputs(sample), *outputs = allocate(sample->count + 1, sizeof *outputs);
    *points = NULL;
    bool ok = evaluate_batch(build, options->jobs, options->progress, inputs, outputs,
                             sample->count, fault);
    if (ok) {
        *points =
            judge_points(tally->worst.reference, inputs, outputs, sample->count, options->jobs);
        offer_points(sample->sine, *points, sample->count, &tally->worst);
        for (size_t i = sample->count; i-- > 0;)
            tally_point(tally, &(*points)[i], sample->inputs[i].weight);
        compare_partners(sample, *points, tally);
    }
    free(inputs);
    free(outputs);
    return ok;
}

bool sample_matches(const Build *other, const PointError *points, size_t count) {
    double *inputs = allocate(count + 1, sizeof *inputs),
           *outputs = allocate(count + 1, sizeof *outputs);
    for (size_t i = 0; i < count; i++)
        inputs[i] = points[i].x;
    Fault fault;
    bool same = evaluate_values(other, inputs, outputs, count, &fault);
    for (size_t i = 0; same && i < count; i++)
        same = isnan(outputs[i])
                   ? isnan(points[i].y)
                   : outputs[i] == points[i].y && !signbit(outputs[i]) == !signbit(points[i].y);
    free(inputs);
    free(outputs);
    return same;
}
