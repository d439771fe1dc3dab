/* The step that finds what sines cost. */
#include "measure/job.h"

#include "bench/cycles.h"
#include <stdlib.h>

void job_start_cycle_count(Job *job) {
    const Measurement *measurement = job->measurement;
    job->counter = NEW_CYCLE_COUNTER;
    if (target_counts_cycles(measurement->target) &&
        (job->options.parts & PART_CYCLES || !isnan(measurement->sine.limit[KEY_MAX_CYCLES]) ||
         !isnan(measurement->sine.limit[KEY_MAX_RAM])))
        job->build.counter = &job->counter;
}

void job_finish_cycle_count(Job *job) {
    if (job->build.counter)
        job->measurement->counted_cycles = job->counter.worst;
    job->build.counter = NULL;
}

/* Bytes and cycles alone, for a sine that need not be timed. */
static Cost count_cost(const Build *build, unsigned parts) {
    const Target *target = build->target;
    Cost cost = {.size = UNKNOWN_SIZE, .worst_cycles = NAN};
    cost.measured =
        (!(parts & PART_BYTES) || build_size(build, &cost.size, &cost.fault.error)) &&
        (!(parts & PART_CYCLES) || !target_counts_cycles(target) || measure_cycles(build, &cost));
    return cost;
}

/* The catalogue's sines that use doubles mean to. */
static void note_soft_doubles(Measurement *measurement) {
    const Subject *sine = &measurement->sine;
    const char *cause = measurement->cost->size.why_doubles;
    if (cause && !sine->in_catalogue && !format_is_wide(sine->signature.input) &&
        !format_is_wide(sine->signature.output))
        measurement_note(measurement,
                         "it links software routines for double, which are large and slow; the "
                         "likely cause is %s",
                         cause);
}

static void take_cost(Job *job, const Cost *cost) {
    Measurement *measurement = job->measurement;
    if (!cost->measured) {
        job_fail(job, &cost->fault);
        return;
    }
    *(measurement->cost = reallocate(measurement->cost, 1, sizeof *cost)) = *cost;
    note_soft_doubles(measurement);
    if (cost->size.uses_heap)
        measurement_note(measurement,
                         "it links malloc or new, and its bytes leave out what it allocates");
    if (cost->first_call_cycles > measurement_worst_cycles(measurement).cycles)
        measurement_note(measurement,
                         "its first call takes %.0f cycles, as when it fills a table, and is not "
                         "counted in the worst case",
                         cost->first_call_cycles);
}

void jobs_measure_costs(Job *const *all, size_t total, const MeasureOptions *options) {
    Job **jobs = allocate(total + 1, sizeof(Job *));
    const Build **builds = allocate(total + 1, sizeof(const Build *));
    size_t count = 0;
    for (size_t i = 0; i < total; i++)
        if (all[i]->options.parts & PART_COST && kind_of(&all[i]->measurement->sine)->is_code) {
            jobs[count] = all[i];
            builds[count++] = &all[i]->build;
        }
    Cost *costs = allocate(count + 1, sizeof *costs);
    if (count && options->parts & PART_TIME) {
        CostOptions timing = {.effort = options->timing,
                              .with_cyclic =
                                  !measuring_method(options->baseline_method)->times_fresh_inputs,
                              .progress = options->progress.update};
        progress_announce(&options->progress, "cost on %s", builds[0]->target->name);
        bench_costs(builds, count, &timing, costs);
        progress_finish(&options->progress);
    }
    for (size_t i = 0; i < count; i++) {
        if (!(options->parts & PART_TIME))
            costs[i] = count_cost(builds[i], options->parts);
        take_cost(jobs[i], &costs[i]);
    }
    free(costs);
    free(builds);
    free(jobs);
}
