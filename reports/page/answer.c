#include "reports/page/answer.h"

#include "reports/page/number_text.h"
#include "reports/page/row.h"
#include "reports/record/record.h"
#include "reports/record/result.h"
#include <ctype.h>
#include <math.h>

typedef struct {
    const char *title;
    Metric metric;
    double limit;
} Level;

static const Level levels[] = {
    {"Error ≤ 1e-2", METRIC_ABS, 1e-2},     {"Error ≤ 1e-4", METRIC_ABS, 1e-4},
    {"Error ≤ 1e-6", METRIC_ABS, 1e-6},     {"Error ≤ 1 ULP", METRIC_ULP, 1},
    {"Correctly rounded", METRIC_ULP, 0.5},
};

/* Timings that are nearer to each other than this are not told apart. */
static const double timing_noise = 1.05;

enum { NAMED_LIMIT = 4 };

/* What a reader may need of a sine besides its accuracy. */
typedef struct {
    const char *title;
    bool (*is_met)(const Measurement *result);
} Need;

static bool is_any(const Measurement *result) {
    (void)result;
    return true;
}

static bool takes_one_value(const Measurement *result) {
    return subject_has_single_calls(&result->sine);
}

static bool takes_many_periods(const Measurement *result) {
    return domain_is_wide(&result->sine);
}

static bool takes_every_input(const Measurement *result) {
    const FormatInfo *input = &formats[result->sine.signature.input];
    return result->sine.domain.low <= input->lowest && result->sine.domain.high >= input->highest;
}

static const Need needs[] = {
    {"Beyond one period", takes_many_periods},
    {"One value per call", takes_one_value},
    {"Any input", takes_every_input},
};

static bool meets(const json_t *row, const Level *level, const MeasurementList *all) {
    return json_is_true(field(row, "can_answer")) &&
           measurement_max_error(row_measurement(all, row), level->metric) <= level->limit;
}

static double cost_of(const json_t *row) {
    return field_number(row, "throughput.median");
}

/* NULL if no row with a cost meets both the level and the need. */
static json_t *cheapest(const json_t *rows, const Level *level, bool (*is_met)(const Measurement *),
                        const MeasurementList *all) {
    json_t *best = NULL;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        if (meets(row, level, all) && is_met(row_measurement(all, row)) && cost_of(row) > 0 &&
            (!best || cost_of(row) < cost_of(best)))
            best = row;
    }
    return best;
}

static json_t *libm_among(const json_t *rows) {
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        if (text_equal(field_text(row, "name"), "libm") &&
            json_is_true(field(row, "result.catalogue")) && cost_of(row) > 0)
            return row;
    }
    return NULL;
}

/* Its `factor` and `words` read as "12× faster than libm". NULL if there is no libm. */
static json_t *gain_over(const json_t *libm, const json_t *row) {
    if (!libm)
        return NULL;
    if (row == libm)
        return json_pack("{ss}", "words", "libm itself");
    double ratio = cost_of(libm) / cost_of(row), factor = fmax(ratio, 1 / ratio);
    if (factor < timing_noise)
        return json_pack("{ss}", "words", "about as fast as libm");
    return json_pack("{ss ss}", "factor", number_tick(factor, factor < 100 ? 2 : 3).text, "words",
                     ratio > 1 ? "faster than libm" : "slower than libm");
}

/* The cheapest for each need that `pick` does not meet. One that serves two is named once. */
static json_t *alternatives_to(const json_t *pick, const json_t *rows, const Level *level,
                               const MeasurementList *all) {
    json_t *list = json_array();
    for (const Need *need = needs; need < needs + COUNT_OF(needs); need++) {
        json_t *row = cheapest(rows, level, need->is_met, all), *entry = NULL;
        if (!row || row == pick)
            continue;
        for (size_t i = 0; i < json_array_size(list); i++)
            if (field(json_array_get(list, i), "row") == row)
                entry = json_array_get(list, i);
        if (entry)
            json_object_set_new(entry, "need",
                                json_sprintf("%s, %c%s", field_text(entry, "need"),
                                             tolower((unsigned char)*need->title),
                                             need->title + 1));
        else
            json_array_append_new(list, json_pack("{ss sO}", "need", need->title, "row", row));
    }
    return list;
}

