/* What changed between two runs, for people to read. It shows gains as well as losses, and passes
 * or fails nothing: that is the job of baseline.h. */
#ifndef CHECK_CHANGES_H
#define CHECK_CHANGES_H

#include "check/baseline.h"

/* One of the few figures by which a sine is followed from commit to commit. */
typedef struct {
    const char *name; /* "absolute error" */
    const char *unit; /* "", "ULP", "dB", "ns", "cycles" or "bytes", among others */
    double value;     /* NAN if it was not measured */
    bool is_least;    /* more is better */
    bool is_error;    /* a maximum error, which is infinite if a result is not finite */
    bool is_sampled;  /* a maximum over a sample, and so a lower bound */
    double slack;     /* the greatest change that means nothing, in the unit */
    double relative;  /* of a time: its ratio to the reference loop's; otherwise 0 */
    double spread;    /* of a time: half the distance between its quartiles, as a share of it */
} Headline;

enum { MOST_HEADLINES = 32 };

/* Returns their number. It and their order are the same for every measurement. */
size_t headlines_of(const Measurement *measurement, Headline headlines[MOST_HEADLINES]);

typedef enum {
    CHANGE_NONE,
    CHANGE_BETTER,
    CHANGE_WORSE,
    CHANGE_WITHIN_NOISE,
    CHANGE_UNKNOWN, /* one run lacks the figure, or the two cannot be compared */
} Direction;

typedef struct {
    Headline before, after;
    Direction direction;
    double amount; /* a difference in dB; for other units a share, where 1 is twice as much */
} Change;

/* The changes of one sine on one target. It borrows the measurements. */
typedef struct {
    const Measurement *before, *after; /* one is NULL if the sine is new, or has gone */
    Change changes[MOST_HEADLINES];
    size_t count;
    StringList notes; /* what else differs, and so may account for a change */
} SineChanges;

typedef struct {
    SineChanges *sines; /* those of the later run in its order, and then those that have gone */
    size_t count;
} Changes;

/* Sines are matched by name and target. Free the result with changes_free. */
Changes changes_between(const SavedRun *before, const MeasurementList *after,
                        const Environment *after_environment);
void changes_free(Changes *changes);

#endif
