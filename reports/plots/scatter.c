#include "reports/plots/scatter.h"

#include "reports/escape.h"
#include "reports/page/row.h"
#include "reports/plots/axis.h"
#include "reports/plots/labels.h"
#include "reports/plots/pareto.h"
#include "reports/plots/plot.h"
#include "reports/record/record.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In pixels, from the lower left. */
typedef struct {
    const char *name; /* a flag for the script */
    const char *ending;
    Pixel canvas;
    Box frame;
    double font_size, label_worth; /* of a label that is not on a front */
    size_t heading_letters;
} ScatterLayout;

static const ScatterLayout wide = {"wide", "", {1040, 738}, {{72, 112}, {1020, 650}}, 11, 900, 70};
static const ScatterLayout phone = {"phone", "-phone", {360, 656}, {{50, 132}, {346, 586}},
                                    10,      70,       34};
/* For a front other than the first, at any width. */
static const ScatterLayout minor = {"phone", "", {360, 420}, {{50, 116}, {346, 350}}, 10, 900, 34};

static const double letter_aspect = 0.61; /* of the usual monospaced fonts, or a little more */
static const double arrow_height = 16, front_label_worth = 900;

enum { LABEL_LIMIT = 64, LABEL_LETTERS = 28 };

typedef struct {
    const char *name, *title;
    TradeOff trade_off;
} ScatterKind;

static const ScatterKind kinds[] = {
    {"error-vs-speed", "Error against speed", {0}},
    {"sinad-vs-speed", "Distortion against speed", {.in_decibels = true}},
    {"error-vs-latency", "Error against latency", {.is_latency = true}},
};

static const ScatterKind pair_kind = {"pairs", "Pairs: error against speed", {0}};
static const ScatterKind tone_kind = {
    "oscillators", "Oscillators: distortion against cost", {.in_decibels = true}};

typedef struct {
    const ScatterKind *kind;
    const ScatterLayout *layout;
    const json_t *front;
    size_t number;       /* among the plots of its kind and target, from 0 */
    ParetoPoint *points; /* cheapest first */
    Label *labels;
    size_t count;
    Axis x, y;
} Scatter;

static void fit_axes(Scatter *scatter) {
    double *levels = allocate(scatter->count, sizeof *levels);
    for (size_t i = 0; i < scatter->count; i++)
        levels[i] = log10(scatter->points[i].cost);
    scatter->x = axis_around(levels, scatter->count, 0.1, false);
    for (size_t i = 0; i < scatter->count; i++)
        levels[i] = scatter->points[i].level;
    scatter->y = axis_around(levels, scatter->count, 0.06, true);
    free(levels);
}

/* Adds at most `limit` letters of the text and then `ending`, which is ASCII, as a field. Returns
 * the width in letters. */
static double add_shortened(Text *out, const char *text, size_t limit, const char *ending) {
    size_t length = 0, letters = 0;
    double width = 0;
    for (; text[length] && letters < limit; letters++) {
        size_t bytes = utf8_length(text + length);
        bool is_wide = bytes > 2 || strchr("\"\\&", text[length]) || text[length] == 0x7F ||
                       (unsigned char)text[length] < ' '; /* or replaced by one that may be */
        width += is_wide ? 2 : 1;
        length += bytes ? bytes : 1;
    }
    char *kept = text_format("%.*s%s%s", (int)length, text, text[length] ? "…" : "", ending);
    add_gnuplot_text(out, kept);
    free(kept);
    return width + (text[length] ? 2 : 0) + (double)strlen(ending);
}

/* Adds a point's label as a field, and returns its width in letters. */
static double add_label_text(Text *out, const ParetoPoint *point) {
    const char *mark = field_text(point->row, "nan");
    char *ending = *mark ? text_format(" (%s)", mark) : text_copy("");
    const char *key = field(point->row, "short_name") ? "short_name" : "name";
    double letters = add_shortened(out, field_text(point->row, key), LABEL_LETTERS, ending);
    free(ending);
    return letters;
}

static bool is_on_a_front(const ParetoPoint *point) {
    return point->on_front[0] || point->on_front[1];
}

