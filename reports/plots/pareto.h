/* Results as points of quality against cost, and their Pareto fronts. */
#ifndef REPORTS_PLOTS_PARETO_H
#define REPORTS_PLOTS_PARETO_H

#include "measure/measurement.h"
#include <jansson.h>

typedef struct {
    bool is_latency;  /* the cost is latency, and not throughput */
    bool in_decibels; /* the quality is SINAD, and not the greatest absolute error */
} TradeOff;

typedef struct {
    json_t *row;
    size_t order;
    double cost, low, high;
    double quality, level; /* the level is in decades of error: the lower, the better */
    bool sampled;
    bool is_hollow; /* a function with no range reduction, or an unsteady tone */
    bool is_broken; /* it gives NaN or stalls, and so is on no front */
    bool
        on_front[2]; /* [0]: the front of all points; [1]: that of the points that are not hollow */
} ParetoPoint;

/* Fills `points`, which has room for each row of a front, cheapest first, and returns their number.
 * The rows that have no place on logarithmic axes are appended to `missing`. */
size_t pareto_points(const json_t *rows, const MeasurementList *all, TradeOff trade_off,
                     ParetoPoint *points, json_t *missing);

#endif
