#include "bench/cycles.h"

#include "targets/mcu/budget.h"
#include "targets/mcu/cycle_counts.h"
#include "targets/mcu/worst_cycles.h"
#include <math.h>
#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* An odd number of blocks has a middle one. */
    INPUT_COUNT = 31 * BLOCK_MULTIPLE,
    PATIENCE_SECONDS = 120,
};
_Static_assert((int)INPUT_COUNT <= (int)COUNTED_LIMIT, "the counts must fit the shared file");

/* The cycles of the calls that evaluate a runner's inputs. */
typedef struct {
    size_t samples_per_call, call_count;
    Cycles calls[INPUT_COUNT];
    uint32_t stack; /* the bytes that the deepest of them took */
} Counts;

static bool request_counts(Runner *runner, size_t samples_per_call, uint32_t input_count,
                           Counts *counts, Fault *fault) {
    Reply reply;
    Request request = {.operation =
                           samples_per_call == 1 ? OPERATION_COUNT_CALLS : OPERATION_COUNT_BLOCKS,
                       .count = input_count,
                       .wait_states = runner_build(runner)->sine->wait_states};
    if (!runner_request(runner, request, PATIENCE_SECONDS, &reply, fault))
        return false;
    counts->samples_per_call = samples_per_call;
    counts->call_count = input_count / samples_per_call;
    memcpy(counts->calls, runner_at(runner, CYCLES_OFFSET), counts->call_count * sizeof(Cycles));
    memcpy(&counts->stack, runner_at(runner, STACK_DEPTH_OFFSET), sizeof counts->stack);
    return true;
}

/* Only the smallest calls count: a loop around a function has a frame of its own. */
static void take_stack(const Counts *counts, Cost *cost) {
    cost->size.stack = counts->stack > cost->size.stack ? counts->stack : cost->size.stack;
}

/* A plain evaluation goes first: it narrows a fault to its input, and lets a sine fill a lazy
 * table. */
static bool count_cycles(Runner *runner, size_t samples_per_call, Counts *counts, Fault *fault) {
    return runner_evaluate(runner, INPUT_COUNT, fault) &&
           request_counts(runner, samples_per_call, INPUT_COUNT, counts, fault);
}

