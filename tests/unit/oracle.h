/* The definitions of docs/reference/accuracy.md, written out with nothing but MPFR: no filter, no
 * shortcut. */
#ifndef TESTS_UNIT_ORACLE_H
#define TESTS_UNIT_ORACLE_H

#include "accuracy/accuracy.h"
#include <math.h>
#include <stdlib.h>

enum { ORACLE_BITS = 640 };

/* Worked out to more bits than are kept, so that equal values come out equal. */
static inline void oracle_value(const Signature *signature, bool is_cosine, double x,
                                mpfr_t value) {
    MPFR_DECL_INIT(angle, ORACLE_BITS + 320);
    MPFR_DECL_INIT(pi, ORACLE_BITS + 320);
    mpfr_set_d(angle, x, MPFR_RNDN);
    mpfr_mul_d(angle, angle, 2 * (double)signature->period.denominator, MPFR_RNDN);
    mpfr_div_d(angle, angle, (double)signature->period.numerator, MPFR_RNDN);
    mpfr_const_pi(pi, MPFR_RNDN);
    if (!signature->period.has_pi)
        mpfr_mul(angle, angle, pi, MPFR_RNDN);
    (is_cosine ? mpfr_cos : mpfr_sin)(value, angle, MPFR_RNDN);
    if (!mpfr_zero_p(value) && mpfr_get_exp(value) < -ORACLE_BITS)
        mpfr_set_zero(value, 1);
}

typedef struct {
    double error, ulps; /* signed, in full scale; and its size in ULP */
    int sign, slope;    /* of the scaled function and of its derivative */
} Verdict;

static inline void oracle_compete(Worst *worst, mpfr_t best, mpfr_t size, double x) {
    mpfr_abs(size, size, MPFR_RNDN);
    int order = worst->found ? mpfr_cmp(size, best) : 1;
    if (order == 0)
        order = fabs(x) == fabs(worst->at) ? !signbit(x) : fabs(x) < fabs(worst->at);
    if (order > 0) {
        mpfr_set(best, size, MPFR_RNDN);
        *worst = (Worst){true, mpfr_get_d(size, MPFR_RNDN), x};
    }
}

static inline Verdict oracle_judge(const Signature *signature, double x, double y, Worst *worst,
                                   mpfr_t *best) {
    MPFR_DECL_INIT(value, ORACLE_BITS);
    MPFR_DECL_INIT(slope, 24);
    MPFR_DECL_INIT(scaled, ORACLE_BITS + 300);
    MPFR_DECL_INIT(error, ORACLE_BITS + 300);
    MPFR_DECL_INIT(size, ORACLE_BITS + 300);
    oracle_value(signature, signature->is_cosine, x, value);
    oracle_value(signature, !signature->is_cosine, x, slope);
    mpfr_mul_d(slope, slope, signature->is_cosine ? -signature->scale : signature->scale,
               MPFR_RNDN);
    mpfr_mul_d(scaled, value, signature->scale, MPFR_RNDN);
    Verdict verdict = {.sign = mpfr_sgn(scaled), .slope = mpfr_sgn(slope)};
    if (!isfinite(y))
        return verdict;
    mpfr_add_d(size, scaled, signature->offset, MPFR_RNDN);
    mpfr_d_sub(error, y, size, MPFR_RNDN);
    long digits = signature->output == F16 ? 11 : 24, least = signature->output == F16 ? -13 : -125;
    long exponent = mpfr_zero_p(size) || mpfr_get_exp(size) < least ? least : mpfr_get_exp(size);
    mpfr_mul_2si(size, error, formats[signature->output].is_float ? digits - exponent : 0,
                 MPFR_RNDN);
    verdict.ulps = fabs(mpfr_get_d(size, MPFR_RNDN));
    oracle_compete(&worst[METRIC_ULP], best[METRIC_ULP], size, x);
    mpfr_div(size, error, scaled, MPFR_RNDN);
    if (verdict.sign)
        oracle_compete(&worst[METRIC_REL], best[METRIC_REL], size, x);
    mpfr_div_d(size, error, signature->scale, MPFR_RNDN);
    verdict.error = mpfr_get_d(size, MPFR_RNDN);
    oracle_compete(&worst[METRIC_ABS], best[METRIC_ABS], size, x);
    return verdict;
}

static inline void oracle_note(Accuracy *accuracy, FindingKind kind, bool holds, double x) {
    Finding *finding = &accuracy->findings[kind];
    if (holds && (!finding->count++ || fabs(x) < fabs(finding->at) || x == fabs(finding->at)))
        finding->at = x;
}

