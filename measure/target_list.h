/* The targets that were asked for, and which subject is to be measured on which of them. */
#ifndef MEASURE_TARGET_LIST_H
#define MEASURE_TARGET_LIST_H

#include "approximations/description/selection.h"
#include "measure/measure.h"

/* Start from {0}, and free `items`. No target stands in it twice. */
typedef struct {
    const Target **items;
    size_t count;
    unsigned chips; /* the chip_bit of each chip by whose name a target was given */
} TargetList;

void targets_add(TargetList *list, const Target *target);

/* Adds an empty measurement for each sine on each chosen target, target by target. If no target was
 * chosen, each sine has its default. A sine is left out where the target refuses it, or if it has
 * none of the `parts`. It fails if a sine that was named on its own is left out everywhere, or if
 * nothing is left. */
bool select_measurements(const Suite *sines, bool were_named, const TargetList *chosen,
                         unsigned parts, MeasurementList *measurements, LeftOut *left_out,
                         Error *error);

#endif
