/* The domain is cut into chunks by magnitude, so that x and -x fall in one chunk and share their
 * reference value. For an unsigned input, x and its mirror image period - x fall in one chunk, so
 * that their results can be compared. Each thread has a runner of its own, and takes the next chunk
 * when it is free. Shards take the chunks in rotation, so that each gets its share of the costly
 * ones. */
#include "accuracy/sweep/sweep.h"

#include "accuracy/findings/exceptions.h"
#include "accuracy/sweep/circle_tiles.h"
#include "support/parallel.h"
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* Padding before a side's inputs, which holds the preceding input and keeps them aligned. */
    GAP = 16,
    /* The parts of a chunk. Each fits in one block of inputs; a runner that generates its own
     * inputs from ramps takes all parts in one request. */
    PARTS = 2,
};

static const double RAMPS_TIMEOUT = 0.25; /* in seconds; a slower sine gains nothing from ramps */

typedef struct {
    uint64_t first, end; /* magnitudes */
} Range;

typedef struct {
    const Build *build;
    const AccuracyOptions *options;
    Tally *const *totals; /* one for each of `output_count` */
    size_t output_count;
    Circle *circle; /* of a pair; else NULL */
    /* The magnitudes of side 0, the positive inputs, and of side 1: the negative inputs, or for an
     * unsigned input the mirror images. */
    Range ranges[2];
    /* Whether the mirror images are judged as well as compared. They are then left out of side 0,
     * so that each input is run only once. */
    bool judges_images;
    bool has_exception_flags;
    Share share;
    uint64_t start, part_size, chunk_count; /* chunk_count is of this share alone */

    pthread_mutex_t lock; /* guards `totals`, `circle` and the fields below */
    uint64_t next_chunk, failed_chunk;
    Fault *fault;
} Sweep;

static bool is_unsigned(const Subject *sine) {
    return formats[sine->signature.input].lowest == 0;
}

static Range range_of(int64_t first, int64_t last) {
    return first <= last ? (Range){(uint64_t)first, (uint64_t)last + 1} : (Range){0, 0};
}

static Range mirrored_range(const Subject *sine) {
    double period = period_to_double(sine->signature.period);
    double first = fmax(fmax(sine->domain.low, period - sine->domain.high), 1);
    double last = fmin(fmin(sine->domain.high, period - sine->domain.low), ceil(period / 2) - 1);
    return first <= last && !isnan(mirror_input(sine, first))
               ? range_of((int64_t)first, (int64_t)last)
               : (Range){0, 0};
}

static void plan(Sweep *sweep) {
    const Subject *sine = sweep->build->sine;
    Format input = sine->signature.input;
    int64_t low = format_ordinal(input, sine->domain.low);
    int64_t high = format_ordinal(input, sine->domain.high);
    int64_t shift = formats[input].is_float; /* the ordinal of -0, whose magnitude is 0, is -1 */
    Range *ranges = sweep->ranges;
    ranges[0] = range_of(low > 0 ? low : 0, high);
    ranges[1] = is_unsigned(sine) ? mirrored_range(sine)
                                  : range_of((high < 0 ? -high : 1) - shift, -low - shift);
    bool has_both = ranges[0].end && ranges[1].end;
    uint64_t period = sine->signature.period.numerator;
    sweep->judges_images =
        has_both && is_unsigned(sine) && period - ranges[1].first == (uint64_t)high;
    /* Side 0 ends where the mirror images begin, but keeps the lowest of them: the test of
     * monotonicity needs the result at the input before, which side 1 does not have. */
    if (sweep->judges_images)
        ranges[0].end = period - ranges[1].end + 2;
    uint64_t first = ranges[0].end ? ranges[0].first : ranges[1].first;
    uint64_t end = ranges[0].end > ranges[1].end ? ranges[0].end : ranges[1].end;
    first = has_both && ranges[1].first < first ? ranges[1].first : first;
    sweep->start = first / TILE * TILE;
    sweep->part_size = (has_both ? BLOCK_LIMIT / 2 : BLOCK_LIMIT) - TILE;
    if (sweep->build->target->is_sampled) /* smaller parts, so that all threads get work */
        sweep->part_size = (uint64_t)TILE * (end - first < 1 << 26 ? 4 : 64);
    uint64_t size = PARTS * sweep->part_size, all = (end - sweep->start + size - 1) / size;
    sweep->chunk_count = (all + sweep->share.total - sweep->share.number) / sweep->share.total;
}

/* Returns the bit patterns of one side's inputs, from the magnitude `first` on, as an arithmetic
 * sequence. */
