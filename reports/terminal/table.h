/* Measurements as tables for the terminal. */
#ifndef REPORTS_TERMINAL_TABLE_H
#define REPORTS_TERMINAL_TABLE_H

#include "measure/measurement.h"

/* Prints a table for each target on standard output, within 100 columns. If only one of accuracy,
 * spectrum and cost was measured, it is shown in detail; otherwise the main figures of each are.
 * Unless `is_verbose`, a note is printed once for all the sines of a table that have it. */
void table_print(const MeasurementList *measurements, bool is_verbose);

#endif
