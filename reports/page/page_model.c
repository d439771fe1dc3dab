#include "reports/page/page_model.h"

#include "reports/page/answer.h"
#include "reports/page/article.h"
#include "reports/page/fronts.h"
#include "reports/page/number_text.h"
#include "reports/page/row.h"
#include "reports/record/record.h"
#include "support/files.h"
#include "support/version.h"
#include <ctype.h>
#include <math.h>
#include <stdlib.h>

enum { ID_LETTERS = 48, SOURCE_LIMIT = 128 << 10, ACROSS_LIMIT = 16 };

/* Letters and digits of `text`, with a number after them if `taken` has those already. */
static json_t *unique_id(json_t *taken, const char *text) {
    char letters[ID_LETTERS + 1] = "";
    size_t length = 0;
    for (; *text && length < ID_LETTERS; text++)
        if (isalnum((unsigned char)*text))
            letters[length++] = (char)tolower((unsigned char)*text);
        else if (length && letters[length - 1] != '-')
            letters[length++] = '-';
    if (length && letters[length - 1] == '-')
        letters[length - 1] = '\0';
    const char *stem = length ? letters : "unnamed";
    json_int_t uses = json_integer_value(json_object_get(taken, stem)) + 1;
    json_object_set_new(taken, stem, json_integer(uses));
    /* No stem has two dashes in a row. */
    return uses == 1 ? json_string(stem) : json_sprintf("%s--%lld", stem, (long long)uses);
}

/* Appends the row to the group of `groups` that has this key, which is made if it is new. */
static json_t *join(json_t *groups, const char *key, json_t *row, const char *name_field) {
    if (!json_object_get(groups, key))
        json_object_set_new(groups, key,
                            json_pack("{sO s[]}", "name", field(row, name_field), "rows"));
    json_t *group = json_object_get(groups, key);
    json_array_append(field(group, "rows"), row);
    return group;
}

/* Time and cycles never share a plot, even if a record gives one target both. */
static void join_target(json_t *target_list, json_t *row) {
    bool is_recording = json_is_true(field(row, "is_recording"));
    const char *name = is_recording ? "\x02recordings" : field_text(row, "target");
    const json_t *usual = field(json_object_get(target_list, name), "unit");
    bool has_cost = json_is_true(field(row, "cost"));
    bool is_apart = has_cost && usual && !json_equal(usual, field(row, "unit"));
    char *key = text_format("%s%s", name, is_apart ? "\x01" : "");
    json_t *target = join(target_list, key, row, "target");
    static const char *const of_cost[] = {"unit", "in_cycles", "modelled", "simulated"};
    for (size_t i = 0; has_cost && i < COUNT_OF(of_cost); i++)
        json_object_set(target, of_cost[i], field(row, of_cost[i]));
    json_object_set_new(target, "is_recordings", json_boolean(is_recording));
    json_object_set_new(
        target, "heading",
        is_recording
            ? json_string("Recordings")
            : json_sprintf("%s on %s",
                           json_is_true(field(row, "is_pair")) ? "Pairs" : "Oscillators", name));
    json_object_set(target, "flag", field(row, "target_flag"));
    free(key);
}

static double speed(const json_t *row) {
    return fmin(field_number(row, "throughput.median"), INFINITY); /* a row with no cost is last */
}

static int compare_rows(const void *a, const void *b) {
    const json_t *first = *(json_t *const *)a, *second = *(json_t *const *)b;
    if (speed(first) != speed(second))
        return speed(first) < speed(second) ? -1 : 1;
    return field_number(first, "index") < field_number(second, "index") ? -1 : 1;
}

/* Sines that may be compared stand together, and those that failed come after them. */
static int compare_across(const void *a, const void *b) {
    const json_t *first = field(*(json_t *const *)a, "first"),
                 *second = field(*(json_t *const *)b, "first");
    static const char *const groups[] = {"front", "column"};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        double x = fmin(field_number(first, groups[i]), INFINITY),
               y = fmin(field_number(second, groups[i]), INFINITY);
        if (x != y)
            return x < y ? -1 : 1;
    }
    return compare_rows(&first, &second);
}

