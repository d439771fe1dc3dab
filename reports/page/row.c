#include "reports/page/row.h"

#include "approximations/description/spelling.h"
#include "reports/page/number_text.h"
#include "reports/record/record.h"
#include "reports/record/result.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>

/* A family has a colour and a shape of its own in scatter.gp and page.css. */
typedef enum { RADIANS, TURNS, DOUBLE, FIXED, ARRAY, HALF } Family;

static const char *const family_names[] = {"radians", "turns", "double", "fixed", "array", "half"};

/* A tone is drawn hollow if it is so far out of tune, or changes its level by so much. */
static const double tolerated_cents = 1, tolerated_db = 0.1;

static const char *described(const Measurement *result, Key key) {
    return result->sine.typed.text[key] ? result->sine.typed.text[key] : "";
}

static void set_text(json_t *row, const char *name, char *owned) {
    json_object_set_new(row, name, json_text(owned));
    free(owned);
}

static bool has_period(const Measurement *result, const char *text) {
    Period period;
    return period_parse(text, &period, &(Error){0}) &&
           period_equal(result->sine.signature.period, period);
}

static bool is_tone(const Measurement *result) {
    return !kind_of(&result->sine)->has_input;
}

/* A tone has no input, and goes by its output. */
static Family family_of(const Measurement *result) {
    Format output = result->sine.signature.output;
    Format input = is_tone(result) ? output : result->sine.signature.input;
    if (!formats[input].is_float || !formats[output].is_float)
        return FIXED;
    if (input == F16 || output == F16)
        return HALF;
    if (format_is_wide(input))
        return DOUBLE;
    if (*described(result, KEY_BLOCK))
        return ARRAY;
    return has_period(result, "2pi") ? RADIANS : TURNS;
}

/* "f32 radians", "u32 → i16", "cos, f32 degrees". */
static char *signature_text(const Measurement *result) {
    static const char *const units[][2] = {
        {"2pi", " radians"}, {"1", " turns"}, {"360", " degrees"}};
    const Signature *signature = &result->sine.signature;
    const char *input = formats[signature->input].name, *output = formats[signature->output].name;
    if (!kind_of(&result->sine)->is_code)
        return text_copy(result->oscillation ? result->oscillation->encoding : "");
    if (is_tone(result))
        return text_format("oscillator, %s%s", signature->is_pair ? "sincos, " : "", output);
    Text text = {0};
    text_add(&text, "%s%s",
             signature->is_pair     ? "sincos, "
             : signature->is_cosine ? "cos, "
                                    : "",
             input);
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (has_period(result, units[i][0]))
            text_add(&text, "%s", units[i][1]);
    if (!text_equal(input, output))
        text_add(&text, " → %s", output);
    return text.data;
}

/* The same with the scale and the offset, unless they are 1 and 0. */
static char *full_signature_text(const Measurement *result) {
    const Signature *signature = &result->sine.signature;
    char *start = signature_text(result);
    Text text = {0};
    text_add(&text, "%s", start);
    if (signature->scale != 1)
        text_add(&text, ", scale %.10g", signature->scale);
    if (signature->offset != 0)
        text_add(&text, ", offset %.10g", signature->offset);
    free(start);
    return text.data;
}

static void add_flag(StringList *words, const char *name, const char *value, const char *usual) {
    if (*value && !text_equal(value, usual)) {
        list_add_format(words, "--%s", name);
        list_add(words, value);
    }
}

static void set_words(json_t *row, const char *name, StringList *words) {
    set_text(row, name, words->count ? list_as_command(words) : text_copy(""));
    list_free(words);
    *words = (StringList){0};
}

/* The flags that ask `choose` for a sine like this one, quoted for a shell. */
static void set_choose_flags(json_t *row, const Measurement *result) {
    const char *const usual[KEY_COUNT] = {[KEY_FUNCTION] = "sin",
                                          [KEY_INPUT] = "f32",
                                          [KEY_OUTPUT] = formats[result->sine.signature.input].name,
                                          [KEY_PERIOD] = "2pi",
                                          [KEY_SCALE] = "1",
                                          [KEY_OFFSET] = "0"};
    StringList words = {0};
    for (Key key = 0; key < KEY_COUNT; key++)
        if (keys[key].group == ABOUT_SIGNATURE)
            add_flag(&words, keys[key].name, described(result, key), usual[key]);
    set_words(row, "signature_flags", &words);
    add_flag(&words, "domain", described(result, KEY_DOMAIN), "all");
    set_words(row, "domain_flag", &words);
    add_flag(&words, "target", result->target_name, "native");
    set_words(row, "target_flag", &words);
}

