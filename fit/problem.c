#include "fit/problem.h"

#include "check/limits.h"
#include "targets/names.h"
#include "targets/toolchain/flags.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* How many periods from 0 the reductions reach, and the screening's fast reference with them. */
#define MOST_PERIODS 0x1p24
#define MOST_PERIODS_F64 0x1p40

#define HALF_REFUSAL "fit does not make %s sines: fit an f32 one, and round its result"

/* Where the fast path ends, as powers of two of a period: 2^10 and 2^20 in radians. Up to the
 * first, three pieces are enough for binary32 arithmetic, and up to the second for binary64. */
enum { NEAR_OCTAVES = 8, FAR_OCTAVES = 18 };

static double most_periods(const Signature *signature) {
    return format_is_wide(signature->input) ? MOST_PERIODS_F64 : MOST_PERIODS;
}

const Key metric_limits[METRIC_COUNT] = {KEY_MAX_ABS, KEY_MAX_REL, KEY_MAX_ULP};

bool problem_forbids(const Problem *problem, FindingKind kind) {
    return problem->forbidden & 1U << kind;
}

double problem_farthest_fast_limit(const Problem *problem) {
    return ldexp(1, ilogb(problem->period) + FAR_OCTAVES);
}

bool problem_suits_wallace(const Problem *problem) {
    return formats[problem->signature->input].is_float && !problem->signature->is_cosine &&
           !problem->signature->is_pair && problem->reach <= problem->period / 2 * (1 + 0x1p-20);
}

bool tolerance_is_relative(const Tolerance *tolerance) {
    return isfinite(tolerance->allowed[METRIC_REL]) ||
           (isfinite(tolerance->allowed[METRIC_ULP]) && tolerance->precision);
}

void problem_angle(const Problem *problem, const mpfr_t x, mpfr_t angle) {
    MPFR_DECL_INIT(pi, CURVE_BITS);
    mpfr_const_pi(pi, MPFR_RNDN);
    mpfr_div(angle, x, problem->half_period, MPFR_RNDN);
    mpfr_add_d(angle, angle, problem->signature->is_cosine ? 0.5 : 0, MPFR_RNDN);
    mpfr_mul(angle, angle, pi, MPFR_RNDN);
}

double take_piece(mpfr_t rest, int bits, mpfr_rnd_t rounding) {
    mpfr_t rounded;
    mpfr_init2(rounded, bits);
    mpfr_set(rounded, rest, rounding);
    double piece = mpfr_get_d(rounded, MPFR_RNDN);
    mpfr_clear(rounded);
    mpfr_sub_d(rest, rest, piece, MPFR_RNDN);
    return piece;
}

void split_number(const mpfr_t value, int count, int leading_bits, int last_bits, double *pieces) {
    MPFR_DECL_INIT(rest, CURVE_BITS);
    mpfr_set(rest, value, MPFR_RNDN);
    for (int i = 0; i < count; i++)
        pieces[i] = take_piece(rest, i + 1 < count ? leading_bits : last_bits, MPFR_RNDN);
}

/* A fit on -pi/2:pi/2 is for that interval, not for the floats nearest to its ends. */
static void read_exact_ends(Problem *problem) {
    char *typed = subject_value(problem->wanted, KEY_DOMAIN), *text = text_trimmed(typed);
    size_t length = strlen(text);
    bool bracketed = length > 2 && strchr("[(", text[0]) && strchr("])", text[length - 1]);
    text[length - bracketed] = '\0';
    StringList ends = {0};
    list_add_split(&ends, text + bracketed, ":,");
    Error ignored;
    if (ends.count != 2 || !quantity_parse_mpfr(ends.items[0], problem->low, &ignored) ||
        !quantity_parse_mpfr(ends.items[1], problem->high, &ignored)) {
        mpfr_set_d(problem->low, problem->wanted->domain.low, MPFR_RNDN);
        mpfr_set_d(problem->high, problem->wanted->domain.high, MPFR_RNDN);
    }
    list_free(&ends);
    free(text);
    free(typed);
}

/* A limit of 0 is as hopeless as a tiny one, by which one can divide. */
static double allowed_by(const Problem *problem, Key key) {
    double limit = problem->wanted->limit[key];
    return isnan(limit) ? INFINITY : fmin(fmax(limit, 0x1p-80), 0x1p80);
}

/* Any point on the circle meets a limit on the radius. So where that is the only limit, the same
 * figure is the aim for the angle. */
static void set_circle(Problem *problem, Tolerance *limits) {
    problem->most_absolute = limits->allowed[METRIC_ABS];
    problem->most_radius = allowed_by(problem, KEY_MAX_RADIUS);
    problem->most_angle = allowed_by(problem, KEY_MAX_ANGLE);
    double least = fmin(problem->most_radius, problem->most_angle);
    if (isinf(least))
        return;
    if (!problem->limits_error) {
        problem->metric = METRIC_ABS;
        problem->most_angle = isinf(problem->most_angle) ? least : problem->most_angle;
    }
    problem->limits_circle = problem->limits_error = true;
    limits->allowed[METRIC_ABS] = fmin(problem->most_absolute, least);
}

