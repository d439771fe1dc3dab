#include "fit/design/fixed.h"

#include "fit/design/phase.h"
#include <math.h>

static const uint32_t SHIFT_BITS_F32 = 0x4B400000; /* of 0x1.8p23 */

/* Both factors of a product have at most this many bits. */
static int factor_bits(const Design *design) {
    return design->shape.wide ? 32 : 16;
}

static int index_bits(const Design *design) {
    return __builtin_ctz((unsigned)design->order);
}

/* The bits below the output's LSB that a wide table's entries keep. */
static int guard_bits(const Design *design) {
    bool has_room = design->shape.wide && formats[design->signature.output].size < 4;
    return has_room ? 12 : 0;
}

/* The bits in the difference of two neighbouring entries, without its sign. */
static int rise_bits(const Design *design) {
    double rise = fabs(design->signature.scale) * 2 * M_PI / design->order + 1;
    return ilogb(rise) + 1 + guard_bits(design);
}

bool fixed_can_build(const Design *design) {
    Shape shape = design->shape;
    double offset = design->signature.offset;
    bool is_table = shape.method == METHOD_TABLE;
    if ((!is_table || shape.quarter) && offset != floor(offset))
        return false; /* a magnitude and a sign cannot be centred between two integers */
    if (shape.bytewise && (formats[design->signature.output].size > 2 || shape.wide ||
                           shape.mirrored || design->order > 1 << 14))
        return false;
    if (shape.parabolic)
        return design->ceiling >= 1 && design->ceiling < 0x1p29;
    if (!is_table || shape.nearest)
        return true;
    return rise_bits(design) <= ((shape.wide || shape.quarter) && !shape.bytewise ? 30 : 15);
}

void fixed_scale_coefficients(Design *design) {
    double scale = fabs(design->signature.scale), peak = 0;
    int bits = factor_bits(design);
    for (int term = 0; term < design->terms; term++)
        peak += design->coefficients[term] * scale;
    /* Rounding inside may add a few units of the last place that a factor has. */
    double room = design->ceiling + 0.49 - ldexp(scale, 3 - bits);
    for (int term = 0; term < design->terms; term++) {
        design->coefficients[term] *= fmin(1, room / peak);
        /* Each fills its factor, with a little to spare for tuning. */
        int exponent = bits - 1 - ilogb(fabs(design->coefficients[term]) * scale * 1.05 + 0x1p-80);
        int most = term ? design->exponents[term - 1] + bits - 1 : bits - 1;
        if (term && design->shape.bytewise) /* so that each product is shifted by whole bytes */
            exponent = design->exponents[0];
        design->exponents[term] = exponent < most ? exponent : most;
    }
    if (design->exponents[0] < -bits)
        design->exponents[0] = -bits;
}

/* The signs alternate, so the program keeps magnitudes. */
static double coefficient_unit(const Design *design, int term) {
    return ldexp(term % 2 ? -1 : 1, -design->exponents[term]) / fabs(design->signature.scale);
}

static double whole_coefficient(const Design *design, int term, double value) {
    double whole = nearbyint(value / coefficient_unit(design, term));
    return fmin(fmax(whole, 0), ldexp(1, factor_bits(design)) - 1);
}

double fixed_round(const Design *design, int term, double value) {
    return whole_coefficient(design, term, value) * coefficient_unit(design, term);
}

/* (a * b) >> shift, in the type of `a`. */
static Value shifted_product(const Design *design, Program *program, Value a, Value b, int shift,
                             bool rounded) {
    Type type = type_of(program, a);
    if (design->shape.wide) {
        Type wide = types[type].is_signed ? TYPE_I64 : TYPE_U64;
        a = put_convert(program, wide, a);
        b = put_convert(program, wide, b);
    }
    Value product = put_binary(program, OP_MULTIPLY, a, b);
    if (rounded && shift > 0)
        product = put_with(program, OP_ADD, put_name(program, "product", NULL, product),
                           ldexp(1, shift - 1));
    return put_convert(program, type, put_shift(program, product, -shift));
}

const char *const odd_coefficient_labels[] = {"c1",  "c3",  "c5",  "c7",  "c9",  "c11",
                                              "c13", "c15", "c17", "c19", "c21", "c23",
                                              "c25", "c27", "c29", "c31"};

