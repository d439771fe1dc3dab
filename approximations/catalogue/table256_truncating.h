/* sin(x) from a table of 256 points a period, with no interpolation: the phase is rounded down, as
 * in a simple oscillator. For |x| up to about 1e6. Call table256_truncating_init() once first, in
 * each file that uses it.
 * Max absolute error 0.024541229 at -0x1p-149, over every float of -pi:pi. */
#ifndef SINEBENCH_TABLE256_TRUNCATING_H
#define SINEBENCH_TABLE256_TRUNCATING_H

#include <stdint.h>
#include <string.h>

static float table256_truncating_points[256];

/* Turns a unit vector step by step, in double, so that no libm is needed. */
static inline void table256_truncating_init(void) {
    const double step = 6.283185307179586 / 256, square = step * step;
    const double step_sine = step * (1 - square / 6 * (1 - square / 20 * (1 - square / 42)));
    const double step_cosine = 1 - square / 2 * (1 - square / 12 * (1 - square / 30));
    double sine = 0, cosine = 1;
    for (int i = 1; i <= 256 / 4; i++) {
        double next = sine * step_cosine + cosine * step_sine;
        cosine = cosine * step_cosine - sine * step_sine;
        sine = next;
        table256_truncating_points[i] = table256_truncating_points[256 / 2 - i] = (float)sine;
        table256_truncating_points[256 / 2 + i] = table256_truncating_points[256 - i] =
            (float)-sine;
    }
}

static inline uint32_t table256_truncating_bits(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline float table256_truncating_float(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Rounds toward zero. Unlike a bare cast, it is defined for NaN and from 2^31 on. */
static inline int32_t table256_truncating_whole(float position) {
#if defined __GNUC__ && defined __arm__ && defined __ARM_FP
    int32_t whole; /* the instruction saturates, so it needs no test */
    __asm__("vcvt.s32.f32 %0, %1" : "=t"(whole) : "t"(position));
    return whole;
#else /* a mask, since a branch would keep a loop from being vectorised */
    uint32_t bits = table256_truncating_bits(position), fits = (bits & 0x7FFFFFFFU) < 0x4F000000U;
    return (int32_t)table256_truncating_float(bits & (0U - fits));
#endif
}

static inline float table256_truncating(float x) {
    float position = x * (float)(256 / 6.283185307179586);
    int32_t whole = table256_truncating_whole(position);
#ifdef __ARM_FP
    uint32_t rounded_up = position < (float)whole;
#else /* the same on the bits, which without an FPU saves a call */
    uint32_t rounded_up =
        table256_truncating_bits(position) > (table256_truncating_bits((float)whole) | 0x80000000U);
#endif
    return table256_truncating_points[((uint32_t)whole - rounded_up) & 255];
}

#endif
