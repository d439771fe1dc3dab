/* Every measurement starts with a sample. That may be all; or it may give a sweep its first
 * maxima, or a search its starting points. */
#include "accuracy/accuracy.h"

#include "accuracy/findings/exceptions.h"
#include "accuracy/findings/lanes.h"
#include "accuracy/findings/lengths.h"
#include "accuracy/findings/wrap_jump.h"
#include "accuracy/pair/observer.h"
#include "accuracy/plan.h"
#include "accuracy/sample/sampled_run.h"
#include "accuracy/sweep/sweep.h"
#include "approximations/description/measuring_method.h"
#include "support/process.h"
#include "targets/mcu/budget.h"
#include <stdlib.h>

enum {
    PILOT_SIZE = 1 << 14,  /* of the sample before a sweep */
    QUICK_SIZE = 1 << 16,  /* these sizes count the inputs that are sampled uniformly in value */
    SEARCH_SIZE = 1 << 18, /* of the sample before a search */
    SEARCH_ROUNDS = 40,
};

typedef enum { PLAN_SAMPLE, PLAN_SEARCH, PLAN_SWEEP, PLAN_ALL_BY_MPFR } Plan;

static Budget budget_for(const Build *build) {
    return build->target->is_sampled ? emulation_budget(build) : (Budget){UINT64_MAX, SIZE_MAX};
}

bool can_try_every_input(const Subject *sine) {
    return reference_serves(&sine->signature) ||
           (!format_is_wide(sine->signature.input) &&
            domain_size(sine->domain, sine->signature.input) <= MOST_FOR_MPFR);
}

static Plan plan_for_every_input(const Signature *signature) {
    return reference_serves(signature) ? PLAN_SWEEP : PLAN_ALL_BY_MPFR;
}

static Plan plan_for(const Build *build, Budget budget, Coverage coverage) {
    const Signature *signature = &build->sine->signature;
    uint64_t size = domain_size(build->sine->domain, signature->input);
    bool is_affordable = size <= budget.sweep_limit || coverage == COVERAGE_EXHAUSTIVE;
    if (coverage == COVERAGE_QUICK || !is_affordable)
        return PLAN_SAMPLE;
    if (can_try_every_input(build->sine))
        return plan_for_every_input(signature);
    return build->target->is_sampled ? PLAN_SAMPLE : PLAN_SEARCH;
}

bool accuracy_is_sampled(const Build *build, Coverage coverage) {
    Plan plan = plan_for(build, budget_for(build), coverage);
    return plan == PLAN_SAMPLE || plan == PLAN_SEARCH;
}

typedef struct {
    const Build *build;
    AccuracyOptions options;
    const MeasuringMethod *method;
    Budget budget;
    Plan plan;
    Share share;
} AccuracyJob;

static size_t sample_size(const AccuracyJob *job) {
    Coverage coverage = job->options.coverage;
    size_t affordable = job->budget.sample_size / (coverage == COVERAGE_QUICK ? 32 : 2);
    /* Code that is written for whole blocks is what mixed lanes are for. */
    bool has_lanes = !subject_has_single_calls(job->build->sine) && job->method->mixes_lanes &&
                     !job->build->target->is_sampled;
    size_t wanted = job->plan == PLAN_SWEEP      ? (has_lanes ? QUICK_SIZE : PILOT_SIZE)
                    : job->plan != PLAN_SAMPLE   ? SEARCH_SIZE
                    : coverage == COVERAGE_QUICK ? QUICK_SIZE
                                                 : affordable;
    return wanted < affordable ? wanted : affordable;
}

/* Whole blocks are kept, so that each input keeps its neighbours, and with them its result. */
static void thin_out(Sample *sample) {
    size_t kept = 0;
    for (size_t i = 0; i < sample->count; i++)
        if (i / BLOCK_MULTIPLE % 16 == 0)
            sample->inputs[kept++] = sample->inputs[i];
    sample->count = kept;
}

static Sample choose_sample(const AccuracyJob *job) {
    const AccuracyOptions *options = &job->options;
    bool is_sampled = job->build->target->is_sampled;
    size_t size = sample_size(job);
    Sample sample = {.sine = job->build->sine, .seed = options->seed, .method = options->method};
    if (is_sampled) /* each quarter turn brings about 36 inputs */
        sample.quarters = (int)(size / 64) + 8;
    if (job->plan == PLAN_ALL_BY_MPFR) {
        sample_add_all(&sample);
    } else {
        sample_add_edges(&sample);
        for (size_t i = 0; i < options->also_count; i++)
            sample_add(&sample, options->also_inputs[i], 0);
        size_t edge_count = sample.count;
        sample_add_spread(&sample, size);
        if (job->plan != PLAN_SWEEP)
            sample_add_partners(&sample, edge_count);
        if (job->plan != PLAN_SWEEP && job->method->samples_hard_inputs)
            sample_add_peaks(&sample, is_sampled ? size / 4 : QUICK_SIZE);
    }
    sample_sort(&sample);
    if (is_sampled && job->share.number > 1)
        thin_out(&sample);
    return sample;
}