static void set_flag(json_t *row, const char *name, bool value) {
    json_object_set_new(row, name, json_boolean(value));
}

/* In hexadecimal and in decimal. */
static json_t *input_text(const Measurement *result, double x) {
    return json_string(input_phrase(result->sine.signature.input, x).text);
}

/* `worst` is NULL if it was not measured. */
static json_t *maximum(const Measurement *result, const Worst *worst, bool sampled) {
    double value = worst && worst->found ? fmin(worst->value, DBL_MAX) : (double)NAN;
    return json_pack("{ss ss so*}", "short", number_maximum(value, 3, sampled).text, "long",
                     number_maximum(value, 9, sampled).text, "at",
                     !worst || isnan(value) ? NULL : input_text(result, worst->at));
}

static void set_findings(json_t *row, const Measurement *result, bool sampled) {
    json_t *list = json_array();
    for (FindingKind kind = 0; kind < FINDING_COUNT; kind++) {
        Finding found = result->findings[kind];
        if (!found.count)
            continue;
        json_t *at = is_tone(result) ? json_sprintf("%.6f s", fmin(fabs(found.at), 1e15))
                                     : input_text(result, found.at);
        json_array_append_new(
            list, json_pack("{s{ss sf} ss so sb sb}", "finding", "kind", finding_kinds[kind].name,
                            "count", (double)found.count, "meaning", finding_kinds[kind].meaning,
                            "at", at, "sampled", sampled, "first", !json_array_size(list)));
        if (is_tone(result) && kind != FINDING_ABOVE_ONE)
            set_flag(row, "hollow", true);
    }
    if (result->findings[FINDING_NON_FINITE].count)
        json_object_set_new(row, "nan", json_string("NaN/inf"));
    if (measurement_lists_findings(result))
        json_object_set_new(row, "finding_count", json_integer((json_int_t)json_array_size(list)));
    json_object_set_new(row, "findings", list);
}

/* The keys that say what was built, without the limits. */
static json_t *description_pairs(const Measurement *result) {
    json_t *pairs = json_array();
    for (Key key = 0; key < KEY_COUNT; key++)
        if (*described(result, key) && key != KEY_METHOD &&
            !(keys[key].group & (ABOUT_LIMIT | ABOUT_SUITE)))
            json_array_append_new(pairs, json_pack("{ss so}", "key", keys[key].name, "value",
                                                   json_text(described(result, key))));
    return pairs;
}

static void set_pair_maxima(json_t *row, const Measurement *result, bool sampled) {
    const Pair *pair = result->pair;
    json_object_set_new(row, "radius", maximum(result, &pair->circle.radius, sampled));
    json_object_set_new(row, "angle", maximum(result, &pair->circle.angle, sampled));
    for (size_t i = 0; i < PAIR_OUTPUTS; i++) {
        const Accuracy *own = pair->outputs[i].accuracy;
        json_object_set_new(row, output_names[i],
                            maximum(result, own ? &own->worst[METRIC_ABS] : NULL, sampled));
    }
}

static void set_accuracy(json_t *row, const Measurement *result) {
    const Accuracy *accuracy = result->accuracy;
    bool exhaustive = accuracy && accuracy->exhaustive && !result->shard;
    set_flag(row, "exhaustive", exhaustive);
    set_flag(row, "sampled", accuracy && !exhaustive);
    set_flag(row, "no_reduction", measurement_lacks_reduction(result));
    set_flag(row, "hollow", measurement_lacks_reduction(result));
    set_flag(row, "differs_from_native",
             accuracy && accuracy->was_compared && !accuracy->matches_native);
    for (Metric metric = 0; metric < METRIC_COUNT; metric++)
        json_object_set_new(
            row, metric_names[metric],
            maximum(result, accuracy ? &accuracy->worst[metric] : NULL, !exhaustive));
    if (result->pair)
        set_pair_maxima(row, result, !exhaustive);
    set_findings(row, result, !exhaustive && !is_tone(result));
}

static void set_number(json_t *row, const char *name, double value) {
    json_object_set_new(row, name, json_real(value)); /* NAN sets nothing */
}

Distortion judged_distortion(const Measurement *result) {
    const SpectrumSummary *spectrum = result->spectrum;
    if (spectrum && spectrum->worst_period.differs)
        return (Distortion){.sfdr_db = spectrum->worst_period.sfdr_db,
                            .sinad_db = spectrum->worst_period.sinad_db};
    if (measurement_tone(result))
        return result->oscillation->worst.figures;
    return spectrum ? spectrum->sine : (Distortion){.sfdr_db = NAN, .sinad_db = NAN};
}

