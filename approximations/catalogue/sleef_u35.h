/* sin(x) for every float, by SLEEF's routine for 3.5 ULP, at the widest vectors that the compiler
 * is set for. It is called directly, not through SLEEF's dispatcher. Link with -lsleef. */
#ifndef SINEBENCH_SLEEF_U35_H
#define SINEBENCH_SLEEF_U35_H

#include <stddef.h>
#include <string.h>

#if defined(__AVX512F__)
#define SLEEF_U35_LANES 16
#define SLEEF_U35_SYMBOL "Sleef_sinf16_u35avx512f"
#elif defined(__AVX2__) && defined(__FMA__)
#define SLEEF_U35_LANES 8
#define SLEEF_U35_SYMBOL "Sleef_sinf8_u35avx2"
#elif defined(__AVX__)
#define SLEEF_U35_LANES 8
#define SLEEF_U35_SYMBOL "Sleef_sinf8_u35avx"
#elif defined(__SSE2__)
#define SLEEF_U35_LANES 4
#define SLEEF_U35_SYMBOL "Sleef_sinf4_u35"
#elif defined(__aarch64__)
#define SLEEF_U35_LANES 4
#define SLEEF_U35_SYMBOL "Sleef_sinf4_u35"
#else
#define SLEEF_U35_LANES 1
#define SLEEF_U35_SYMBOL "Sleef_sinf_u35"
#endif

#if SLEEF_U35_LANES > 1
typedef float SleefU35Vector __attribute__((vector_size(4 * SLEEF_U35_LANES)));
#else
typedef float SleefU35Vector;
#endif

/* Declared here, since sleef.h brings in all the intrinsics and takes long to compile. */
__attribute__((const)) SleefU35Vector sleef_u35_sine(SleefU35Vector x) __asm__(SLEEF_U35_SYMBOL);

/* n is a multiple of 16. */
static inline void sleef_u35(const float *in, float *out, size_t n) {
    for (size_t i = 0; i < n; i += SLEEF_U35_LANES) {
        SleefU35Vector vector;
        memcpy(&vector, in + i, sizeof vector);
        vector = sleef_u35_sine(vector);
        memcpy(out + i, &vector, sizeof vector);
    }
}

#endif
