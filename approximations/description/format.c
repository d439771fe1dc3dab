#include "approximations/description/format.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

const FormatInfo formats[FORMAT_COUNT] = {
    [F32] = {"f32", "float", 4, true, -FLT_MAX, FLT_MAX, 24, -149},
    [F64] = {"f64", "double", 8, true, -DBL_MAX, DBL_MAX, 53, -1074},
    [I8] = {"i8", "int8_t", 1, false, INT8_MIN, INT8_MAX, 7, 0},
    [U8] = {"u8", "uint8_t", 1, false, 0, UINT8_MAX, 8, 0},
    [I16] = {"i16", "int16_t", 2, false, INT16_MIN, INT16_MAX, 15, 0},
    [U16] = {"u16", "uint16_t", 2, false, 0, UINT16_MAX, 16, 0},
    [I32] = {"i32", "int32_t", 4, false, INT32_MIN, INT32_MAX, 31, 0},
    [U32] = {"u32", "uint32_t", 4, false, 0, UINT32_MAX, 32, 0},
    [F16] = {"f16", "_Float16", 2, true, -65504, 65504, 11, -24},
};

bool format_parse(const char *name, Format *format, Error *error) {
    for (*format = 0; *format < FORMAT_COUNT; ++*format)
        if (strcasecmp(name, formats[*format].name) == 0)
            return true;
    *format = F32;
    return FAIL(error, EXIT_USAGE,
                "unknown format '%.200s'; choose from: f16 f32 f64 i8 u8 i16 u16 i32 u32", name);
}

/* Not every compiler that builds sinebench has _Float16, so its bits are worked out here. */
enum { HALF_SIGN = 0x8000, HALF_INFINITY = 0x7C00, HALF_NAN = 0x7E00, HALF_ONE = 0x400 };

static double half_value(uint16_t bits) {
    int field = (bits & HALF_INFINITY) / HALF_ONE, fraction = bits % HALF_ONE;
    double magnitude = (bits & HALF_INFINITY) == HALF_INFINITY ? (fraction ? NAN : INFINITY)
                       : field ? ldexp(HALF_ONE + fraction, field - 25)
                               : ldexp(fraction, -24);
    return bits & HALF_SIGN ? -magnitude : magnitude;
}

/* Rounded to nearest. A significand that rounds up to 2 carries into the exponent. */
static uint16_t half_bits(double value) {
    int magnitude = isnan(value) ? HALF_NAN : HALF_INFINITY;
    if (fabs(value) < 65536) {
        double ulp = format_ulp(F16, value);
        magnitude = (ilogb(ulp) + 24) * HALF_ONE + (int)nearbyint(fabs(value) / ulp);
    }
    return (uint16_t)(magnitude | (signbit(value) ? HALF_SIGN : 0));
}

typedef union {
    uint16_t half;
    uint32_t single;
    uint64_t wide;
} FloatBits;

int64_t format_ordinal(Format format, double value) {
    if (!formats[format].is_float)
        return (int64_t)value;
    FloatBits bits = {.wide = 0};
    format_store(format, &bits, 0, fabs(value));
    size_t size = formats[format].size;
    int64_t magnitude = (int64_t)(size == 2 ? bits.half : size == 4 ? bits.single : bits.wide);
    return signbit(value) ? -1 - magnitude : magnitude;
}

double format_value(Format format, int64_t ordinal) {
    if (!formats[format].is_float)
        return (double)ordinal;
    FloatBits bits = {.wide = (uint64_t)(ordinal < 0 ? -1 - ordinal : ordinal)};
    if (formats[format].size == 2)
        bits.half = (uint16_t)bits.wide;
    else if (formats[format].size == 4)
        bits.single = (uint32_t)bits.wide;
    double magnitude = format_load(format, &bits, 0);
    return ordinal < 0 ? -magnitude : magnitude;
}

double format_round(Format format, double value) {
    const FormatInfo *info = &formats[format];
    value = value < info->lowest ? info->lowest : value > info->highest ? info->highest : value;
    if (!info->is_float)
        return nearbyint(value) + 0.0; /* the sum turns -0 into 0 */
    if (format == F32)
        return (float)value;
    FloatBits bits = {.wide = 0};
    format_store(format, &bits, 0, value);
    return format_load(format, &bits, 0);
}

static double power_of_two(int exponent) {
    uint64_t bits =
        exponent < DBL_MIN_EXP - 1 ? 1ULL << (exponent + 1074) : (uint64_t)(exponent + 1023) << 52;
    double power = 0;
    memcpy(&power, &bits, sizeof power);
    return power;
}

double format_ulp(Format format, double value) {
    const FormatInfo *info = &formats[format];
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    int exponent = (int)(bits >> 52 & 0x7FF) - 1023 - (info->precision - 1);
    return info->is_float
               ? power_of_two(exponent > info->least_exponent ? exponent : info->least_exponent)
               : 1;
}

double format_spacing(Format format, double value) {
    return format_is_wide(format) ? fabs(value) * DBL_EPSILON : format_ulp(format, value);
}

/* Each format, with the type that holds its bits, and how to get from and to a double. */
#define EACH_FORMAT(ACTION)                                                                        \
    ACTION(F32, float, (double), (float))                                                          \
    ACTION(F64, double, (double), (double))                                                        \
    ACTION(I8, int8_t, (double), (int8_t))                                                         \
    ACTION(U8, uint8_t, (double), (uint8_t))                                                       \
    ACTION(I16, int16_t, (double), (int16_t))                                                      \
    ACTION(U16, uint16_t, (double), (uint16_t))                                                    \
    ACTION(I32, int32_t, (double), (int32_t))                                                      \
    ACTION(U32, uint32_t, (double), (uint32_t))                                                    \
    ACTION(F16, uint16_t, half_value, half_bits)

double format_load(Format format, const void *array, size_t index) {
#define LOAD(name, Type, widen, narrow)                                                            \
    if (format == (name)) {                                                                        \
        Type stored;                                                                               \
        memcpy(&stored, (const char *)array + index * sizeof stored, sizeof stored);               \
        return widen(stored);                                                                      \
    }
    EACH_FORMAT(LOAD)
    return NAN;
}

void format_load_all(Format format, const void *array, size_t count, double *values) {
#define LOAD_ALL(name, Type, widen, narrow)                                                        \
    for (size_t i = 0; format == (name) && i < count; i++) {                                       \
        Type stored;                                                                               \
        memcpy(&stored, (const char *)array + i * sizeof stored, sizeof stored);                   \
        values[i] = widen(stored);                                                                 \
    }
    EACH_FORMAT(LOAD_ALL)
}

void format_store(Format format, void *array, size_t index, double value) {
#define STORE(name, Type, widen, narrow)                                                           \
    if (format == (name)) {                                                                        \
        Type stored = narrow(value);                                                               \
        memcpy((char *)array + index * sizeof stored, &stored, sizeof stored);                     \
    }
    EACH_FORMAT(STORE)
}

Spelling format_spell(Format format, double value) {
    Spelling spelling;
    if (isnan(value))
        value = NAN; /* whose sign differs between CPUs, and means nothing */
    snprintf(spelling.text, sizeof spelling.text, formats[format].is_float ? "%a" : "%.0f", value);
    return spelling;
}
