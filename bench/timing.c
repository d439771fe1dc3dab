/* Repetitions are many and short, and those of all the sines are shuffled together. A busy spell
 * on the machine then falls on all of them alike, and some repetitions of each escape it. */
#include "bench/timing.h"

#include "bench/repeat.h"
#include "bench/timing_inputs.h"
#include "support/files.h"
#include <math.h>
#include <stdlib.h>
#include <time.h>

enum {
    GROUP_LIMIT = 63, /* timings whose runners are alive at once */
    LEAST_REPETITIONS = 5,
    MOST_REPETITIONS = 5000,
};

static const double TIMEOUT_SECONDS = 20;
static const double COPYING_SECONDS = 3e-10;
static const double CLOCK_STEPS = 20; /* in a repetition, at least */

/* In seconds of CPU time. */
typedef struct {
    double repetition; /* the least length of one */
    double warm_up;    /* of a loop of weight 1 */
    double loop;       /* all the repetitions of a loop of weight 1 */
    double group; /* those of all the throughput loops, at least: a busy spell can last a second */
    double copying; /* of a byte of input, for a sine that cannot read the shared file itself */
} Effort;

/* A busy spell slows all the sines of a ranking alike, so a ranking need not outlast one. */
static const Effort efforts[] = {
    [TIMING_FULL] = {.repetition = 2e-4, .warm_up = 0.01, .loop = 0.08, .group = 2},
    [TIMING_RANKING] = {.repetition = 2e-4, .warm_up = 0.01, .loop = 0.04},
    [TIMING_QUICK] = {.repetition = 2e-4, .warm_up = 0.004, .loop = 0.01, .group = 0.05},
};

typedef enum { THROUGHPUT, CYCLIC, RAMP, CHAIN, BARE_CHAIN, LOOP_COUNT } LoopKind;

static const struct {
    Operation operation;
    Stream stream;
    double weight; /* its share of the effort */
    bool is_gated; /* a baseline holds its ratio to the reference loop's */
} loop_kinds[LOOP_COUNT] = {
    [THROUGHPUT] = {OPERATION_BLOCK, STREAM_RANDOM, 1, true},
    [CYCLIC] = {OPERATION_BLOCK, STREAM_NONE, 1, true},
    [RAMP] = {OPERATION_BLOCK, STREAM_RAMP, 0.3, false},
    [CHAIN] = {OPERATION_CHAIN, STREAM_RANDOM, 0.7, false},
    [BARE_CHAIN] = {OPERATION_BARE_CHAIN, STREAM_NONE, 0.2, false},
};

typedef struct {
    void (*report)(double done);
    double done, step;
} Progress;

/* One of a sine's loops in driver.c, on one kind of input. */
typedef struct {
    Runner *runner; /* NULL if the loop is not run */
    Cost *cost;
    Progress *progress;
    LoopKind kind;
    Request request;
    StreamCursor cursor;
    double pass_seconds; /* roughly */
    int repetitions;
    double seconds[MOST_REPETITIONS];
} Loop;

/* A sine on one range of inputs. A wide domain has two, each with a runner of its own, since a
 * sine's speed decides how many inputs it gets. */
typedef struct {
    const Build *build;
    CostRange which;
    Cost *cost;
} Timing;

typedef struct {
    Cost *cost;
    CostRange which;
    Runner *runner;
    TimingInputs inputs;
    Loop loops[LOOP_COUNT];
} Benchmark;

static int compare_numbers(const void *a, const void *b) {
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static double quantile(const double *sorted, size_t count, double share) {
    double place = share * (double)(count - 1);
    double below = sorted[(size_t)floor(place)], above = sorted[(size_t)ceil(place)];
    return below + (above - below) * (place - floor(place));
}

/* The median and the quartiles. It sorts the values. */
static Spread spread_of(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_numbers);
    return (Spread){.median = quantile(values, count, 0.5),
                    .low = quantile(values, count, 0.25),
                    .high = quantile(values, count, 0.75)};
}

/* The step of the CPU clock: under a microsecond as a rule, but 10 ms in some sandboxes. */
static double clock_step(void) {
    double least = INFINITY;
    clock_t last = clock();
    for (int steps = 0; steps < 3 && last != (clock_t)-1;) {
        clock_t now = clock();
        if (now != last) {
            least = fmin(least, (double)(now - last) / CLOCKS_PER_SEC);
            steps++;
        }
        last = now;
    }
    return isfinite(least) ? least : 0;
}

