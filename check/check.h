/* The gate: measuring sines, and holding them to their limits and to a baseline. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "check/baseline.h"
#include "measure/measure.h"

/* Set the fields down to `keeps_bits`, and leave the rest 0. Free it with check_free. */
typedef struct {
    MeasurementList measurements;
    MeasureOptions options;   /* check_run sets its parts and its timing */
    const SavedRun *baseline; /* may be NULL */
    double max_slowdown;      /* as a share: 0.25 is 25%; it may be infinite */
    bool asks_for_speed;      /* the user gave max_slowdown, so it must be judged */
    double max_growth;        /* of flash and of RAM, as a share; it may be infinite */
    bool asks_for_growth;     /* the user gave max_growth, so it holds against any baseline */
    bool same_bits;           /* all targets of a sine must give the same bits */
    bool keeps_time;          /* the run will be saved, so it needs every part */
    bool keeps_bits;          /* it is to be a baseline, so a digest is of use even on its own */

    bool can_measure;
    Verdict *verdicts; /* one for each measurement, then one for each sine that has gone */
    size_t verdict_count;
} Check;

/* False if a limit cannot be measured, or nothing can go on. */
bool check_run(Check *check, Error *error);
/* The same for measurements that were loaded: nothing is run. */
bool check_saved(Check *check, const Environment *environment, Error *error);
void check_free(Check *check);

#endif
