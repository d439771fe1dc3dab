#include "reports/page/fronts.h"

#include "reports/page/row.h"
#include "reports/record/record.h"
#include <math.h>
#include <stdlib.h>

/* Ends that differ by this share of a range's width differ only in how they were rounded. */
static const double end_tolerance = 1e-6;

typedef struct {
    json_t *row;
    const Measurement *result;
    RangeCost costs[RANGE_COUNT]; /* the main one first */
    size_t cost_count;
    const RangeCost *chosen; /* NULL if it has no cost */
    bool is_placed;
} Member;

/* A range that a record does not give loads as 0:0, and is the same as no other. */
static bool same_inputs(Domain a, Domain b) {
    double slack = end_tolerance * a.high - end_tolerance * a.low;
    return slack > 0 && fabs(a.low - b.low) <= slack && fabs(a.high - b.high) <= slack;
}

static bool has_input(const Member *member) {
    return kind_of(&member->result->sine)->has_input;
}

static bool same_signature(const Member *a, const Member *b) {
    return signature_equal(&a->result->sine.signature, &b->result->sine.signature);
}

static Member member_of(json_t *row, const Measurement *result) {
    Member member = {.row = row, .result = result};
    const Cost *cost = result->cost;
    if (!cost || result->cost_basis == COST_NONE)
        return member;
    member.costs[member.cost_count++] = main_figures(cost);
    if (cost->has_ranges) {
        bool main_is_whole = same_inputs(cost->range, cost->over[RANGE_WHOLE_DOMAIN].range);
        member.costs[member.cost_count++] =
            cost->over[main_is_whole ? RANGE_NEAR_ZERO : RANGE_WHOLE_DOMAIN];
    }
    return member;
}

/* The number of sines like `own` that were timed on the range. To break a tie, those for which it
 * is the main range count a little more. */
static double support_of(Domain range, const Member *own, const Member *members, size_t count) {
    double support = 0;
    for (const Member *other = members; other < members + count; other++)
        for (size_t i = 0; i < other->cost_count; i++)
            if (same_inputs(range, other->costs[i].range) && same_signature(own, other))
                support += i == 0 ? 1 + 0.5 / (double)count : 1;
    return support;
}

static const RangeCost *most_shared_cost(const Member *own, const Member *members, size_t count) {
    if (own->cost_count < 2)
        return own->cost_count ? own->costs : NULL;
    double gain = support_of(own->costs[1].range, own, members, count) -
                  support_of(own->costs[0].range, own, members, count);
    bool second_is_nearer_zero = own->costs[1].range.high - own->costs[1].range.low <
                                 own->costs[0].range.high - own->costs[0].range.low;
    bool is_tie = fabs(gain) < 0.25 / (double)count;
    return &own->costs[is_tie ? second_is_nearer_zero : gain > 0];
}

static void add_end(Text *text, double end) {
    double multiple = round(end / M_PI);
    if (multiple == 0 || fabs(multiple) > 4 || fabs(end - multiple * M_PI) > 1e-6)
        text_add(text, "%.*g", fabs(end) < 1e3 ? 7 : 10, end);
    else if (fabs(multiple) == 1)
        text_add(text, "%s", multiple < 0 ? "-pi" : "pi");
    else
        text_add(text, "%gpi", multiple);
}

/* "-pi:pi", "0:1000". */
static json_t *range_text(Domain range, Format format) {
    if (!same_inputs(range, range))
        return json_string("unknown inputs");
    if (same_inputs(range, (Domain){formats[format].lowest, formats[format].highest}))
        return json_string("all inputs");
    Text text = {0};
    add_end(&text, range.low);
    text_add(&text, ":");
    add_end(&text, range.high);
    json_t *words = json_string(text.data);
    free(text.data);
    return words;
}

static json_t *spread_json(Spread spread) {
    return json_pack("{so* so* so*}", "median", json_real(spread.median), "low",
                     json_real(spread.low), "high", json_real(spread.high));
}

static json_t *cost_json(const RangeCost *cost) {
    return json_pack("{so so*}", "throughput", spread_json(cost->throughput), "latency",
                     cost->has_latency ? spread_json(cost->latency) : NULL);
}

