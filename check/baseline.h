/* Holding a measurement to the one that an earlier run saved. docs/reference/check.md gives the
 * rules. */
#ifndef CHECK_BASELINE_H
#define CHECK_BASELINE_H

#include "check/verdict.h"
#include "measure/environment.h"
#include "measure/measurement.h"

/* An earlier run, as it was loaded. Start from {0}. */
typedef struct {
    Environment environment;
    MeasurementList measurements;
    int method;           /* as in a Measurement */
    bool states_coverage; /* only a record of `check` says which coverage was asked for */
    Coverage coverage;
} SavedRun;

/* A measurement of this run, and the baseline's for the same sine and target. */
typedef struct {
    const Environment *here, *there;
    const Measurement *now;
    const Measurement *errors; /* `now`, or the same sine measured in the baseline's way */
    const Measurement *saved;  /* NULL for a sine that is new */
} Comparison;

/* Whether the errors and findings are no worse. Both must have accuracy. */
bool baseline_errors_hold(const Measurement *now, const Measurement *saved);
/* Adds a note for each way in which the two were described or measured differently. */
void baseline_note_differences(const Comparison *comparison, Verdict *verdict);
/* Adds a remark for each regression, and a note for what could not be compared. This run's
 * measurement must not have failed. `max_slowdown` is a share, and may be infinite. */
void baseline_judge(const Comparison *comparison, double max_slowdown, Verdict *verdict);
void saved_run_free(SavedRun *run);

#endif
