#include "fit/prove/piece.h"

static const Real GAPPA_MARGIN = 1 + 0x1p-20; /* a margin for Gappa's own roundings */
static const Real SUM_MARGIN = 1 + 0x1p-40;   /* a margin for all the roundings in piece_bound */

const Identities *piece_identities(const Plan *plan, const Piece *piece) {
    return piece->is_scaled ? &plan->scaled : &plan->plain;
}

/* Narrows the range of the count. If |r| is small, x cannot lie in a binade whose floats all stay
 * farther than that from the zeros of the sine, which rules out the larger counts. */
static Interval possible_counts(const Plan *plan, const Piece *piece) {
    Real most = interval_max_abs(piece->r),
         unit = interval_min_abs(rational_interval(plan->intended.unit));
    int binade = plan->binades - 1;
    if (!plan->binades || interval_width(piece->count) == 0 || interval_min_abs(piece->r) == 0)
        return piece->count;
    while (binade >= 0 && plan->closest[binade] > most)
        binade--;
    Real count = (ldexpf128(2, plan->first_binade + binade) + most) / unit * SUM_MARGIN;
    count = fmaxf128(count, piece->least_count);
    return (Interval){fmaxf128(piece->count.low, -count), fminf128(piece->count.high, count)};
}

static void set_hypotheses(const Plan *plan, const Piece *piece, Ranges *ranges) {
    Value count = plan->models.sine.count;
    Real unit = interval_min_abs(rational_interval(plan->intended.unit));
    ranges->atoms[ATOM_REDUCED] = piece->r;
    ranges->atoms[ATOM_SHRINK] = (Interval){0, plan->scales.high * plan->scales.high};
    ranges->atoms[ATOM_UNIT_ERROR] = interval_within(plan->intended.unit_error);
    ranges->atoms[value_atom(count)] = possible_counts(plan, piece);
    ranges->nodes[count] = (NodeRange){.lowest_bit = plan_count_lowest_bit(plan)};
    ranges->least_input =
        fmaxf128(piece->least_count * unit / SUM_MARGIN - interval_max_abs(piece->r), 0);
    ranges->least_scale = plan->scales.low;
}

/* Encloses the exact result in units of t. Below a quarter turn, sin(t r) / t rises toward r times
 * the slope at 0 as t falls, so the greatest t gives the lower end and that slope the upper. */
static Interval scaled_exact(const Plan *plan, Interval r) {
    Real most = plan->scales.high;
    Interval zero = {0, 0}, least = {r.low * most, r.low * most};
    Interval slope = interval_multiply(intended_slope(&plan->intended, zero, zero),
                                       rational_interval(plan->intended.gain));
    return interval_outward(interval_min_abs(intended_range(&plan->intended, least)) / most,
                            interval_max_abs(slope) * r.high);
}

void piece_analyse(const Plan *plan, Piece *piece, Ranges *ranges) {
    const Identities *identities = piece_identities(plan, piece);
    const Model *model = identities->model;
    const Intended *intended = &plan->intended;
    set_hypotheses(plan, piece, ranges);
    ranges_find(identities, ranges);
    Interval variable = ranges->atoms[value_atom(model->variable)];
    piece->variable = interval_outward(variable.low, variable.high);

    Interval drift = interval_multiply(rational_interval(intended->gain), piece->r);
    drift = interval_add(interval_add(drift, rational_interval(intended->origin)),
                         interval_negate(variable));
    ranges->drift = ranges_narrow(ranges, &identities->drift, &drift);
    piece->drift = interval_max_abs(drift) * GAPPA_MARGIN;

    Interval units = piece->is_scaled ? (Interval){0, plan->scales.high} : (Interval){1, 1};
    variable = interval_multiply(piece->variable, units);
    piece->is_near_zero = plan->near_zero > 0 && interval_max_abs(variable) <= plan->near_zero;
    piece->slope = intended_slope(intended, interval_multiply(piece->r, units), variable);
    piece->exact =
        piece->is_scaled ? scaled_exact(plan, piece->r) : intended_range(intended, piece->r);

    ranges->atoms[ATOM_DRIFT] = drift;
    ranges->atoms[ATOM_SLOPE] = piece->slope;
    ranges->error = identities->error.items;
    piece->rounding = INFINITY;
    for (int i = 0; i < identities->error.count; i++) {
        const Identity *each = &identities->error.items[i];
        Real bound = interval_max_abs(formula_range(&each->formula, ranges->atoms)) * GAPPA_MARGIN;
        if (bound < piece->rounding * 0.99) {
            piece->rounding = bound;
            ranges->error = each;
        }
    }
    piece->last_rounding =
        ranges->atoms[rounding_atom(model->last)].high * fabs(model->factor) * GAPPA_MARGIN;
    piece->scaling = model->last == model->result
                         ? 0
                         : ranges->atoms[rounding_atom(model->result)].high * GAPPA_MARGIN;
    if (piece->is_scaled && !piece->is_near_zero)
        piece->rounding = INFINITY;
}

/* The interval is widened a little: Sollya's supnorm fails on a single point, and where the error
 * is too small for its precision. */
Interval piece_span(const Plan *plan, const Piece *piece) {
    Real most = interval_max_abs(piece->variable),
         least = intended_radian(&plan->intended) * 0x1p-20;
    return interval_add(piece->variable, interval_within(most < least ? least : most * 0x1p-56));
}

/* Before the last rounding the result is within absolute + relative * |exact| of the exact one.
 * docs/internals/proofs.md derives what follows. */
Real piece_bound(const Plan *plan, const Piece *piece, Metric metric) {
    FloatFormat output = rounding_of(plan->wanted->signature.output);
    Real least = interval_min_abs(piece->exact), most = interval_max_abs(piece->exact);
    Real relative = piece->is_near_zero ? piece->approximation : 0;
    Real absolute = piece->rounding +
                    (piece->is_near_zero ? relative * interval_max_abs(piece->slope) * piece->drift
                                         : piece->approximation);
    Real normal = least_normal(output) / (piece->is_scaled ? plan->scales.low : 1), bound = 0;
    Real half_ulp = ldexpf128(1, -output.precision); /* at most, and relative to a normal number */
    if (isnan(absolute + relative + piece->last_rounding + piece->scaling + most))
        return INFINITY;
    if (metric == METRIC_ABS)
        bound = (absolute + relative * most + piece->last_rounding + piece->scaling) *
                (piece->is_scaled ? plan->scales.high : 1) / fabs(plan->intended.amplitude);
    else if (metric == METRIC_REL && most > 0) {
        Real before = least > 0 ? absolute / least + relative : INFINITY;
        bound = least > 0 ? before + piece->last_rounding / least : INFINITY;
        if (before < 0.5 && least >= 2 * normal)
            bound = fminf128(bound, before + half_ulp * (1 + before));
        bound += least > 0 ? piece->scaling / least : 0;
    } else if (metric == METRIC_ULP) {
        Real ulp = ulp_at(output, least);
        Real before = absolute / ulp + relative * fminf128(1 / half_ulp, most / ulp);
        Real rounding = (piece->last_rounding + piece->scaling) / ulp;
        if (before * SUM_MARGIN <= 1)
            rounding = fminf128(rounding, piece->scaling > 0 ? 0.75 : 0.5);
        bound = before + rounding;
    }
    return bound * SUM_MARGIN;
}