Value put_fixed_coefficient(const Design *design, Program *program, int term) {
    return put_constant(program, odd_coefficient_labels[term], TYPE_U32,
                        whole_coefficient(design, term, design->coefficients[term]));
}

static Value polynomial(const Design *design, Program *program, Value folded) {
    int bits = factor_bits(design), last = design->terms - 1;
    const int *exponents = design->exponents;
    Value r = put_name(program, "r",
                       design->shape.wide ? "r is the angle in quarter turns, as Q32."
                                          : "r is the angle in quarter turns, as Q16.",
                       put_shift(program, folded, bits - 31));
    Value r2 =
        last ? put_name(program, "r2", NULL, shifted_product(design, program, r, r, bits, false))
             : r;
    Value p = put_fixed_coefficient(design, program, last);
    for (int term = last - 1; term >= 0; term--) {
        int shift = bits + exponents[term + 1] - exponents[term];
        p = put_binary(program, OP_SUBTRACT, put_fixed_coefficient(design, program, term),
                       shifted_product(design, program, p, r2, shift, false));
        put_name(program, "p",
                 term < last - 1
                     ? NULL
                     : "|sin| = r (c1 - r2 (c3 - ...)), with each c scaled to fill a factor.",
                 p);
    }
    return shifted_product(design, program, p, r, bits + exponents[0], true);
}

int fixed_set_table(const Design *design, Program *program) {
    Shape shape = design->shape;
    int bits = index_bits(design) - (shape.quarter ? 2 : 0);
    program->table_size = ((size_t)1 << bits) + (shape.quarter || !shape.nearest);
    program->table_format = guard_bits(design) ? I32 : design->signature.output;
    return bits;
}

/* `position` is a fraction, of `bits` bits, of the table's length. */
static Value interpolate(const Design *design, Program *program, Value position, int bits) {
    int table_bits = fixed_set_table(design, program);
    int guard = guard_bits(design), rise_size = rise_bits(design);
    /* A narrow product has 30 bits for its factors, so a large rise loses its lowest. */
    int fraction_bits = design->shape.wide ? 31 : 15;
    int dropped = design->shape.wide || rise_size <= 15 ? 0 : rise_size - 15;
    Type type = type_for(program->table_format);
    Value index = put_name(program, "i",
                           design->shape.wide ? "y = y0 + (y1 - y0) frac, with frac as Q31."
                                              : "y = y0 + (y1 - y0) frac, with frac as Q15.",
                           put_shift(program, position, table_bits - bits));
    Value fraction = put_shift(program, put_shift(program, position, 32 - bits + table_bits),
                               fraction_bits - 32);
    fraction = put_name(program, "frac", NULL, put_convert(program, TYPE_I32, fraction));
    Value left = put_name(program, "y0", NULL, put_unary(program, OP_LOOK_UP, type, index));
    Value right = put_unary(program, OP_LOOK_UP, type, put_with(program, OP_ADD, index, 1));
    put_name(program, "y1", NULL, right);
    Value rise = put_convert(program, TYPE_I32, put_binary(program, OP_SUBTRACT, right, left));
    rise = put_name(program, "delta", NULL, put_shift(program, rise, -dropped));
    Value climb = shifted_product(design, program, rise, fraction, fraction_bits - dropped, true);
    Value sum = put_binary(program, OP_ADD, left, put_convert(program, type, climb));
    if (!guard)
        return sum;
    put_name(program, "y", "The entries have 12 bits below the output's LSB.", sum);
    return put_shift(program, put_with(program, OP_ADD, sum, ldexp(1, guard - 1)), -guard);
}

static Value look_up(const Design *design, Program *program, Value position, int bits) {
    if (!design->shape.nearest)
        return interpolate(design, program, position, bits);
    int dropped = bits - fixed_set_table(design, program);
    Value index =
        put_shift(program, put_with(program, OP_ADD, position, ldexp(1, dropped - 1)), -dropped);
    return put_unary(program, OP_LOOK_UP, type_for(program->table_format),
                     put_name(program, "i", "The nearest entry.", index));
}

