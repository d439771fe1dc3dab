/* This file is compiled with -ffinite-math-only, so no loop may meet an infinity or a NaN.
 * simd_widen finds those by their bits, before any other loop sees them. */
#include "accuracy/sweep/kernels.h"

#include "support/cpu.h"
#include <float.h>
#include <math.h>

FOR_EACH_CPU(void, simd_count_up, (uint32_t * words, size_t count, uint32_t first, uint32_t step),
             (words, count, first, step)) {
    for (size_t k = 0; k < count; k++, first += step)
        words[k] = first;
}

FOR_EACH_CPU(void, simd_reverse,
             (const void *restrict from, size_t size, size_t count, void *restrict to),
             (from, size, count, to)) {
#define REVERSE(Type)                                                                              \
    for (size_t k = 0; size == sizeof(Type) && k < count; k++)                                     \
    ((Type *)to)[k] = ((const Type *)from)[count - 1 - k]
    REVERSE(uint8_t);
    REVERSE(uint16_t);
    REVERSE(uint32_t);
}

FOR_EACH_CPU(bool, simd_counts_up, (const uint32_t *words, uint32_t first), (words, first)) {
    uint32_t differences = 0;
#pragma GCC unroll 4
    for (uint32_t k = 0; k < TILE; k++)
        differences |= words[k] ^ (first + k);
    return !differences;
}

/* `results` need only be aligned to the size of one result, and must not overlap `y`. */
FOR_EACH_CPU(bool, simd_widen, (Format format, const void *restrict results, double *restrict y),
             (format, results, y)) {
#define WIDEN(name, Type)                                                                          \
    for (size_t k = 0; format == (name) && k < TILE; k++)                                          \
    y[k] = ((const Type *)results)[k]
    uint32_t overflow = 0;
    if (format_is_binary32(format)) {
        for (size_t k = 0; k < TILE; k++) {
            uint32_t bits = 0;
            memcpy(&bits, (const float *)results + k, sizeof bits);
            overflow |= (bits & 0x7F800000) + 0x800000; /* an exponent of all ones carries out */
            y[k] = ((const float *)results)[k];
        }
    }
    for (size_t k = 0; format == F16 && k < TILE; k++) {
        uint32_t half = ((const uint16_t *)results)[k];
        uint64_t bits = (uint64_t)(half & 0x8000) << 48 | (uint64_t)(half & 0x7FFF) << 42;
        overflow |= ((half & 0x7C00) + 0x400) << 16;
        y[k] = from_bits(bits) * 0x1p1008; /* the same fields in a binary64, rescaled */
    }
    WIDEN(I8, int8_t);
    WIDEN(U8, uint8_t);
    WIDEN(I16, int16_t);
    WIDEN(U16, uint16_t);
    WIDEN(I32, int32_t);
    WIDEN(U32, uint32_t);
    return !(overflow >> 31);
}

/* Floats are compared by their ordinals, which puts infinities and NaNs beyond all finite ones. */
FOR_EACH_CPU(bool, simd_range, (Format format, const void *results, size_t count, double range[2]),
             (format, results, count, range)) {
    int64_t ends[2] = {0};
#define RANGE(name, Type, magnitude_mask)                                                          \
    if (format == (name)) {                                                                        \
        const Type *words = results;                                                               \
        Type least = (Type)(words[0] ^ (words[0] >> (8 * sizeof(Type) - 1) & (magnitude_mask)));   \
        Type greatest = least;                                                                     \
        for (size_t k = 0; k < count; k++) {                                                       \
            Type ordinal =                                                                         \
                (Type)(words[k] ^ (words[k] >> (8 * sizeof(Type) - 1) & (magnitude_mask)));        \
            least = ordinal < least ? ordinal : least;                                             \
            greatest = ordinal > greatest ? ordinal : greatest;                                    \
        }                                                                                          \
        ends[0] = (int64_t)least, ends[1] = (int64_t)greatest;                                     \
    }
    RANGE(F32, int32_t, INT32_MAX)
    RANGE(F16, int16_t, INT16_MAX)
    RANGE(I8, int8_t, 0)
    RANGE(U8, uint8_t, 0)
    RANGE(I16, int16_t, 0)
    RANGE(U16, uint16_t, 0)
    RANGE(I32, int32_t, 0)
    RANGE(U32, uint32_t, 0)
    int64_t infinity = format == F32 ? 0x7F800000 : format == F16 ? 0x7C00 : INT64_MAX;
    if (ends[1] >= infinity || ends[0] < -infinity)
        return false;
    for (size_t i = 0; i < 2; i++)
        range[i] = format_value(format, ends[i]);
    return true;
}

