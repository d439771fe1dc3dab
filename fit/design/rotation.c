/* A pair from one table: the nearest entry (S, C) is turned through the angle r that is left. To
 * the first order that gives (S + C r, C - S r). The second takes r^2 / 2 of each from itself.
 * The table has a quarter period more than a whole one, so that C lies at a fixed distance from S.
 * In fixed point the entries have 32 bits and the products 64, or else 16 and 32. */
#include "fit/design/pair.h"

#include "fit/design/floating.h"
#include "fit/design/phase.h"
#include <math.h>

static bool is_fine(const Design *pair) {
    return pair->shape.pairing == PAIR_ROTATED_FINELY;
}

static bool is_narrow(const Design *pair) {
    return design_is_fixed(pair) && !pair->shape.wide;
}

/* The fraction bits of r in fixed point. A narrow r stays below pi 2^13. */
static int angle_bits(const Design *pair) {
    return is_narrow(pair) ? 13 + __builtin_ctz((unsigned)pair->order) : 32;
}

/* The greatest |r|. */
static double half_step(const Design *pair) {
    return M_PI / pair->order;
}

/* The radians between two entries. The angle that comes out errs by -r^3 / 3, or to the second
 * order by r^3 / 6, and this stretch takes three quarters of that away. */
static double stretched_step(const Design *pair) {
    double d = half_step(pair);
    return 2 * d * (1 + d * d / (is_fine(pair) ? -8 : 4));
}

/* The bits below an integer output's LSB that the entries keep. */
static int guard_bits(const Design *pair) {
    int bits = (is_narrow(pair) ? 14 : 30) - ilogb(pair->ceiling + 1);
    return bits > 0 ? bits : 0;
}

/* To the first order the radius grows by up to r^2 / 2, so the entries are lowered by half of
 * that. Narrow entries stay a whole unit below full scale, which a truncated product may add. */
double rotation_entry(const Design *pair, int index) {
    double d = half_step(pair);
    double level = is_fine(pair) ? 1 : 1 - d * d / 4;
    if (is_narrow(pair))
        level = fmin(level, 1 - ldexp(1 / pair->ceiling, -guard_bits(pair)));
    double value = sine_of_fraction(index, pair->order) * level;
    if (!design_is_fixed(pair))
        return value;
    double amplitude = copysign(fmin(pair->ceiling, INT32_MAX), pair->signature.scale);
    return nearbyint(ldexp(value * amplitude, guard_bits(pair))) + 0.0;
}

/* The nearest entry, and the way from it to the input. */
typedef struct {
    Value index, rest;
} Place;

/* The rest is an i32, in which a step is 2^32. */
static Place place_of_phase(const Design *pair, Program *program, Value x) {
    int bits = __builtin_ctz((unsigned)pair->order);
    Value phase = put_phase(pair, program, x);
    Value index =
        put_shift(program, put_with(program, OP_ADD, phase, ldexp(1, 31 - bits)), bits - 32);
    put_name(program, "i", "The nearest entry, and the phase from there on.", index);
    return (Place){index,
                   put_name(program, "rest", NULL,
                            put_convert(program, TYPE_I32, put_shift(program, phase, bits)))};
}

/* The rest is a float, in which a step is 1. */
static Place place_of_float(const Design *pair, Program *program, Value x) {
    x = put_name(program, "xd", NULL, put_convert(program, design_float_type(pair), x));
    Value rate = put_constant_like(program, x, "rate", pair->inverse * pair->order / 2);
    Value shift = put_constant_like(program, x, "shift", rounding_shift(pair));
    Value steps = pair->fused
                      ? 0
                      : put_name(program, "steps", NULL, put_binary(program, OP_MULTIPLY, x, rate));
    Value t = steps ? put_binary(program, OP_ADD, steps, shift) : put_fma(program, x, rate, shift);
    put_name(program, "t", "Adding shift rounds to the nearest entry, in the low bits of t.", t);
    Value index = put_convert(program, TYPE_U32, put_bits(program, t));
    index = put_name(program, "i", NULL, put_with(program, OP_AND, index, pair->order - 1));
    Value back = put_name(program, "minus_n", NULL, put_binary(program, OP_SUBTRACT, shift, t));
    Value rest = steps ? put_binary(program, OP_ADD, steps, back) : put_fma(program, x, rate, back);
    return (Place){index, put_name(program, "rest", NULL, rest)};
}

/* (a * b) >> shift, as an i32. */
static Value scaled_product(const Design *pair, Program *program, Value a, Value b, int shift) {
    Type type = is_narrow(pair) ? TYPE_I32 : TYPE_I64;
    a = put_convert(program, type, a);
    Value product = put_binary(program, OP_MULTIPLY, a, put_convert(program, type, b));
    return put_convert(program, TYPE_I32, put_shift(program, product, -shift));
}

