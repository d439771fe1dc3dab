#include "fit/design/direct.h"

#include "accuracy/reference/exact.h"
#include <math.h>

/* The period if it is a whole number, and else infinity. */
static double whole_period(const Signature *signature) {
    Period period = signature->period;
    return period.has_pi || period.denominator != 1 ? (double)INFINITY : (double)period.numerator;
}

int direct_order(const Problem *problem, Shape shape) {
    const Signature *signature = problem->signature;
    bool is_float = formats[signature->output].is_float;
    double period = whole_period(signature);
    double order =
        shape.quarter ? period : fmin(period, problem->domain.high - problem->domain.low + 1);
    if (formats[signature->input].is_float || order < 2 || order > UINT16_MAX / 4)
        return 0;
    bool has_symmetry = fmod(period, signature->is_cosine || signature->is_pair ? 4 : 2) == 0;
    bool can_negate = is_float ? signature->offset == 0 && signature->output == F32
                               : signature->offset == floor(signature->offset);
    return !shape.quarter || (has_symmetry && can_negate) ? (int)order : 0;
}

void direct_plan(Design *design, const Problem *problem) {
    const Signature *signature = &design->signature;
    Domain domain = problem->domain;
    int64_t low = (int64_t)domain.low, high = (int64_t)domain.high, order = design->order;
    /* A quarter wave counts from a zero of the function where the sine rises. */
    int64_t zero = signature->is_cosine && !signature->is_pair ? -order / 4 : 0;
    int64_t lead = design->shape.quarter ? ((low - zero) % order + order) % order : 0;
    int64_t most = high - low <= UINT16_MAX ? UINT16_MAX : UINT32_MAX;
    bool is_power_of_two = !(order & (order - 1));
    bool can_start_early = high - low + lead <= most || is_power_of_two;
    design->direct.first = can_start_early ? low - lead : low;
    design->direct.last_count = high - design->direct.first;
    design->direct.lead = can_start_early ? 0 : (int)lead;
}

static Type index_type(const Design *design) {
    return design->shape.bytewise ? TYPE_U16 : TYPE_U32;
}

static void subtract_if_reached(Program *program, Value variable, int amount) {
    put_if(program, variable, COMPARE_GREATER, amount - 1, 0.5, NULL);
    put_assign(program, variable, put_with(program, OP_SUBTRACT, variable, amount));
    put_end(program);
}

/* n modulo the order, plus the order at most once: with M = floor(2^bits / order), n M / 2^bits is
 * less than 1 below n / order for every n below 2^bits. */
static Value rough_remainder(const Design *design, Program *program, Value count) {
    int bits = design->direct.last_count <= UINT16_MAX ? 16 : 32;
    Value n = put_convert(program, bits == 16 ? TYPE_U16 : TYPE_U32, count);
    n = put_name(program, "n", NULL,
                 put_convert(program, bits == 16 ? index_type(design) : TYPE_U32, n));
    Value product =
        put_with(program, OP_MULTIPLY, put_convert(program, bits == 16 ? TYPE_U32 : TYPE_U64, n),
                 floor(ldexp(1, bits) / design->order));
    Value periods = bits == 16 && design->shape.bytewise ? put_half(program, OP_HIGH_HALF, product)
                                                         : put_shift(program, product, -bits);
    periods = put_name(program, "periods", "n / period, or 1 less.",
                       put_convert(program, type_of(program, n), periods));
    return put_binary(program, OP_SUBTRACT, n,
                      put_with(program, OP_MULTIPLY, periods, design->order));
}

/* The input's place in the period or the domain. It is below the order for every input. */
static Value put_place(const Design *design, Program *program) {
    int order = design->order, lead = design->direct.lead;
    int64_t last = design->direct.last_count;
    Type type = index_type(design);
    Value count = put_input(program);
    if (!(order & (order - 1))) {
        int64_t ahead = -design->direct.first & (order - 1);
        count = ahead ? put_with(program, OP_ADD, count, (double)ahead) : count;
        return put_name(program, "place", NULL,
                        put_convert(program, type, put_with(program, OP_AND, count, order - 1)));
    }
    if (design->direct.first)
        count = put_with(program, OP_ADD, count, -(double)design->direct.first);
    bool divides = last > 2LL * order || lead;
    Value rest =
        put_convert(program, type, divides ? rough_remainder(design, program, count) : count);
    Value place =
        put_variable(program, "place", NULL, lead ? put_with(program, OP_ADD, rest, lead) : rest);
    for (int i = 0; i < (last > order) + (lead != 0); i++)
        subtract_if_reached(program, place, order);
    if (!divides) {
        put_if(program, place, COMPARE_GREATER, order - 1, 0,
               "No input reads beyond the table, and a whole period wraps to 0.");
        put_assign(program, place, put_number(program, type, 0));
        put_end(program);
    }
    return place;
}