IN_CALLER double result_of(Format format, const void *results, size_t k) {
    return format == I16   ? ((const int16_t *)results)[k]
           : format == I32 ? ((const int32_t *)results)[k]
                           : ((const double *)results)[k];
}

/* The signs go to the exact values, not to each result. That changes only the sign of `across`. */
IN_CALLER CircleBound circle_bound(Format format, const void *restrict sines,
                                   const void *restrict cosines,
                                   const RotationTable *restrict rotations, CircleQuery asked) {
    Rotation for_sine = {asked.anchor.sine * asked.sine_sign,
                         asked.anchor.cosine * asked.sine_sign};
    Rotation for_cosine = {asked.anchor.sine * asked.cosine_sign,
                           asked.anchor.cosine * asked.cosine_sign};
    CircleBound seen = {.least_square = DBL_MAX, .margin = -DBL_MAX};
    for (size_t k = 0; k < TILE; k++) {
        double s = result_of(format, sines, k) - asked.offset;
        double c = result_of(format, cosines, k) - asked.offset;
        double sine = for_sine.sine * rotations->cosines[k] + for_sine.cosine * rotations->sines[k];
        double cosine =
            for_cosine.cosine * rotations->cosines[k] - for_cosine.sine * rotations->sines[k];
        double square = s * s + c * c;
        seen.least_square = lesser(seen.least_square, square);
        seen.greatest_square = greater(seen.greatest_square, square);
        seen.margin = greater(
            seen.margin, angle_margin(&asked.limits, s * sine + c * cosine, s * cosine - c * sine));
    }
    return seen;
}

FOR_EACH_CPU(CircleBound, simd_circle_bound,
             (Format format, const void *restrict sines, const void *restrict cosines,
              const RotationTable *restrict rotations, const CircleQuery *query),
             (format, sines, cosines, rotations, query)) {
    return format == I16   ? circle_bound(I16, sines, cosines, rotations, *query)
           : format == I32 ? circle_bound(I32, sines, cosines, rotations, *query)
                           : circle_bound(F64, sines, cosines, rotations, *query);
}

FOR_EACH_CPU(bool, simd_match, (const uint32_t *a, const uint32_t *b, uint32_t flip),
             (a, b, flip)) {
    uint32_t differences = 0;
    for (size_t k = 0; k < TILE; k++)
        differences |= a[k] ^ flip ^ b[k];
    return !differences;
}

FOR_EACH_CPU(bool, simd_rotate,
             (const RotationTable *restrict rotations, double a, double b,
              TileValues *restrict values),
             (rotations, a, b, values)) {
    uint64_t cancelled = 0;
    for (size_t k = 0; k < TILE; k++) {
        double first = a * rotations->cosines[k], second = b * rotations->sines[k];
        values->lead[k] = first + second;
        values->rest[k] = 0;
        cancelled += has_cancelled(first, second);
    }
    return !cancelled;
}

FOR_EACH_CPU(void, simd_series,
             (const Series *restrict terms, double first, double spacing,
              TileValues *restrict values),
             (terms, first, spacing, values)) {
    const double *rest = terms->rest;
    for (int k = 0; k < TILE; k++) {
        double x = first + k * spacing;
        values->lead[k] = terms->constant + terms->slope * x;
        values->rest[k] =
            x * (rest[0] + x * (rest[1] + x * (rest[2] + x * (rest[3] + x * rest[4]))));
    }
}

