/* The ways in which releases of sinebench have measured. A record names its own by number, in
 * `method`. Other inputs or other rules give other figures for unchanged code, so a sine is
 * compared with a baseline by measuring it in the baseline's way. */
#ifndef APPROXIMATIONS_DESCRIPTION_MEASURING_METHOD_H
#define APPROXIMATIONS_DESCRIPTION_MEASURING_METHOD_H

#include <stdbool.h>

enum {
    FIRST_METHOD = 1, /* its records have no `method` */
    CURRENT_METHOD = 3,
};

/* Each field is something that the first method did not do. The findings that a method looks for
 * follow from FindingInfo.since_method. */
typedef struct {
    bool samples_hard_inputs;   /* those nearest to the zeros, and those around the peaks */
    bool mixes_lanes;           /* it looks for results that depend on other inputs, or on none */
    bool confirms_wrap_jumps;   /* a steep error, or the step of a large table, is not a jump */
    bool infers_output;         /* an integer result keeps its type where `output` is not stated */
    bool analyses_worst_period; /* the spectrum covers the periods with the worst errors too */
    bool times_fresh_inputs;    /* otherwise it times a short list of inputs, over and over */
    bool takes_project_arithmetic; /* `compile-commands` gives more than the preprocessor's flags */
    bool gates_growth;      /* a sine that has grown in flash or RAM fails against its baseline */
    bool finds_excursions;  /* brief changes of a tone's pitch and level, at its ends too */
    bool knows_table_steps; /* the truncation of a plain table is not a click */
    bool reads_whole_recordings;  /* all but silence and short fades, and past any stale header */
    bool plays_notes;             /* it calls an oscillator's `retune` */
    bool completes_whole_samples; /* a sample that holds every input gives way to a sweep */
} MeasuringMethod;

/* The method of that number. 0 stands for the current one, so that options may leave it unset. A
 * newer method than this sinebench knows also gets the current one, which is the nearest to it. */
const MeasuringMethod *measuring_method(int number);

#endif
