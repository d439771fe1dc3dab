#include "accuracy/findings/lanes.h"

#include "accuracy/findings/behaviour.h"
#include "accuracy/sample/sample.h"
#include "targets/runner/batch.h"
#include <stdlib.h>

enum {
    BLOCK = BLOCK_MULTIPLE,
    MOST_MIXED = 1 << 18,
    EMULATED_SHARE = 16, /* an emulator, which has no vectors, mixes one input in so many */
};

typedef enum {
    COMPANY_SORTED, /* as the sample was first evaluated */
    COMPANY_SHUFFLED,
    COMPANY_FAR, /* the domain's ends, and inputs of every size between */
    COMPANY_NAN,
    COMPANY_INFINITE,
    COMPANY_COUNT
} Company;

/* Whole blocks of inputs, with their results. */
typedef struct {
    double *inputs, *results;
    uint32_t *places; /* of each point that it holds, in the order in which it took them */
    size_t count;
} Arrangement;

typedef struct {
    const Build *build;
    const PointError *points;
    size_t count;
    size_t *order, mixed_count; /* the points that are mixed come first */
    /* Copies of those points' inputs and results, in that order, which spare the cache. */
    double *inputs, *results;
    size_t *ranks; /* the inverse of `order`; NULL until a result is seen to differ */
    Random random;
    Arrangement arrangements[COMPANY_COUNT];
} Mixer;

bool same_bits(double a, double b) {
    return isnan(a) ? isnan(b) : a == b && !signbit(a) == !signbit(b);
}

static size_t random_below(Random *random, size_t end) {
    return (size_t)(random_bits(random) % end);
}

static void shuffle(Mixer *mixer, size_t count) {
    for (size_t i = count; i > 1; i--) {
        size_t j = random_below(&mixer->random, i), kept = mixer->order[i - 1];
        mixer->order[i - 1] = mixer->order[j];
        mixer->order[j] = kept;
    }
}

static double draw_neighbour(Mixer *mixer, Company company) {
    const Subject *sine = mixer->build->sine;
    uint64_t bits = random_bits(&mixer->random);
    if (company != COMPANY_FAR)
        return company == COMPANY_NAN ? NAN : bits & 1 ? INFINITY : -INFINITY;
    if (bits & 6)
        return (bits & 6) == 2 ? mixer->points[random_below(&mixer->random, mixer->count)].x
               : bits & 1      ? sine->domain.low
                               : sine->domain.high;
    return domain_nearest(sine->domain, sine->signature.input, bits & 1 ? 0.0 : -0.0);
}

/* With neighbours, each point shares a pair of lanes with one, on either side of it. */
static void arrange(Mixer *mixer, Company company) {
    Arrangement *made = &mixer->arrangements[company];
    size_t count = company == COMPANY_SORTED ? mixer->count : mixer->mixed_count;
    size_t width = company == COMPANY_SORTED || company == COMPANY_SHUFFLED ? 1 : 2;
    made->count = (count * width + BLOCK - 1) / BLOCK * BLOCK;
    made->inputs = allocate(made->count, sizeof *made->inputs);
    made->results = allocate(made->count, sizeof *made->results);
    made->places = allocate(count, sizeof *made->places);
    for (size_t i = 0; i < count; i++) {
        size_t place = i;
        if (width == 2) {
            place = 2 * i + random_below(&mixer->random, 2);
            made->inputs[place ^ 1] = draw_neighbour(mixer, company);
        }
        made->places[i] = (uint32_t)place;
        made->inputs[place] = company == COMPANY_SORTED ? mixer->points[i].x : mixer->inputs[i];
        made->results[place] = company == COMPANY_SORTED ? mixer->points[i].y : mixer->results[i];
    }
    for (size_t i = count * width; i < made->count; i++)
        made->inputs[i] = made->inputs[i - 1];
}

static void arrangement_free(Arrangement *arrangement) {
    free(arrangement->inputs);
    free(arrangement->results);
    free(arrangement->places);
    *arrangement = (Arrangement){0};
}

/* A sine may crash or hang on NaN and the infinities. Then it has no results beside them. */
static void try_non_finite(Mixer *mixer, Runner *runner, Company company) {
    const Build *build = mixer->build;
    Arrangement *made = &mixer->arrangements[company];
    size_t most = build->target->is_sampled ? BLOCK : 16 * BLOCK;
    Fault fault;
    arrange(mixer, company);
    for (size_t done = 0, piece = BLOCK; done < made->count; done += piece) {
        piece = !done ? BLOCK : made->count - done < most ? made->count - done : most;
        if (!try_inputs(runner, &build->sine->signature, made->inputs + done, made->results + done,
                        piece, &fault)) {
            arrangement_free(made);
            return;
        }
    }
}

static bool any_result_differs(const Mixer *mixer) {
    for (Company company = COMPANY_SHUFFLED; company < COMPANY_COUNT; company++) {
        const Arrangement *made = &mixer->arrangements[company];
        for (size_t i = 0; made->count && i < mixer->mixed_count; i++)
            if (!same_bits(made->results[made->places[i]], mixer->results[i]))
                return true;
    }
    return false;
}

