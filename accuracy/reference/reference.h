/* A binary64 sine and cosine of any binary32 or integer input, for any period, with a known error.
 * It filters; MPFR decides. Nothing here calls the host's sine. docs/internals/sweep.md has the
 * argument. */
#ifndef ACCURACY_REFERENCE_REFERENCE_H
#define ACCURACY_REFERENCE_REFERENCE_H

#include "approximations/description/subject.h"

/* The relative error that the filter allows for in its own reference values. */
#define REFERENCE_SLACK 0x1p-40

enum { PHASE_LIMBS = 6, LEAST_EXPONENT = -149, GREATEST_EXPONENT = 104, SERIES_TERMS = 5 };

/* A fraction of a turn, in 192 bits, the least significant limb first. */
typedef struct {
    uint32_t limb[PHASE_LIMBS];
} Phase;

/* At a small angle the scaled function is `lead`, which is exact, plus a small `rest`:
 * lead = constant + slope x, and rest = x (rest[0] + x (rest[1] + ...)). */
typedef struct {
    double constant, slope, rest[SERIES_TERMS];
    double slack;   /* the relative error that `rest` adds at any x */
    double highest; /* the greatest x at which the series may be used */
} Series;

typedef struct {
    const Signature *signature;
    double period, radians; /* radians in one input unit */
    Series series;
    Phase steps[GREATEST_EXPONENT - LEAST_EXPONENT + 1]; /* the phase of each power of two */
} Reference;

typedef struct {
    double sine, cosine; /* each has a relative error under 2^-50 */
} Rotation;

/* A reference value: the function times `scale` is lead + rest, with a relative error of at most
 * `slack`. */
typedef struct {
    double lead, rest, slack;
} Expected;

/* It borrows `signature`. */
void reference_init(Reference *reference, const Signature *signature);
/* This is slow, but takes any input. The functions below it do not take binary64 inputs. */
Rotation rotation_from_mpfr(const Reference *reference, double x);
Rotation reference_rotation(const Reference *reference, double x);
Expected reference_expect(const Reference *reference, double x);
/* The slack of the series for inputs up to x in magnitude. */
double series_slack(const Reference *reference, double x);
/* The phase of |x|, in units of 2^-64 turns, rounded down. */
uint64_t reference_phase(const Reference *reference, double x);

/* Stores the signed phase of x, and returns true, if equal phases so found are exactly equal. */
bool reference_distinct_phase(const Reference *reference, double x, uint64_t *phase);

/* Over a step from the phase `before` to `after`, 1 if the function rises all the way, -1 if it
 * falls, and 0 if a peak lies between. The step is from 2^-40 to a quarter of a turn. */
static inline double phase_direction(bool is_cosine, uint64_t before, uint64_t after) {
    uint64_t shift = (is_cosine ? 2ULL : 1ULL) << 62, margin = 1 << 14;
    return 1 - (double)(int)(((before + shift + margin) >> 63) + ((after + shift - margin) >> 63));
}

/* Does as phase_direction for the step from an input to the next one farther from 0, and includes
 * the sign of `scale`. */
double reference_direction(const Reference *reference, double inner, double outer);

#endif
