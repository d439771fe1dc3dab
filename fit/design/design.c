#include "fit/design/design.h"

#include "fit/design/compensated.h"
#include "fit/design/core/core.h"
#include "fit/design/direct.h"
#include "fit/design/fixed.h"
#include "fit/design/floating.h"
#include "fit/design/pair.h"
#include "fit/design/phase.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool design_is_core(const Design *design) {
    return design->shape.reduction == REDUCE_IN_CORE;
}

static bool is_direct(const Design *design) {
    return design->shape.reduction == REDUCE_TO_INDEX;
}

bool design_is_fixed(const Design *design) {
    return !formats[design->signature.output].is_float && design->shape.reduction == REDUCE_PHASE;
}

bool design_is_compensated(const Design *design) {
    return design->shape.split && design->shape.kernel == KERNEL_ANCHORED;
}

static bool is_symmetric(const Design *design) {
    Shape shape = design->shape;
    if (shape.mirrored || shape.reduction == REDUCE_PAYNE_HANEK || is_direct(design))
        return true;
    if (design_is_core(design))
        return formats[design->signature.input].is_float && design->signature.offset == 0;
    if (shape.method == METHOD_TABLE || design_is_fixed(design) || design->centre != 0)
        return false;
    if (shape.reduction == REDUCE_PHASE)
        return (uint32_t)design->phase_step == 0;
    return shape.kernel != KERNEL_GENERAL &&
           (shape.kernel == KERNEL_EVEN) == design->signature.is_cosine;
}

bool design_is_symmetric(const Design *design) {
    if (!design->signature.is_pair)
        return is_symmetric(design);
    Design cosine = pair_output(design, OUTPUT_COS);
    return is_symmetric(design) && is_symmetric(&cosine);
}

bool design_reduces_to_radians(const Design *design) {
    Reduction reduction = design->shape.reduction;
    return period_is_radians(design->signature.period) &&
           (reduction == REDUCE_NONE || reduction == REDUCE_STEPS);
}

int design_tracked_steps(const Design *design) {
    return design->shape.steps - (design->shape.steps > 2);
}

Type design_float_type(const Design *design) {
    const Signature *signature = &design->signature;
    bool is_wide = design->shape.wide || signature->input == F64 || signature->output == F64;
    return is_wide ? TYPE_F64 : TYPE_F32;
}

int design_degree(const Design *design) {
    const KernelInfo *kernel = &kernels[design->shape.kernel];
    return kernel->first + kernel->stride * (design->terms - 1);
}

int design_precision(const Design *design) {
    return design_float_type(design) == TYPE_F32 ? 24 : 53;
}

static double inverse_of(const mpfr_t value) {
    MPFR_DECL_INIT(inverse, CURVE_BITS);
    mpfr_si_div(inverse, 1, value, MPFR_RNDN);
    return mpfr_get_d(inverse, MPFR_RNDN);
}

static void domain_middle(const Problem *problem, mpfr_t centre, mpfr_t radius) {
    mpfr_sub(radius, problem->high, problem->low, MPFR_RNDN);
    mpfr_div_si(radius, radius, 2, MPFR_RNDN);
    mpfr_add(centre, problem->low, radius, MPFR_RNDN);
}

static void set_span(const Design *design, const Problem *problem, mpfr_t span) {
    mpfr_mul_d(span, problem->half_period, 2.0 / spans_in_period(design->shape), MPFR_RNDN);
}

/* Whether a piece must leave room for the count, so that their product is exact. With FMA, that is
 * only so for a step whose rounding error is recovered. */
static bool is_short_piece(const Design *design, int index) {
    bool is_tracked =
        design_is_compensated(design) && index > 0 && index < design_tracked_steps(design);
    return !design->shape.exact_products &&
           (is_tracked || (!design->fused && index + 1 < design->shape.steps));
}

