/* Timing sines on a target that really runs them; docs/internals/timing.md gives the method. */
#ifndef BENCH_TIMING_H
#define BENCH_TIMING_H

#include "bench/cost.h"

/* Times each builds[i] whose costs[i].measured is set, and fills its times, ratios and ranges. If
 * one fails, it clears `measured` and fills `fault`. */
void measure_times(const Build *const *builds, size_t count, const CostOptions *options,
                   Cost *costs);

#endif
