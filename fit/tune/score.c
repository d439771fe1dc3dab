#include "fit/tune/score.h"

#include "accuracy/reference/exact.h"
#include "accuracy/reference/point_error.h"
#include "fit/tune/taylor.h"
#include <math.h>

/* The roundings before the last pile up at inputs that no sample meets. A narrower result has none
 * that count, and a sample all but reaches its worst. */
static const double WIDE_MARGIN = 0.4, NARROW_MARGIN = 0.002;

Scorer scorer_new(const Problem *problem) {
    const Signature *signature = problem->signature;
    const Tolerance *tolerance = &problem->tolerance;
    Format output = signature->output;
    double absolute =
        problem->limits_circle ? problem->most_absolute : tolerance->allowed[METRIC_ABS];
    double radius = problem->most_radius, angle = problem->most_angle;
    Scorer scorer = {
        .problem = problem,
        .is_fast = reference_serves(signature) && !problem->is_large && !problem->rounds_correctly,
        .inverse = 2 / problem->period,
        .radians = 2 * M_PI / problem->period,
        .lag = signature->is_cosine ? 0.5 : 0,
        .scale = signature->scale,
        .offset = signature->offset,
        .absolute = absolute * fabs(signature->scale),
        .square_above = radius * (2 + radius),
        .square_below = radius < 1 ? radius * (2 - radius) : radius,
        /* The series falls short of the tangent, and is the same with every C library. */
        .tangent = isinf(angle) ? angle : fmin(angle + angle * angle * angle / 3, 2),
        .relative = tolerance->allowed[METRIC_REL],
        .ulps = tolerance->allowed[METRIC_ULP],
        .ulp_of_one = tolerance->precision ? ldexp(1, 1 - tolerance->precision) : 0,
        .least_ulp = output == F32   ? 0x1p-149
                     : output == F64 ? 0x1p-1074
                                     : 1,
        .ceiling = problem_forbids(problem, FINDING_ABOVE_ONE) ? problem->ceiling : INFINITY,
        .wrong_below = problem_forbids(problem, FINDING_WRONG_SIGN) ? 0 : -INFINITY,
    };
    /* A count has at most 27 bits, so its products with the first two pieces are exact. */
    split_number(problem->half_period, 3, 26, 53, scorer.pieces);
    return scorer;
}

static FOR_EACH_CPU(void, reference_fast,
                    (Scorer scorer, const double *restrict x, BlockReference *restrict expected),
                    (scorer, x, expected)) {
    double angles[LANES];
    for (int i = 0; i < LANES; i++) {
        double shifted = (x[i] * scorer.inverse + scorer.lag) + 0x1.8p52;
        double count = (shifted - 0x1.8p52) - scorer.lag;
        double rest = ((x[i] - count * scorer.pieces[0]) - count * scorer.pieces[1]) -
                      count * scorer.pieces[2];
        angles[i] = from_bits(bits_of(rest * scorer.radians) ^ bits_of(shifted) << 63);
    }
    EACH_LANE(expected->high[i] = taylor_sine(angles[i]) * scorer.scale + scorer.offset)
    EACH_LANE(expected->low[i] = 0)
}

static void reference_by_mpfr(const Scorer *scorer, const double *x, BlockReference *expected) {
    MPFR_DECL_INIT(value, CURVE_BITS);
    Signature signature = *scorer->problem->signature;
    signature.is_cosine = scorer->lag != 0;
    Exact exact;
    exact_init(&exact, &signature, EXACT_ROUGH);
    for (int i = 0; i < LANES; i++) {
        exact_evaluate(&exact, x[i]);
        mpfr_mul_d(value, exact.value, scorer->scale, MPFR_RNDN);
        mpfr_add_d(value, value, scorer->offset, MPFR_RNDN);
        expected->high[i] = mpfr_get_d(value, MPFR_RNDZ); /* which keeps it in its binade */
        mpfr_sub_d(value, value, expected->high[i], MPFR_RNDN);
        expected->low[i] = mpfr_get_d(value, MPFR_RNDN);
    }
    exact_clear(&exact);
}

static FOR_EACH_CPU(void, set_allowed, (Scorer scorer, BlockReference *restrict expected),
                    (scorer, expected)) {
    /* An exact tie, such as 32767 sin(30 degrees), is within half an LSB of both neighbours. The
     * reference's own rounding must not rule either out. */
    double half_lsb = scorer.ulp_of_one == 0 ? 0.5 + fabs(scorer.scale) * 0x1p-48 : 0.5;
    for (int i = 0; i < LANES; i++) {
        double size = fabs(expected->high[i] - scorer.offset);
        double ulp = from_bits(bits_of(expected->high[i]) & 0x7FFULL << 52) * scorer.ulp_of_one;
        double by_ulp = scorer.ulps * (ulp > scorer.least_ulp ? ulp : scorer.least_ulp);
        double by_size = scorer.relative * (size > 0 ? size : INFINITY);
        double least = by_ulp < by_size ? by_ulp : by_size;
        least = least < scorer.absolute ? least : scorer.absolute;
        least = least == 0.5 ? half_lsb : least;
        expected->allowed[i] = least > 0x1p-1074 ? least : 0x1p-1074;
    }
}