/* `from` plus or minus value times angle, in fixed point. */
static Value put_turn(const Design *pair, Program *program, Value from, Opcode operation,
                      Value value, Value angle) {
    return put_binary(program, operation, from,
                      scaled_product(pair, program, value, angle, angle_bits(pair)));
}

static Value put_angle(const Design *pair, Program *program, Value rest) {
    bool narrow = is_narrow(pair);
    Value step = put_constant(program, "step", TYPE_I32,
                              nearbyint(ldexp(stretched_step(pair), angle_bits(pair) - narrow)));
    rest = narrow ? put_shift(program, rest, -16) : rest;
    return put_name(program, "r",
                    narrow ? "The rest in radians, scaled to fill 16 bits."
                           : "The rest in radians, as Q32.",
                    scaled_product(pair, program, rest, step, narrow ? 15 : 32));
}

/* Nothing overflows: at a peak every term turns toward 0, and the other entries are too far below
 * it. */
static void rotate_integers(const Design *pair, Program *program, Value rest, Value *values) {
    Value r = put_angle(pair, program, rest);
    Value s = values[OUTPUT_SIN], c = values[OUTPUT_COS], s_midway = s, c_midway = c;
    if (is_fine(pair)) {
        Value half = put_name(program, "half_r", "For the second order, the slopes are midway.",
                              put_shift(program, r, -1));
        s_midway =
            put_name(program, "sin_midway", NULL, put_turn(pair, program, s, OP_ADD, c, half));
        c_midway =
            put_name(program, "cos_midway", NULL, put_turn(pair, program, c, OP_SUBTRACT, s, half));
    }
    values[OUTPUT_SIN] = put_turn(pair, program, s, OP_ADD, c_midway, r);
    values[OUTPUT_COS] = put_turn(pair, program, c, OP_SUBTRACT, s_midway, r);
}

static void rotate_floats(const Design *pair, Program *program, Value rest, Value *values) {
    double step = stretched_step(pair) * (pair->shape.reduction == REDUCE_PHASE ? 0x1p-32 : 1);
    Value r =
        put_binary(program, OP_MULTIPLY, rest, put_constant_like(program, rest, "step", step));
    put_name(program, "r", "The rest in radians.", r);
    Value s = values[OUTPUT_SIN], c = values[OUTPUT_COS];
    if (is_fine(pair)) {
        Value k = put_multiply_add(pair, program, put_with(program, OP_MULTIPLY, r, -0.5), r,
                                   put_number_like(program, r, 1));
        put_name(program, "cos_r", NULL, k);
        for (size_t i = 0; i < PAIR_OUTPUTS; i++)
            values[i] = put_binary(program, OP_MULTIPLY, values[i], k);
    }
    values[OUTPUT_SIN] = put_multiply_add(pair, program, c, r, values[OUTPUT_SIN]);
    values[OUTPUT_COS] = pair->fused
                             ? put_fma(program, put_negate(program, s), r, values[OUTPUT_COS])
                             : put_binary(program, OP_SUBTRACT, values[OUTPUT_COS],
                                          put_binary(program, OP_MULTIPLY, s, r));
}

/* Rounds off the guard bits, and adds the offset. */
static Value put_integer_output(const Design *pair, Program *program, Value y) {
    int guard = guard_bits(pair);
    double whole = floor(pair->signature.offset + 0.5);
    double fraction = floor(ldexp(pair->signature.offset + 0.5 - whole, guard));
    if (fraction != 0)
        y = put_with(program, OP_ADD, put_name(program, "y", NULL, y), fraction);
    y = put_shift(program, y, -guard);
    return whole != 0 ? put_with(program, OP_ADD, put_convert(program, TYPE_U32, y), whole) : y;
}

void rotation_program(const Design *pair, Program *program) {
    static const char *const names[PAIR_OUTPUTS] = {"sin_i", "cos_i"};
    bool is_fixed = design_is_fixed(pair), by_phase = pair->shape.reduction == REDUCE_PHASE;
    Type type = is_fixed ? TYPE_I32 : design_float_type(pair);
    int quarter = pair->order / 4;
    program->table_size = (size_t)pair->order + (size_t)quarter;
    program->table_format = is_narrow(pair) ? I16 : is_fixed ? I32 : pair->signature.output;
    Place place = (by_phase ? place_of_phase : place_of_float)(pair, program, put_input(program));
    Value values[PAIR_OUTPUTS];
    for (size_t i = 0; i < PAIR_OUTPUTS; i++) {
        Value index = i ? put_with(program, OP_ADD, place.index, quarter) : place.index;
        Value entry = put_unary(program, OP_LOOK_UP, type_for(program->table_format), index);
        values[i] = put_name(program, names[i], NULL, put_convert(program, type, entry));
    }
    Value rest = put_convert(program, type, place.rest);
    (is_fixed ? rotate_integers : rotate_floats)(pair, program, rest, values);
    for (size_t i = 0; i < PAIR_OUTPUTS; i++)
        put_result(program, i,
                   (is_fixed ? put_integer_output : put_output)(pair, program, values[i]));
}
