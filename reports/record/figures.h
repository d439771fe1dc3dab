/* The tables (fields.h) of the parts of a result. docs/reference/record.md says what each field
 * means. */
#ifndef REPORTS_RECORD_FIGURES_H
#define REPORTS_RECORD_FIGURES_H

#include "reports/record/fields.h"

extern const Field result_fields[];   /* Measurement: a whole result */
extern const Field accuracy_fields[]; /* Accuracy */
extern const Field circle_fields[];   /* Circle */
extern const Field cost_fields[];     /* Cost */
extern const Field spectrum_fields[]; /* SpectrumSummary */
extern const Field tone_fields[];     /* Oscillation, which gives `spectrum` and `oscillator` */
/* Measurement: what is learnt while the figures of `accuracy` or `oscillator` are taken. */
extern const Field run_fields[];
extern const Field behaviour_fields[]; /* Behaviour */

#endif
