#include "fit/design/candidates.h"

#include "fit/design/core/core.h"
#include "fit/design/direct.h"
#include "fit/design/pair.h"
#include "fit/design/price.h"
#include <math.h>
#include <stdlib.h>

typedef struct {
    const Problem *problem;
    Candidate *candidates;
    size_t count;
    int shape_id;
} List;

static void add_order(List *list, Shape shape, int order) {
    const Problem *problem = list->problem;
    Design design;
    Program program;
    if (!design_init(&design, problem, shape, order))
        return;
    design_program(&design, &program);
    if (!has_room_for(problem, &program))
        return;
    list->candidates = reallocate(list->candidates, list->count + 1, sizeof(Candidate));
    list->candidates[list->count++] =
        (Candidate){shape, order, list->shape_id, program_price(problem, &program),
                    program_bytes(problem, &program)};
}

static void add_orders(List *list, Shape shape) {
    const FitRequest *request = list->problem->request;
    const KernelInfo *kernel = &kernels[shape.kernel];
    list->shape_id = (int)list->count;
    if (!list->problem->is_large && (request->size || request->degree))
        add_order(list, shape, request->size ? request->size : request->degree);
    else if (shape.method == METHOD_TABLE)
        for (int size = 8; size <= TABLE_SIZE_LIMIT; size *= 2)
            add_order(list, shape, size);
    else if (pair_has_two_polynomials(shape)) { /* the order is the higher of the two degrees */
        for (int degree = kernel->first + 1; degree <= DEGREE_LIMIT; degree++)
            if (!pair_is_hopeless(list->problem, shape, degree))
                add_order(list, shape, degree);
    } else
        for (int degree = kernel->first; degree <= DEGREE_LIMIT; degree += kernel->stride)
            add_order(list, shape, degree);
}

static void add_pairings(List *list, Shape shape) {
    if (!list->problem->signature->is_pair) {
        add_orders(list, shape);
        return;
    }
    for (shape.pairing = 0; shape.pairing < PAIRING_COUNT; shape.pairing++)
        if (pairing_suits(list->problem, shape))
            add_orders(list, shape);
}

/* Adds the shape as it is, and with what may be needed to avoid a forbidden finding. */
static void add_shape(List *list, Shape shape) {
    const Problem *problem = list->problem;
    const Signature *signature = problem->signature;
    bool is_float = formats[signature->output].is_float || shape.reduction != REDUCE_PHASE;
    bool is_folded = shape.method != METHOD_TABLE || shape.quarter;
    bool can_mirror =
        is_float ? shape.reduction != REDUCE_PHASE && shape.reduction != REDUCE_CENTRE : is_folded;
    /* Folding that is 1 short costs a Q31 sine 1.6 LSB, which with the last rounding is 2.1. */
    const double *allowed = problem->tolerance.allowed;
    double lsb = fmin(allowed[METRIC_ULP], allowed[METRIC_ABS] * fabs(signature->scale));
    bool gains_accuracy = !is_float && shape.wide && problem->limits_error &&
                          formats[signature->output].size == 4 && lsb < 2.1;
    bool may_mirror =
        can_mirror && (gains_accuracy || problem_forbids(problem, FINDING_ASYMMETRIC) ||
                       problem_forbids(problem, FINDING_LOST_NEGATIVE_ZERO));
    bool chain_counts =
        problem->request->by == BY_LATENCY || problem->request->target->waits_for_floats;
    bool may_shorten = chain_counts && is_float && shape.method != METHOD_TABLE &&
                       problem->arithmetic.has_binary32_fpu;
    bool may_clamp = is_float && problem_forbids(problem, FINDING_ABOVE_ONE);
    for (int mirrored = 0; mirrored <= may_mirror; mirrored++)
        for (int clamped = 0; clamped <= may_clamp; clamped++) {
            shape.mirrored = mirrored;
            shape.clamped = clamped;
            for (int estrin = 0; estrin <= may_shorten; estrin++) {
                shape.estrin = estrin;
                add_pairings(list, shape);
            }
        }
}

static void add_fixed(List *list, Shape shape) {
    add_shape(list, shape);
    shape.bytewise = true;
    if (list->problem->arithmetic.is_8_bit)
        add_shape(list, shape);
}