void scorer_set_reference(const Scorer *scorer, Block *block) {
    Scorer one = *scorer;
    for (size_t output = 0; output < output_count(scorer->problem->signature); output++) {
        if (output == OUTPUT_COS)
            one.lag = 0.5;
        if (one.is_fast)
            reference_fast(one, block->x, &block->of[output]);
        else
            reference_by_mpfr(&one, block->x, &block->of[output]);
        set_allowed(one, &block->of[output]);
    }
}

/* Numbers that are not negative are in the order of their bits. */
IN_CALLER double highest_of(const double *restrict scores) {
    int64_t highest = 0;
    for (int i = 0; i < LANES; i++) {
        int64_t bits = (int64_t)bits_of(scores[i]);
        highest = bits > highest ? bits : highest;
    }
    return from_bits((uint64_t)highest);
}

/* A forbidden result's score grows with how far out it is, which shows the tuning the way back. */
static FOR_EACH_CPU(double, score,
                    (Scorer scorer, const BlockReference *restrict expected,
                     const double *restrict results, double *restrict scores),
                    (scorer, expected, results, scores)) {
    double steepness = FORBIDDEN / fabs(scorer.scale);
    for (int i = 0; i < LANES; i++) {
        double error =
            fabs((results[i] - expected->high[i]) - expected->low[i]) / expected->allowed[i];
        double centred = results[i] - scorer.offset, excess = fabs(centred) - scorer.ceiling;
        double agreement = centred * (expected->high[i] - scorer.offset);
        excess = agreement < scorer.wrong_below ? fabs(centred) : excess;
        error = error < FORBIDDEN / 2 ? error : FORBIDDEN / 2; /* NaN too */
        scores[i] = excess > 0 ? FORBIDDEN + excess * steepness : error;
    }
    return highest_of(scores);
}

/* Raises each score to that of the radius or the angle. The error is taken apart into its
 * components along the radius and along the circle. */
static FOR_EACH_CPU(double, score_circle,
                    (Scorer scorer, const Block *restrict block,
                     const BlockResults *restrict results, double *restrict scores),
                    (scorer, block, results, scores)) {
    const BlockReference *sines = &block->of[OUTPUT_SIN], *cosines = &block->of[OUTPUT_COS];
    double unit = 1 / (scorer.scale * scorer.scale);
    double above = 1 / scorer.square_above, below = -1 / scorer.square_below;
    for (int i = 0; i < LANES; i++) {
        double s = (sines->high[i] - scorer.offset) * unit;
        double c = (cosines->high[i] - scorer.offset) * unit;
        double s_error = (results->of[OUTPUT_SIN][i] - sines->high[i]) - sines->low[i];
        double c_error = (results->of[OUTPUT_COS][i] - cosines->high[i]) - cosines->low[i];
        double outward = s_error * s + c_error * c, along = s_error * c - c_error * s;
        double excess = outward * (2 + outward) + along * along, ahead = 1 + outward;
        double radius = excess * (excess > 0 ? above : below);
        double angle = fabs(along) / (scorer.tangent * (ahead > 0x1p-60 ? ahead : 0x1p-60));
        angle = ahead > 0 ? angle : 2 / scorer.tangent + angle;
        double worse = radius > angle ? radius : angle;
        worse = worse < FORBIDDEN / 2 ? worse : FORBIDDEN / 2;
        scores[i] = worse > scores[i] ? worse : scores[i];
    }
    return highest_of(scores);
}

double with_margin(const Problem *problem, double score, double ideal) {
    if (!format_is_wide(problem->signature->output))
        return score + NARROW_MARGIN * score;
    const double *allowed = problem->tolerance.allowed;
    double last_rounding = fmax(0.5 / allowed[METRIC_ULP],
                                fmax(0x1p-53 / allowed[METRIC_REL], 0x1p-54 / allowed[METRIC_ABS]));
    return score + WIDE_MARGIN * fmax(score - ideal - last_rounding, last_rounding / 4);
}

double scorer_score(const Scorer *scorer, const Block *block, const BlockResults *results,
                    double scores[LANES]) {
    double highest = score(*scorer, &block->of[0], results->of[0], scores);
    if (!scorer->problem->signature->is_pair)
        return highest;
    double more[LANES];
    highest = fmax(highest, score(*scorer, &block->of[OUTPUT_COS], results->of[OUTPUT_COS], more));
    EACH_LANE(scores[i] = more[i] > scores[i] ? more[i] : scores[i])
    return scorer->problem->limits_circle ? score_circle(*scorer, block, results, scores) : highest;
}