static void set_cost(const Member *member) {
    const Subject *sine = &member->result->sine;
    const Cost *cost = member->result->cost;
    json_object_update_new(member->row, cost_json(member->chosen));
    if (!has_input(member))
        return;
    Domain range = member->chosen->range;
    bool is_partial = same_inputs(range, range) && !same_inputs(range, sine->domain);
    json_object_set_new(member->row, "cost_range", range_text(range, sine->signature.input));
    json_object_set_new(member->row, "partial_range", json_boolean(is_partial));
    if (is_partial && cost_ranges_differ(cost))
        json_object_set_new(member->row, "whole_domain",
                            cost_json(&cost->over[RANGE_WHOLE_DOMAIN]));
}

static bool are_comparable(const Member *a, const Member *b) {
    if (!has_input(a))
        return true;
    return same_signature(a, b) &&
           (a->chosen && b->chosen ? same_inputs(a->chosen->range, b->chosen->range)
                                   : a->chosen == b->chosen);
}

static bool is_usual(const Signature *signature) {
    return !signature->is_cosine && signature->input == F32 && signature->output == F32 &&
           period_is_radians(signature->period) && signature->scale == 1 && signature->offset == 0;
}

/* The front of `first`, with each member after it that is like it. */
static json_t *front_from(Member *first, Member *end) {
    json_t *rows = json_array();
    for (Member *member = first; member < end; member++)
        if (member == first || (!member->is_placed && are_comparable(first, member))) {
            member->is_placed = true;
            json_array_append(rows, member->row);
        }
    json_t *inputs = field(first->row, "cost_range");
    json_t *label =
        has_input(first)
            ? json_sprintf("%s%s%s", field_text(first->row, "full_signature"),
                           inputs ? ", timed on " : "", field_text(first->row, "cost_range"))
            : NULL;
    return json_pack("{so sO sO* so* sb}", "rows", rows, "signature",
                     field(first->row, "full_signature"), "inputs", inputs, "label", label,
                     "is_usual", is_usual(&first->result->sine.signature));
}

static bool goes_before(const json_t *a, const json_t *b) {
    if (!json_equal(field(a, "is_usual"), field(b, "is_usual")))
        return json_is_true(field(a, "is_usual"));
    if (!field(a, "inputs") != !field(b, "inputs"))
        return field(a, "inputs") != NULL;
    return json_array_size(field(a, "rows")) > json_array_size(field(b, "rows"));
}

static void mark_rows(const json_t *rows, size_t front) {
    double least = INFINITY;
    for (size_t i = 0; i < json_array_size(rows); i++)
        if (!field(json_array_get(rows, i), "nan"))
            least = fmin(least, field_number(json_array_get(rows, i), "throughput.median"));
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        bool is_cheapest = !field(row, "nan") && field_number(row, "throughput.median") == least;
        json_object_update_new(
            row, json_pack("{sI sb}", "front", (json_int_t)front, "cheapest", is_cheapest));
    }
}

static json_t *fronts_of(Member *members, size_t count) {
    json_t *fronts = json_array();
    for (Member *member = members; member < members + count; member++) {
        if (member->is_placed)
            continue;
        json_t *front = front_from(member, members + count);
        size_t place = json_array_size(fronts);
        while (place > 0 && goes_before(front, json_array_get(fronts, place - 1)))
            place--;
        json_array_insert_new(fronts, place, front);
    }
    for (size_t i = 0; i < json_array_size(fronts); i++)
        mark_rows(field(json_array_get(fronts, i), "rows"), i);
    return fronts;
}

void fronts_add(json_t *target, const MeasurementList *all) {
    const json_t *rows = field(target, "rows");
    Member *members = allocate(json_array_size(rows), sizeof *members);
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        if (!row_measurement(all, row)->failure)
            members[count++] = member_of(row, row_measurement(all, row));
    }
    for (Member *member = members; member < members + count; member++) {
        member->chosen = most_shared_cost(member, members, count);
        if (member->chosen)
            set_cost(member);
    }
    json_object_set_new(target, "fronts", fronts_of(members, count));
    free(members);
}