static void set_tolerances(Problem *problem) {
    const FitRequest *request = problem->request;
    Format output = problem->signature->output;
    Tolerance limits = {.precision = output == F32   ? 24
                                     : output == F64 ? 53
                                                     : 0,
                        .step = 1 / fabs(problem->signature->scale)};
    problem->metric = request->method == METHOD_WALLACE ? METRIC_ULP : METRIC_ABS;
    for (Metric metric = 0; metric < METRIC_COUNT; metric++) {
        limits.allowed[metric] = allowed_by(problem, metric_limits[metric]);
        if (isfinite(limits.allowed[metric])) {
            problem->limits_error = true;
            problem->metric = metric;
        }
    }
    set_circle(problem, &limits);
    if (request->has_minimize)
        problem->metric = request->minimize;
    double ulps = limits.allowed[METRIC_ULP];
    problem->rounds_correctly = format_is_binary32(problem->signature->input) &&
                                format_is_binary32(output) && ulps >= 0.5 && ulps < 0.5001;
    problem->has_limits = problem->limits_error || problem->limits_spectrum;
    Tolerance unit = tolerance_in(limits, problem->metric);
    problem->tolerance = problem->limits_error ? limits : unit;
    problem->weight = request->has_minimize ? unit : problem->tolerance;
}

static void set_domain(Problem *problem, Domain domain) {
    problem->domain = domain;
    problem->reach = fmax(fabs(domain.low), fabs(domain.high));
    mpfr_set_d(problem->low, domain.low, MPFR_RNDN);
    mpfr_set_d(problem->high, domain.high, MPFR_RNDN);
}

/* A sine for every float stands in for the C library's, so it also keeps the sign of zero. */
static void split_wide_domain(Problem *problem) {
    const Signature *signature = problem->signature;
    if (problem->reach <= most_periods(signature) * problem->period ||
        !formats[signature->input].is_float || !formats[signature->output].is_float)
        return;
    bool is_far = problem->rounds_correctly || format_is_wide(signature->input) ||
                  format_is_wide(signature->output);
    problem->fast_limit = ldexp(1, ilogb(problem->period) + (is_far ? FAR_OCTAVES : NEAR_OCTAVES));
    set_domain(problem, (Domain){-problem->fast_limit, problem->fast_limit});
    problem->forbidden |= 1U << FINDING_LOST_NEGATIVE_ZERO;
}

static bool check_signature(const Problem *problem, Error *error) {
    const Signature *signature = problem->signature;
    const FormatInfo *output = &formats[signature->output];
    double most = most_periods(signature);
    if (formats[signature->input].size == 2 && formats[signature->input].is_float)
        return FAIL(error, EXIT_USAGE, HALF_REFUSAL, formats[signature->input].name);
    if (output->size == 2 && output->is_float)
        return FAIL(error, EXIT_USAGE, HALF_REFUSAL, output->name);
    if (problem->ceiling < fabs(signature->scale) - 1 || problem->ceiling <= 0 ||
        (!output->is_float && problem->ceiling < 1))
        return FAIL(error, EXIT_USAGE, "a scale of %.10g and an offset of %.10g do not suit %s",
                    signature->scale, signature->offset, output->name);
    if (problem->reach > most * problem->period)
        return FAIL(error, EXIT_USAGE,
                    "the domain is too wide: but for a float from a float, fit reduces inputs up "
                    "to %.6g, which is 2^%d periods",
                    most * problem->period, ilogb(most));
    return problem->wanted->domain.low < problem->wanted->domain.high ||
           FAIL(error, EXIT_USAGE, "the domain is a single point, so there is nothing to fit");
}