static void add_kernels(List *list, Shape shape) {
    const Problem *problem = list->problem;
    add_shape(list, shape);
    if (shape.kernel != KERNEL_ODD || shape.method != METHOD_MINIMAX ||
        !formats[problem->signature->output].is_float)
        return;
    Shape split = shape, anchored = shape;
    split.split = true;
    anchored.kernel = KERNEL_ANCHORED;
    /* With its first coefficient fixed, it is not the minimax polynomial of its degree. */
    bool may_anchor = problem->has_limits || problem->metric == METRIC_ULP;
    bool is_in_radians = period_is_radians(problem->signature->period) &&
                         (shape.reduction == REDUCE_NONE || shape.reduction == REDUCE_STEPS);
    if (may_anchor && is_in_radians)
        add_shape(list, anchored);
    if (!problem->has_limits || shape.wide)
        return;
    if (problem->fused && !is_in_radians)
        add_shape(list, split);
    split.kernel = KERNEL_ANCHORED;
    if (!shape.by_period && shape.reduction != REDUCE_SCALED && shape.reduction != REDUCE_PHASE)
        add_shape(list, split);
}

/* The symmetry that the function has about the middle of the domain. */
static Kernel centred_kernel(const Problem *problem) {
    double middle =
        (mpfr_get_d(problem->low, MPFR_RNDN) + mpfr_get_d(problem->high, MPFR_RNDN)) / 2;
    double quarters = 4 * middle / problem->period + problem->signature->is_cosine;
    if (fabs(remainder(quarters, 1)) > 1e-14)
        return KERNEL_GENERAL;
    return fabs(remainder(quarters, 2)) < 0.5 ? KERNEL_ODD : KERNEL_EVEN;
}

static void add_unreduced(List *list, Shape shape) {
    const Problem *problem = list->problem;
    bool is_centred = mpfr_cmpabs(problem->low, problem->high) == 0;
    if (shape.method == METHOD_MINIMAX && problem->reach <= problem->period * 1.001) {
        shape.kernel = problem->signature->is_cosine ? KERNEL_EVEN : KERNEL_ODD;
        add_kernels(list, shape);
    }
    if (shape.method == METHOD_CHEBYSHEV || !is_centred) {
        shape.reduction = REDUCE_CENTRE;
        shape.kernel = centred_kernel(problem);
        add_shape(list, shape);
    }
}

static void add_reduced(List *list, Shape shape) {
    const Problem *problem = list->problem;
    Period period = problem->signature->period;
    bool is_binary = !period.has_pi && !(period.numerator & (period.numerator - 1)) &&
                     !(period.denominator & (period.denominator - 1));
    /* Over a whole period the polynomial has a zero far from 0, where it cancels. */
    bool may_span_period = problem->has_limits && !tolerance_is_relative(&problem->tolerance);
    for (int by_period = 0; by_period <= may_span_period; by_period++) {
        shape.by_period = by_period;
        shape.kernel = by_period && problem->signature->is_cosine ? KERNEL_EVEN : KERNEL_ODD;
        for (shape.steps = 0; shape.steps <= (is_binary ? 0 : MOST_STEPS); shape.steps++) {
            shape.reduction = is_binary ? REDUCE_EXACT : shape.steps ? REDUCE_STEPS : REDUCE_SCALED;
            add_kernels(list, shape);
        }
    }
    if (!is_binary && !shape.wide && problem->has_limits)
        add_kernels(list, (Shape){.method = shape.method,
                                  .reduction = REDUCE_STEPS,
                                  .steps = 3,
                                  .exact_products = true,
                                  .kernel = KERNEL_ODD});
}

/* No scan vouches for the large inputs, so where a result above 1 is forbidden they are clamped.
 * In binary64 a binary32 result may go without, as the sample's peaks show all that it does. */
static void add_large(List *list, bool wide) {
    const Problem *problem = list->problem;
    Shape shape = {.method = METHOD_MINIMAX,
                   .reduction = REDUCE_PAYNE_HANEK,
                   .kernel = KERNEL_ODD,
                   .wide = wide,
                   .clamped = problem_forbids(problem, FINDING_ABOVE_ONE)};
    add_orders(list, shape);
    if (shape.clamped && wide) {
        shape.clamped = false;
        add_orders(list, shape);
    }
    shape.kernel = KERNEL_ANCHORED;
    shape.split = true;
    if (format_is_wide(problem->signature->output))
        add_orders(list, shape);
}

