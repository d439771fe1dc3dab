/* The two outputs of a quadrature oscillator at 1 kHz, each of which is a clean tone. With FAULT 1
 * the cosine is a sample late, with 2 it has the wrong sign, and with 3 its step is a count more.
 * With 5 it is 0.02 radians ahead for 0.05 s, from SLIP_AT seconds. */
#include <math.h>
#include <stdint.h>

#ifndef FAULT
#define FAULT 0
#endif

#ifndef SLIP_AT
#define SLIP_AT 0
#endif

static uint32_t played, step = 89478485, sine_phase, cosine_phase;

static inline void tick(float *s, float *c) {
    const double radians = 2 * M_PI / 0x1p32;
    double since = played++ / 48000.0 - SLIP_AT;
    double slip = since >= 0 && since < 0.05 && FAULT == 5 ? 0.02 : 0;
    *s = (float)sin(sine_phase * radians);
    *c = (float)cos((uint32_t)(cosine_phase - (FAULT == 1 ? step : 0)) * radians + slip) *
         (FAULT == 2 ? -1.0F : 1.0F);
    sine_phase += step;
    cosine_phase += step + (FAULT == 3);
}

/* With FAULT 4, each change of note puts the cosine a further 2^-12 of a turn ahead. */
static inline void tune(double hz) {
    step = (uint32_t)(hz / 48000 * 0x1p32);
    cosine_phase += FAULT == 4 ? 1U << 20 : 0;
}
