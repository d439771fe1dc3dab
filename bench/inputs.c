/* The inputs on which cost is measured. */
#include "bench/cost.h"

#include "support/random.h"
#include <math.h>

enum {
    LEAST_VALUES = 64,
    SEED = 1,
};

static const double ONE_PERIOD = 1.01;   /* with room for ends that were rounded outward */
static const double MOST_PERIODS = 1000; /* the main figures of a wider domain are taken near 0 */
/* Inputs that are uniform in value nearly all lie in the top few binades. So in a domain of more
 * periods than this, every second input is uniform in its logarithm instead. */
static const double MOST_UNIFORM_PERIODS = 0x1p20;
/* Middle C at 48 kHz, in periods per sample. At 440 Hz the phases would recur every 1,200. */
static const double RAMP_STEP = 261.6255653005986 / 48000;

/* Far from 0, one period may hold a single float. This widens such a range away from 0. */
static Domain with_enough_values(Domain range, Domain domain, Format format) {
    if (domain_size(range, format) >= LEAST_VALUES)
        return range;
    int64_t low = format_ordinal(format, range.low), high = format_ordinal(format, range.high);
    int64_t first = format_ordinal(format, domain.low), last = format_ordinal(format, domain.high);
    low = low - LEAST_VALUES < first ? first : low - LEAST_VALUES;
    high = high + LEAST_VALUES > last ? last : high + LEAST_VALUES;
    return (Domain){format_value(format, low), format_value(format, high)};
}

static bool has_more_periods_than(const Subject *sine, double periods) {
    return sine->domain.high - sine->domain.low >
           periods * period_to_double(sine->signature.period);
}

bool domain_is_wide(const Subject *sine) {
    return kind_of(sine)->has_input && has_more_periods_than(sine, ONE_PERIOD);
}

CostRange main_cost_range(const Subject *sine) {
    return has_more_periods_than(sine, MOST_PERIODS) ? RANGE_NEAR_ZERO : RANGE_WHOLE_DOMAIN;
}

static Domain period_nearest_zero(const Subject *sine) {
    Domain domain = sine->domain;
    Format format = sine->signature.input;
    double period = period_to_double(sine->signature.period);
    if (!has_more_periods_than(sine, 1))
        return domain;
    double low = fmax(domain.low, fmin(-period / 2, domain.high - period));
    Domain range = {domain_nearest(domain, format, low),
                    domain_nearest(domain, format, low + period)};
    return with_enough_values(range, domain, format);
}

static Domain range_of(const Subject *sine, CostRange which) {
    return which == RANGE_NEAR_ZERO ? period_nearest_zero(sine) : sine->domain;
}

/* Runs through the range as `share` goes from 0 to 1, evenly in log |x|. It leaves out the inputs
 * that are nearer to 0 than `least`. */
static double logarithmic_input(Domain range, double least, double share) {
    double negative_start = log2(fmax(-range.low, least));
    double positive_start = log2(fmax(range.low, least));
    double negative_binades = negative_start - log2(fmax(-range.high, least));
    double positive_binades = log2(fmax(range.high, least)) - positive_start;
    double place = share * (negative_binades + positive_binades);
    return place < negative_binades ? -exp2(negative_start - place)
                                    : exp2(positive_start + place - negative_binades);
}

/* Stores input number `i`, which lies `share` of the way through the range. */
static void store_input(Format format, double period, Domain range, void *inputs, size_t i,
                        double share) {
    double width = range.high - range.low;
    double x =
        isfinite(width) ? range.low + width * share : range.low * (1 - share) + range.high * share;
    bool spans_binades = fmax(range.low, -range.high) < width;
    if (i % 2 && width > MOST_UNIFORM_PERIODS * period && spans_binades)
        x = logarithmic_input(range, period, share);
    format_store(format, inputs, i, domain_nearest(range, format, x));
}

Domain cost_inputs(const Subject *sine, CostRange which, void *inputs, size_t count) {
    Domain range = range_of(sine, which);
    Random random = {SEED};
    double period = period_to_double(sine->signature.period);
    for (size_t i = 0; i < count; i++)
        store_input(sine->signature.input, period, range, inputs, i, random_unit(&random));
    return range;
}

Domain stratified_inputs(const Subject *sine, CostRange which, void *inputs, size_t count) {
    Domain range = range_of(sine, which);
    Random random = {SEED};
    double period = period_to_double(sine->signature.period);
    for (size_t i = 1; i + 1 < count; i++)
        store_input(sine->signature.input, period, range, inputs, i,
                    ((double)(i - 1) + random_unit(&random)) / (double)(count - 2));
    format_store(sine->signature.input, inputs, 0, range.low);
    format_store(sine->signature.input, inputs, count - 1, range.high);
    return range;
}

void ramp_inputs(const Subject *sine, void *inputs, size_t count) {
    Domain range = period_nearest_zero(sine);
    Format format = sine->signature.input;
    for (size_t i = 0; i < count; i++) {
        double turns = (double)i * RAMP_STEP;
        double x = range.low + (range.high - range.low) * (turns - floor(turns));
        format_store(format, inputs, i, domain_nearest(range, format, x));
    }
}