/* After a fault it returns a long time, so that no caller asks for more passes. */
static double run_passes(Loop *loop, uint64_t passes) {
    Cost *cost = loop->cost;
    Reply reply = {TIMEOUT_SECONDS};
    loop->request.repeats = passes;
    stream_advance(&loop->cursor, &loop->request);
    if (cost->measured &&
        !runner_request(loop->runner, loop->request, TIMEOUT_SECONDS, &reply, &cost->fault))
        cost->measured =
            FAIL(&cost->fault.error, cost->fault.error.code, "%s while it was timed: %s",
                 finding_kinds[cost->fault.kind].name, cost->fault.error.message);
    return cost->measured ? reply.seconds : TIMEOUT_SECONDS;
}

static double run_repetition(void *context, uint64_t passes) {
    Loop *loop = context;
    Progress *progress = loop->progress;
    progress->done = fmin(1, progress->done + progress->step);
    if (progress->report)
        progress->report(progress->done);
    return run_passes(loop, passes);
}

/* Lets a JIT compiler finish. The first pass of all, which may be far slower, is never timed. */
static void warm_up(Loop *loop, const Effort *effort) {
    double seconds = 0, wanted = effort->warm_up * loop_kinds[loop->kind].weight;
    for (uint64_t passes = 1; seconds < wanted / 2 && passes < 1 << 24; passes *= 2) {
        seconds = run_passes(loop, passes);
        loop->pass_seconds = seconds / (double)passes;
    }
}

/* The seconds per sample, roughly. */
static double estimate_time(const Benchmark *benchmark) {
    Loop *loop = allocate(1, sizeof *loop);
    loop->runner = benchmark->runner;
    loop->cost = benchmark->cost;
    loop->request.count = BLOCK_MULTIPLE;
    double each = fmin(run_passes(loop, 1), run_passes(loop, 1)) / (double)BLOCK_MULTIPLE;
    if (each < 1e-7) { /* then that was mostly the time of reading the clock */
        enum { PASSES = 8 };
        loop->request.count = benchmark->inputs.count;
        each = fmin(run_passes(loop, PASSES), run_passes(loop, PASSES)) /
               (double)(PASSES * loop->request.count);
    }
    free(loop);
    return each;
}

/* Starts the runner and gives it its inputs: a copy of `original`'s, unless that is NULL. */
static bool start(Benchmark *benchmark, const Build *build, const Benchmark *original,
                  const Effort *effort) {
    Cost *cost = benchmark->cost;
    TimingInputs *inputs = &benchmark->inputs;
    Runner *runner = benchmark->runner = runner_start(build, &cost->fault);
    if (!(cost->measured = runner != NULL))
        return false;
    if (original) {
        *inputs = original->inputs;
        timing_inputs_copy(inputs, original->runner, runner);
        return true;
    }
    if (!(cost->measured =
              timing_inputs_start(inputs, build->sine, benchmark->which, runner, &cost->fault)))
        return false;
    double each = estimate_time(benchmark), longest_pass = 10 * fmax(effort->repetition, 1e-3);
    cost->range = inputs->range;
    return cost->measured =
               cost->measured &&
               timing_inputs_finish(inputs, build->sine, runner, each, longest_pass, &cost->fault);
}

/* `kinds` is a set, in which kind k is bit 1 << k. */
static void prepare(Benchmark *benchmark, const Build *build, const Benchmark *original,
                    unsigned kinds, const Effort *effort, Progress *progress) {
    Cost *cost = benchmark->cost;
    if (!start(benchmark, build, original, effort))
        return;
    cost->has_latency = subject_has_latency(build->sine) && benchmark->inputs.are_finite;
    kinds &= cost->has_latency ? ~0U : ~(1U << CHAIN | 1U << BARE_CHAIN);
    cost->has_ramp =
        kind_of(build->sine)->has_input && benchmark->which == main_cost_range(build->sine);
    kinds &= cost->has_ramp ? ~0U : ~(1U << RAMP | 1U << CYCLIC);
    for (int kind = 0; kind < LOOP_COUNT; kind++) {
        if (!(kinds >> kind & 1))
            continue;
        Loop *loop = &benchmark->loops[kind];
        loop->runner = benchmark->runner;
        loop->cost = cost;
        loop->progress = progress;
        loop->kind = (LoopKind)kind;
        loop->request.operation = loop_kinds[kind].operation;
        loop->request.count = benchmark->inputs.count;
        loop->cursor = stream_cursor(&benchmark->inputs, loop_kinds[kind].stream);
        warm_up(loop, effort);
    }
}

/* Roughly, with the copying of its inputs. */
static double repetition_seconds(const Loop *loop, const Effort *effort) {
    double seconds = fmax(effort->repetition, loop->pass_seconds);
    double windows = fmin(loop->cursor.windows, seconds / fmax(loop->pass_seconds, 1e-9));
    return seconds + windows * loop->cursor.stride * effort->copying;
}