static inline void oracle_findings(const Subject *sine, const double *x, const double *y,
                                   const Verdict *verdicts, int64_t count, Accuracy *accuracy) {
    const Signature *signature = &sine->signature;
    double period = period_to_double(signature->period);
    bool is_unsigned = formats[signature->input].lowest == 0;
    bool can_mirror =
        signature->is_cosine || signature->offset == 0 || !formats[signature->output].is_float;
    for (int64_t i = 0; i < count; i++) {
        double centred = y[i] - signature->offset;
        oracle_note(accuracy, FINDING_NON_FINITE, !isfinite(y[i]), x[i]);
        if (!isfinite(y[i]))
            continue;
        oracle_note(accuracy, FINDING_ABOVE_ONE, fabs(centred) > fabs(signature->scale), x[i]);
        oracle_note(accuracy, FINDING_WRONG_SIGN, centred * verdicts[i].sign < 0, x[i]);
        /* An offset such as 127.5 is no value of the output, and either neighbour will do. */
        double allowed = format_round(signature->output, signature->offset) - signature->offset;
        oracle_note(accuracy, FINDING_INEXACT_ZERO,
                    verdicts[i].sign == 0 && fabs(centred) > fabs(allowed), x[i]);
        if (x[i] == 0 && !signature->is_cosine) {
            oracle_note(accuracy, FINDING_NONZERO_AT_ZERO, fabs(centred) > fabs(allowed), x[i]);
            oracle_note(accuracy, FINDING_LOST_NEGATIVE_ZERO,
                        formats[signature->output].is_float && signature->offset == 0 &&
                            signbit(x[i]) && y[i] == 0 && !signbit(y[i]) == (signature->scale > 0),
                        x[i]);
        }
        int64_t inner = x[i] < 0 ? i + 1 : i - 1;
        if (x[i] != 0 && inner >= 0 && inner < count && fabs(x[i] - x[inner]) <= period / 4 &&
            verdicts[i].slope * verdicts[inner].slope >= 0) {
            int slope = verdicts[i].slope + verdicts[inner].slope;
            oracle_note(accuracy, FINDING_NON_MONOTONIC,
                        (y[i] - y[inner]) * (x[i] < 0 ? -slope : slope) < 0, x[i]);
        }
        double image = is_unsigned ? period - x[i] : -x[i];
        int64_t mirror =
            format_ordinal(signature->input, image) - format_ordinal(signature->input, x[0]);
        if (can_mirror && x[i] > 0 && (!is_unsigned || image > x[i]) && mirror >= 0 &&
            mirror < count && isfinite(y[mirror]))
            oracle_note(
                accuracy, FINDING_ASYMMETRIC,
                y[mirror] - signature->offset != (signature->is_cosine ? centred : -centred), x[i]);
    }
}

/* From the results `y` at all the inputs `x` of the domain, in order. */
static inline Accuracy oracle_accuracy(const Subject *sine, const double *x, const double *y,
                                       size_t count) {
    Accuracy accuracy = {.inputs = count};
    for (size_t i = 0; i < SLICE_COUNT; i++)
        accuracy.slices[i] = (Slice){INFINITY, -INFINITY};
    Verdict *verdicts = allocate(count, sizeof *verdicts);
    mpfr_t best[METRIC_COUNT];
    mpfr_inits2(ORACLE_BITS + 300, best[0], best[1], best[2], (mpfr_ptr)NULL);
    double square = 0, weights = 0,
           least_normal = sine->signature.input == F16 ? 0x1p-14 : 0x1p-126;
    for (size_t i = 0; i < count; i++) {
        verdicts[i] = oracle_judge(&sine->signature, x[i], y[i], accuracy.worst, best);
        if (!isfinite(y[i]))
            continue;
        double weight = formats[sine->signature.input].is_float
                            ? ldexp(1, ilogb(fmax(fabs(x[i]), least_normal)))
                            : 1;
        int bin = 0;
        while (bin < HISTOGRAM_BINS - 1 && verdicts[i].ulps > ldexp(0.5, bin))
            bin++;
        accuracy.histogram[bin] += weight;
        square += weight * verdicts[i].error * verdicts[i].error;
        weights += weight;
        double place = (x[i] - x[0]) / (x[count - 1] - x[0]) * (double)SLICE_COUNT;
        Slice *slice = &accuracy.slices[(size_t)fmin(fmax(place, 0), SLICE_COUNT - 1)];
        *slice = (Slice){fmin(slice->low, verdicts[i].error), fmax(slice->high, verdicts[i].error)};
    }
    accuracy.rms = sqrt(square / weights);
    for (int bin = 0; bin < HISTOGRAM_BINS; bin++)
        accuracy.histogram[bin] /= weights;
    oracle_findings(sine, x, y, verdicts, (int64_t)count, &accuracy);
    mpfr_clears(best[0], best[1], best[2], (mpfr_ptr)NULL);
    free(verdicts);
    return accuracy;
}

#endif
