/* The plots that open a report: quality against cost, with the Pareto front. */
#ifndef REPORTS_PLOTS_SCATTER_H
#define REPORTS_PLOTS_SCATTER_H

#include "check/baseline.h"
#include <jansson.h>

/* Adds `plot` (error against throughput) and `other_plots` to a target of the page model, and
 * appends them to `plots`. Each is of the target's first front (fronts.h). It has the small plots
 * of the other fronts as `minor`, and as `alone` the rows that have no other to be drawn with.
 * It sets `plot_stem` in the rows of `plot` and its minor plots, and `on_front` in those that lie
 * on the first Pareto front of their signature there. `run` holds the measurements that the rows
 * were made from. */
void scatters_add(json_t *plots, json_t *target, const SavedRun *run);
/* The same for the pairs of a target, whose one plot is of error against speed. */
void pair_scatter_add(json_t *plots, json_t *pairs, const SavedRun *run);
/* The same for the oscillators of a target, whose one plot is of distortion against cost. */
void tone_scatter_add(json_t *plots, json_t *tones, const SavedRun *run);

#endif
