/* The way that every sine goes: description, build, measurements. */
#ifndef MEASURE_MEASURE_H
#define MEASURE_MEASURE_H

#include "measure/measurement.h"

enum {
    PART_ERRORS = 1,
    PART_BEHAVIOUR = 2,  /* with PART_ERRORS: try it outside the domain, and against native */
    PART_SANITIZERS = 4, /* with PART_ERRORS: run it under the sanitizers */
    PART_SPECTRUM = 8,
    PART_BYTES = 16,
    PART_CYCLES = 32,
    PART_TIME = 64, /* it brings bytes and cycles with it */

    PART_ACCURACY = PART_ERRORS | PART_BEHAVIOUR | PART_SANITIZERS,
    PART_RAM = PART_BYTES | PART_CYCLES, /* the stack is measured as cycles are counted */
    PART_COST = PART_BYTES | PART_CYCLES | PART_TIME,
    PART_ALL = PART_ACCURACY | PART_SPECTRUM | PART_COST,
};

enum { DEFAULT_RATE = 48000 };

/* Callbacks by which long work reports its progress. Any of them may be NULL. */
typedef struct {
    void (*begin)(const char *label);
    void (*update)(double done); /* 0 to 1 */
    void (*end)(void);
    void (*remark)(const char *line);
} Progress;

/* Set `parts`; the rest may stay 0. */
typedef struct {
    unsigned parts;
    Coverage coverage;
    TimingEffort timing;
    int jobs;                  /* 0: every core */
    const double *also_inputs; /* inputs that a sample must include */
    size_t also_count;
    uint64_t seed;               /* another seed gives another sample */
    int method;                  /* the measuring method for all but time; 0: the current one */
    int baseline_method;         /* time it as this method did too; 0: no other */
    bool with_keys;              /* also play an oscillator over the piano's range */
    bool covers_whole_tone;      /* every channel, and unless it is quick every window */
    uint32_t shard, shard_count; /* sweep only this share, from 1; 0 for all */
    double rate, frequency;      /* for a spectrum's aliases; 0: DEFAULT_RATE, and no tone */
    Progress progress;
} MeasureOptions;

/* Measures the chosen parts of each measurement that has not failed, replacing any earlier figures
 * of those parts. A sine that fails is marked as failed. It returns false only when nothing can go
 * on, as with a missing tool. */
bool measure(Measurement *const *measurements, size_t count, const MeasureOptions *options,
             Error *error);
bool measure_list(MeasurementList *list, const MeasureOptions *options, Error *error);

/* The parts that a subject of this kind has. */
unsigned measurable_parts(const Subject *sine);
/* Completes the subject with what its source shows, such as the type that it returns. It does so
 * only once. It fails if the source and the description cannot be what the user meant. */
bool measurement_probe(Measurement *measurement, Error *error);
/* Whether it has C or C++ source, and no compiler that is meant for another target. */
bool can_build_natively(const Measurement *measurement);

void progress_announce(const Progress *progress, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void progress_finish(const Progress *progress);
void progress_remark(const Progress *progress, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