static void sort_list(json_t *list, int (*compare)(const void *, const void *)) {
    size_t count = json_array_size(list);
    json_t **order = allocate(count, sizeof(json_t *));
    for (size_t i = 0; i < count; i++)
        order[i] = json_incref(json_array_get(list, i));
    qsort(order, count, sizeof(json_t *), compare);
    for (size_t i = 0; i < count; i++)
        json_array_set_new(list, i, order[i]);
    free(order);
}

/* By name in this installation's catalogue: a path in the record is never opened. */
static void set_source(json_t *sine, const Subject *saved, const Suite *catalogue) {
    const Subject *known = suite_find(catalogue, saved->name);
    if (!known || !known->source_path || !saved->in_catalogue)
        return;
    Text source = {0};
    Error ignored;
    if (file_read(known->source_path, SOURCE_LIMIT, &source, &ignored))
        json_object_set_new(sine, "source",
                            json_pack("{so so ss}", "file",
                                      json_text(path_base_name(known->source_path)), "text",
                                      json_text(source.data), "version", SINEBENCH_VERSION));
    free(source.data);
}

/* For the table across targets: the sine's row on each, or nothing. */
static void set_cells(json_t *sine, const json_t *target_list) {
    json_t *cells = json_array();
    for (size_t i = 0; i < json_array_size(target_list); i++)
        json_array_append_new(cells, json_object());
    const json_t *rows = field(sine, "rows");
    for (size_t i = json_array_size(rows); i-- > 0;) {
        json_t *row = json_array_get(rows, i);
        if (json_is_true(field(row, "is_tone")) || json_is_true(field(row, "is_pair")))
            continue;
        json_object_set(json_array_get(cells, (size_t)field_number(row, "column")), "row", row);
        json_object_set(sine, "cells", cells);
    }
    json_decref(cells);
}

/* A sine's heading is marked if it returns NaN on any target. */
static void set_nan_row(json_t *sine) {
    const json_t *rows = field(sine, "rows");
    for (size_t i = 0; i < json_array_size(rows); i++)
        if (field(json_array_get(rows, i), "nan"))
            json_object_set(sine, "nan_row", json_array_get(rows, i));
}

/* The groups as an array, in the order in which they were made. It takes over `groups`. */
static json_t *listed(json_t *groups) {
    json_t *list = json_array(), *taken = json_object(), *group = NULL;
    const char *key = NULL;
    json_object_foreach(groups, key, group) {
        json_object_set_new(group, "id", unique_id(taken, key));
        json_array_append(list, group);
    }
    json_decref(taken);
    json_decref(groups);
    return list;
}

static json_t *rows_of(const json_t *record, const MeasurementList *all) {
    const json_t *results = record_results(record);
    json_t *rows = json_array(), *taken = json_object();
    for (size_t i = 0; i < json_array_size(results); i++) {
        json_t *row = row_new(all, i, json_array_get(results, i));
        char *words = text_format("%s %s", field_text(row, "target"), field_text(row, "name"));
        json_object_set_new(row, "id", unique_id(taken, words));
        json_array_append_new(rows, row);
        free(words);
    }
    json_decref(taken);
    return rows;
}

/* What any of the rows has that needs a word of explanation. */
static json_t *features_of(const json_t *rows) {
    static const char *const features[] = {"sampled",      "exhaustive",    "modelled", "simulated",
                                           "no_reduction", "hollow",        "cost",     "ramp",
                                           "far_period",   "partial_range", "shard",    "image",
                                           "nan",          "whole_domain",  "is_array"};
    json_t *has = json_object();
    for (size_t i = 0; i < json_array_size(rows); i++)
        for (size_t feature = 0; feature < COUNT_OF(features); feature++) {
            const json_t *value = field(json_array_get(rows, i), features[feature]);
            if (value && !json_is_false(value))
                json_object_set_new(has, features[feature], json_true());
        }
    return has;
}

