/* Measuring how wrong a built sine is. Every maximum is confirmed by MPFR; docs/internals/sweep.md
 * has the argument. */
#ifndef ACCURACY_ACCURACY_H
#define ACCURACY_ACCURACY_H

#include "targets/runner/runner.h"

typedef enum { METRIC_ABS, METRIC_REL, METRIC_ULP, METRIC_COUNT } Metric;

enum {
    /* Bin 0 is up to 0.5 ULP, bin b up to 2^(b-1), and the last has no upper end. */
    HISTOGRAM_BINS = 27,
    SLICE_COUNT = 400,
    CIRCLE_SLICES = 360,
    MOST_NEIGHBOURS = 8,
    MOST_LANE_CASES = 8,
};

typedef struct {
    bool found; /* false if this error is undefined at every input */
    double value, at;
} Worst;

typedef struct {
    uint64_t count;
    double at; /* of the inputs that show it, the one of least magnitude */
} Finding;

/* The lowest and highest signed error, in full scale, in one equal part of the domain. */
typedef struct {
    double low, high; /* low > high if it holds no input that was tried */
} Slice;

/* An input whose result changed with the other inputs of its block. */
typedef struct {
    double at;
    /* The result among the neighbours below, and the result in a block of copies of the input. */
    double result, result_alone;
    size_t neighbour_count; /* 1 if one neighbour reproduces it; else the nearest are kept */
    double neighbours[MOST_NEIGHBOURS]; /* each in the domain, or NaN or an infinity */
    /* If `length` is not 0, the cause is no neighbour: `result` came at `index` of a call with that
     * n, and `result_alone` in a whole block. */
    uint32_t length, index;
} LaneCase;

typedef struct {
    bool ignores_input; /* see sine_ignores_input; the figures then mean nothing */
    size_t count;
    /* The worst such results, and the first that shows each finding. */
    LaneCase cases[MOST_LANE_CASES];
} Lanes;

typedef struct {
    bool exhaustive; /* otherwise maxima and counts are lower bounds */
    uint64_t inputs;
    Worst worst[METRIC_COUNT];
    double rms;                       /* NAN if no result was finite */
    double histogram[HISTOGRAM_BINS]; /* each bin's share of the domain's length; they sum to 1 */
    Slice slices[SLICE_COUNT];
    Finding findings[FINDING_COUNT];
    bool was_compared, matches_native; /* whether a sample had the same bits as natively */
    bool has_exception_flags;          /* FINDING_SPURIOUS_EXCEPTION was looked for */
    Lanes lanes;
} Accuracy;

/* The errors of a pair as a point on the unit circle. The maxima cover the same inputs as the
 * accuracy of its outputs. The slices are a degree of phase each, and cover only a sample. */
typedef struct {
    Worst radius, angle; /* in full scale, and in radians */
    Slice radii[CIRCLE_SLICES], angles[CIRCLE_SLICES];
} Circle;

typedef enum {
    COVERAGE_DEFAULT,    /* every input, unless the target is too slow or a format is binary64 */
    COVERAGE_QUICK,      /* a sample */
    COVERAGE_EXHAUSTIVE, /* every input of any format but binary64, however long it takes */
} Coverage;

/* {0} is a fine default. */
typedef struct {
    Coverage coverage;
    int jobs;                  /* 0: every core */
    const double *also_inputs; /* inputs that a sample must include */
    size_t also_count;
    uint64_t seed; /* another seed gives another sample and search */
    int method;    /* the measuring method, which chooses inputs and rules; 0: the current one */
    const Build *native;           /* a build to compare with; may be NULL */
    void (*progress)(double done); /* 0 to 1; called from one thread at a time; may be NULL */
} AccuracyOptions;

/* Whether measure_accuracy would try less than every input. */
bool accuracy_is_sampled(const Build *build, Coverage coverage);
/* Measures over build->sine->domain. The figures do not depend on `jobs`. */
bool measure_accuracy(const Build *build, const AccuracyOptions *options, Accuracy *accuracy,
                      Fault *fault);
/* The same for both outputs of a pair, with one sweep. */
bool measure_pair_accuracy(const Build *build, const AccuracyOptions *options,
                           Accuracy accuracies[PAIR_OUTPUTS], Circle *circle, Fault *fault);
/* Returns how the result at an input changed with its neighbours, or NULL if no such change was
 * recorded. */
const LaneCase *lane_case_at(const Lanes *lanes, double at);
/* Whether the results vary from call to call in the same way whatever the inputs are, as an
 * oscillator's do. It takes a few milliseconds, and returns false for a sine that does not run. */
bool sine_ignores_input(const Build *build);

#endif
