#include "reports/ci/changes.h"

#include "reports/escape.h"
#include "reports/page/number_text.h"
#include "reports/record/record.h"
#include "reports/terminal/columns.h"
#include <stdio.h>
#include <stdlib.h>

static const char *const headings[] = {"sine", "target", "figure", "before", "after", "change"};
static const char *const direction_names[] = {[CHANGE_NONE] = "same",
                                              [CHANGE_BETTER] = "better",
                                              [CHANGE_WORSE] = "worse",
                                              [CHANGE_WITHIN_NOISE] = "within the noise",
                                              [CHANGE_UNKNOWN] = "not compared"};

static const Measurement *either(const SineChanges *sine) {
    return sine->after ? sine->after : sine->before;
}

/* `other` is the value beside it, from which it must be possible to tell it. */
static void add_value(StringList *cells, const Headline *figure, double other) {
    if (isnan(figure->value))
        list_add(cells, "-");
    else if (isinf(figure->value) && figure->is_error)
        list_add(cells, "NaN/inf");
    else
        list_add_format(cells, "%s%s%s%s", figure->is_sampled ? "≥" : "",
                        figure_beside(figure->value, other).text, *figure->unit ? " " : "",
                        figure->unit);
}

static void add_change(StringList *cells, const SineChanges *sine, const Change *change) {
    const char *direction = direction_names[change->direction];
    double percent = 100 * change->amount;
    if (!sine->before || !sine->after)
        list_add(cells, sine->after ? "new" : "gone");
    else if (change->direction == CHANGE_NONE || !isfinite(change->amount))
        list_add(cells, direction);
    else if (text_equal(change->after.unit, "dB"))
        list_add_format(cells, "%+.3g dB, %s", change->amount, direction);
    else if (percent >= 100)
        list_add_format(cells, "%s times as much, %s", number_tick(1 + change->amount, 3).text,
                        direction);
    else if (percent <= -90 && percent > -100)
        list_add_format(cells, "%s times less, %s", number_tick(1 / (1 + change->amount), 3).text,
                        direction);
    else
        list_add_format(cells, "%s%s%%, %s", percent > 0 ? "+" : "",
                        number_tick(percent, percent == -100 ? 3 : 2).text, direction);
}

/* The table, row by row, with its heading. A sine is named on its first row only. */
static StringList cells_of(const Changes *changes) {
    StringList cells = {0};
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        list_add(&cells, headings[i]);
    for (const SineChanges *sine = changes->sines; sine < changes->sines + changes->count; sine++)
        for (size_t i = 0; i < sine->count || i == 0; i++) {
            const Headline absent = {"none", "", .value = NAN};
            Change change =
                sine->count ? sine->changes[i] : (Change){absent, absent, CHANGE_UNKNOWN, NAN};
            bool differs = change.direction == CHANGE_BETTER || change.direction == CHANGE_WORSE;
            list_add(&cells, i ? "" : either(sine)->sine.name);
            list_add(&cells, i ? "" : either(sine)->target_name);
            list_add(&cells, change.after.name);
            add_value(&cells, &change.before, differs ? change.after.value : change.before.value);
            add_value(&cells, &change.after, differs ? change.before.value : change.after.value);
            add_change(&cells, sine, &change);
        }
    return cells;
}

static StringList footnotes_of(const Changes *changes) {
    StringList notes = {0};
    bool has_sample = false, has_time = false;
    for (const SineChanges *sine = changes->sines; sine < changes->sines + changes->count; sine++) {
        for (size_t i = 0; i < sine->notes.count; i++)
            list_add_format(&notes, "%s on %s: %s.", either(sine)->sine.name,
                            either(sine)->target_name, sine->notes.items[i]);
        for (const Change *change = sine->changes; change < sine->changes + sine->count; change++) {
            has_sample = has_sample || change->before.is_sampled || change->after.is_sampled;
            has_time = has_time || (change->after.relative > 0 && !isnan(change->amount));
        }
    }
    if (has_sample)
        list_add(&notes, "≥ marks the maximum of a sample, which is a lower bound.");
    if (has_time)
        list_add(&notes, "A change in time is that of its ratio to a fixed loop, timed in the same "
                         "run. It does not follow the machine's clock speed, as the ns do.");
    return notes;
}