static Ramp ramp_of(const Subject *sine, size_t side, uint64_t first, size_t count) {
    const FormatInfo *input = &formats[sine->signature.input];
    uint32_t base = is_unsigned(sine) ? (uint32_t)sine->signature.period.numerator : 0;
    if (side && !input->is_float)
        return (Ramp){base - (uint32_t)first, UINT32_MAX, (uint32_t)count};
    return (Ramp){(uint32_t)(first | side << (8 * input->size - 1)), 1, (uint32_t)count};
}

static void store_ramp(Ramp ramp, size_t size, char *inputs) {
    if (size == sizeof(uint32_t)) {
        simd_count_up((uint32_t *)inputs, ramp.count, ramp.first, ramp.step);
        return;
    }
    for (size_t i = 0; i < ramp.count; i++, ramp.first += ramp.step)
        if (size == sizeof(uint16_t))
            ((uint16_t *)inputs)[i] = (uint16_t)ramp.first;
        else
            ((uint8_t *)inputs)[i] = (uint8_t)ramp.first;
}

/* Returns one side of the part that starts at this magnitude. Its results are not set yet. */
static ResultSpan span_of(const Sweep *sweep, size_t side, uint64_t first) {
    const Subject *sine = sweep->build->sine;
    Range range = sweep->ranges[side];
    uint64_t end = first + sweep->part_size;
    ResultSpan span = {.first = range.first > first ? range.first : first,
                       .end = range.end < end ? range.end : end};
    if (span.first >= span.end)
        return (ResultSpan){0};
    /* For signed integers, the input before -1 in magnitude is 0, which is on the other side. */
    bool follows_zero = side && span.first == 1 && !is_unsigned(sine) &&
                        !formats[sine->signature.input].is_float && sine->domain.high >= 0;
    span.has_previous = span.first > range.first || follows_zero;
    return span;
}

/* The state of one thread. */
typedef struct {
    const Sweep *sweep;
    Runner *runner;
    Tally *tallies[PAIR_OUTPUTS];
    TileJudge *judges[PAIR_OUTPUTS];
    Circle circle;
    CircleTiles *circle_tiles; /* NULL unless it is a pair */
    bool takes_ramps;
    char *rising; /* room for a part's mirror images, in the order of their inputs */
} Worker;

static const char *result_at(const Worker *worker, size_t place) {
    Format output = worker->sweep->build->sine->signature.output;
    return (char *)runner_outputs(worker->runner) + place * formats[output].size;
}

/* The spans hold the first output. A pair's cosines lie COSINE_DISTANCE beyond. */
static void judge_outputs(const Worker *worker, uint64_t first, const ResultSpan sides[2]) {
    judge_tiles(worker->judges[0], first, sides);
    if (!worker->circle_tiles)
        return;
    ResultSpan cosines[2] = {sides[0], sides[1]};
    for (size_t side = 0; side < 2; side++)
        if (sides[side].results)
            cosines[side].results += COSINE_DISTANCE;
    judge_tiles(worker->judges[OUTPUT_COS], first, cosines);
    judge_circle_tiles(worker->circle_tiles, sides);
}

/* Judges both sides of a part. Mirror images fall as their magnitudes rise, so they are reversed to
 * be judged as inputs of their own. The lowest of them serves only as the preceding result here;
 * the next part judges it. */
static void judge_part(const Worker *worker, uint64_t first, const ResultSpan sides[2]) {
    const Signature *signature = &worker->sweep->build->sine->signature;
    const ResultSpan *images = &sides[1];
    judge_outputs(worker, first, sides);
    if (!worker->sweep->judges_images || !images->end)
        return;
    size_t size = formats[signature->output].size;
    size_t count = (size_t)(images->end - images->first) + images->has_previous;
    for (size_t i = 0; i < worker->sweep->output_count; i++)
        simd_reverse(images->results + i * COSINE_DISTANCE - images->has_previous * size, size,
                     count, worker->rising + i * COSINE_DISTANCE);
    uint64_t least = signature->period.numerator - images->end + 2;
    ResultSpan own[2] = {{least, least + count - 1, worker->rising + size, true}};
    judge_outputs(worker, least / TILE * TILE, own);
}