static void add_polynomials(List *list, bool wide) {
    const Problem *problem = list->problem;
    Method asked = problem->request->method;
    Shape shape = {.method = asked ? asked : METHOD_MINIMAX, .wide = wide};
    Domain domain = problem->domain;
    bool is_short = domain.high - domain.low <= problem->period * 1.001;
    Shape by_phase = {
        .method = shape.method, .reduction = REDUCE_PHASE, .kernel = KERNEL_ODD, .wide = wide};
    bool takes_float = formats[problem->signature->input].is_float;
    if (!formats[problem->signature->output].is_float && asked != METHOD_WALLACE)
        add_fixed(list, by_phase);
    else if (!takes_float)
        add_kernels(list, by_phase);
    if (!takes_float)
        return;
    if (asked != METHOD_WALLACE && is_short)
        add_unreduced(list, shape);
    if (asked != METHOD_WALLACE &&
        (problem->has_limits || !is_short || problem->signature->is_pair))
        add_reduced(list, shape);
    if ((asked == METHOD_WALLACE || (!asked && problem->has_limits)) &&
        problem_suits_wallace(problem))
        add_shape(list, (Shape){.method = METHOD_WALLACE, .kernel = KERNEL_WALLACE, .wide = wide});
}

static void add_tables(List *list, bool wide) {
    const Problem *problem = list->problem;
    Shape shape = {.method = METHOD_TABLE, .reduction = REDUCE_PHASE, .wide = wide};
    if (formats[problem->signature->output].is_float) {
        if (formats[problem->signature->input].is_float)
            shape.reduction = REDUCE_SCALED;
        add_shape(list, shape);
        return;
    }
    for (int nearest = 0; nearest <= (problem->has_limits && !wide); nearest++)
        for (int quarter = 0; quarter <= 1; quarter++) {
            shape.nearest = nearest;
            shape.quarter = quarter;
            add_fixed(list, shape);
        }
}

/* The forms below are for a budget on a microcontroller, where candidates are ranked by their
 * measured cycles. */
static bool is_budget_on_chip(const Problem *problem) {
    return problem->has_limits && !problem->is_large &&
           target_counts_cycles(problem->request->target);
}

static void add_parabolas(List *list) {
    const Problem *problem = list->problem;
    Shape shape = {.method = METHOD_MINIMAX, .reduction = REDUCE_PHASE, .parabolic = true};
    if (formats[problem->signature->output].is_float || problem->arithmetic.is_8_bit ||
        problem->request->method || problem->request->degree)
        return;
    list->shape_id = (int)list->count;
    add_order(list, shape, 2);
    add_order(list, shape, 4);
}

/* They have branches, which are not written in WebAssembly. */
static void add_direct_tables(List *list) {
    const Problem *problem = list->problem;
    const FitRequest *request = problem->request;
    Shape shape = {.method = METHOD_TABLE,
                   .reduction = REDUCE_TO_INDEX,
                   .bytewise = problem->arithmetic.is_8_bit};
    for (int quarter = 0; quarter <= 1 && request->emit != EMIT_WAT && !request->size; quarter++) {
        shape.quarter = quarter;
        int order = direct_order(problem, shape);
        list->shape_id = (int)list->count;
        if (order)
            add_order(list, shape, order);
    }
}

/* Each core stands alone, since those of one shape are listed only in the orders that suit it. */
static void add_cores(List *list, Family family) {
    size_t count = 0;
    Candidate *cores = list_cores(list->problem, family, &count);
    list->candidates = reallocate(list->candidates, list->count + count + 1, sizeof(Candidate));
    for (size_t i = 0; i < count; i++) {
        cores[i].shape_id = (int)list->count;
        list->candidates[list->count++] = cores[i];
    }
    free(cores);
}

static int compare_costs(const void *a, const void *b) {
    const Candidate *one = a, *other = b;
    if (one->cost != other->cost)
        return one->cost < other->cost ? -1 : 1;
    return one->order != other->order ? one->order - other->order : one->shape_id - other->shape_id;
}

Candidate *list_candidates(const Problem *problem, Family family, size_t *count) {
    const Signature *signature = problem->signature;
    List list = {.problem = problem};
    bool can_widen = !format_is_wide(signature->input) && !format_is_wide(signature->output) &&
                     !(problem->request->target->lacks_binary64 &&
                       (formats[signature->input].is_float || formats[signature->output].is_float));
    /* A recipe is followed in the output's own precision if it can be. */
    bool needs_width = problem->has_limits || signature->output == I32 || signature->output == U32;
    for (int wide = 0; wide <= (can_widen && (needs_width || !list.count)); wide++) {
        if (problem->is_large)
            add_large(&list, wide);
        else if (family & FAMILY_POLYNOMIAL)
            add_polynomials(&list, wide);
        if (family & FAMILY_TABLE)
            add_tables(&list, wide);
    }
    if (is_budget_on_chip(problem) && family & FAMILY_POLYNOMIAL)
        add_parabolas(&list);
    if (is_budget_on_chip(problem) && family & FAMILY_TABLE)
        add_direct_tables(&list);
    add_cores(&list, family);
    if (list.count)
        qsort(list.candidates, list.count, sizeof(Candidate), compare_costs);
    *count = list.count;
    return list.candidates;
}
