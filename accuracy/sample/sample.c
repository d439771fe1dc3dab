#include "accuracy/sample/sample.h"

#include "accuracy/sample/hard_inputs.h"
#include "accuracy/tally.h"
#include "approximations/description/measuring_method.h"
#include <math.h>
#include <stdlib.h>

enum {
    NEIGHBOURS = 4,       /* on each side of an edge */
    MOST_QUARTERS = 4096, /* on each side of 0 */
    MOST_PARTS = 32,      /* of a binade, each with hard inputs of its own */
    PARTNERED = 4,        /* one in so many inputs */
};

static void add_ordinal(Sample *sample, int64_t ordinal, double weight) {
    const Subject *sine = sample->sine;
    if (ordinal < format_ordinal(sine->signature.input, sine->domain.low) ||
        ordinal > format_ordinal(sine->signature.input, sine->domain.high))
        return;
    if (sample->count == sample->capacity) {
        sample->capacity = 2 * sample->capacity + 1024;
        sample->inputs = reallocate(sample->inputs, sample->capacity, sizeof *sample->inputs);
    }
    sample->inputs[sample->count++] = (SampleInput){ordinal, weight};
}

static int64_t nearest_ordinal(const Sample *sample, double x) {
    Format input = sample->sine->signature.input;
    return format_ordinal(input, format_round(input, x));
}

void sample_add(Sample *sample, double x, double weight) {
    if (!isnan(x))
        add_ordinal(sample, nearest_ordinal(sample, x), weight);
}

static void add_around(Sample *sample, double x, int reach) {
    int64_t centre = nearest_ordinal(sample, x);
    for (int step = -reach; step <= reach; step++)
        add_ordinal(sample, centre + step, 0);
}

double input_between(const Subject *sine, double low, double high, double share) {
    Format input = sine->signature.input;
    double margin = formats[input].is_float ? 0 : 0.5; /* an integer stands for a whole LSB */
    double x = (low - margin) * (1 - share) + (high + margin) * share;
    return domain_nearest(sine->domain, input, x);
}

Domain central_period(const Subject *sine) {
    double period = period_to_double(sine->signature.period);
    double low = fmax(sine->domain.low, fmin(-period / 2, sine->domain.high - period));
    return (Domain){low, fmin(low + period, sine->domain.high)};
}

/* The fewer the binades, the more inputs each of them gets. */
static void add_hard_inputs(Sample *sample, size_t wanted_parts) {
    const Subject *sine = sample->sine;
    size_t parts = wanted_parts / (hard_binade_count(&sine->signature, sine->domain) + 1) + 1,
           count = 0;
    double *inputs = hard_inputs(&sine->signature, sine->domain,
                                 parts < MOST_PARTS ? parts : MOST_PARTS, &count);
    for (size_t i = 0; i < count; i++)
        sample_add(sample, inputs[i], 0);
    free(inputs);
}

/* The multiple of a quarter turn that is nearest to the domain's least magnitude. */
static double central_quarter(const Subject *sine, double quarter) {
    return nearbyint(domain_nearest(sine->domain, sine->signature.input, 0) / quarter);
}

void sample_add_edges(Sample *sample) {
    const Subject *sine = sample->sine;
    add_around(sample, sine->domain.low, 2 * NEIGHBOURS);
    add_around(sample, sine->domain.high, 2 * NEIGHBOURS);
    double quarter = period_to_double(sine->signature.period) / 4;
    double centre = central_quarter(sine, quarter);
    int reach =
        sample->quarters && sample->quarters < MOST_QUARTERS ? sample->quarters : MOST_QUARTERS;
    for (int step = -reach; isfinite(centre) && step <= reach; step++)
        add_around(sample, (centre + step) * quarter, NEIGHBOURS);
    int least = formats[sine->signature.input].least_exponent;
    for (int exponent = least; exponent <= ilogb(formats[sine->signature.input].highest);
         exponent++) {
        add_around(sample, ldexp(1, exponent), 1);
        add_around(sample, -ldexp(1, exponent), 1);
    }
    if (measuring_method(sample->method)->samples_hard_inputs)
        add_hard_inputs(sample, (size_t)reach / 4);
}

void sample_add_peaks(Sample *sample, size_t count) {
    const Subject *sine = sample->sine;
    double quarter = period_to_double(sine->signature.period) / 4;
    double centre = central_quarter(sine, quarter);
    double octaves = fmin(formats[sine->signature.input].precision, 40);
    Random random = seeded_random(5, sample->seed);
    for (int step = -4; fabs(centre) < 0x1p52 && step <= 4; step++) {
        double x = (centre + step) * quarter;
        bool is_peak =
            sine->signature.is_pair || (fmod(centre + step, 2) == 0) == sine->signature.is_cosine;
        if (is_peak)
            add_around(sample, x, (int)(count / 16));
        for (size_t i = 0; i < count / (is_peak ? 16 : 64); i++) {
            double distance = ldexp(quarter / 8 * (1 + random_unit(&random)),
                                    -(int)(octaves * random_unit(&random)));
            sample_add(sample, i % 2 ? x + distance : x - distance, 0);
        }
    }
}