static Pixel pixel_of(const Scatter *scatter, double cost, double level) {
    Box frame = scatter->layout->frame;
    return (Pixel){frame.low.x + axis_share(scatter->x, log10(cost)) * (frame.high.x - frame.low.x),
                   frame.low.y + axis_share(scatter->y, level) * (frame.high.y - frame.low.y)};
}

static size_t add_steps(const Scatter *scatter, bool reducing, Segment *lines) {
    size_t count = 0;
    const Pixel *last = NULL;
    for (size_t i = 0; i < scatter->count; i++) {
        if (!scatter->points[i].on_front[reducing])
            continue;
        const Pixel *corner = &scatter->labels[i].point;
        if (last) {
            lines[count++] = (Segment){*last, {corner->x, last->y}};
            lines[count++] = (Segment){{corner->x, last->y}, *corner};
        }
        last = corner;
    }
    return count;
}

static Label label_of(const Scatter *scatter, const ParetoPoint *point, bool is_wanted) {
    const ScatterLayout *layout = scatter->layout;
    Text name = {0};
    double letters = add_label_text(&name, point);
    free(name.data);
    return (Label){.point = pixel_of(scatter, point->cost, point->level),
                   .headroom = point->sampled ? arrow_height : 0,
                   .width = is_wanted ? 2 + letter_aspect * layout->font_size * letters : 0,
                   .height = layout->font_size + 2,
                   .worth = is_on_a_front(point) ? front_label_worth : layout->label_worth};
}

/* In a crowd, the fronts are labelled first. */
static void place_labels(Scatter *scatter) {
    size_t wanted = 0;
    for (int on_front = 1; on_front >= 0; on_front--)
        for (size_t i = 0; i < scatter->count; i++)
            if (is_on_a_front(&scatter->points[i]) == on_front)
                scatter->labels[i] = label_of(scatter, &scatter->points[i], wanted++ < LABEL_LIMIT);
    Segment *lines = allocate(5 * scatter->count, sizeof *lines);
    size_t line_count = add_steps(scatter, false, lines);
    line_count += add_steps(scatter, true, lines + line_count);
    for (const ParetoPoint *point = scatter->points; point < scatter->points + scatter->count;
         point++)
        lines[line_count++] = (Segment){pixel_of(scatter, point->low, point->level),
                                        pixel_of(scatter, point->high, point->level)};
    labels_place(scatter->labels, scatter->count, scatter->layout->frame, lines, line_count);
    free(lines);
}