static bool sweep_part(const Worker *worker, uint64_t first, ResultSpan sides[2], Fault *fault) {
    const Subject *sine = worker->sweep->build->sine;
    size_t size = formats[sine->signature.input].size, used = 0;
    for (size_t side = 0; side < 2; side++) {
        ResultSpan *span = &sides[side];
        size_t count = (size_t)(span->end - span->first);
        char *inputs = (char *)runner_inputs(worker->runner) + used * size;
        if (!count)
            continue;
        Ramp before = ramp_of(sine, side, span->first - span->has_previous, GAP);
        before.step = 0;
        store_ramp(before, size, inputs);
        store_ramp(ramp_of(sine, side, span->first, count), size, inputs + GAP * size);
        span->results = result_at(worker, used + GAP);
        used += GAP + count;
    }
    if (!runner_evaluate(worker->runner, used, fault))
        return false;
    judge_part(worker, first, sides);
    return true;
}

/* Describes each span to the runner as a ramp, from which it generates the inputs itself. A ramp
 * starts a block early, to include the preceding input, so this cannot be done at the ends of the
 * domain. It returns the number of ramps, or 0. */
static uint32_t store_ramps(const Worker *worker, ResultSpan spans[PARTS][2]) {
    Ramp *ramps = runner_inputs(worker->runner);
    uint32_t count = 0;
    size_t used = 0;
    for (size_t i = 0; i < (size_t)PARTS * 2; i++) {
        ResultSpan *span = &spans[i / 2][i % 2];
        size_t length = (size_t)(span->end - span->first);
        if (!length)
            continue;
        if (length % BLOCK_MULTIPLE ||
            span->first < worker->sweep->ranges[i % 2].first + BLOCK_MULTIPLE)
            return 0;
        ramps[count++] = ramp_of(worker->sweep->build->sine, i % 2, span->first - BLOCK_MULTIPLE,
                                 length + BLOCK_MULTIPLE);
        span->results = result_at(worker, used + BLOCK_MULTIPLE);
        used += BLOCK_MULTIPLE + length;
    }
    runner_unset_results(worker->runner, used);
    return count;
}

/* Looks in a span for the input behind an exception, unless an input that comes before it is known.
 * Chunks rise in magnitude, so a thread seldom looks twice. */
static void find_exception(const Worker *worker, size_t side, const ResultSpan *span) {
    const Subject *sine = worker->sweep->build->sine;
    const Finding *known = &worker->tallies[0]->findings[FINDING_SPURIOUS_EXCEPTION];
    size_t count = (size_t)(span->end - span->first);
    bool is_image = side && is_unsigned(sine);
    uint64_t least = is_image ? sine->signature.period.numerator - span->end + 1 : span->first;
    double sign = side && !is_image ? -1 : 1;
    if (!count ||
        (known->count && magnitude_value(sine->signature.input, (uint32_t)least) > fabs(known->at)))
        return;
    double *inputs = allocate(count, sizeof *inputs);
    for (size_t i = 0; i < count; i++)
        inputs[i] = sign * magnitude_value(sine->signature.input, (uint32_t)(least + i));
    for (size_t i = 0; i < worker->sweep->output_count; i++)
        tally_first_exception(worker->runner, inputs, count, worker->tallies[i]);
    free(inputs);
}

static bool sweep_chunk(Worker *worker, uint64_t number, Fault *fault) {
    const Sweep *sweep = worker->sweep;
    uint64_t place = number * sweep->share.total + sweep->share.number - 1;
    uint64_t first = sweep->start + place * PARTS * sweep->part_size;
    ResultSpan spans[PARTS][2];
    for (size_t i = 0; i < (size_t)PARTS * 2; i++)
        spans[i / 2][i % 2] = span_of(sweep, i % 2, first + i / 2 * sweep->part_size);
    Request request = {.operation = OPERATION_RAMPS,
                       .count = worker->takes_ramps ? store_ramps(worker, spans) : 0,
                       .stride = (uint32_t)formats[sweep->build->sine->signature.output].size};
    Reply reply;
    bool is_done =
        request.count && runner_request(worker->runner, request, RAMPS_TIMEOUT, &reply, fault);
    /* After a fault in a ramp, the chunk is run again from stored inputs, which narrows the fault
     * to one input. If that run succeeds, the first fault is still reported, unless it was only the
     * short timeout. */
    bool has_failed = request.count && !is_done, stands = has_failed && fault->kind != FINDING_HANG;
    worker->takes_ramps = worker->takes_ramps && !has_failed;
    Fault narrowed;
    for (size_t part = 0; part < PARTS; part++, first += sweep->part_size) {
        if (is_done) {
            judge_part(worker, first, spans[part]);
        } else if (!sweep_part(worker, first, spans[part], &narrowed)) {
            *fault = narrowed;
            return false;
        }
    }
    if (take_exceptions(worker->runner) && sweep->has_exception_flags)
        for (size_t i = 0; i < (size_t)PARTS * 2; i++)
            find_exception(worker, i % 2, &spans[i / 2][i % 2]);
    return !stands || FAIL(&fault->error, fault->error.code, "%s that no single input repeats: %s",
                           finding_kinds[fault->kind].name, fault->error.message);
}