/* Whether the job is to try a sample, and that would leave no input out. */
static bool sample_is_whole(const AccuracyJob *job) {
    enum { FULLEST = 4 }; /* no sample is so many times its nominal size, edges aside */
    const Subject *sine = job->build->sine;
    uint64_t size = domain_size(sine->domain, sine->signature.input);
    if ((job->plan != PLAN_SAMPLE && job->plan != PLAN_SEARCH) ||
        size > FULLEST * (uint64_t)sample_size(job) + QUICK_SIZE)
        return false;
    Sample sample = choose_sample(job);
    sample_free(&sample);
    return sample.count == size;
}

/* A sweep meets the inputs of its sample again, so it keeps nothing but their maxima. */
static Tally *keep_only_maxima(Tally *sampled) {
    Tally *tally = tally_new(sampled->sine, sampled->worst.reference);
    worst_cases_merge(&tally->worst, &sampled->worst);
    tally_free(sampled);
    return tally;
}

/* The work on one output. `sine` is a shallow copy, and the builds are views with that subject. */
typedef struct {
    Subject sine;
    Build build, native;
    Reference reference;
    Tally *tally;
    Shard *shard;
} Output;

static void start_output(const AccuracyJob *job, size_t number, Shard *shard, Output *output) {
    output->sine = *job->build->sine;
    output->sine.signature.is_cosine |= number == OUTPUT_COS;
    output->build = *job->build;
    output->native = job->options.native ? *job->options.native : (Build){0};
    output->build.sine = output->native.sine = &output->sine;
    reference_init(&output->reference, &output->sine.signature);
    output->tally = tally_new(&output->sine, &output->reference);
    output->shard = shard;
    *shard = (Shard){.number = job->share.number,
                     .total = job->share.total,
                     .has_exception_flags = has_exception_flags(job->build)};
}

/* Tries the sample's inputs again, among other neighbours and in calls of other lengths. */
static bool rearrange(const AccuracyJob *job, const Build *build, const PointError *points,
                      size_t count, Tally *tally, Lanes *lanes, Fault *fault) {
    return (!job->method->mixes_lanes ||
            mix_lanes(build, &job->options, points, count, tally, lanes, fault)) &&
           (!build->sine->takes_any_length || lanes->ignores_input ||
            try_lengths(build, &job->options, points, count, tally, lanes, fault));
}

/* The circle also gets the results that depend on their order, and the worst that a search found.
 * Few pairs have the former, so the observer sees the rearranged inputs only where there are some.
 */
static bool observe_further_results(const AccuracyJob *job, const Output *output,
                                    const Build *observed, const PointError *points, size_t count,
                                    Fault *fault) {
    WorstCases *worst = &output->tally->worst;
    Tally *spare = tally_new(&output->sine, &output->reference);
    bool ok = !output->tally->findings[FINDING_ORDER_DEPENDENT].count ||
              output->shard->lanes.ignores_input ||
              rearrange(job, observed, points, count, spare, &(Lanes){0}, fault);
    tally_free(spare);
    double inputs[METRIC_COUNT], results[METRIC_COUNT];
    size_t found = 0;
    for (Metric metric = 0; job->plan == PLAN_SEARCH && metric < METRIC_COUNT; metric++)
        if (worst->so_far[metric].found)
            inputs[found++] = worst->so_far[metric].at;
    return ok && (!found || evaluate_values(observed, inputs, results, found, fault));
}

/* All that comes before the sweep. `observer` is NULL unless it is an output of a pair. */
static bool sample_output(const AccuracyJob *job, const Sample *shared, Output *output,
                          CircleObserver *observer, Fault *fault) {
    const Build *build = &output->build;
    const AccuracyOptions *options = &job->options;
    Shard *shard = output->shard;
    bool is_first = job->share.number == 1;
    Sample sample = *shared;
    sample.sine = &output->sine;
    Build observed = observer ? observed_build(build, observer) : *build;
    PointError *points = NULL;
    bool ok = !sample.count || run_sample(output->sine.signature.is_cosine ? build : &observed,
                                          options, &sample, output->tally, &points, fault);
    if (ok && is_first && options->native) {
        shard->was_compared = true;
        shard->matches_native = sample_matches(&output->native, points, sample.count);
    }
    if (job->plan == PLAN_SWEEP)
        output->tally = keep_only_maxima(output->tally);
    if (ok && is_first)
        ok = rearrange(job, build, points, sample.count, output->tally, &shard->lanes, fault);
    if (ok && is_first && shard->has_exception_flags)
        find_exceptions(build, points, sample.count, output->tally);
    if (ok && job->plan == PLAN_SEARCH && !shard->lanes.ignores_input)
        ok =
            search_near_worst(build, options, &sample, points, SEARCH_ROUNDS, output->tally, fault);
    if (ok && observer)
        ok = observe_further_results(job, output, &observed, points, sample.count, fault);
    free(points);
    return ok;
}