static void add_point(Text *data, const ParetoPoint *point, const Label *label) {
    text_add(data, "%.9g %.9g %.6g %.6g %.0f %d %d %d  %.1f %.1f ", point->cost, point->quality,
             point->low, point->high, field_number(point->row, "family"), point->is_hollow,
             point->sampled, is_on_a_front(point), label->point.x, label->point.y);
    Box box = label->box;
    Segment leader = label->leader;
    text_add(data, " %d %.1f %.1f  %d %.1f %.1f %.1f %.1f  ", label->placed,
             (box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2, label->has_leader,
             leader.from.x, leader.from.y, leader.to.x, leader.to.y);
    add_label_text(data, point);
    text_add(data, " %d\n", field(point->row, "nan") != NULL);
}

static void add_front(Text *data, const Scatter *scatter, bool reducing) {
    text_add(data, "\n\n# %s\n", reducing ? "reducing" : "front");
    for (const ParetoPoint *point = scatter->points; point < scatter->points + scatter->count;
         point++)
        if (point->on_front[reducing])
            text_add(data, "%.9g %.9g\n", point->cost, point->quality);
}

static Text scatter_data(const Scatter *scatter, const json_t *target, const SavedRun *run) {
    Text data = {0};
    text_add(&data, "# heading\n");
    add_shortened(&data, field_text(target, "name"), LABEL_LETTERS, "");
    text_add(&data, " ");
    add_shortened(&data, run->environment.cpu, scatter->layout->heading_letters, "");
    text_add(&data, " ");
    add_shortened(&data, field_text(scatter->front, "label"), 2 * scatter->layout->heading_letters,
                  "");
    text_add(&data, "\n\n\n# points\n# cost quality low high family hollow sampled on_front,"
                    " then in pixels: x y  labelled x y  leader x y x y  name non_finite\n");
    for (size_t i = 0; i < scatter->count; i++)
        add_point(&data, &scatter->points[i], &scatter->labels[i]);
    add_front(&data, scatter, false);
    add_front(&data, scatter, true);
    return data;
}

static double percent(double pixels, double whole) {
    return round(1e4 * pixels / whole) / 100;
}

/* Where a label lies, in percent of the canvas; NULL if it found no room. */
static json_t *label_place(const Label *label, Pixel canvas) {
    Box box = label->box;
    if (!label->placed)
        return NULL;
    return json_pack("{sf sf sf sf}", "left", percent(box.low.x, canvas.x), "bottom",
                     percent(box.low.y, canvas.y), "width",
                     percent(box.high.x - box.low.x, canvas.x), "height",
                     percent(box.high.y - box.low.y, canvas.y));
}

/* What the legend must explain, and where the page is to put each point's link. */
static void describe_points(json_t *plot, const Scatter *scatter) {
    json_t *links = json_array(), *has = json_object();
    for (size_t i = 0; i < scatter->count; i++) {
        const ParetoPoint *point = &scatter->points[i];
        Pixel at = scatter->labels[i].point, canvas = scatter->layout->canvas;
        json_array_append_new(links, json_pack("{sO sf sf sf sb so*}", "row", point->row, "left",
                                               percent(at.x, canvas.x), "bottom",
                                               percent(at.y, canvas.y), "cost", point->cost,
                                               "in_decibels", scatter->kind->trade_off.in_decibels,
                                               "label", label_place(&scatter->labels[i], canvas)));
        const char *features[] = {
            field_text(point->row, "family_name"),
            point->sampled ? "sampled" : "",
            point->low < point->high ? "spread" : "",
            point->is_hollow ? "hollow" : "",
            field(point->row, "nan") ? "non_finite" : "",
            point->on_front[0] ? "front" : "",
            point->on_front[1] && !point->on_front[0] ? "second_front" : "",
            scatter->labels[i].placed ? "" : "unlabelled",
        };
        for (size_t feature = 0; feature < COUNT_OF(features); feature++)
            json_object_set_new(has, features[feature], json_true());
    }
    json_object_set_new(plot, "points", links);
    json_object_set_new(plot, "has", has);
}

static void describe_layout(json_t *plot, const ScatterLayout *layout) {
    Box frame = layout->frame;
    json_object_set_new(plot, layout->name, json_true());
    plot_set(plot, "width", layout->canvas.x);
    plot_set(plot, "height", layout->canvas.y);
    plot_set(plot, "font_size", layout->font_size);
    plot_set(plot, "arrow_height", arrow_height);
    json_object_set_new(plot, "frame",
                        json_pack("{sf sf sf sf}", "left", frame.low.x, "right", frame.high.x,
                                  "bottom", frame.low.y, "top", frame.high.y));
}

static json_t *draw(json_t *plots, Scatter *scatter, const json_t *target, const SavedRun *run) {
    place_labels(scatter);
    const ScatterKind *kind = scatter->kind;
    Text data = scatter_data(scatter, target, run);
    char *name = scatter->number ? text_format("%s-%zu", kind->name, scatter->number + 1)
                                 : text_format("%s%s", kind->name, scatter->layout->ending);
    json_t *plot = plot_add(plots, field_text(target, "id"), name, "scatter.gp", &data);
    free(name);
    json_object_update_new(
        plot, json_pack("{ss sO sO sO* sO* sO* sb sb sb}", "title", kind->title, "target",
                        field(target, "name"), "unit", field(target, "unit"), "in_cycles",
                        field(target, "in_cycles"), "modelled", field(target, "modelled"),
                        "simulated", field(target, "simulated"),
                        kind->trade_off.is_latency ? "latency" : "throughput", true, "in_decibels",
                        kind->trade_off.in_decibels, "of_tones", kind == &tone_kind));
    json_object_set(plot, "label", field(scatter->front, "label"));
    describe_layout(plot, scatter->layout);
    axis_set_x(plot, scatter->x, scatter->layout->frame.high.x - scatter->layout->frame.low.x);
    axis_set_y(plot, scatter->y, kind->trade_off.in_decibels);
    describe_points(plot, scatter);
    return plot;
}

/* Whether no earlier front has its signature. In a table, a mark for a later one would read as if
 * its sines had beaten those that were timed on other inputs. */
static bool leads_its_signature(const json_t *front, const json_t *target) {
    const json_t *fronts = field(target, "fronts");
    for (size_t i = 0; json_array_get(fronts, i) != front; i++)
        if (json_equal(field(json_array_get(fronts, i), "signature"), field(front, "signature")))
            return false;
    return true;
}

static json_t *draw_front(json_t *plots, Scatter *scatter, const json_t *target,
                          const SavedRun *run) {
    fit_axes(scatter);
    scatter->layout = scatter->number ? &minor : &wide;
    json_t *plot = draw(plots, scatter, target, run);
    if (!scatter->number) {
        scatter->layout = &phone;
        json_object_set(plot, "for_phone", draw(plots, scatter, target, run));
    }
    const ScatterKind *kind = scatter->kind;
    bool marks_table = kind == kinds || kind == &pair_kind || kind == &tone_kind;
    bool leads = leads_its_signature(scatter->front, target);
    for (size_t i = 0; marks_table && i < scatter->count; i++)
        json_object_update_new(scatter->points[i].row,
                               json_pack("{sO sb}", "plot_stem", field(plot, "stem"), "on_front",
                                         leads && scatter->points[i].on_front[0]));
    return plot;
}

/* The plot of the first front that has a point, or NULL if none has. */
static json_t *scatter_add(json_t *plots, const ScatterKind *kind, const json_t *target,
                           const SavedRun *run) {
    const json_t *fronts = field(target, "fronts");
    size_t most = json_array_size(field(target, "rows"));
    Scatter scatter = {.kind = kind,
                       .points = allocate(most, sizeof(ParetoPoint)),
                       .labels = allocate(most, sizeof(Label))};
    json_t *first = NULL, *rest = json_pack("{s[] s[] s[]}", "missing", "minor", "alone");
    for (size_t i = 0; i < json_array_size(fronts); i++) {
        scatter.front = json_array_get(fronts, i);
        scatter.count = pareto_points(field(scatter.front, "rows"), &run->measurements,
                                      kind->trade_off, scatter.points, field(rest, "missing"));
        if (first && scatter.count == 1) {
            json_array_append(field(rest, "alone"), scatter.points[0].row);
        } else if (scatter.count) {
            json_t *plot = draw_front(plots, &scatter, target, run);
            if (scatter.number++)
                json_array_append(field(rest, "minor"), plot);
            else
                first = plot;
        }
    }
    json_object_update_new(first, rest);
    free(scatter.points);
    free(scatter.labels);
    return first;
}

/* On a core that runs one instruction at a time, latency is the same figure as throughput. */
static bool latency_differs(const json_t *rows, const MeasurementList *all) {
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const Cost *cost = row_measurement(all, json_array_get(rows, i))->cost;
        if (cost && cost->has_latency && cost->latency.median != cost->throughput.median)
            return true;
    }
    return false;
}

void scatters_add(json_t *plots, json_t *target, const SavedRun *run) {
    json_t *others = json_array();
    json_object_set(target, "plot", scatter_add(plots, &kinds[0], target, run));
    json_array_append(others, scatter_add(plots, &kinds[1], target, run));
    if (latency_differs(field(target, "rows"), &run->measurements))
        json_array_append(others, scatter_add(plots, &kinds[2], target, run));
    json_object_set_new(target, "other_plots", others);
}

void pair_scatter_add(json_t *plots, json_t *pairs, const SavedRun *run) {
    json_object_set(pairs, "plot", scatter_add(plots, &pair_kind, pairs, run));
}

void tone_scatter_add(json_t *plots, json_t *tones, const SavedRun *run) {
    json_object_set(tones, "plot", scatter_add(plots, &tone_kind, tones, run));
}