/* With positive pieces, taking 0 times each from -0 leaves -0. */
static bool split_span(Design *design, const mpfr_t span, double count) {
    MPFR_DECL_INIT(rest, CURVE_BITS);
    int precision = design_precision(design), steps = design->shape.steps, short_bits = precision;
    for (int64_t most = 1; (double)most < count; most *= 2)
        short_bits--;
    if (design->shape.exact_products && short_bits > precision * 2 / 3)
        return false; /* short pieces do as well for less */
    bool is_positive = design->keeps_negative_zero || design->shape.exact_products;
    mpfr_set(rest, span, MPFR_RNDN);
    for (int i = 0; i < steps; i++) {
        if (is_short_piece(design, i) && short_bits < 4)
            return false;
        design->pieces[i] = take_piece(rest, is_short_piece(design, i) ? short_bits : precision,
                                       is_positive ? MPFR_RNDZ : MPFR_RNDN);
    }
    return design->pieces[steps - 1] != 0;
}

static bool set_reduction(Design *design, const Problem *problem) {
    MPFR_DECL_INIT(centre, CURVE_BITS);
    MPFR_DECL_INIT(radius, CURVE_BITS);
    MPFR_DECL_INIT(span, CURVE_BITS);
    set_span(design, problem, span);
    int precision = design_precision(design);
    design->inverse = inverse_of(span);
    double count = floor(problem->reach * design->inverse + 0.5);
    bool counts_halves = design->signature.is_cosine ||
                         (design->signature.is_pair && design->shape.pairing == PAIR_TWICE);
    split_number(span, 2, precision, precision, design->pieces);
    switch (design->shape.reduction) {
    case REDUCE_NONE:
    case REDUCE_PAYNE_HANEK:
        return true;
    case REDUCE_CENTRE:
        domain_middle(problem, centre, radius);
        design->centre = mpfr_get_d(centre, MPFR_RNDN);
        design->inverse = inverse_of(radius);
        return true;
    case REDUCE_PHASE:
        return phase_init(design, problem);
    case REDUCE_TO_INDEX:
        direct_plan(design, problem);
        return true;
    default: /* rounding by addition needs two bits to spare */
        if (count * (design->terms ? 1 : design->order / 2.0) >= ldexp(1, precision - 2))
            return false;
        return design->shape.reduction != REDUCE_STEPS ||
               split_span(design, span, counts_halves ? 2 * count + 1 : count);
    }
}

/* Without FMA the first word is short, so that its products with the halves of r are exact. */
static void set_radians(Design *design, const Problem *problem) {
    MPFR_DECL_INIT(radians, CURVE_BITS);
    int precision = design_precision(design);
    mpfr_const_pi(radians, MPFR_RNDN);
    if (design->shape.reduction != REDUCE_PAYNE_HANEK)
        mpfr_div(radians, radians, problem->half_period, MPFR_RNDN);
    split_number(radians, 2, design->fused ? precision : precision / 2, precision, design->radians);
    design->lead = compensated_lead(design);
}

bool design_init(Design *design, const Problem *problem, Shape shape, int order) {
    const KernelInfo *kernel = &kernels[shape.kernel];
    bool is_binary64 = shape.wide || format_is_wide(problem->signature->input) ||
                       format_is_wide(problem->signature->output);
    *design =
        (Design){.shape = shape,
                 .order = order,
                 .signature = *problem->signature,
                 .ceiling = problem->ceiling,
                 .fused = problem->fused && (!is_binary64 || problem->arithmetic.has_binary64_fpu),
                 .keeps_negative_zero = problem_forbids(problem, FINDING_LOST_NEGATIVE_ZERO),
                 .rounds_correctly = problem->rounds_correctly,
                 .fast_limit = problem->fast_limit};
    if (design_is_compensated(design))
        set_radians(design, problem);
    if (shape.method != METHOD_TABLE && !shape.parabolic) {
        if (order < (kernel->first ? kernel->first : kernel->stride))
            return false;
        design->terms = (order - kernel->first) / kernel->stride + 1;
        design->cosine_terms = pair_has_two_polynomials(shape) ? order / 2 + 1 : 0;
    }
    if (shape.estrin && design->terms < 4) /* with fewer, the chain is no shorter */
        return false;
    if (design_is_core(design)) {
        design->fast_limit = 0; /* it takes the whole domain */
        return core_plan(design, problem);
    }
    if (pair_is_rotated(shape) && (order < FEWEST_ROTATED_POINTS || order > MOST_ROTATED_POINTS))
        return false;
    return set_reduction(design, problem) && (!design_is_fixed(design) || fixed_can_build(design));
}

