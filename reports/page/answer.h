/* The answer that opens a report: the cheapest sine at each of five accuracies. */
#ifndef REPORTS_PAGE_ANSWER_H
#define REPORTS_PAGE_ANSWER_H

#include "measure/measurement.h"
#include <jansson.h>

/* A new array, with an answer for each of the page model's targets whose errors were measured.
 *
 * An answer is for the signature of the target's first front (fronts.h), and only the sines of that
 * front are ranked; the others of the signature are `unranked`. It has five `levels`. A level has
 * the cheapest sine that meets it as its `pick`, with its `gain` over libm, and `alternatives` for
 * a reader who cannot use that one. With no pick, `met_by` has the sines that meet the level but
 * cannot be ranked. A shard, or a sine that returns NaN, meets no level. */
json_t *answers_new(const json_t *target_list, const MeasurementList *all);

#endif
