/* What a built sine costs: time or modelled cycles, and bytes. */
#ifndef BENCH_COST_H
#define BENCH_COST_H

#include "targets/runner/runner.h"
#include <math.h>

/* A figure with its spread: over repeated timings, or between the ends of a model of cycles. */
typedef struct {
    double median, low, high;
} Spread;

#define NO_SPREAD ((Spread){NAN, NAN, NAN})

/* A domain of more than one period has two costs, which may be far apart. */
typedef enum { RANGE_NEAR_ZERO, RANGE_WHOLE_DOMAIN, RANGE_COUNT } CostRange;

/* The figures of Cost, on the inputs of one CostRange. */
typedef struct {
    Domain range;
    Spread throughput, latency;
    bool has_latency;
    double relative;    /* only on a target that is timed */
    double mean_cycles; /* only on one that counts cycles; unlike a median, it sees every input */
} RangeCost;

typedef struct {
    bool measured; /* otherwise `fault` says why not */
    Fault fault;
    /* The time per sample, in ns, or in cycles on a target that counts them. `throughput` and
     * `latency` are taken on random inputs, and `ramp` is the throughput on a rising phase. All are
     * NO_SPREAD on a target with COST_NONE. */
    Spread throughput, latency, ramp;
    bool has_latency; /* a `block` sine and an oscillator have none */
    bool has_ramp;    /* an oscillator has none */

    /* Only on a target that counts cycles. */
    double worst_cycles;      /* the observed worst case, at the model's high end */
    double worst_cycles_at;   /* its input; NAN for an oscillator */
    double first_call_cycles; /* of the first call after `init`, which may fill a table */

    /* Only on a target that is timed. */
    double relative;        /* throughput over that of the fixed reference loop */
    double cyclic_relative; /* the same on 8 KiB of inputs that repeat; NAN unless asked for */

    Domain range;          /* where the random inputs came from; an oscillator has none */
    bool range_is_partial; /* it is not the whole domain */
    bool has_ranges;       /* the domain is more than one period, and `over` is filled */
    RangeCost over[RANGE_COUNT];
    Size size;
} Cost;

typedef enum {
    TIMING_FULL,    /* its figures can be compared with those of another run */
    TIMING_RANKING, /* they are to be compared only with each other */
    TIMING_QUICK,
} TimingEffort;

typedef struct {
    TimingEffort effort;
    bool with_cyclic; /* take cyclic_relative, which is what version 0.1.0 saved as `relative` */
    void (*progress)(double done); /* may be NULL */
} CostOptions;

/* Fills costs[i] for builds[i]. All are for one target, and their timings are interleaved. */
void bench_costs(const Build *const *builds, size_t count, const CostOptions *options, Cost *costs);

/* The cost's own `throughput`, `latency`, `relative` and `range`. */
RangeCost main_figures(const Cost *cost);
/* The cost over the whole domain, however many periods that is. A record of an earlier release may
 * have only that of one period. */
RangeCost cost_over_domain(const Cost *cost);
/* Whether it has both ranges, and their throughputs are more than a tenth apart. */
bool cost_ranges_differ(const Cost *cost);

/* Whether it has inputs, and they span more than one period. */
bool domain_is_wide(const Subject *sine);
/* The range that a Cost's own `throughput`, `latency` and `relative` are taken on. */
CostRange main_cost_range(const Subject *sine);
/* Stores `count` fixed-seed random inputs, in the sine's input format, and returns their range. */
Domain cost_inputs(const Subject *sine, CostRange which, void *inputs, size_t count);
/* The same in rising order: both ends of the range, and one input from each equal slice between. */
Domain stratified_inputs(const Subject *sine, CostRange which, void *inputs, size_t count);
/* Stores the phases of an oscillator, which rise through one period of the domain and wrap. */
void ramp_inputs(const Subject *sine, void *inputs, size_t count);

#endif