static void set_distortion(json_t *row, const Measurement *result) {
    set_flag(row, "far_period", result->spectrum && result->spectrum->worst_period.differs);
    set_number(row, "sfdr", judged_distortion(result).sfdr_db);
    set_number(row, "sinad", judged_distortion(result).sinad_db);
    double cents = fabs(FIGURE(measurement_tone(result), cents));
    double drift = fabs(FIGURE(measurement_tone(result), drift_db));
    set_number(row, "cents_size", cents);
    set_number(row, "drift_size", drift);
    if (cents > tolerated_cents || drift > tolerated_db)
        set_flag(row, "hollow", true);
}

static void set_cost(json_t *row, const Measurement *result) {
    static const char *const units[] = {[COST_TIMED] = "ns",
                                        [COST_MODELLED] = "modelled cycles",
                                        [COST_SIMULATED] = "simulated cycles",
                                        [COST_NONE] = "not timed",
                                        [COST_MEASURED] = "measured cycles"};
    const Cost *cost = result->cost;
    CostBasis basis = cost ? result->cost_basis : COST_TIMED;
    set_flag(row, "cost", cost);
    set_flag(row, "in_cycles", cost_is_in_cycles(basis));
    set_flag(row, "simulated", basis == COST_SIMULATED);
    set_flag(row, "modelled", basis == COST_MODELLED);
    set_flag(row, "ramp", cost && cost->has_ramp);
    json_object_set_new(row, "unit", json_string(units[basis]));
    double worst_at = measurement_worst_cycles(result).at;
    if (cost_is_in_cycles(basis) && !isnan(worst_at))
        json_object_set_new(row, "worst_cycles_at", input_text(result, worst_at));
}

/* The nearest inputs that lie outside the domain, where the format has any. A range that holds
 * neither was measured in full. -0 and +0 count as one input. */
static void set_domain_limits(json_t *row, const Subject *sine) {
    Format format = sine->signature.input;
    Domain domain = sine->domain;
    int64_t first = format_ordinal(format, domain.low == 0 ? -0.0 : domain.low);
    int64_t last = format_ordinal(format, domain.high == 0 ? 0 : domain.high);
    if (domain.low > formats[format].lowest)
        set_number(row, "below_domain", format_value(format, first - 1));
    if (domain.high < formats[format].highest)
        set_number(row, "above_domain", format_value(format, last + 1));
    set_flag(row, "takes_all", !field(row, "below_domain") && !field(row, "above_domain"));
    set_flag(row, "is_unsigned", formats[format].lowest == 0);
}

static json_t *note_list(const StringList *notes) {
    json_t *list = json_array();
    for (size_t i = 0; i < notes->count; i++)
        json_array_append_new(list, json_pack("{so}", "text", json_text(notes->items[i])));
    return list;
}

json_t *row_new(const MeasurementList *all, size_t index, json_t *saved) {
    const Measurement *result = &all->items[index];
    Family family = family_of(result);
    json_t *row = json_pack("{sO sI si ss so}", "result", saved, "index", (json_int_t)index,
                            "family", (int)family, "family_name", family_names[family], "notes",
                            note_list(&result->notes));
    json_object_set_new(row, "name", json_text(result->sine.name));
    json_object_set_new(row, "target", json_text(result->target_name));
    json_object_set_new(row, "keys", description_pairs(result));
    set_flag(row, "ok", !result->failure);
    set_flag(row, "is_tone", is_tone(result));
    set_flag(row, "is_pair", result->sine.signature.is_pair && !is_tone(result));
    set_flag(row, "image", measurement_tone(result) && result->oscillation->has_image);
    set_flag(row, "is_recording", !kind_of(&result->sine)->is_code);
    set_flag(row, "shard", result->shard);
    set_flag(row, "is_cosine", result->sine.signature.is_cosine);
    set_text(row, "signature", signature_text(result));
    set_text(row, "full_signature", full_signature_text(result));
    set_flag(row, "is_array", *described(result, KEY_BLOCK));
    set_flag(row, "can_answer",
             !result->failure && !result->shard && !result->findings[FINDING_NON_FINITE].count);
    set_domain_limits(row, &result->sine);
    set_choose_flags(row, result);
    set_accuracy(row, result);
    set_distortion(row, result);
    set_cost(row, result);
    return row;
}

const Measurement *row_measurement(const MeasurementList *all, const json_t *row) {
    return &all->items[json_integer_value(field(row, "index"))];
}
