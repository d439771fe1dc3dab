/* Cycles on a microcontroller; docs/reference/microcontrollers.md says how each is counted. */
#ifndef BENCH_CYCLES_H
#define BENCH_CYCLES_H

#include "bench/cost.h"

/* Fills the figures in cycles, has_latency, has_ramp and `range`. They are the same on every run.
 * On failure it fills `fault`. */
bool measure_cycles(const Build *build, Cost *cost);

#endif