FOR_EACH_CPU(void, simd_directions, (bool is_cosine, uint64_t phase, uint64_t step, double *out),
             (is_cosine, phase, step, out)) {
    for (size_t k = 0; k < TILE; k++, phase += step)
        out[k] = phase_direction(is_cosine, phase - step, phase);
}

/* Returns 1 / ULP of a positive number: 2^(precision - 1) over the greatest power of two that is
 * not above it. */
IN_CALLER double inverse_ulp(double number, uint64_t precision) {
    return from_bits(((2045 + precision) << 52) - (bits_of(number) & 0x7FFULL << 52));
}

/* One level of a summation tree: each sum is of four numbers that lie `count` apart. */
IN_CALLER void fold(const double *restrict numbers, size_t count, double *restrict sums) {
    for (size_t k = 0; k < count; k++)
        sums[k] =
            (numbers[k] + numbers[k + count]) + (numbers[k + 2 * count] + numbers[k + 3 * count]);
}

/* The order of the additions is fixed, so the sum does not depend on the vector width. */
IN_CALLER double sum_of_squares(const double *numbers) {
    enum { QUARTER = TILE / 4 };
    _Alignas(64) double squares[QUARTER], fewer[QUARTER / 4], few[QUARTER / 16];
    for (size_t k = 0; k < QUARTER; k++) {
        const double *n = numbers + k;
        squares[k] = (n[0] * n[0] + n[QUARTER] * n[QUARTER]) +
                     (n[TILE / 2] * n[TILE / 2] + n[TILE - QUARTER] * n[TILE - QUARTER]);
    }
    fold(squares, QUARTER / 4, fewer);
    fold(fewer, QUARTER / 16, few);
    fold(few, 2, squares);
    return squares[0] + squares[1];
}

FOR_EACH_CPU(TileStats, simd_judge,
             (const double *restrict y, const TileValues *restrict values, const TileQuery *query,
              InputErrors *restrict out),
             (y, values, query, out)) {
    const TileQuery asked = *query;
    TileStats stats = {.lowest = DBL_MAX, .highest = -DBL_MAX, .relative_excess = -1};
    for (size_t k = 0; k < TILE; k++) {
        double lead = asked.sign * values->lead[k], rest = asked.sign * values->rest[k];
        double centred = y[k] - asked.offset, value = lead + rest, size = fabs(value);
        double error = (centred - lead) - rest, bound = fabs(error) + asked.slack * size;
        double power = fabs(value + asked.offset) - 2 * REFERENCE_SLACK * size;
        power = lesser(greater(power, asked.least_power), asked.greatest_power);
        double ulps = bound * inverse_ulp(power, asked.precision),
               excess = bound - asked.relative_threshold * size;
        out->errors[k] = error;
        out->ulps[k] = fabs(error) * inverse_ulp(power, asked.precision);
        out->ulp_bounds[k] = ulps;
        stats.lowest = lesser(stats.lowest, error);
        stats.highest = greater(stats.highest, error);
        stats.greatest_result = greater(stats.greatest_result, fabs(centred));
        stats.least_product = lesser(stats.least_product, centred * lead);
        stats.greatest_ulps = greater(stats.greatest_ulps, ulps);
        stats.greatest_value = greater(stats.greatest_value, size);
        excess = ((y[k] != asked.skipped_result) & (size != 0)) ? excess : -1;
        stats.relative_excess = greater(stats.relative_excess, excess);
    }
    stats.square = sum_of_squares(out->errors);
    return stats;
}