static bool check_aim(const Problem *problem, Error *error) {
    const FitRequest *request = problem->request;
    int size = request->size;
    if (request->degree < 0 || request->degree > DEGREE_LIMIT)
        return FAIL(error, EXIT_USAGE, "the degree is limited to %d", DEGREE_LIMIT);
    if (size && (size < 8 || size > TABLE_SIZE_LIMIT || (size & (size - 1))))
        return FAIL(error, EXIT_USAGE, "a table's size is a power of two from 8 to %d",
                    TABLE_SIZE_LIMIT);
    if (request->force_fma && (request->no_fma || request->emit == EMIT_WAT))
        return FAIL(error, EXIT_USAGE, "--fma does not go with %s",
                    request->no_fma ? "--no-fma" : "WebAssembly, which has no FMA");
    if (request->array && request->emit != EMIT_C)
        return FAIL(error, EXIT_USAGE, "--array is written in C only");
    if (problem->limits_spectrum && !spectrum_applies(problem->wanted))
        return FAIL(error, EXIT_USAGE,
                    "a domain shorter than a period has no spectrum for a limit to hold");
    if (problem->limits_cycles && !target_counts_cycles(request->target))
        return FAIL(error, EXIT_USAGE,
                    "max-cycles needs a microcontroller as the target, and %s is none",
                    request->target->name);
    char *cflags = cflags_text(problem->wanted);
    char *mismatch =
        problem->limits_cycles ? sine_other_core(problem->wanted, request->target, cflags) : NULL;
    free(cflags);
    if (mismatch) {
        error_set(error, EXIT_USAGE, "max-cycles cannot be measured: %s", mismatch);
        free(mismatch);
        return false;
    }
    if (request->method == METHOD_WALLACE && !problem_suits_wallace(problem))
        return FAIL(error, EXIT_USAGE,
                    "Wallace's form is for the sine of a float within half a period of 0");
    return problem->has_limits || request->degree || size ||
           FAIL(error, EXIT_USAGE,
                "say how good the sine must be, with a limit such as --max-abs 1e-5, or with "
                "--degree, --nodes or --size");
}

/* On a chip, only an instruction counts, and Rust's core library has no mul_add to reach one. On a
 * desktop, --fma speaks of the processors that the sine will be shipped to. */
static bool may_fuse(const FitRequest *request, const Arithmetic *arithmetic) {
    if (request->no_fma || request->emit == EMIT_WAT)
        return false;
    if (request->target->chip)
        return arithmetic->has_fma && request->emit != EMIT_RUST;
    return arithmetic->has_fma || request->force_fma;
}

bool problem_init(Problem *problem, const FitRequest *request, Error *error) {
    const Subject *wanted = request->wanted;
    const Signature *signature = &wanted->signature;
    const FormatInfo *output = &formats[signature->output];
    Arithmetic arithmetic = arithmetic_of(request->target, wanted);
    *problem = (Problem){
        .request = request,
        .wanted = wanted,
        .signature = signature,
        .arithmetic = arithmetic,
        .fused = may_fuse(request, &arithmetic),
        .period = period_to_double(signature->period),
        .domain = wanted->domain,
        .reach = fmax(fabs(wanted->domain.low), fabs(wanted->domain.high)),
        .ceiling = fmin(fabs(signature->scale), fmin(output->highest - signature->offset,
                                                     signature->offset - output->lowest)),
        .limits_spectrum =
            !isnan(wanted->limit[KEY_MIN_SFDR]) || !isnan(wanted->limit[KEY_MIN_SINAD]),
        .limits_cycles = !isnan(wanted->limit[KEY_MAX_CYCLES]),
        .forbidden = wanted->forbidden | (output->is_float ? 0 : 1U << FINDING_ABOVE_ONE),
    };
    mpfr_inits2(CURVE_BITS, problem->low, problem->high, problem->half_period, (mpfr_ptr)NULL);
    period_to_mpfr(signature->period, problem->half_period);
    mpfr_div_si(problem->half_period, problem->half_period, 2, MPFR_RNDN);
    read_exact_ends(problem);
    set_tolerances(problem);
    split_wide_domain(problem);
    return target_accepts_signature(request->target, signature, error) &&
           check_signature(problem, error) && check_aim(problem, error) &&
           limits_measurable(wanted, request->target, error);
}

/* With no limit on the error, the large inputs get what the spectrum needs, or all that the format
 * can hold. Their design is symmetric, so the positive ones will do. */
void problem_init_large(Problem *large, const Problem *fast) {
    const Subject *wanted = fast->wanted;
    *large = *fast;
    large->is_large = true;
    mpfr_inits2(CURVE_BITS, large->low, large->high, large->half_period, (mpfr_ptr)NULL);
    mpfr_set(large->half_period, fast->half_period, MPFR_RNDN);
    set_domain(large, (Domain){fast->fast_limit,
                               fmax(fabs(wanted->domain.low), fabs(wanted->domain.high))});
    if (!fast->limits_error) {
        double decibels = fmax(wanted->limit[KEY_MIN_SFDR], wanted->limit[KEY_MIN_SINAD]);
        large->metric = METRIC_ABS;
        large->tolerance = tolerance_in(fast->tolerance, METRIC_ABS);
        large->tolerance.allowed[METRIC_ABS] =
            fmax(pow(10, -decibels / 20) / 2, ldexp(8, -fast->tolerance.precision));
    }
    large->weight = large->tolerance;
    large->limits_error = large->has_limits = true;
    large->limits_spectrum = false;
}

void problem_free(Problem *problem) {
    mpfr_clears(problem->low, problem->high, problem->half_period, (mpfr_ptr)NULL);
}