/* Their `count`, whether any is `sampled`, and their `sines` if they are few. NULL if none does. */
static json_t *those_that_meet(const json_t *rows, const Level *level, const MeasurementList *all) {
    json_t *found = json_array();
    bool sampled = false;
    for (size_t i = 0; i < json_array_size(rows); i++)
        if (meets(json_array_get(rows, i), level, all)) {
            json_array_append_new(found, json_pack("{sO sb}", "row", json_array_get(rows, i),
                                                   "first", !json_array_size(found)));
            sampled = sampled || json_is_true(field(json_array_get(rows, i), "sampled"));
        }
    size_t count = json_array_size(found);
    json_t *summary = count ? json_pack("{sI sb sO*}", "count", (json_int_t)count, "sampled",
                                        sampled, "sines", count <= NAMED_LIMIT ? found : NULL)
                            : NULL;
    json_decref(found);
    return summary;
}

/* `rows` are those of the first front, and `alike` all that have its signature. */
static json_t *level_new(const Level *level, const json_t *rows, const json_t *alike,
                         const MeasurementList *all) {
    json_t *pick = cheapest(rows, level, is_any, all);
    if (!pick)
        return json_pack("{ss so*}", "title", level->title, "met_by",
                         those_that_meet(alike, level, all));
    return json_pack("{ss sO so so* so}", "title", level->title, "pick", pick, "error",
                     json_sprintf("%s%s",
                                  field_text(field(pick, metric_names[level->metric]), "short"),
                                  level->metric == METRIC_ULP ? " ULP" : ""),
                     "gain", gain_over(libm_among(rows), pick), "alternatives",
                     alternatives_to(pick, rows, level, all));
}

/* NULL if no sine of the first front's signature has errors over its whole domain. */
static json_t *answer_new(const json_t *target, const MeasurementList *all) {
    const json_t *fronts = field(target, "fronts"), *first = json_array_get(fronts, 0);
    json_t *rows = field(first, "rows"), *alike = json_array(), *unranked = json_array();
    for (size_t i = 0; i < json_array_size(fronts); i++) {
        const json_t *front = json_array_get(fronts, i);
        if (!signature_equal(
                &row_measurement(all, json_array_get(rows, 0))->sine.signature,
                &row_measurement(all, json_array_get(field(front, "rows"), 0))->sine.signature))
            continue;
        json_array_extend(alike, field(front, "rows"));
        if (i > 0)
            json_array_extend(unranked, field(front, "rows"));
    }
    bool has_errors = false;
    for (size_t i = 0; i < json_array_size(alike); i++) {
        const Measurement *result = row_measurement(all, json_array_get(alike, i));
        has_errors = has_errors || (result->accuracy && !result->shard);
    }
    json_t *list = json_array();
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        json_array_append_new(list, level_new(&levels[i], rows, alike, all));
    json_t *answer = has_errors
                         ? json_pack("{sO sO sO sO* sO* sO sO}", "name", field(target, "name"),
                                     "id", field(target, "id"), "signature",
                                     field(first, "signature"), "inputs", field(first, "inputs"),
                                     "libm", libm_among(rows), "unranked", unranked, "levels", list)
                         : NULL;
    json_decref(list);
    json_decref(unranked);
    json_decref(alike);
    return answer;
}

json_t *answers_new(const json_t *target_list, const MeasurementList *all) {
    json_t *answers = json_array();
    for (size_t i = 0; i < json_array_size(target_list); i++)
        json_array_append_new(answers, answer_new(json_array_get(target_list, i), all));
    return answers;
}