FOR_EACH_CPU(QuickBound, simd_quick_bound,
             (const double *restrict y, const TileModel *given, double offset, double direction,
              double *restrict errors),
             (y, given, offset, direction, errors)) {
    const TileModel model = *given;
    const double *restrict sines = model.rotations->sines, *restrict cosines =
                                                               model.rotations->cosines;
    QuickBound seen = {.lowest = DBL_MAX, .highest = -DBL_MAX};
    for (ptrdiff_t k = 0; k < TILE; k++) {
        double lead = model.a * cosines[k] + model.b * sines[k];
        double error = (y[k] - offset - lead) - (model.c + model.d * sines[k]);
        errors[k] = error;
        seen.lowest = lesser(seen.lowest, error);
        seen.highest = greater(seen.highest, error);
        seen.least_step = lesser(seen.least_step, (y[k] - y[k - 1]) * direction);
    }
    seen.square = sum_of_squares(errors);
    return seen;
}

#define COUNT(condition)                                                                           \
    uint64_t count = 0;                                                                            \
    for (ptrdiff_t k = 0; k < TILE; k++)                                                           \
        count += (condition);                                                                      \
    return count

FOR_EACH_CPU(uint64_t, simd_count_backward, (const double *y, const double *rising, double sign),
             (y, rising, sign)) {
    COUNT((y[k] - y[k - 1]) * sign * rising[k] < 0);
}

FOR_EACH_CPU(uint64_t, simd_count_beyond, (const double *numbers, double centre, double edge),
             (numbers, centre, edge)) {
    COUNT(fabs(numbers[k] - centre) > edge);
}

FOR_EACH_CPU(uint64_t, simd_count_opposed,
             (const double *y, const double *lead, double offset, double sign),
             (y, lead, offset, sign)) {
    COUNT((y[k] - offset) * sign * lead[k] < 0);
}

FOR_EACH_CPU(uint64_t, simd_count_missed_zeros,
             (const double *y, const double *lead, double offset, double tolerance),
             (y, lead, offset, tolerance)) {
    COUNT((lead[k] == 0) & (fabs(y[k] - offset) > tolerance));
}

FOR_EACH_CPU(uint64_t, simd_count_unequal,
             (const double *a, const double *b, double constant, double sign),
             (a, b, constant, sign)) {
    COUNT(b[k] != constant + sign * a[k]);
}

FOR_EACH_CPU(RunBound, simd_bound_run,
             (const RunQuery *query, const LinearRise *restrict line, float *restrict errors),
             (query, line, errors)) {
    const uint32_t *restrict results = query->results, *restrict mirror = query->mirror;
    uint32_t sign = query->sign, flip = sign ^ query->mirror_sign, first = results[0];
    uint32_t differences = 0, signs = results[-1] ^ sign;
    float first_error = query->first_error, lowest = FLT_MAX, highest = -FLT_MAX;
    ptrdiff_t count = (ptrdiff_t)(query->count / TILE * TILE);
    /* The top bit of `signs` is set if a result falls or has the wrong sign. Both are tested, since
     * differences that are each positive could still wrap around 2^32, but only by passing a result
     * of the wrong sign. */
    for (ptrdiff_t k = 0; k < count; k++) {
        differences |= results[k] ^ flip ^ mirror[k];
        signs |= (results[k] - results[k - 1]) | (results[k] ^ sign);
        float error =
            (float)(int32_t)(results[k] - first - line->whole[k]) - line->fraction[k] + first_error;
        errors[k] = error;
        lowest = error < lowest ? error : lowest;
        highest = error > highest ? error : highest;
    }
    return (RunBound){!differences && !(signs >> 31), lowest, highest};
}

FOR_EACH_CPU(size_t, simd_count_above, (const float *errors, size_t count, float edge),
             (errors, count, edge)) {
    uint32_t above = 0;
    for (size_t k = 0; k < count / TILE * TILE; k++)
        above += fabsf(errors[k]) > edge;
    return above;
}

/* The terms are rounded to integers, so that their sum is the same in any order. */
FOR_EACH_CPU(double, simd_sum_squares, (const float *errors, size_t count, float greatest),
             (errors, count, greatest)) {
    float scale = 0x1p20F / (greatest * greatest + 0x1p-60F);
    uint32_t sum = 0;
    for (size_t k = 0; k < count / TILE * TILE; k++)
        sum += (uint32_t)(int32_t)(errors[k] * errors[k] * scale);
    return sum / (double)scale;
}