/* Where an arrangement has a point of the sample; SIZE_MAX if it has not. */
static size_t place_in(const Mixer *mixer, Company company, size_t point) {
    const Arrangement *made = &mixer->arrangements[company];
    if (!made->count || company == COMPANY_SORTED)
        return made->count ? point : SIZE_MAX;
    return mixer->ranks[point] < mixer->mixed_count ? made->places[mixer->ranks[point]] : SIZE_MAX;
}

/* The result at a point in some company, or else that of the first evaluation. */
static double result_in(const Mixer *mixer, Company company, size_t point) {
    size_t place = place_in(mixer, company, point);
    return place != SIZE_MAX ? mixer->arrangements[company].results[place] : mixer->points[point].y;
}

/* Stores the different results at a point, the first evaluation's first. Returns how many. */
static size_t distinct_results(const Mixer *mixer, size_t point, double results[COMPANY_COUNT]) {
    size_t count = 0;
    for (Company company = 0; company < COMPANY_COUNT; company++) {
        results[count] = result_in(mixer, company, point);
        size_t earlier = 0;
        while (earlier < count && !same_bits(results[earlier], results[count]))
            earlier++;
        count += earlier == count;
    }
    return count;
}

void tally_further_results(Tally *tally, const double *inputs, const double *outputs, size_t count,
                           int jobs) {
    PointError *judged = judge_points(tally->worst.reference, inputs, outputs, count, jobs);
    worst_cases_confirm_likeliest(&tally->worst, judged, count);
    for (size_t i = 0; i < count; i++)
        tally_point(tally, &judged[i], 0);
    tally->inputs -= count;
    free(judged);
}

static void tally_differences(Mixer *mixer, int jobs, Tally *tally) {
    enum { PIECE = 1 << 14 };
    mixer->ranks = allocate(mixer->count, sizeof *mixer->ranks);
    for (size_t i = 0; i < mixer->count; i++)
        mixer->ranks[mixer->order[i]] = i;
    double *inputs = allocate(PIECE + COMPANY_COUNT, sizeof *inputs);
    double *outputs = allocate(PIECE + COMPANY_COUNT, sizeof *outputs);
    for (size_t point = 0; point < mixer->count;) {
        size_t count = 0;
        for (; point < mixer->count && count < PIECE; point++) {
            double results[COMPANY_COUNT];
            size_t distinct = distinct_results(mixer, point, results);
            tally_finding(tally, FINDING_ORDER_DEPENDENT, distinct > 1, mixer->points[point].x);
            for (size_t k = 1; k < distinct; k++, count++) {
                inputs[count] = mixer->points[point].x;
                outputs[count] = results[k];
            }
        }
        tally_further_results(tally, inputs, outputs, count, jobs);
    }
    free(inputs);
    free(outputs);
}

/* The result for x, at `lane` of a block that has copies of it but for one neighbour. */
static bool result_beside(const Mixer *mixer, Runner *runner, const double *block, size_t lane,
                          size_t neighbour, double *result) {
    double inputs[BLOCK], outputs[BLOCK] = {0};
    Fault fault;
    for (size_t i = 0; i < BLOCK; i++)
        inputs[i] = block[i == neighbour ? neighbour : lane];
    bool ok = try_inputs(runner, &mixer->build->sine->signature, inputs, outputs, BLOCK, &fault);
    *result = outputs[lane];
    return ok;
}

static void name_neighbours(const Mixer *mixer, Runner *runner, const double *block, size_t lane,
                            LaneCase *found) {
    for (size_t distance = 1; distance < BLOCK; distance++) {
        double neighbour = block[lane ^ distance], result = 0; /* its own vector comes first */
        if (!result_beside(mixer, runner, block, lane, lane ^ distance, &result))
            return;
        bool is_enough = same_bits(result, found->result);
        found->neighbour_count = is_enough ? 0 : found->neighbour_count;
        if (is_enough || distance < MOST_NEIGHBOURS)
            found->neighbours[found->neighbour_count++] = neighbour;
        if (is_enough)
            return;
    }
}

/* Of the results at x that are not the one that it has alone, explains that farthest from it. */
static void add_case(const Mixer *mixer, Runner *runner, double x, Lanes *lanes) {
    size_t point = 0;
    while (point < mixer->count && !same_bits(mixer->points[point].x, x))
        point++;
    LaneCase found = {.at = x};
    if (point == mixer->count || lanes->count == MOST_LANE_CASES || lane_case_at(lanes, x) ||
        !result_beside(mixer, runner, &x, 0, 0, &found.result_alone))
        return;
    const Arrangement *farthest = NULL;
    double greatest = -1;
    size_t place = 0;
    for (Company company = 0; company < COMPANY_COUNT; company++) {
        const Arrangement *made = &mixer->arrangements[company];
        size_t own = place_in(mixer, company, point);
        if (own == SIZE_MAX)
            continue;
        double result = made->results[own];
        double distance = fmin(fabs(result - found.result_alone), INFINITY); /* for a NaN */
        if (!same_bits(result, found.result_alone) && distance > greatest) {
            farthest = made;
            place = own;
            greatest = distance;
        }
    }
    if (!farthest)
        return;
    found.result = farthest->results[place];
    name_neighbours(mixer, runner, farthest->inputs + place / BLOCK * BLOCK, place % BLOCK, &found);
    lanes->cases[lanes->count++] = found;
}