/* Sets the curve's centre and radius in input units. */
static void set_interval(const Design *design, const Problem *problem, Curve *curve) {
    Reduction reduction = design->shape.reduction;
    mpfr_set_zero(curve->centre, 1);
    if (reduction == REDUCE_CENTRE)
        domain_middle(problem, curve->centre, curve->radius);
    else if (reduction == REDUCE_NONE) {
        mpfr_neg(curve->radius, problem->low, MPFR_RNDN);
        mpfr_max(curve->radius, curve->radius, problem->high, MPFR_RNDN);
        if (design->shape.kernel == KERNEL_WALLACE)
            mpfr_min(curve->radius, curve->radius, problem->half_period, MPFR_RNDN);
    } else {
        /* A rounded quotient may pick the span next door. */
        bool is_exact = reduction != REDUCE_SCALED && reduction != REDUCE_STEPS;
        double excess = is_exact ? 0 : ldexp(problem->reach, 1 - design_precision(design));
        set_span(design, problem, curve->radius);
        mpfr_div_si(curve->radius, curve->radius, 2, MPFR_RNDN);
        mpfr_add_d(curve->radius, curve->radius, excess, MPFR_RNDN);
    }
}

static void set_curve(const Design *design, const Problem *problem, Curve *curve) {
    MPFR_DECL_INIT(pi, CURVE_BITS);
    Shape shape = design->shape;
    curve->kernel = shape.kernel;
    curve->terms = design->terms;
    set_interval(design, problem, curve);
    mpfr_set(curve->reach, curve->radius, MPFR_RNDN);
    mpfr_div(curve->radius, curve->radius, problem->half_period, MPFR_RNDN);
    if (shape.reduction == REDUCE_SCALED || shape.reduction == REDUCE_PAYNE_HANEK)
        mpfr_mul_d(curve->reach, curve->radius, spans_in_period(shape) / 2.0, MPFR_RNDN);
    else if (shape.reduction == REDUCE_PHASE || design_is_core(design) ||
             (shape.reduction == REDUCE_CENTRE && shape.method == METHOD_CHEBYSHEV))
        mpfr_set_si(curve->reach, 1, MPFR_RNDN);
    mpfr_const_pi(pi, MPFR_RNDN);
    mpfr_mul(curve->radius, curve->radius, pi, MPFR_RNDN);
    if (design_is_compensated(design) && !design_reduces_to_radians(design))
        mpfr_set(curve->reach, curve->radius, MPFR_RNDN);
    /* The other reductions turn a cosine into a sine. */
    if (design->signature.is_pair && shape.kernel == KERNEL_EVEN)
        mpfr_div_si(curve->centre, pi, 2, MPFR_RNDN);
    else if (shape.reduction == REDUCE_NONE || shape.reduction == REDUCE_CENTRE || shape.by_period)
        problem_angle(problem, curve->centre, curve->centre);
}

