/* The vectorised loops that every input of a sweep goes through. Each works on one tile of TILE
 * consecutive inputs, unless it takes a count. They are compiled for several instruction sets (see
 * support/cpu.h), and give the same bits with each. */
#ifndef ACCURACY_SWEEP_KERNELS_H
#define ACCURACY_SWEEP_KERNELS_H

#include "accuracy/pair/circle.h"

enum { TILE = 512, RUN_LIMIT = 4 * TILE };

/* The sine and cosine of k times the spacing of the inputs, for the angle-addition formula. */
typedef struct {
    _Alignas(64) double sines[TILE], cosines[TILE];
} RotationTable;

/* The reference values of a tile, times `scale`. Each is lead[k] + rest[k], as in Expected. */
typedef struct {
    _Alignas(64) double lead[TILE], rest[TILE];
} TileValues;

/* The parameters of simd_judge. Errors and limits are in output units. */
typedef struct {
    double offset, sign; /* the exact value is offset + sign (lead + rest) */
    /* The bound on the reference's error, relative to its value. */
    double slack;
    double least_power, greatest_power; /* powers of two, beyond which the ULP is constant */
    uint64_t precision;                 /* significand bits of the output; 1 for an integer */
    /* A relative error below this cannot be the worst. */
    double relative_threshold;
    double skipped_result; /* a result whose relative error is known not to be the worst */
} TileQuery;

typedef struct {
    double lowest, highest; /* the range of the signed errors */
    double square;          /* the sum of the squared errors */
    double greatest_result; /* the greatest |result - offset| */
    double least_product;   /* least (result - offset) * exact: negative if a sign is wrong */
    double greatest_ulps;   /* an upper bound as in PointError, apart from a few roundings */
    double greatest_value;
    double relative_excess; /* not negative if a relative error may reach the threshold */
} TileStats;

/* For each input of a tile: its signed error, the size of that in ULP, and an upper bound on that
 * size which allows for the reference's own error. */
typedef struct {
    _Alignas(64) double errors[TILE], ulps[TILE], ulp_bounds[TILE];
} InputErrors;

/* The reference values of a whole tile, from four coefficients:
 * lead[k] = a cosines[k] + b sines[k], and rest[k] = c + d sines[k]. */
typedef struct {
    const RotationTable *rotations;
    double a, b, c, d;
} TileModel;

typedef struct {
    double lowest, highest, square; /* as in TileStats */
    double least_step; /* the least (y[k] - y[k - 1]) * direction: negative if not monotonic */
} QuickBound;

/* How many ULP a straight line has risen after k inputs, as a whole number and a fraction. */
typedef struct {
    _Alignas(64) uint32_t whole[RUN_LIMIT];
    _Alignas(64) float fraction[RUN_LIMIT];
} LinearRise;

/* The bit patterns of binary32 results that should follow a LinearRise, and of their mirror images.
 * results[-1] is the result before the first. */
typedef struct {
    const uint32_t *results, *mirror;
    size_t count;
    uint32_t sign, mirror_sign; /* the sign bit that each array should have */
    float first_error;          /* in ULP */
} RunQuery;

typedef struct {
    bool is_regular;       /* the magnitudes never fall, and are the same in both arrays */
    float lowest, highest; /* signed error of the magnitudes, in ULP */
} RunBound;

/* The parameters of simd_circle_bound. Each result is centred, and multiplied by its sign. */
typedef struct {
    CircleLimits limits;
    Rotation anchor; /* of the tile's first magnitude */
    double offset, sine_sign, cosine_sign;
} CircleQuery;

typedef struct {
    double least_square, greatest_square; /* of s^2 + c^2 */
    double margin;                        /* the greatest angle_margin */
} CircleBound;

/* Stores first, first + step, ... modulo 2^32. */
void simd_count_up(uint32_t *words, size_t count, uint32_t first, uint32_t step);
/* Copies `count` results of `size` bytes, the last one first. */
void simd_reverse(const void *from, size_t size, size_t count, void *to);
/* Whether TILE words are first, first + 1, ... */
bool simd_counts_up(const uint32_t *words, uint32_t first);
/* Converts TILE results to doubles. It returns false if one is not finite. */
bool simd_widen(Format format, const void *results, double *y);
/* Stores the least and the greatest of `count` results. It returns false if one is not finite. */
bool simd_range(Format format, const void *results, size_t count, double range[2]);
/* Bounds the radius and angle errors of a pair's results, in I16, I32 or finite F64. */
CircleBound simd_circle_bound(Format format, const void *sines, const void *cosines,
                              const RotationTable *rotations, const CircleQuery *query);
/* Whether a[k] ^ flip equals b[k] for each of TILE words. */
bool simd_match(const uint32_t *a, const uint32_t *b, uint32_t flip);
/* Sets lead[k] = a cosines[k] + b sines[k]. It returns false if a sum loses too many bits to
 * cancellation; see has_cancelled. */
bool simd_rotate(const RotationTable *rotations, double a, double b, TileValues *values);
/* Sets the values from the small-angle series, at first + k * spacing. */
void simd_series(const Series *series, double first, double spacing, TileValues *values);
/* Stores phase_direction for the step that ends at each phase + k * step. */
void simd_directions(bool is_cosine, uint64_t phase, uint64_t step, double *directions);
/* Compares the results `y` with the reference values, input by input. */
TileStats simd_judge(const double *y, const TileValues *values, const TileQuery *query,
                     InputErrors *errors);
/* Finds only the signed errors and their range, which costs a fraction of simd_judge. On a smooth
 * tile (see TileReference) that is enough to bound the other measures. */
QuickBound simd_quick_bound(const double *y, const TileModel *model, double offset,
                            double direction, double *errors);
/* How many k have (y[k] - y[k - 1]) sign directions[k] < 0. */
uint64_t simd_count_backward(const double *y, const double *directions, double sign);
/* How many k have |numbers[k] - centre| > edge. */
uint64_t simd_count_beyond(const double *numbers, double centre, double edge);
/* How many k have (y[k] - offset) sign lead[k] < 0. */
uint64_t simd_count_opposed(const double *y, const double *lead, double offset, double sign);
/* How many k have lead[k] = 0 and |y[k] - offset| > tolerance. */
uint64_t simd_count_missed_zeros(const double *y, const double *lead, double offset,
                                 double tolerance);
/* How many k have b[k] other than constant + sign a[k]. */
uint64_t simd_count_unequal(const double *a, const double *b, double constant, double sign);
/* Stores the errors of a linear run in ULP, and returns their range. */
RunBound simd_bound_run(const RunQuery *query, const LinearRise *line, float *errors);
/* How many k have |errors[k]| > edge. */
size_t simd_count_above(const float *errors, size_t count, float edge);
/* Returns the sum of the squared errors. Each term is accurate to 2^-19 of the square of
 * `greatest`, which bounds the errors. */
double simd_sum_squares(const float *errors, size_t count, float greatest);

/* Whether first + second loses too many bits to cancellation. Each of the two has a relative error
 * under 18 u (u = 2^-53). So a sum that keeps 2^-8 of their size has one under 2^-40.8, which
 * REFERENCE_SLACK covers. */
static inline bool has_cancelled(double first, double second) {
    return __builtin_fabs(first + second) * 256 < __builtin_fabs(first - second);
}

#endif
