/* sin(x) for every float, by SLEEF's routine for 1 ULP, at the widest vectors that the compiler is
 * set for. It is called directly, not through SLEEF's dispatcher. Link with -lsleef. */
#ifndef SINEBENCH_SLEEF_U10_H
#define SINEBENCH_SLEEF_U10_H

#include <stddef.h>
#include <string.h>

#if defined(__AVX512F__)
#define SLEEF_U10_LANES 16
#define SLEEF_U10_SYMBOL "Sleef_sinf16_u10avx512f"
#elif defined(__AVX2__) && defined(__FMA__)
#define SLEEF_U10_LANES 8
#define SLEEF_U10_SYMBOL "Sleef_sinf8_u10avx2"
#elif defined(__AVX__)
#define SLEEF_U10_LANES 8
#define SLEEF_U10_SYMBOL "Sleef_sinf8_u10avx"
#elif defined(__SSE2__)
#define SLEEF_U10_LANES 4
#define SLEEF_U10_SYMBOL "Sleef_sinf4_u10"
#elif defined(__aarch64__)
#define SLEEF_U10_LANES 4
#define SLEEF_U10_SYMBOL "Sleef_sinf4_u10"
#else
#define SLEEF_U10_LANES 1
#define SLEEF_U10_SYMBOL "Sleef_sinf_u10"
#endif

#if SLEEF_U10_LANES > 1
typedef float SleefU10Vector __attribute__((vector_size(4 * SLEEF_U10_LANES)));
#else
typedef float SleefU10Vector;
#endif

/* Declared here, since sleef.h brings in all the intrinsics and takes long to compile. */
__attribute__((const)) SleefU10Vector sleef_u10_sine(SleefU10Vector x) __asm__(SLEEF_U10_SYMBOL);

/* n is a multiple of 16. */
static inline void sleef_u10(const float *in, float *out, size_t n) {
    for (size_t i = 0; i < n; i += SLEEF_U10_LANES) {
        SleefU10Vector vector;
        memcpy(&vector, in + i, sizeof vector);
        vector = sleef_u10_sine(vector);
        memcpy(out + i, &vector, sizeof vector);
    }
}

#endif
