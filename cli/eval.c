/* sinebench eval */
#include "cli/common.h"
#include "measure/evaluate.h"
#include "reports/terminal/measurements.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The bit pattern of an input, as bug reports give it. */
static bool parse_bits(const char *digits, Format format, double *x, Error *error) {
    size_t size = formats[format].size;
    digits += strncasecmp(digits, "0x", 2) == 0 ? 2 : 0;
    size_t length = strspn(digits, "0123456789abcdefABCDEF");
    if (!length || digits[length] || length - strspn(digits, "0") > 2 * size)
        return FAIL(error, EXIT_USAGE, "bits: '%.80s' is not up to %zu hex digits, as %s has",
                    digits, 2 * size, formats[format].name);
    union {
        uint8_t u8;
        uint16_t u16;
        uint32_t u32;
        uint64_t u64;
    } bits = {.u64 = strtoull(digits, NULL, 16)};
    uint64_t value = bits.u64;
    if (size == sizeof bits.u8)
        bits.u8 = (uint8_t)value;
    else if (size == sizeof bits.u16)
        bits.u16 = (uint16_t)value;
    else if (size == sizeof bits.u32)
        bits.u32 = (uint32_t)value;
    *x = format_load(format, &bits, 0);
    return true;
}

static bool parse_input(const char *text, Format format, double *x, Error *error) {
    if (strncasecmp(text, "bits:", strlen("bits:")) == 0)
        return parse_bits(text + strlen("bits:"), format, x, error);
    const char *word = text + (*text == '-' || *text == '+');
    bool is_nan = strcasecmp(word, "nan") == 0;
    if (formats[format].is_float &&
        (is_nan || strcasecmp(word, "inf") == 0 || strcasecmp(word, "infinity") == 0)) {
        *x = is_nan ? NAN : *text == '-' ? -INFINITY : INFINITY;
        return true;
    }
    return quantity_parse(text, format, x, error);
}

static bool evaluate(Measurement *measurement, char *const *words, size_t count, Error *error) {
    double *inputs = allocate(count, sizeof *inputs);
    /* A pair's input format may come from its source. */
    bool ok = !measurement->sine.signature.is_pair || measurement_probe(measurement, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = parse_input(words[i], measurement->sine.signature.input, &inputs[i], error);
    ok = ok && measure_values(measurement, inputs, count, error);
    free(inputs);
    return ok;
}

static ExitCode run(const Arguments *arguments, Error *error) {
    const StringList *operands = &arguments->operands;
    if (operands->count < 2) {
        error_set(error, EXIT_USAGE, "eval takes a sine and at least one input: eval wallace pi/4");
        return EXIT_USAGE;
    }
    StringList named = {0};
    Suite sines = {0};
    MeasurementList all = {0};
    list_add(&named, operands->items[0]);
    bool ok = read_subjects(&named, arguments, PART_ACCURACY, &sines, &all, error);
    for (size_t i = 0; ok && i < all.count; i++)
        ok = evaluate(&all.items[i], operands->items + 1, operands->count - 1, error);
    for (size_t i = 0; ok && !arguments->json && i < all.count; i++) {
        if (all.count > 1)
            printf("%s%s on %s\n", i ? "\n" : "", all.items[i].sine.name, all.items[i].target_name);
        print_values(&all.items[i]);
    }
    if (ok && arguments->json)
        show_record(record_of(&all), arguments);
    if (ok)
        print_notes_aside(&all, arguments->verbose);
    ExitCode code = ok ? print_failures(&all) : error->code;
    measurements_free(&all);
    suite_free(&sines);
    list_free(&named);
    return code;
}

const Command eval_command = {
    .name = "eval",
    .operands = "SINE X...",
    .summary = "the value, the exact value and the errors at these inputs, or bits:0x3f800000",
    .shared_flags = WITH_JSON | WITH_TARGET | WITH_VERBOSE,
    .key_groups = (unsigned)ABOUT_FUNCTION,
    .run = run,
};