static int compare_numbers(const void *a, const void *b) {
    uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static double median_per_sample(uint64_t *cycles, const Counts *counts) {
    qsort(cycles, counts->call_count, sizeof *cycles, compare_numbers);
    size_t middle = counts->call_count / 2;
    return (double)cycles[middle] / (double)counts->samples_per_call;
}

static Spread median_cycles(const Counts *counts) {
    uint64_t low[INPUT_COUNT], likely[INPUT_COUNT], high[INPUT_COUNT];
    for (size_t i = 0; i < counts->call_count; i++) {
        low[i] = counts->calls[i].low;
        likely[i] = counts->calls[i].likely;
        high[i] = counts->calls[i].high;
    }
    return (Spread){.median = median_per_sample(likely, counts),
                    .low = median_per_sample(low, counts),
                    .high = median_per_sample(high, counts)};
}

/* Throughput, latency and their worst case, on the runner's inputs. */
static bool measure_ordinary(Runner *runner, const Subject *sine, Cost *cost) {
    Counts counts;
    if (!count_cycles(runner, BLOCK_MULTIPLE, &counts, &cost->fault))
        return false;
    cost->throughput = median_cycles(&counts);
    if (smallest_call(sine) == 1 && !request_counts(runner, 1, INPUT_COUNT, &counts, &cost->fault))
        return false;
    cost->has_latency = subject_has_latency(sine);
    if (cost->has_latency)
        cost->latency = median_cycles(&counts);
    take_stack(&counts, cost);
    WorstCycles worst = worst_cycles_of(sine, runner_inputs(runner), counts.calls, INPUT_COUNT);
    cost->worst_cycles = worst.cycles;
    cost->worst_cycles_at = worst.at;
    return true;
}

/* The medians are taken on random inputs, like the main ones. So a range has the same inputs for
 * every sine, whether or not it is the main range, and their costs can be compared. */
static bool count_medians(Runner *runner, const Subject *sine, CostRange which, Cost *cost) {
    Counts counts;
    RangeCost *over = &cost->over[which];
    *over = main_figures(cost);
    if (which == main_cost_range(sine))
        return true;
    over->range = cost_inputs(sine, which, runner_inputs(runner), INPUT_COUNT);
    if (!count_cycles(runner, BLOCK_MULTIPLE, &counts, &cost->fault))
        return false;
    over->throughput = median_cycles(&counts);
    if (over->has_latency && !request_counts(runner, 1, INPUT_COUNT, &counts, &cost->fault))
        return false;
    over->latency = median_cycles(&counts);
    return true;
}

static bool count_range(Runner *runner, const Subject *sine, CostRange which, Cost *cost) {
    Counts counts;
    if (!count_medians(runner, sine, which, cost))
        return false;
    stratified_inputs(sine, which, runner_inputs(runner), INPUT_COUNT);
    if (!count_cycles(runner, BLOCK_MULTIPLE, &counts, &cost->fault))
        return false;
    double total = 0;
    for (size_t i = 0; i < counts.call_count; i++)
        total += (double)counts.calls[i].likely;
    cost->over[which].mean_cycles = total / (double)INPUT_COUNT;
    return true;
}

static bool count_function(Runner *runner, const Subject *sine, Cost *cost) {
    Counts counts;
    void *inputs = runner_inputs(runner);
    cost->range = cost_inputs(sine, main_cost_range(sine), inputs, INPUT_COUNT);
    if (!measure_ordinary(runner, sine, cost))
        return false;

    store_across_patterns(sine, inputs, INPUT_COUNT);
    if (!count_cycles(runner, smallest_call(sine), &counts, &cost->fault))
        return false;
    take_stack(&counts, cost);
    WorstCycles worst =
        worst_cycles_merge((WorstCycles){1, cost->worst_cycles, cost->worst_cycles_at, 0},
                           worst_cycles_of(sine, inputs, counts.calls, INPUT_COUNT));
    cost->worst_cycles = worst.cycles;
    cost->worst_cycles_at = worst.at;

    ramp_inputs(sine, inputs, INPUT_COUNT);
    cost->has_ramp = count_cycles(runner, BLOCK_MULTIPLE, &counts, &cost->fault);
    if (cost->has_ramp)
        cost->ramp = median_cycles(&counts);
    if (!cost->has_ramp || !domain_is_wide(sine))
        return cost->has_ramp;
    return cost->has_ranges = count_range(runner, sine, RANGE_NEAR_ZERO, cost) &&
                              count_range(runner, sine, RANGE_WHOLE_DOMAIN, cost);
}

/* On a runner that has done nothing yet. */
static bool measure_first_call(Runner *runner, const Subject *sine, Cost *cost) {
    Counts counts;
    if (kind_of(sine)->has_input)
        cost_inputs(sine, main_cost_range(sine), runner_inputs(runner), BLOCK_MULTIPLE);
    if (!request_counts(runner, smallest_call(sine), BLOCK_MULTIPLE, &counts, &cost->fault))
        return false;
    take_stack(&counts, cost);
    cost->first_call_cycles = (double)counts.calls[0].high / (double)counts.samples_per_call;
    return true;
}

static bool on_new_runner(bool (*measure)(Runner *, const Subject *, Cost *), const Build *build,
                          Cost *cost) {
    Runner *runner = runner_start(build, &cost->fault);
    bool ok = runner && measure(runner, build->sine, cost);
    runner_stop(runner);
    return ok;
}

bool measure_cycles(const Build *build, Cost *cost) {
    bool is_oscillator = kind_of(build->sine)->is_played;
    bool ok = on_new_runner(is_oscillator ? measure_ordinary : count_function, build, cost) &&
              on_new_runner(measure_first_call, build, cost);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); /* this thread's pi, from the period */
    return ok;
}