/* `share` is this group's part of the progress bar. */
static void repeat_loops(Benchmark *benchmarks, size_t count, const Effort *effort,
                         Progress *progress, double share) {
    Repeated *all = allocate(count * LOOP_COUNT, sizeof *all);
    size_t total = 0;
    double gated = 0, repetitions = 0;
    for (size_t i = 0; i < count; i++)
        for (Loop *loop = benchmarks[i].loops; loop < benchmarks[i].loops + LOOP_COUNT; loop++)
            if (loop->runner) {
                all[total++] = (Repeated){run_repetition, loop, 0, loop->seconds};
                gated += loop_kinds[loop->kind].is_gated;
            }
    for (size_t i = 0; i < total; i++) {
        Loop *loop = all[i].context;
        double budget = fmax(effort->loop * loop_kinds[loop->kind].weight,
                             loop_kinds[loop->kind].is_gated ? effort->group / gated : 0);
        double affordable = budget / repetition_seconds(loop, effort);
        loop->repetitions = (int)fmin(fmax(affordable, LEAST_REPETITIONS), MOST_REPETITIONS);
        all[i].repetitions = loop->repetitions;
        repetitions += loop->repetitions;
    }
    progress->step = share / repetitions;
    repeat_interleaved(all, total, effort->repetition);
    free(all);
}

/* In ns per sample, less `overhead`. */
static Spread loop_spread(Loop *loop, double overhead) {
    Spread pass = spread_of(loop->seconds, (size_t)loop->repetitions);
    double scale = 1e9 / loop->request.count;
    return (Spread){.median = fmax(0, pass.median * scale - overhead),
                    .low = fmax(0, pass.low * scale - overhead),
                    .high = fmax(0, pass.high * scale - overhead)};
}

/* Other work on the machine only ever adds time, so the fast end is what repeats from run to run.
 * The very fastest repetitions are passed over: the clock now and then loses time. */
static double undisturbed_seconds(Loop *loop) {
    size_t count = (size_t)loop->repetitions;
    qsort(loop->seconds, count, sizeof *loop->seconds, compare_numbers);
    return quantile(loop->seconds, count, 0.01) / loop->request.count;
}

static void summarise(Benchmark *benchmark, Benchmark *reference) {
    Cost *cost = benchmark->cost;
    if (cost->measured && !reference->cost->measured) {
        const Error *cause = &reference->cost->fault.error;
        cost->measured =
            FAIL(&cost->fault.error, cause->code, "the reference loop: %s", cause->message);
    }
    if (!cost->measured)
        return;
    Loop *loops = benchmark->loops, *references = reference->loops;
    cost->throughput = loop_spread(&loops[THROUGHPUT], 0);
    cost->relative =
        undisturbed_seconds(&loops[THROUGHPUT]) / undisturbed_seconds(&references[THROUGHPUT]);
    if (loops[CYCLIC].runner)
        cost->cyclic_relative =
            undisturbed_seconds(&loops[CYCLIC]) / undisturbed_seconds(&references[CYCLIC]);
    if (cost->has_ramp)
        cost->ramp = loop_spread(&loops[RAMP], 0);
    if (cost->has_latency)
        cost->latency = loop_spread(&loops[CHAIN], loop_spread(&loops[BARE_CHAIN], 0).median);
}

static void take_faster_loops(Benchmark *benchmark, Benchmark *replica) {
    for (int kind = 0; benchmark->cost->measured && replica->cost->measured && kind < LOOP_COUNT;
         kind++) {
        Loop *own = &benchmark->loops[kind], *other = &replica->loops[kind];
        if (other->runner && undisturbed_seconds(other) < undisturbed_seconds(own))
            *own = *other;
    }
}

/* Now and then one process runs a loop a third slower for as long as it lives. So each benchmark,
 * the reference last, has a replica for throughput; but a second Node.js for every sine costs too
 * much memory. `gated` is the set of loops that the reference runs. */