double fixed_entry(const Design *design, int index) {
    const Signature *signature = &design->signature;
    bool is_magnitude = design->shape.quarter;
    double unit = ldexp(1, guard_bits(design)), middle = is_magnitude ? 0 : signature->offset;
    double value = sine_of_fraction(index, design->order) *
                   (is_magnitude ? fabs(signature->scale) : signature->scale);
    double entry = nearbyint((middle + value) * unit);
    return fmin(fmax(entry, ceil(middle - design->ceiling) * unit),
                floor(middle + design->ceiling) * unit) +
           0.0;
}

static Value from_magnitude(const Design *design, Program *program, Value phase) {
    Value folded = put_fold(program, phase, design->shape.mirrored);
    Value size =
        design->terms ? polynomial(design, program, folded) : look_up(design, program, folded, 31);
    size = put_name(program, "magnitude", NULL, put_convert(program, TYPE_U32, size));
    if (design->signature.scale < 0)
        phase = put_with(program, OP_XOR, phase, 0x1p31);
    Value negative = put_name(program, "negative", "The sine is negative in the second half turn.",
                              put_sign_mask(program, phase));
    Value result = put_negate_where(program, size, negative);
    double offset = design->signature.offset;
    return offset != 0 ? put_with(program, OP_ADD, result, offset) : result;
}

/* The parabola y = 4 t (1 - |t|), with t in half turns, is odd and so needs no folding. The minimax
 * fit of y a to sin(pi t) is off by 0.038, and that of y (a + b |y|) by 7.3e-4. */
static void from_parabola(const Design *design, Program *program, Value phase) {
    const double a = design->order == 2 ? 0.961842 : 0.777320, b = 0.221947;
    /* The gain has 15 bits, so that its product with y fits 31. */
    int exponent = 14 - ilogb(design->ceiling);
    double unit = copysign(ldexp(design->ceiling, exponent), design->signature.scale);
    Value t = put_name(program, "t", "t is the angle in half turns, as Q15.",
                       put_shift(program, put_convert(program, TYPE_I32, phase), -16));
    Value sign = put_name(program, "sign", NULL, put_shift(program, t, -31));
    Value rest = put_binary(program, OP_SUBTRACT, put_number(program, TYPE_I32, 0x1p15),
                            put_negate_where(program, t, sign));
    Value y = put_name(program, "y", "y = 4 t (1 - |t|), as Q15.",
                       put_shift(program, put_binary(program, OP_MULTIPLY, t, rest), -13));
    Value gain = put_constant(program, "a", TYPE_I32, nearbyint(a * unit));
    if (design->order > 2) {
        Value size = put_binary(program, OP_XOR, y, sign);
        Value more =
            shifted_product(design, program, size,
                            put_constant(program, "b", TYPE_I32, nearbyint(b * unit)), 15, false);
        gain = put_name(program, "gain", "sin = y (a + b |y|)",
                        put_binary(program, OP_ADD, gain, more));
    }
    /* At 15 bits or more, the last bit is far below the fit's error. */
    Value result = shifted_product(design, program, y, gain, 15 + exponent, exponent > 0);
    if (design->signature.offset != 0)
        put_with(program, OP_ADD, put_convert(program, type_for(program->output), result),
                 design->signature.offset);
}

void fixed_program(const Design *design, Program *program) {
    if (design->shape.bytewise) {
        fixed_bytewise_program(design, program);
        return;
    }
    Value phase = put_phase(design, program, put_input(program));
    if (design->shape.parabolic)
        from_parabola(design, program, phase);
    else if (design->terms || design->shape.quarter)
        from_magnitude(design, program, phase);
    else
        look_up(design, program, phase, 32);
}

Value fixed_from_float(const Design *design, Program *program, Value result) {
    double offset = design->signature.offset;
    if (design->shape.clamped) {
        put_name(program, "scaled", NULL, result);
        result = put_with(program, OP_MIN, result, floor(offset + design->ceiling));
        put_name(program, "scaled", NULL, result);
        result = put_with(program, OP_MAX, result, ceil(offset - design->ceiling));
        put_name(program, "scaled", NULL, result);
    }
    Value bits = put_shifted_bits(program, result, 0,
                                  "The low bits of the sum are those of the nearest integer.");
    if (type_of(program, result) == TYPE_F32)
        bits =
            put_binary(program, OP_SUBTRACT, bits, put_integer(program, TYPE_U32, SHIFT_BITS_F32));
    return bits;
}