/* With `circle` it measures both outputs of a pair, into two shards. */
static bool run_job(const AccuracyJob *job, Shard *shards, Circle *circle, Fault *fault) {
    size_t count = circle ? PAIR_OUTPUTS : 1;
    Output *outputs = allocate(count, sizeof *outputs);
    Tally *tallies[PAIR_OUTPUTS] = {0};
    CircleObserver observer = {job->build->sine, NULL, PTHREAD_MUTEX_INITIALIZER};
    bool is_first = job->share.number == 1, ok = true;
    if (circle) {
        circle_init(circle);
        observer.search = circle_search_new(&job->build->sine->signature, circle);
    }

    /* What MPFR judges input by input is so little that the first shard takes it all. */
    Sample sample = is_first || job->plan == PLAN_SWEEP ? choose_sample(job) : (Sample){0};
    for (size_t i = 0; i < count; i++) {
        start_output(job, i, &shards[i], &outputs[i]);
        ok = ok && sample_output(job, &sample, &outputs[i], circle ? &observer : NULL, fault);
        tallies[i] = outputs[i].tally;
    }
    sample_free(&sample);
    circle_search_free(observer.search);

    if (ok && job->plan == PLAN_SWEEP)
        ok = sweep_domain(job->build, &job->options, job->share, tallies, circle, fault);
    for (size_t i = 0; i < count; i++) {
        if (ok && is_first)
            ok = find_wrap_jumps(&outputs[i].build, job->method->confirms_wrap_jumps, tallies[i],
                                 fault);
        shard_from_tally(tallies[i], &shards[i]);
        tally_free(tallies[i]);
    }
    free(outputs);
    return ok;
}

static AccuracyJob job_for(const Build *build, const AccuracyOptions *options, Coverage coverage,
                           Share share) {
    AccuracyJob job = {
        .build = build, .options = *options, .budget = budget_for(build), .share = share};
    job.method = measuring_method(options->method);
    job.options.coverage = coverage;
    job.options.jobs = options->jobs ? options->jobs : process_core_count();
    job.plan = plan_for(build, job.budget, coverage);
    return job;
}

bool sweep_shard(const Build *build, const AccuracyOptions *options, uint32_t number,
                 uint32_t total, Shard *shards, Circle *circle, Fault *fault) {
    AccuracyJob job = job_for(build, options, COVERAGE_EXHAUSTIVE, (Share){number, total});
    return run_job(&job, shards, circle, fault);
}

static bool measure_outputs(const Build *build, const AccuracyOptions *options,
                            Accuracy *accuracies, Circle *circle, Fault *fault) {
    AccuracyJob job = job_for(build, options, options->coverage, (Share){1, 1});
    if (job.method->completes_whole_samples && sample_is_whole(&job))
        job.plan = plan_for_every_input(&build->sine->signature);
    if (job.plan == PLAN_SWEEP && job.method->mixes_lanes && sine_ignores_input(build))
        job = job_for(build, options, COVERAGE_QUICK, job.share);
    Shard wholes[PAIR_OUTPUTS];
    bool ok = run_job(&job, wholes, circle, fault);
    for (size_t i = 0; i < (circle ? PAIR_OUTPUTS : 1); i++) {
        Subject output = *build->sine;
        output.signature.is_cosine |= i == OUTPUT_COS;
        add_up_shards(&output, &wholes[i], 1, &accuracies[i]);
        accuracies[i].exhaustive = job.plan == PLAN_SWEEP || job.plan == PLAN_ALL_BY_MPFR;
    }
    return ok;
}

bool measure_accuracy(const Build *build, const AccuracyOptions *options, Accuracy *accuracy,
                      Fault *fault) {
    return measure_outputs(build, options, accuracy, NULL, fault);
}

bool measure_pair_accuracy(const Build *build, const AccuracyOptions *options,
                           Accuracy accuracies[PAIR_OUTPUTS], Circle *circle, Fault *fault) {
    return measure_outputs(build, options, accuracies, circle, fault);
}