static void finish_target(json_t *target, size_t column) {
    const json_t *rows = field(target, "rows");
    json_t *has = features_of(rows);
    for (size_t i = 0; i < json_array_size(rows); i++)
        json_object_update_new(json_array_get(rows, i),
                               json_pack("{sI sb sb sb sb}", "column", (json_int_t)column,
                                         "image_column", field(has, "image") != NULL,
                                         "cost_columns", field(has, "cost") != NULL, "ramp_column",
                                         field(has, "ramp") != NULL, "whole_domain_column",
                                         field(has, "whole_domain") != NULL));
    json_object_set_new(target, "has", has);
    if (!field(target, "unit"))
        json_object_update_new(target, json_pack("{ss}", "unit", "ns"));
}

static json_t *finished_targets(json_t *groups, const MeasurementList *all) {
    json_t *target_list = listed(groups);
    for (size_t i = 0; i < json_array_size(target_list); i++) {
        fronts_add(json_array_get(target_list, i), all);
        sort_list(field(json_array_get(target_list, i), "rows"), compare_rows);
        finish_target(json_array_get(target_list, i), i);
    }
    return target_list;
}

static void add_count(Text *text, size_t count, const char *noun) {
    if (count)
        text_add(text, "%s%s %s%s", text->length ? ", " : "",
                 number_styled((double)count, "count").text, noun, count == 1 ? "" : "s");
}

/* "3 sines, 1 recording". */
static json_t *contents_of(const json_t *sines) {
    size_t all = json_array_size(sines), pairs = 0, tones = 0, recordings = 0;
    for (size_t i = 0; i < all; i++) {
        pairs += json_is_true(field(json_array_get(sines, i), "first.is_pair"));
        tones += json_is_true(field(json_array_get(sines, i), "first.is_tone"));
        recordings += json_is_true(field(json_array_get(sines, i), "first.is_recording"));
    }
    Text text = {0};
    add_count(&text, all - pairs - tones, "sine");
    add_count(&text, pairs, "pair");
    add_count(&text, tones - recordings, "oscillator");
    add_count(&text, recordings, "recording");
    json_t *contents = json_string(text.data ? text.data : "No sines");
    free(text.data);
    return contents;
}

json_t *page_model_new(const json_t *record, const MeasurementList *all, const Suite *catalogue) {
    json_t *rows = rows_of(record, all), *failed = json_array();
    json_t *by_target = json_object(), *tones_by_target = json_object(), *by_name = json_object();
    json_t *pairs_by_target = json_object();
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        join_target(json_is_true(field(row, "is_tone"))   ? tones_by_target
                    : json_is_true(field(row, "is_pair")) ? pairs_by_target
                                                          : by_target,
                    row);
        join(by_name, field_text(row, "name"), row, "name");
        if (!json_is_true(field(row, "ok")))
            json_array_append(failed, row);
    }
    json_t *target_list = finished_targets(by_target, all), *sines = listed(by_name);
    json_t *across = json_array();
    bool goes_across =
        json_array_size(target_list) > 1 && json_array_size(target_list) <= ACROSS_LIMIT;
    for (size_t i = 0; i < json_array_size(sines); i++) {
        json_t *sine = json_array_get(sines, i);
        json_object_set(sine, "first", json_array_get(field(sine, "rows"), 0));
        set_source(sine, &row_measurement(all, field(sine, "first"))->sine, catalogue);
        set_nan_row(sine);
        if (goes_across)
            set_cells(sine, target_list);
        if (field(sine, "cells"))
            json_array_append(across, sine);
    }
    sort_list(across, compare_across);
    json_t *pairs = finished_targets(pairs_by_target, all);
    json_t *tones = finished_targets(tones_by_target, all);
    json_t *has = features_of(rows);
    return json_pack("{sO? so so so so so so so so so sb sb so so*}", "environment",
                     field(record, "environment"), "has", has, "contents", contents_of(sines),
                     "rows", rows, "failed", failed, "targets", target_list, "pairs", pairs,
                     "tones", tones, "sines", sines, "across", across, "has_functions",
                     json_array_size(target_list) || json_array_size(pairs), "has_errors",
                     field(has, "sampled") || field(has, "exhaustive"), "answers",
                     answers_new(target_list, all), "article", article_new(target_list, all));
}
