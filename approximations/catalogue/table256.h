/* sin(x) by linear interpolation in a table of 256 points a period, for |x| up to about 1e6, though
 * the phase loses bits as x grows. Call table256_init() once first, in each file that uses it.
 * Max absolute error 7.53239639e-5 at 0x1.8efb26p+0, over every float of -pi:pi. */
#ifndef SINEBENCH_TABLE256_H
#define SINEBENCH_TABLE256_H

#include <math.h>
#include <stdint.h>
#include <string.h>

static float table256_points[256 + 1]; /* the last repeats the first */

/* Turns a unit vector step by step, in double, so that no libm is needed. */
static inline void table256_init(void) {
    const double step = 6.283185307179586 / 256, square = step * step;
    const double step_sine = step * (1 - square / 6 * (1 - square / 20 * (1 - square / 42)));
    const double step_cosine = 1 - square / 2 * (1 - square / 12 * (1 - square / 30));
    double sine = 0, cosine = 1;
    for (int i = 1; i <= 256 / 4; i++) {
        double next = sine * step_cosine + cosine * step_sine;
        cosine = cosine * step_cosine - sine * step_sine;
        sine = next;
        table256_points[i] = table256_points[256 / 2 - i] = (float)sine;
        table256_points[256 / 2 + i] = table256_points[256 - i] = (float)-sine;
    }
}

/* Returns the whole part of a position that is not negative, and stores the rest. Unlike a bare
 * cast, it is defined for NaN and from 2^31 on. */
static inline int32_t table256_split(float position, float *fraction) {
    int32_t whole;
    float rounded;
#if defined __GNUC__ && defined __arm__ && defined __ARM_FP /* whose conversion saturates */
    __asm__("vcvt.s32.f32 %1, %2; vmov %0, %1; vcvt.f32.s32 %1, %1"
            : "=r"(whole), "=t"(rounded)
            : "t"(position));
#else /* a mask makes such a position 0, since a branch would keep a loop from being vectorised */
    uint32_t bits;
    memcpy(&bits, &position, sizeof bits);
    bits &= 0U - (uint32_t)(bits < 0x4F000000U);
    memcpy(&rounded, &bits, sizeof rounded);
    whole = (int32_t)rounded;
    rounded = (float)whole;
#endif
    *fraction = position - rounded;
    return whole;
}

static inline float table256(float x) {
    /* Working on |x| keeps a tiny negative input from rounding up to a whole period. */
    float position = fabsf(x) * (float)(256 / 6.283185307179586), fraction;
    int32_t index = table256_split(position, &fraction) & (256 - 1);
    float before = table256_points[index], after = table256_points[index + 1];
    float y = before + fraction * (after - before);
    return signbit(x) ? -y : y;
}

#endif
