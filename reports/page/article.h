/* The question of the article that prompted sinebench: how does its Chebyshev sine compare with a
 * table, Wallace's polynomial and libm? */
#ifndef REPORTS_PAGE_ARTICLE_H
#define REPORTS_PAGE_ARTICLE_H

#include "measure/measurement.h"
#include <jansson.h>

/* A new object with the `target` and the `sines`: each has a `title`, its `row`, and its harmonics
 * as the SVG path `spectrum`. They are from the first of the page model's targets that has a
 * spectrum of the catalogue's Chebyshev sine and of another of the four. NULL if none has. */
json_t *article_new(const json_t *target_list, const MeasurementList *all);

#endif