void print_changes(const Changes *changes) {
    StringList notes = footnotes_of(changes);
    columns_print(&(Columns){"wllrrl", cells_of(changes)});
    if (notes.count)
        putchar('\n');
    for (size_t i = 0; i < notes.count; i++)
        print_wrapped(0, "%s", notes.items[i]);
    list_free(&notes);
}

char *changes_as_markdown(const Changes *changes) {
    StringList cells = cells_of(changes), notes = footnotes_of(changes);
    Text out = {0};
    for (size_t i = 0; i < cells.count; i++) {
        size_t column = i % COUNT_OF(headings);
        bool is_last = column + 1 == COUNT_OF(headings);
        const char *stress = is_last && text_ends_with(cells.items[i], "worse") ? "**" : "";
        text_add(&out, "| %s", stress);
        add_markdown_text(&out, cells.items[i]);
        text_add(&out, "%s %s", stress, is_last ? "|\n" : "");
        if (i + 1 == COUNT_OF(headings))
            text_add(&out, "| --- | --- | --- | ---: | ---: | --- |\n");
    }
    for (size_t i = 0; i < notes.count; i++) {
        text_add(&out, "%s- ", i ? "" : "\n");
        add_markdown_text(&out, notes.items[i]);
        text_add(&out, "\n");
    }
    list_free(&notes);
    list_free(&cells);
    return out.data;
}

/* Frees `json`. */
static char *as_text(json_t *json) {
    char *text = json_dumps(json, JSON_INDENT(2)), *line = text_format("%s\n", text ? text : "");
    free(text);
    json_decref(json);
    return line;
}

static json_t *number_or_null(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

char *changes_as_json(const Changes *changes) {
    json_t *sines = json_array();
    for (const SineChanges *sine = changes->sines; sine < changes->sines + changes->count; sine++) {
        json_t *figures = json_array(), *notes = json_array();
        for (const Change *each = sine->changes; each < sine->changes + sine->count; each++)
            json_array_append_new(
                figures,
                json_pack("{ss ss so so so ss}", "name", each->after.name, "unit", each->after.unit,
                          "before", number_or_null(each->before.value), "after",
                          number_or_null(each->after.value), "change", number_or_null(each->amount),
                          "direction", direction_names[each->direction]));
        for (size_t i = 0; i < sine->notes.count; i++)
            json_array_append_new(notes, json_text(sine->notes.items[i]));
        json_array_append_new(sines,
                              json_pack("{so so so so}", "name", json_text(either(sine)->sine.name),
                                        "target", json_text(either(sine)->target_name), "figures",
                                        figures, "notes", notes));
    }
    return as_text(json_pack("{so}", "changes", sines));
}

/* The chart raises its alarm on the ratio of two values, so each must be positive and better when
 * smaller. A margin in dB, such as the SFDR, is therefore given as the ratio of amplitudes. */
static json_t *metric_of(const Measurement *measurement, Headline figure) {
    char *name = text_format("%s on %s: %s%s", measurement->sine.name, measurement->target_name,
                             figure.is_least ? "inverse " : "", figure.name);
    json_t *metric =
        json_pack("{so ss sf}", "name", json_text(name), "unit",
                  figure.is_least ? "of the tone's amplitude"
                  : *figure.unit  ? figure.unit
                                  : "absolute",
                  "value", figure.is_least ? pow(10, -figure.value / 20) : figure.value);
    free(name);
    if (figure.is_sampled)
        json_object_set_new(metric, "extra", json_string("from a sample, so a lower bound"));
    if (figure.spread > 0)
        json_object_set_new(
            metric, "range",
            json_sprintf("± %s", number_tick(figure.spread * figure.value, 2).text));
    return metric;
}

char *metrics_as_json(const MeasurementList *measurements) {
    json_t *metrics = json_array();
    for (size_t i = 0; i < measurements->count; i++) {
        Headline figures[MOST_HEADLINES];
        size_t count = headlines_of(&measurements->items[i], figures);
        for (size_t j = 0; j < count; j++)
            if (isfinite(figures[j].value))
                json_array_append_new(metrics, metric_of(&measurements->items[i], figures[j]));
    }
    return as_text(metrics);
}