static void time_group(const Timing *timings, size_t count, const Build *reference, unsigned gated,
                       const Effort *effort, Progress *progress, double share) {
    size_t total = count + 1;
    Benchmark *benchmarks = allocate(2 * total, sizeof *benchmarks), *replicas = benchmarks + total;
    Cost reference_cost = {.measured = true};
    Cost *replica_costs = allocate(total, sizeof *replica_costs);
    for (size_t i = 0; i < total; i++) {
        bool is_sine = i < count;
        const Build *build = is_sine ? timings[i].build : reference;
        unsigned blocks = gated | (is_sine ? 1U << RAMP : 0);
        unsigned chains = is_sine ? 1U << CHAIN | 1U << BARE_CHAIN : 0;
        benchmarks[i].cost = is_sine ? timings[i].cost : &reference_cost;
        benchmarks[i].which = replicas[i].which =
            is_sine ? timings[i].which : main_cost_range(build->sine);
        replicas[i].cost = &replica_costs[i];
        if (benchmarks[i].cost->measured)
            prepare(&benchmarks[i], build, NULL, blocks | chains, effort, progress);
        if (benchmarks[i].cost->measured && (!is_sine || build->target->is_host))
            prepare(&replicas[i], build, &benchmarks[i], blocks, effort, progress);
    }
    repeat_loops(benchmarks, 2 * total, effort, progress, share);
    for (size_t i = 0; i < total; i++)
        take_faster_loops(&benchmarks[i], &replicas[i]);
    for (size_t i = 0; i < count; i++)
        summarise(&benchmarks[i], &benchmarks[count]);
    for (size_t i = 0; i < 2 * total; i++)
        runner_stop(benchmarks[i].runner);
    free(replica_costs);
    free(benchmarks);
}

/* With the target's own compiler and flags, whatever the sines use; without that, with `beside`'s.
 */
static bool build_reference(const Build *beside, Subject *loop, Build *build, Error *error) {
    loop->name = text_copy("reference_loop");
    loop->typed.text[KEY_SOURCE] = data_path("bench/reference_loop.h");
    if (!subject_resolve(loop, NULL, error))
        return false;
    if (build_sine(loop, beside->target, build, error))
        return true;

    description_set(&loop->typed, KEY_CC, beside->sine->typed.text[KEY_CC]);
    return loop->typed.text[KEY_CC] && build_sine(loop, beside->target, build, error);
}

/* Takes in the timing of the range that is not the sine's main one. */
static void take_second_range(Cost *cost, const Timing *second) {
    if (cost->measured && !second->cost->measured) {
        cost->measured = false;
        cost->fault = second->cost->fault;
    }
    cost->over[main_cost_range(second->build->sine)] = main_figures(cost);
    cost->over[second->which] = main_figures(second->cost);
    cost->has_ranges = cost->measured;
}

/* Returns the number of timings. That of a second range follows the sine's first. */
static size_t plan_timings(const Build *const *builds, size_t count, Cost *costs, Cost *seconds,
                           Timing *timings) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        CostRange first = main_cost_range(builds[i]->sine);
        timings[total++] = (Timing){builds[i], first, &costs[i]};
        seconds[i].measured = costs[i].measured;
        if (domain_is_wide(builds[i]->sine))
            timings[total++] =
                (Timing){builds[i], first == RANGE_NEAR_ZERO ? RANGE_WHOLE_DOMAIN : RANGE_NEAR_ZERO,
                         &seconds[i]};
    }
    return total;
}

void measure_times(const Build *const *builds, size_t count, const CostOptions *options,
                   Cost *costs) {
    unsigned gated = 1U << THROUGHPUT | (options->with_cyclic ? 1U << CYCLIC : 0);
    Effort effort = efforts[options->effort];
    effort.repetition = fmax(effort.repetition, CLOCK_STEPS * clock_step());
    effort.copying = builds[0]->target->is_host ? 0 : COPYING_SECONDS;
    Subject loop = {0};
    Build reference = {0};
    Error error;
    bool ok = build_reference(builds[0], &loop, &reference, &error);
    for (size_t i = 0; !ok && i < count; i++)
        costs[i].measured =
            FAIL(&costs[i].fault.error, error.code, "the reference loop: %s", error.message);

    Progress bar = {.report = options->progress};
    Timing *timings = allocate(count * RANGE_COUNT, sizeof *timings);
    Cost *second_costs = allocate(count, sizeof *second_costs);
    size_t total = plan_timings(builds, count, costs, second_costs, timings);
    size_t groups = (total + GROUP_LIMIT - 1) / GROUP_LIMIT;
    for (size_t group = 0; ok && group < groups; group++) {
        size_t first = total * group / groups, end = total * (group + 1) / groups;
        bar.done = (double)group / (double)groups;
        time_group(timings + first, end - first, &reference, gated, &effort, &bar,
                   1 / (double)groups);
    }
    for (size_t i = 1; i < total; i++)
        if (timings[i].which != main_cost_range(timings[i].build->sine))
            take_second_range(timings[i - 1].cost, &timings[i]);
    free(second_costs);
    free(timings);
    subject_free(&loop);
}
