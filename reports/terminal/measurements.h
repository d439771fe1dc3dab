/* Measurements as text for the terminal, beside the tables. */
#ifndef REPORTS_TERMINAL_MEASUREMENTS_H
#define REPORTS_TERMINAL_MEASUREMENTS_H

#include "measure/measurement.h"
#include "reports/terminal/notes.h"

/* The name, with the target unless that is this machine. The caller frees it. */
char *measurement_label(const Measurement *measurement);
/* Says on standard error why it failed, if it did, and its hint; EXIT_SINE if it failed. */
ExitCode print_failure(const Measurement *measurement);
ExitCode print_failures(const MeasurementList *measurements);
/* What a reader of their table must know about its rows: their notes, and the figures that differ
 * from those in the columns. The caller frees it. */
NoteList notes_for_table(const MeasurementList *measurements);
/* Prints their notes on standard error, for commands that print no table. */
void print_notes_aside(const MeasurementList *measurements, bool is_verbose);
/* Prints the results and errors that `eval` found. */
void print_values(const Measurement *measurement);

#endif