/* Adds the sums of the thread's last chunk to the total, and returns its next chunk, or chunk_count
 * if none is left. Of several faults, that of the lowest chunk is kept. */
static uint64_t take_chunk(Sweep *sweep, uint64_t last, Tally *const *tallies, const Fault *fault) {
    pthread_mutex_lock(&sweep->lock);
    for (size_t i = 0; i < sweep->output_count && tallies[i]; i++) {
        moments_add(&sweep->totals[i]->exact_moments, &tallies[i]->moments);
        tallies[i]->moments = (Moments){0};
    }
    if (fault && last < sweep->failed_chunk) {
        sweep->failed_chunk = last;
        *sweep->fault = *fault;
    }
    uint64_t chunk = sweep->chunk_count;
    if (sweep->failed_chunk == UINT64_MAX && sweep->next_chunk < sweep->chunk_count)
        chunk = sweep->next_chunk++;
    if (sweep->options->progress)
        sweep->options->progress((double)sweep->next_chunk / (double)sweep->chunk_count);
    pthread_mutex_unlock(&sweep->lock);
    return chunk;
}

/* The thread starts from the maxima that are known so far. */
static void start_judges(Sweep *sweep, Worker *worker) {
    pthread_mutex_lock(&sweep->lock);
    for (size_t i = 0; i < sweep->output_count; i++) {
        Tally *total = sweep->totals[i];
        worker->tallies[i] = tally_new(total->sine, total->worst.reference);
        worker->judges[i] = tile_judge_new(worker->tallies[i]);
        worst_cases_merge(&worker->tallies[i]->worst, &total->worst);
    }
    if (sweep->circle) {
        worker->circle = *sweep->circle;
        worker->circle_tiles = circle_tiles_new(&sweep->build->sine->signature, &worker->circle);
    }
    pthread_mutex_unlock(&sweep->lock);
}

static void finish_judges(Sweep *sweep, Worker *worker) {
    pthread_mutex_lock(&sweep->lock);
    for (size_t i = 0; i < sweep->output_count; i++) {
        tally_merge(sweep->totals[i], worker->tallies[i]);
        free(worker->judges[i]);
        tally_free(worker->tallies[i]);
    }
    if (sweep->circle)
        circle_merge(sweep->circle, &worker->circle);
    pthread_mutex_unlock(&sweep->lock);
    circle_tiles_free(worker->circle_tiles);
}

static void work(void *context, int job) {
    Sweep *sweep = context;
    Fault fault;
    parallel_pin(job, sweep->options->jobs); /* a runner is started on its thread's core */
    bool has_words = formats[sweep->build->sine->signature.input].size == sizeof(uint32_t);
    size_t rising_size =
        (sweep->output_count - 1) * COSINE_DISTANCE + BLOCK_LIMIT * sizeof(uint32_t);
    Worker worker = {.sweep = sweep,
                     .runner = runner_start(sweep->build, &fault),
                     .takes_ramps = sweep->build->target->is_host && has_words,
                     .rising = sweep->judges_images ? allocate(rising_size, 1) : NULL};
    start_judges(sweep, &worker);

    uint64_t chunk = 0;
    bool ok = worker.runner != NULL;
    while ((chunk = take_chunk(sweep, chunk, worker.tallies, ok ? NULL : &fault)) <
           sweep->chunk_count)
        ok = sweep_chunk(&worker, chunk, &fault);

    finish_judges(sweep, &worker);
    free(worker.rising);
    runner_stop(worker.runner);
}

bool sweep_domain(const Build *build, const AccuracyOptions *options, Share share,
                  Tally *const *tallies, Circle *circle, Fault *fault) {
    Sweep sweep = {.build = build,
                   .options = options,
                   .totals = tallies,
                   .output_count = circle ? PAIR_OUTPUTS : 1,
                   .circle = circle,
                   .has_exception_flags = has_exception_flags(build),
                   .share = share,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .failed_chunk = UINT64_MAX,
                   .fault = fault};
    plan(&sweep);
    if (!sweep.chunk_count)
        return true;
    parallel_run((uint64_t)options->jobs < sweep.chunk_count ? options->jobs
                                                             : (int)sweep.chunk_count,
                 work, &sweep);
    return sweep.failed_chunk == UINT64_MAX;
}
