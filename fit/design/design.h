/* One candidate sine: its shape, which is the form of the computation, and the constants that fill
 * it. */
#ifndef FIT_DESIGN_DESIGN_H
#define FIT_DESIGN_DESIGN_H

#include "fit/design/core/shape.h"
#include "fit/design/ir.h"
#include "fit/problem.h"

/* How the input becomes the polynomial's variable, or the table's index. */
typedef enum {
    REDUCE_NONE,
    REDUCE_CENTRE,      /* subtract the middle of the domain */
    REDUCE_EXACT,       /* subtract whole spans exactly, as the period is a power of two */
    REDUCE_SCALED,      /* take the fractional part of x / span */
    REDUCE_STEPS,       /* Cody-Waite: subtract whole spans, a piece of the constant at a time */
    REDUCE_PHASE,       /* convert to an integer phase, a 32-bit fraction of a turn */
    REDUCE_PAYNE_HANEK, /* Payne-Hanek: multiply by the bits of 1 / period that matter */
    REDUCE_IN_CORE,     /* the design is an integer core, whose own shape says how */
    REDUCE_TO_INDEX,    /* an integer input, less whole periods, indexes a direct table */
} Reduction;

/* How a pair finds its two outputs. A single sine has the first. */
typedef enum {
    PAIR_TWICE,          /* one polynomial or table serves each, at angles a quarter turn apart */
    PAIR_OF_POLYNOMIALS, /* an odd and an even one, of the same reduced angle */
    PAIR_BY_QUARTER,     /* the same after subtracting quarter periods, which may swap the two */
    PAIR_ROTATED,        /* a table's nearest pair, turned through the rest of the angle */
    PAIR_ROTATED_FINELY, /* the same, to the second order */
    PAIRING_COUNT
} Pairing;

enum { MOST_STEPS = 4, WEIGHT_NODES = 64 };

typedef struct {
    Method method;
    Reduction reduction;
    int steps;
    /* Three pieces of full precision, for a count that is too large for its products with short
     * pieces to be exact. */
    bool exact_products;
    bool by_period; /* it subtracts whole periods, not halves, and so flips no sign */
    Kernel kernel;
    bool split;   /* `lead` is taken out of the first term, and added with no rounding of its own */
    bool wide;    /* binary64 inside binary32, or 64-bit products in fixed point */
    bool clamped; /* the result is clamped to full scale */
    bool mirrored;  /* it spends operations on exact symmetry */
    bool quarter;   /* the table holds a quarter of the period */
    bool bytewise;  /* fixed point in 16-bit values, for an 8-bit chip */
    bool estrin;    /* Estrin's scheme, not Horner's rule: more operations in a shorter chain */
    bool nearest;   /* the table is not interpolated */
    bool parabolic; /* in fixed point, a polynomial in the parabola through a half turn's zeros */
    Pairing pairing;
    CoreShape core; /* for REDUCE_IN_CORE */
} Shape;

/* Plain data, which may be copied. */
struct Design {
    Shape shape;
    int order; /* the polynomial's degree, or the table's points in a period */
    Signature signature;
    double ceiling;
    bool fused;
    bool rounds_correctly;
    /* Whether -0 gives -0 where that costs nothing, as when all pieces are positive. */
    bool keeps_negative_zero;
    double fast_limit; /* 0, or the |x| above which the design for large inputs takes over */

    /* The reduction's constants. A span is the part of a period that spans_in_period says. */
    double inverse; /* 1 / span; for REDUCE_CENTRE, 1 / the domain's radius */
    double centre;
    double pieces[MOST_STEPS]; /* their sum is a span */
    double radians[2];         /* if compensated: their sum is the radians in one unit of r */
    int phase_bits;            /* of a float input: how many bits of its phase are found */
    uint64_t phase_step;       /* 2^64 / period */

    int terms;
    int cosine_terms; /* of a pair's even polynomial, whose coefficients follow the sine's */
    double lead;      /* if split: what has been taken out of the first term */
    double coefficients[TERM_LIMIT]; /* in fixed point: of |phase| in quarter turns */
    int exponents[TERM_LIMIT];       /* in fixed point: the fraction bits of each, in steps */

    CorePlan plan; /* for REDUCE_IN_CORE */
    /* For REDUCE_TO_INDEX. The place in the table's period is x - first + lead, modulo the order.
     */
    struct {
        int64_t first, last_count; /* last_count is x - first at the end of the domain */
        int lead;
    } direct;
};

/* A design's polynomial in exact arithmetic. */
typedef struct {
    double coefficients[TERM_LIMIT];
    double series[TERM_LIMIT]; /* Chebyshev's, if that is the method */
    double error, ratio;       /* its error in the problem's metric, and that over the tolerance */
    /* At each node, term i adds weight * variable^i to the error over the tolerance. */
    double variable[WEIGHT_NODES], weight[WEIGHT_NODES];
    double cosine_weight[WEIGHT_NODES]; /* for the terms of a pair's even polynomial */
    double lost[TERM_LIMIT];            /* the part of each coefficient that a double cannot hold */
} Ideal;

/* Sets the reduction's constants, and leaves the coefficients 0. It returns false if the shape
 * cannot have that order, or does not suit the problem. */
bool design_init(Design *design, const Problem *problem, Shape shape, int order);
/* Finds the coefficients, which are not yet rounded. */
bool design_solve(Design *design, const Problem *problem, Ideal *ideal, Error *error);
/* The nearest value that a coefficient can have in the program. */
double design_round(const Design *design, int term, double value);
/* Free the program with program_free. Without design_fill_table, its table is NULL. */
void design_program(const Design *design, Program *program);
void design_fill_table(const Design *design, Program *program);
/* Returns one line that describes the method. The caller frees it. */
char *design_method(const Design *design);

bool design_is_core(const Design *design);
/* Whether it is one of fixed.h's forms. Other designs for an integer output, but for cores, round a
 * float. */
bool design_is_fixed(const Design *design);
/* Whether the rounding errors of the reduction and of the largest terms are carried along. */
bool design_is_compensated(const Design *design);
/* Whether the result at -x is sure to mirror that at x. */
bool design_is_symmetric(const Design *design);
/* Whether the reduction leaves r in radians. */
bool design_reduces_to_radians(const Design *design);
/* How many steps of a compensated reduction go into the high word. */
int design_tracked_steps(const Design *design);
/* The bits in a significand of design_float_type. */
int design_precision(const Design *design);
Type design_float_type(const Design *design);
int design_degree(const Design *design);

static inline int design_coefficient_count(const Design *design) {
    return design->terms + design->cosine_terms;
}

static inline int spans_in_period(Shape shape) {
    return shape.pairing == PAIR_BY_QUARTER ? 4 : shape.by_period ? 1 : 2;
}

#endif