static void take_coefficients(Design *design, mpfr_t *exact, Ideal *ideal) {
    for (int term = 0; term < design->terms; term++) {
        ideal->coefficients[term] = mpfr_get_d(exact[term], MPFR_RNDN);
        if (term == 0 && design->shape.split) {
            if (!design_is_compensated(design))
                design->lead = design_round(design, 0, ideal->coefficients[0]);
            mpfr_sub_d(exact[0], exact[0], design->lead, MPFR_RNDN);
        }
        design->coefficients[term] = mpfr_get_d(exact[term], MPFR_RNDN);
        mpfr_sub_d(exact[term], exact[term], design->coefficients[term], MPFR_RNDN);
        ideal->lost[term] = mpfr_get_d(exact[term], MPFR_RNDN);
    }
}

static void measure_ideal(const Problem *problem, Curve *curve, mpfr_t *exact, Ideal *ideal) {
    curve->tolerance = tolerance_in(problem->tolerance, problem->metric);
    ideal->error = curve_worst_error(curve, exact);
    curve->tolerance = problem->tolerance;
    ideal->ratio = problem->limits_error ? curve_worst_error(curve, exact) : ideal->error;
    Mesh mesh = mesh_new(curve, WEIGHT_NODES);
    for (int i = 0; i < WEIGHT_NODES; i++) {
        ideal->variable[i] = mpfr_get_d(mesh.points[i].variable, MPFR_RNDN);
        ideal->weight[i] = mpfr_get_d(mesh.points[i].factor, MPFR_RNDN);
    }
    mesh_free(&mesh);
}

static bool solve_polynomial(Design *design, const Problem *problem, Ideal *ideal, Error *error) {
    Curve curve;
    curve_init(&curve);
    set_curve(design, problem, &curve);
    curve.tolerance = problem->weight;
    mpfr_t *exact = numbers_new(design->terms);
    bool ok = true;
    if (design->shape.method == METHOD_CHEBYSHEV)
        chebyshev(&curve, design->order + 1, ideal->series, exact);
    else
        ok = remez(&curve, exact, error);
    if (ok) {
        measure_ideal(problem, &curve, exact, ideal);
        take_coefficients(design, exact, ideal);
    }
    if (ok && design_is_fixed(design))
        fixed_scale_coefficients(design);
    numbers_free(exact, design->terms);
    curve_free(&curve);
    return ok;
}

/* Both polynomials have the same variable at each node. */
static bool solve_cosine(Design *pair, const Problem *problem, Ideal *ideal, Error *error) {
    Design cosine = pair_output(pair, OUTPUT_COS);
    Ideal own = {0};
    if (!solve_polynomial(&cosine, problem, &own, error))
        return false;
    for (int term = 0; term < cosine.terms; term++) {
        pair->coefficients[pair->terms + term] = cosine.coefficients[term];
        ideal->coefficients[pair->terms + term] = own.coefficients[term];
        ideal->lost[pair->terms + term] = own.lost[term];
    }
    memcpy(ideal->cosine_weight, own.weight, sizeof own.weight);
    ideal->error = fmax(ideal->error, own.error);
    ideal->ratio = fmax(ideal->ratio, own.ratio);
    return true;
}

bool design_solve(Design *design, const Problem *problem, Ideal *ideal, Error *error) {
    *ideal = (Ideal){0};
    return (!design->terms || solve_polynomial(design, problem, ideal, error)) &&
           (!design->cosine_terms || solve_cosine(design, problem, ideal, error));
}

double design_round(const Design *design, int term, double value) {
    if (design_is_core(design))
        return core_round(design, term, value);
    return design_is_fixed(design) ? fixed_round(design, term, value)
                                   : type_round(design_float_type(design), value);
}

static void start_program(const Design *design, Program *program) {
    program_init(program, design->signature.input, design->signature.output);
    (design_is_core(design)           ? core_program
     : is_direct(design)              ? direct_program
     : pair_is_rotated(design->shape) ? rotation_program
     : design->cosine_terms           ? two_polynomials_program
     : design_is_fixed(design)        ? fixed_program
                                      : floating_program)(design, program);
}

