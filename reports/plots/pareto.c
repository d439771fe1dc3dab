#include "reports/plots/pareto.h"

#include "reports/page/row.h"
#include "reports/record/record.h"
#include <math.h>
#include <stdlib.h>

static const double level_limit = 40; /* decades from 1 that an axis may reach */

static int compare_points(const void *a, const void *b) {
    const ParetoPoint *first = a, *second = b;
    if (first->cost != second->cost)
        return first->cost < second->cost ? -1 : 1;
    if (first->level != second->level)
        return first->level < second->level ? -1 : 1;
    return first->order < second->order ? -1 : 1;
}

static void mark_pareto_front(ParetoPoint *points, size_t count, bool solid_only) {
    const ParetoPoint *best = NULL;
    for (ParetoPoint *point = points; point < points + count; point++) {
        if ((solid_only && point->is_hollow) || point->is_broken)
            continue;
        point->on_front[solid_only] = !best || point->level < best->level ||
                                      (point->level == best->level && point->cost == best->cost);
        if (point->on_front[solid_only])
            best = point;
    }
}

size_t pareto_points(const json_t *rows, const MeasurementList *all, TradeOff trade_off,
                     ParetoPoint *points, json_t *missing) {
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        ParetoPoint point = {.row = row, .order = i};
        const Measurement *result = row_measurement(all, row);
        const json_t *spread = field(row, trade_off.is_latency ? "latency" : "throughput");
        point.cost = field_number(spread, "median");
        point.low = fmax(fmin(field_number(spread, "low"), point.cost), point.cost / 1e3);
        point.high = fmin(fmax(field_number(spread, "high"), point.cost), point.cost * 1e3);
        point.is_broken =
            result->findings[FINDING_NON_FINITE].count || result->findings[FINDING_STALLED].count;
        point.quality = trade_off.in_decibels ? judged_distortion(result).sinad_db
                                              : measurement_max_error(result, METRIC_ABS);
        point.level = trade_off.in_decibels ? -point.quality / 20 : log10(point.quality);
        point.sampled = !trade_off.in_decibels && json_is_true(field(row, "sampled"));
        point.is_hollow = json_is_true(field(row, "hollow"));
        if (fabs(log10(point.cost)) < level_limit && fabs(point.level) < level_limit)
            points[count++] = point;
        else
            json_array_append(missing, row);
    }
    qsort(points, count, sizeof(ParetoPoint), compare_points);
    mark_pareto_front(points, count, false);
    mark_pareto_front(points, count, true);
    return count;
}
