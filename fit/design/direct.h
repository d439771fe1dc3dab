/* Direct tables: an integer input indexes correctly rounded results, with no interpolation. The
 * period need not be a power of two, so these suit whole degrees or the steps of an encoder. */
#ifndef FIT_DESIGN_DIRECT_H
#define FIT_DESIGN_DIRECT_H

#include "fit/design/design.h"

/* The count of inputs after which the table repeats: the period if that is a whole number, or for a
 * table that is not quarter-wave, the domain if that is shorter. It is 0 if the shape does not suit
 * the problem. */
int direct_order(const Problem *problem, Shape shape);
/* Sets design->direct. */
void direct_plan(Design *design, const Problem *problem);
void direct_program(const Design *design, Program *program);
void direct_fill_table(const Design *design, Program *program);

#endif
