/* Which results may be compared: those of one signature whose costs are for the same inputs. Each
 * such group has a Pareto front of its own, and is called a front. */
#ifndef REPORTS_PAGE_FRONTS_H
#define REPORTS_PAGE_FRONTS_H

#include "measure/measurement.h"
#include <jansson.h>

/* Adds `fronts` to a target of the page model: f32 sines in radians first, and otherwise the
 * largest first. A front has its `rows`, its `signature`, the `inputs` that it was timed on, unless
 * it has no costs, and a `label` that gives both. Oscillators take no input, and form one front.
 *
 * Each row that did not fail gets the number of its `front`, whether it is the `cheapest` there,
 * and the cost by which it is compared: `throughput`, `latency`, `cost_range` and `partial_range`.
 * Of the ranges that a sine was timed on, that is the one which most sines of its signature share.
 * Where the cost over its whole domain is notably different, the row has that too, as
 * `whole_domain`. */
void fronts_add(json_t *target, const MeasurementList *all);

#endif
