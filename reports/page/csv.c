#include "reports/page/csv.h"

#include "reports/escape.h"
#include "reports/page/number_text.h"
#include "reports/record/record.h"
#include <math.h>
#include <stdlib.h>

static void add_value(Text *out, const json_t *row, const char *path) {
    const json_t *value = field(field(row, "result"), path);
    if (json_is_number(value))
        text_add(out, "%s", number_styled(json_number_value(value), NULL).text);
    else if (json_is_boolean(value))
        text_add(out, "%s", json_is_true(value) ? "true" : "false");
    else if (json_string_length(value))
        add_csv_text(out, json_string_value(value));
}

static void add_bound(Text *out, const json_t *row, const char *path) {
    if (field(field(row, "result"), path))
        text_add(out, "%s", json_is_true(field(row, "sampled")) ? "lower bound" : "exact");
}

static void add_basis(Text *out, const json_t *row, const char *path) {
    if (field(field(row, "result"), path))
        text_add(out, "%s",
                 json_is_true(field(row, "modelled"))    ? "modelled"
                 : json_is_true(field(row, "simulated")) ? "simulated"
                                                         : "measured");
}

static void add_joined(Text *out, const json_t *list, const char *name, const char *separator) {
    Text words = {0};
    for (size_t i = 0; i < json_array_size(list); i++)
        text_add(&words, "%s%s", i ? separator : "", field_text(json_array_get(list, i), name));
    if (words.data)
        add_csv_text(out, words.data);
    free(words.data);
}

static void add_kinds(Text *out, const json_t *row, const char *path) {
    add_joined(out, field(field(row, "result"), path), "kind", " ");
}

static void add_notes(Text *out, const json_t *row, const char *path) {
    add_joined(out, field(row, path), "text", "; ");
}

/* An input as a number that a spreadsheet can read. */
static void add_decimal(Text *out, const json_t *row, const char *path) {
    const char *spelling = field_text(field(row, "result"), path);
    char *end = NULL;
    double input = strtod(spelling, &end);
    if (*spelling && !*end && isfinite(input))
        text_add(out, "%s", number_styled(input, NULL).text);
}

static const struct {
    const char *heading, *path;
    void (*add)(Text *out, const json_t *row, const char *path);
} columns[] = {
    {"name", "name", add_value},
    {"target", "target", add_value},
    {"status", "status", add_value},
    {"function", "description.function", add_value},
    {"input", "description.input", add_value},
    {"output", "description.output", add_value},
    {"period", "description.period", add_value},
    {"domain", "description.domain", add_value},
    {"reduces_range", "accuracy.reduces_range", add_value},
    {"exhaustive", "accuracy.exhaustive", add_value},
    {"inputs", "accuracy.inputs", add_value},
    {"maxima", "accuracy", add_bound},
    {"max_abs", "accuracy.max_abs.value", add_value},
    {"max_abs_at", "accuracy.max_abs.at", add_value},
    {"max_rel", "accuracy.max_rel.value", add_value},
    {"max_rel_at", "accuracy.max_rel.at", add_value},
    {"max_ulp", "accuracy.max_ulp.value", add_value},
    {"max_ulp_at", "accuracy.max_ulp.at", add_value},
    {"rms", "accuracy.rms", add_value},
    {"sfdr_db", "spectrum.sfdr_db", add_value},
    {"sinad_db", "spectrum.sinad_db", add_value},
    {"thd_db", "spectrum.thd_db", add_value},
    {"snr_db", "spectrum.snr_db", add_value},
    {"enob", "spectrum.enob", add_value},
    {"cost_unit", "cost.unit", add_value},
    {"cost_basis", "cost", add_basis},
    {"throughput", "cost.throughput.median", add_value},
    {"throughput_low", "cost.throughput.low", add_value},
    {"throughput_high", "cost.throughput.high", add_value},
    {"latency", "cost.latency.median", add_value},
    {"latency_low", "cost.latency.low", add_value},
    {"latency_high", "cost.latency.high", add_value},
    {"worst_cycles", "cost.worst_cycles", add_value},
    {"bytes", "cost.bytes", add_value},
    {"flash", "cost.flash", add_value},
    {"ram", "cost.ram", add_value},
    {"findings", "findings", add_kinds},
    {"message", "message", add_value},
    {"notes", "notes", add_notes},
    {"max_abs_at_decimal", "accuracy.max_abs.at", add_decimal},
    {"max_rel_at_decimal", "accuracy.max_rel.at", add_decimal},
    {"max_ulp_at_decimal", "accuracy.max_ulp.at", add_decimal},
    {"worst_period_sfdr_db", "spectrum.worst_period.sfdr_db", add_value},
    {"worst_period_sinad_db", "spectrum.worst_period.sinad_db", add_value},
    {"worst_period_range", "spectrum.worst_period.range", add_value},
    {"ramp", "cost.ramp.median", add_value},
    {"ramp_low", "cost.ramp.low", add_value},
    {"ramp_high", "cost.ramp.high", add_value},
    {"cost_range", "cost.range", add_value},
    {"cost_range_is_partial", "cost.range_is_partial", add_value},
    {"worst_cycles_at", "cost.worst_cycles_at", add_value},
    {"shard", "shard.number", add_value},
    {"shards", "shard.total", add_value},
    {"frequency", "oscillator.frequency", add_value},
    {"rate", "oscillator.rate", add_value},
    {"seconds", "oscillator.seconds", add_value},
    {"hz", "oscillator.hz", add_value},
    {"amplitude", "oscillator.amplitude", add_value},
    {"cents", "oscillator.cents", add_value},
    {"drift_db", "oscillator.drift_db", add_value},
    {"stack", "cost.stack", add_value},
    {"level_error_db", "oscillator.level_error_db", add_value},
    {"dc_offset", "oscillator.dc", add_value},
    {"max_radius", "pair.max_radius.value", add_value},
    {"max_radius_at", "pair.max_radius.at", add_value},
    {"max_angle", "pair.max_angle.value", add_value},
    {"max_angle_at", "pair.max_angle.at", add_value},
    {"image_db", "oscillator.image_db", add_value},
    {"near_zero_range", "cost.near_zero.range", add_value},
    {"near_zero_throughput", "cost.near_zero.throughput.median", add_value},
    {"near_zero_latency", "cost.near_zero.latency.median", add_value},
    {"whole_domain_throughput", "cost.whole_domain.throughput.median", add_value},
    {"whole_domain_latency", "cost.whole_domain.latency.median", add_value},
};

void add_csv_table(Text *out, const json_t *rows) {
    for (size_t column = 0; column < COUNT_OF(columns); column++)
        text_add(out, "%s%s", column ? "," : "", columns[column].heading);
    text_add(out, "\n");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        for (size_t column = 0; column < COUNT_OF(columns); column++) {
            text_add(out, "%s", column ? "," : "");
            columns[column].add(out, json_array_get(rows, i), columns[column].path);
        }
        text_add(out, "\n");
    }
}