void design_program(const Design *design, Program *program) {
    start_program(design, program);
    if (!design->signature.is_pair || program->is_pair)
        return;
    Design cosine = pair_output(design, OUTPUT_COS);
    Program second;
    start_program(&cosine, &second);
    program_merge(program, &second);
}

void design_fill_table(const Design *design, Program *program) {
    if (!program->table_size)
        return;
    program->table = allocate(program->table_size, sizeof *program->table);
    if (design->shape.reduction == REDUCE_PAYNE_HANEK || design_is_core(design) ||
        is_direct(design)) {
        (design_is_core(design) ? core_fill_table
         : is_direct(design)    ? direct_fill_table
                                : fill_large_table)(design, program);
        return;
    }
    for (size_t i = 0; i < program->table_size; i++)
        program->table[i] = (pair_is_rotated(design->shape) ? rotation_entry
                             : design_is_fixed(design)      ? fixed_entry
                                                            : floating_entry)(design, (int)i);
}

static void add_reduction(Text *text, const Design *design) {
    static const char *const counts[] = {"", "one step", "two steps", "three steps", "four steps"};
    Shape shape = design->shape;
    if (shape.reduction == REDUCE_STEPS)
        text_add(text, ", reduction in %s%s", counts[shape.steps],
                 shape.exact_products ? " with exact products" : "");
    else if (shape.reduction == REDUCE_EXACT)
        text_add(text, ", exact reduction");
    else if (shape.reduction == REDUCE_SCALED)
        text_add(text, ", reduction by scaling");
    else if (shape.reduction != REDUCE_PHASE)
        text_add(text, ", no reduction");
    if (shape.by_period)
        text_add(text, " to a whole period");
    if (shape.pairing == PAIR_BY_QUARTER)
        text_add(text, " to a quarter period");
}

char *design_method(const Design *design) {
    Shape shape = design->shape;
    Text text = {0};
    if (design_is_core(design)) {
        core_describe(design, &text);
        return text.data;
    }
    if (is_direct(design))
        return text_format("%s with an entry for each input",
                           shape.quarter ? "quarter-wave table" : "table");
    if (shape.parabolic)
        text_add(&text, "%s", design->order == 2 ? "parabola" : "corrected parabola");
    else if (pair_is_rotated(shape))
        text_add(&text, "table of %d points a period, rotated to the %s order", design->order,
                 shape.pairing == PAIR_ROTATED ? "first" : "second");
    else if (shape.method == METHOD_TABLE)
        text_add(&text, "%s of %d points a period, %s",
                 shape.quarter ? "quarter-wave table" : "table", design->order,
                 shape.nearest ? "nearest entry" : "linear interpolation");
    else {
        if (shape.method == METHOD_CHEBYSHEV)
            text_add(&text, "Chebyshev interpolation at %d nodes", design->order + 1);
        else if (design->cosine_terms)
            text_add(&text, "minimax polynomials of degrees %d and %d", design_degree(design),
                     2 * (design->cosine_terms - 1));
        else
            text_add(&text, "%s of degree %d",
                     shape.method == METHOD_WALLACE ? "Wallace's form" : "minimax polynomial",
                     design_degree(design));
        add_reduction(&text, design);
    }
    if (shape.estrin)
        text_add(&text, ", Estrin's scheme");
    if (design_is_compensated(design))
        text_add(&text, ", compensated");
    if (shape.bytewise)
        text_add(&text, ", in 16 bits");
    else if (design_is_fixed(design) && !shape.nearest)
        text_add(&text, ", %d-bit products", shape.wide ? 64 : 32);
    else if (shape.wide)
        text_add(&text, ", in binary64");
    text_add(&text, "%s%s", shape.clamped ? ", clamped" : "",
             design->fused && !design_is_fixed(design) ? ", FMA" : "");
    if (design->fast_limit != 0)
        text_add(&text, "; Payne-Hanek beyond 2^%d", ilogb(design->fast_limit));
    return text.data;
}
