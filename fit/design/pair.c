/* Which pairs there are, and the pair of an odd and an even polynomial after one reduction. */
#include "fit/design/pair.h"

#include "fit/design/floating.h"
#include <math.h>
#include <string.h>

static const double HOPELESS = 16; /* times the allowed error */

bool pair_has_two_polynomials(Shape shape) {
    return shape.pairing == PAIR_OF_POLYNOMIALS || shape.pairing == PAIR_BY_QUARTER;
}

bool pair_is_rotated(Shape shape) {
    return shape.pairing == PAIR_ROTATED || shape.pairing == PAIR_ROTATED_FINELY;
}

static bool subtracts_spans(Shape shape) {
    return shape.reduction == REDUCE_EXACT || shape.reduction == REDUCE_SCALED ||
           shape.reduction == REDUCE_STEPS;
}

bool pairing_suits(const Problem *problem, Shape shape) {
    bool is_float = formats[problem->signature->output].is_float;
    bool is_reduced = shape.reduction != REDUCE_NONE && shape.reduction != REDUCE_CENTRE;
    bool is_compensated = shape.split && shape.kernel == KERNEL_ANCHORED;
    bool is_plain = shape.method == METHOD_MINIMAX && !is_compensated && !shape.mirrored;
    switch (shape.pairing) {
    case PAIR_TWICE: /* these reductions turn a cosine into a sine */
        return is_reduced && !shape.by_period;
    case PAIR_OF_POLYNOMIALS: /* at the end of a half period the even polynomial cancels */
        return is_plain &&
               (shape.reduction == REDUCE_NONE ||
                (subtracts_spans(shape) && !tolerance_is_relative(&problem->tolerance)));
    case PAIR_BY_QUARTER:
        return is_plain && subtracts_spans(shape) && !shape.by_period;
    default:
        return shape.method == METHOD_TABLE && problem->has_limits && !shape.quarter &&
               !shape.nearest && !shape.bytewise && !shape.mirrored &&
               (is_float || shape.wide || problem->ceiling <= INT16_MAX);
    }
}

/* The first term of the Chebyshev series that is left out is about 2 (w / 2)^n / n!, where w is the
 * greatest reduced angle. */
bool pair_is_hopeless(const Problem *problem, Shape shape, int order) {
    const Tolerance *tolerance = &problem->tolerance;
    if (!pair_has_two_polynomials(shape) || !subtracts_spans(shape) || !problem->limits_error)
        return false;
    double ulp = tolerance->precision ? ldexp(1, -tolerance->precision) : tolerance->step;
    double allowed = fmin(fmin(tolerance->allowed[METRIC_ABS], tolerance->allowed[METRIC_REL]),
                          tolerance->allowed[METRIC_ULP] * ulp);
    double error = 2;
    for (int n = 1; n <= order + 1; n++)
        error *= M_PI_2 / spans_in_period(shape) / n;
    return error > HOPELESS * fmax(allowed, ulp / 2);
}

Design pair_output(const Design *pair, size_t output) {
    Design one = *pair;
    one.signature.is_cosine = output == OUTPUT_COS;
    one.cosine_terms = 0;
    if (output == OUTPUT_COS && pair->cosine_terms) {
        one.shape.kernel = KERNEL_EVEN;
        one.shape.split = false;
        one.terms = pair->cosine_terms;
        memcpy(one.coefficients, pair->coefficients + pair->terms,
               (size_t)one.terms * sizeof *one.coefficients);
    }
    return one;
}

/* The bit of the count in that place, moved to the place of a float's sign. */
static Value bit_as_sign(Program *program, Value count, int place) {
    Type type = type_of(program, count);
    int top = types[type].bits - 1;
    Value moved = put_shift(program, count, top - place);
    return place ? put_binary(program, OP_AND, moved, put_integer(program, type, 1ULL << top))
                 : moved;
}

/* Exchanges the two values where the count is odd, and negates both in the second half turn. */
static void turn_by_quarters(Program *program, Value count, Value odd, Value *values) {
    static const char *const names[] = {"sin_bits", "cos_bits"};
    Type type = type_of(program, values[0]), bits = type_of_bits(type);
    Value words[PAIR_OUTPUTS];
    for (size_t i = 0; i < PAIR_OUTPUTS; i++)
        words[i] = put_name(program, names[i], NULL, put_bits(program, values[i]));
    Value mask = put_convert(program, bits == TYPE_U32 ? TYPE_I32 : TYPE_I64, odd);
    mask = put_convert(program, bits, put_shift(program, mask, 1 - types[bits].bits));
    put_name(program, "swap", "An odd count swaps the two, and the next bit flips both signs.",
             mask);
    Value change =
        put_binary(program, OP_AND, put_binary(program, OP_XOR, words[0], words[1]), mask);
    change = put_name(program, "change", NULL,
                      put_binary(program, OP_XOR, change, bit_as_sign(program, count, 1)));
    for (size_t i = 0; i < PAIR_OUTPUTS; i++)
        values[i] =
            put_unary(program, OP_REINTERPRET, type, put_binary(program, OP_XOR, words[i], change));
}

/* A quarter turn on, (s, c) becomes (c, -s). A reduction by scaling counts backward, and a quarter
 * turn back it becomes (-c, s). */
void two_polynomials_program(const Design *pair, Program *program) {
    Design cosine = pair_output(pair, OUTPUT_COS);
    Value x = put_convert(program, design_float_type(pair), put_input(program));
    Reduced reduced = put_reduced(pair, program, put_name(program, "xd", NULL, x));
    Value r = reduced.r, early = reduced.early ? reduced.early : r;
    Value r2 = put_name(program, "r2", NULL, put_binary(program, OP_MULTIPLY, early, early));
    Value signs[PAIR_OUTPUTS] = {reduced.sign, reduced.sign}, odd = 0;
    if (reduced.count) {
        odd = put_name(program, "odd", NULL, bit_as_sign(program, reduced.count, 0));
        signs[pair->shape.reduction == REDUCE_SCALED ? OUTPUT_COS : OUTPUT_SIN] = odd;
    }
    if (signs[OUTPUT_SIN])
        r = put_name(program, "r", NULL, put_flip_sign(program, r, signs[OUTPUT_SIN]));
    Value values[PAIR_OUTPUTS];
    values[OUTPUT_SIN] = put_name(program, "sin_r", NULL, put_kernel(pair, program, r, r2));
    values[OUTPUT_COS] = put_kernel(&cosine, program, r2, r2);
    if (signs[OUTPUT_COS])
        values[OUTPUT_COS] = put_flip_sign(program, values[OUTPUT_COS], signs[OUTPUT_COS]);
    if (reduced.count)
        turn_by_quarters(program, reduced.count, odd, values);
    for (size_t output = 0; output < PAIR_OUTPUTS; output++)
        put_result(program, output, put_output(pair, program, values[output]));
}