/* The maxima of `all` come first: a result of the first evaluation can be the spoilt one. */
static void add_cases(Mixer *mixer, Runner *runner, const Tally *differing, const Tally *all,
                      Lanes *lanes) {
    arrange(mixer, COMPANY_SORTED);
    for (Metric metric = 0; metric < METRIC_COUNT; metric++)
        if (all->worst.so_far[metric].found)
            add_case(mixer, runner, all->worst.so_far[metric].at, lanes);
    add_case(mixer, runner, differing->findings[FINDING_ORDER_DEPENDENT].at, lanes);
    for (FindingKind kind = 0; kind < FINDING_COUNT; kind++)
        if (differing->findings[kind].count)
            add_case(mixer, runner, differing->findings[kind].at, lanes);
}

static bool evaluate_all(Mixer *mixer, Runner *runner, int jobs, Fault *fault) {
    for (Company company = COMPANY_SHUFFLED; company <= COMPANY_FAR; company++) {
        const Arrangement *made = &mixer->arrangements[company];
        arrange(mixer, company);
        if (!evaluate_batch(mixer->build, jobs, NULL, made->inputs, made->results, made->count,
                            fault))
            return false;
    }
    if (formats[mixer->build->sine->signature.input].is_float) {
        try_non_finite(mixer, runner, COMPANY_NAN);
        try_non_finite(mixer, runner, COMPANY_INFINITE);
    }
    return true;
}

bool mix_lanes(const Build *build, const AccuracyOptions *options, const PointError *points,
               size_t count, Tally *tally, Lanes *lanes, Fault *fault) {
    size_t share = build->target->is_sampled && count > 1024 ? count / EMULATED_SHARE + 512 : count;
    Mixer mixer = {.build = build,
                   .points = points,
                   .count = count,
                   .order = allocate(count, sizeof(size_t)),
                   .mixed_count = share < MOST_MIXED ? share : MOST_MIXED,
                   .random = seeded_random(4, options->seed)};
    for (size_t i = 0; i < count; i++)
        mixer.order[i] = i;
    shuffle(&mixer, count);
    mixer.inputs = allocate(mixer.mixed_count, sizeof *mixer.inputs);
    mixer.results = allocate(mixer.mixed_count, sizeof *mixer.results);
    for (size_t i = 0; i < mixer.mixed_count; i++) {
        mixer.inputs[i] = points[mixer.order[i]].x;
        mixer.results[i] = points[mixer.order[i]].y;
    }
    Runner *runner = runner_start(build, fault);
    bool ok = runner && evaluate_all(&mixer, runner, options->jobs, fault);
    Tally *differing = tally_new(build->sine, tally->worst.reference);
    if (ok && any_result_differs(&mixer))
        tally_differences(&mixer, options->jobs, differing);
    if (differing->findings[FINDING_ORDER_DEPENDENT].count) {
        tally_merge(tally, differing);
        worst_cases_end_runs(&tally->worst);
        lanes->ignores_input = sine_ignores_input(build);
        if (!lanes->ignores_input)
            add_cases(&mixer, runner, differing, tally, lanes);
    }
    tally_free(differing);
    runner_stop(runner);
    for (Company company = 0; company < COMPANY_COUNT; company++)
        arrangement_free(&mixer.arrangements[company]);
    free(mixer.ranks);
    free(mixer.results);
    free(mixer.inputs);
    free(mixer.order);
    return ok;
}

const LaneCase *lane_case_at(const Lanes *lanes, double at) {
    for (const LaneCase *found = lanes->cases; found < lanes->cases + lanes->count; found++)
        if (same_bits(found->at, at))
            return found;
    return NULL;
}

/* One fresh process gets the same input again and again, and another gets many. */
bool sine_ignores_input(const Build *build) {
    enum { MOST = 1024 };
    const Subject *sine = build->sine;
    size_t count = build->target->is_sampled ? MOST / 4 : MOST;
    Domain range = central_period(sine);
    double inputs[MOST], first[MOST], second[MOST];
    Fault fault;
    for (size_t i = 0; i < count; i++)
        inputs[i] = input_between(sine, range.low, range.high, 0.3);
    bool varies = false, is_same = true;
    if (range.low == range.high || !evaluate_values(build, inputs, first, count, &fault))
        return false;
    for (size_t i = 0; i < count; i++) {
        varies = varies || !same_bits(first[i], first[0]);
        inputs[i] = input_between(sine, range.low, range.high, ((double)i + 0.5) / (double)count);
    }
    if (!varies || !evaluate_values(build, inputs, second, count, &fault))
        return false;
    for (size_t i = 0; i < count; i++)
        is_same = is_same && same_bits(first[i], second[i]);
    return is_same;
}
