/* A record arranged for the report's templates. */
#ifndef REPORTS_PAGE_PAGE_MODEL_H
#define REPORTS_PAGE_PAGE_MODEL_H

#include "approximations/description/suite.h"
#include "measure/measurement.h"
#include <jansson.h>

/* A new JSON object, from a record and `all`, the measurements that were loaded from it.
 *
 * Each result becomes a row (row.h), which is listed three times: in `rows`; under its target in
 * `targets`, fastest first (in `tones`, for an oscillator or a recording); and under its name in
 * `sines`. Each row, target and sine has an `id` that is safe in a file name, a link and a script.
 * A sine of the catalogue also has its `source`. A target has its `fronts` (fronts.h), and the
 * model its `answers` (answer.h) and `article` (article.h). With several targets, `across` lists
 * the sines for the table that joins them. */
json_t *page_model_new(const json_t *record, const MeasurementList *all, const Suite *catalogue);

#endif