/* One input at random in each of `count` equal parts, so that no grid can line up with a table. */
static void add_evenly(Sample *sample, Domain range, size_t count, double weight, Random *random) {
    for (size_t i = 0; i < count; i++)
        sample_add(sample,
                   input_between(sample->sine, range.low, range.high,
                                 ((double)i + random_unit(random)) / (double)count),
                   weight);
}

void sample_add_spread(Sample *sample, size_t count) {
    const Subject *sine = sample->sine;
    Random random = seeded_random(1, sample->seed);
    add_evenly(sample, sine->domain, count, 1, &random);
    if (sine->domain.high - sine->domain.low > 4 * period_to_double(sine->signature.period))
        add_evenly(sample, central_period(sine), count / 2, 0, &random);
    if (!formats[sine->signature.input].is_float)
        return;
    uint64_t low = (uint64_t)format_ordinal(sine->signature.input, sine->domain.low);
    uint64_t stride = domain_size(sine->domain, sine->signature.input) / (count / 2 + 1) + 1;
    for (uint64_t i = 0; i <= count / 2; i++)
        add_ordinal(sample, (int64_t)(low + i * stride + random_bits(&random) % stride), 0);
}

void sample_add_partners(Sample *sample, size_t edge_count) {
    size_t count = sample->count;
    for (size_t i = 0; i < count; i += i < edge_count ? 1 : PARTNERED) {
        int64_t ordinal = sample->inputs[i].ordinal;
        double x = format_value(sample->sine->signature.input, ordinal);
        add_ordinal(sample, ordinal + 1, 0);
        sample_add(sample, x < 0 ? -x : mirror_input(sample->sine, x), 0);
    }
}

void sample_add_all(Sample *sample) {
    const Subject *sine = sample->sine;
    Format input = sine->signature.input;
    int64_t last = format_ordinal(input, sine->domain.high);
    for (int64_t ordinal = format_ordinal(input, sine->domain.low); ordinal <= last; ordinal++) {
        double x = fabs(format_value(input, ordinal));
        double spacing = format_ulp(input, x);
        add_ordinal(sample, ordinal,
                    spacing / format_ulp(input, fmax(-sine->domain.low, sine->domain.high)));
    }
}

void sample_free(Sample *sample) {
    free(sample->inputs);
}

/* Ordinals -1, 0, -2, 1, ... are in the order of their magnitudes. */
static uint64_t rank_of(const SampleInput *input) {
    return input->ordinal < 0 ? 2 * (uint64_t) - (input->ordinal + 1) + 1
                              : 2 * (uint64_t)input->ordinal;
}

static int compare_inputs(const void *a, const void *b) {
    return (rank_of(a) < rank_of(b)) - (rank_of(a) > rank_of(b));
}

/* A radix sort, a byte at a time from the lowest, which is several times as fast as qsort here. */
static void sort_by_falling_rank(Sample *sample) {
    enum { DIGITS = 256 };
    SampleInput *from = sample->inputs, *to = reallocate(NULL, sample->count, sizeof *to);
    uint64_t varying = 0;
    for (size_t i = 0; i < sample->count; i++)
        varying |= rank_of(&from[i]) ^ rank_of(from);
    for (unsigned shift = 0; shift < 64 && varying >> shift; shift += 8) {
        size_t starts[DIGITS + 1] = {0};
        for (size_t i = 0; i < sample->count; i++)
            starts[(~rank_of(&from[i]) >> shift) % DIGITS + 1]++;
        for (size_t digit = 1; digit < DIGITS; digit++)
            starts[digit] += starts[digit - 1];
        for (size_t i = 0; i < sample->count; i++)
            to[starts[(~rank_of(&from[i]) >> shift) % DIGITS]++] = from[i];
        SampleInput *sorted = to;
        to = from;
        from = sorted;
    }
    free(to);
    sample->inputs = from;
    sample->capacity = sample->count;
}

void sample_sort(Sample *sample) {
    if (!sample->count)
        return;
    sort_by_falling_rank(sample);
    SampleInput *last = sample->inputs;
    for (size_t i = 1; i < sample->count; i++) {
        if (sample->inputs[i].ordinal == last->ordinal)
            last->weight += sample->inputs[i].weight;
        else
            *++last = sample->inputs[i];
    }
    sample->count = (size_t)(last - sample->inputs) + 1;
}

size_t sample_find(const Sample *sample, double x) {
    if (isnan(x) || !sample->count)
        return SIZE_MAX;
    SampleInput wanted = {format_ordinal(sample->sine->signature.input, x), 0};
    const SampleInput *found =
        bsearch(&wanted, sample->inputs, sample->count, sizeof wanted, compare_inputs);
    return found ? (size_t)(found - sample->inputs) : SIZE_MAX;
}

double *sample_inputs(const Sample *sample) {
    double *inputs = allocate(sample->count + 1, sizeof *inputs);
    for (size_t i = 0; i < sample->count; i++)
        inputs[i] = format_value(sample->sine->signature.input, sample->inputs[i].ordinal);
    return inputs;
}