static Value put_entry(const Design *design, Program *program, Value index) {
    return put_unary(program, OP_LOOK_UP, type_for(design->signature.output), index);
}

/* The sine at `place` from the magnitudes of its first quarter turn. */
static Value from_quarter(const Design *design, Program *program, Value place, size_t output) {
    const Signature *signature = &design->signature;
    bool is_float = formats[signature->output].is_float;
    bool is_short = design->shape.bytewise && formats[signature->output].size <= 2;
    int half = design->order / 2;
    if (design->shape.bytewise && design->order <= UINT8_MAX + 1)
        place = put_convert(program, TYPE_U8, place);
    Value index =
        put_variable(program, output ? "j" : "i",
                     output ? NULL : "Fold the place into the first quarter turn.", place);
    subtract_if_reached(program, index, half);
    put_if(program, index, COMPARE_GREATER, floor(half / 2.0), 0.5, NULL);
    put_assign(program, index,
               put_binary(program, OP_SUBTRACT, put_number(program, type_of(program, index), half),
                          index));
    put_end(program);
    Value entry = put_entry(design, program, index);
    Value y = put_variable(program, output ? "z" : "y", NULL,
                           is_float ? put_unary(program, OP_REINTERPRET, TYPE_U32, entry)
                                    : put_convert(program, is_short ? TYPE_U16 : TYPE_U32, entry));
    Type type = type_of(program, y);
    if (signature->scale < 0)
        put_if(program, place, COMPARE_LESS, half, 0.5, NULL);
    else
        put_if(program, place, COMPARE_GREATER, half, 0.5, NULL);
    put_assign(program, y,
               is_float ? put_with(program, OP_XOR, y, 0x1p31)
                        : put_binary(program, OP_SUBTRACT, put_number(program, type, 0), y));
    put_end(program);
    if (is_float)
        return put_unary(program, OP_REINTERPRET, TYPE_F32, y);
    if (signature->offset != 0)
        y = put_with(program, OP_ADD, y, signature->offset);
    bool is_signed = formats[signature->output].lowest < 0;
    return put_unary(program, OP_CONVERT,
                     is_short && is_signed ? TYPE_I16 : type_for(signature->output), y);
}

void direct_program(const Design *design, Program *program) {
    bool is_pair = design->signature.is_pair, is_quarter = design->shape.quarter;
    int order = design->order, quarter = order / 4;
    program->table_format = design->signature.output;
    program->table_size = (size_t)(is_quarter ? quarter + 1 : is_pair ? 2 * order : order);
    Value place = put_place(design, program);
    Value sine = is_quarter ? from_quarter(design, program, place, OUTPUT_SIN)
                            : put_entry(design, program, place);
    if (!is_pair)
        return;
    put_result(program, OUTPUT_SIN, sine);
    Value ahead = put_with(program, OP_ADD, place, is_quarter ? quarter : order);
    if (!is_quarter) {
        program->table_note = "The sines, and then the cosines.";
        put_result(program, OUTPUT_COS, put_entry(design, program, ahead));
        return;
    }
    ahead = put_variable(program, "ahead", "The cosine is the sine a quarter turn on.", ahead);
    subtract_if_reached(program, ahead, order);
    put_result(program, OUTPUT_COS, from_quarter(design, program, ahead, OUTPUT_COS));
}

/* offset + scale * value, rounded to the output's format and kept within full scale. */
static double rounded_entry(const Design *design, const mpfr_t value) {
    const Signature *signature = &design->signature;
    bool is_magnitude = design->shape.quarter;
    double middle = is_magnitude ? 0 : signature->offset;
    MPFR_DECL_INIT(scaled, CURVE_BITS);
    mpfr_mul_d(scaled, value, is_magnitude ? fabs(signature->scale) : signature->scale, MPFR_RNDN);
    mpfr_add_d(scaled, scaled, middle, MPFR_RNDN);
    double entry = signature->output == F32 ? (double)mpfr_get_flt(scaled, MPFR_RNDN)
                                            : mpfr_get_d(scaled, MPFR_RNDN);
    if (!formats[signature->output].is_float)
        entry = fmin(fmax(nearbyint(entry), ceil(middle - design->ceiling)),
                     floor(middle + design->ceiling));
    return entry + 0.0; /* never -0 */
}

void direct_fill_table(const Design *design, Program *program) {
    Signature signature = design->signature;
    size_t order = (size_t)design->order;
    double first = design->shape.quarter ? 0 : (double)design->direct.first;
    Exact exact;
    exact_init(&exact, &signature, EXACT_ROUGH);
    for (size_t i = 0; i < program->table_size; i++) {
        signature.is_cosine = !design->shape.quarter &&
                              (signature.is_pair ? i >= order : design->signature.is_cosine);
        exact_evaluate(&exact, first + (double)(i % order));
        program->table[i] = rounded_entry(design, exact.value);
    }
    exact_clear(&exact);
}
