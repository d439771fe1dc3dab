/* Choosing the limits for measurements that were loaded from a record. Nothing here runs a sine. */
#ifndef CHECK_SAVED_LIMITS_H
#define CHECK_SAVED_LIMITS_H

#include "approximations/description/suite.h"
#include "measure/measurement.h"

/* Gives each measurement the limits that it is to be held to. If `sines` has any, those are the
 * limits of the sine of the same name, and measurements of other names, or on targets that the sine
 * is not for, are dropped. Otherwise they are the record's own, with `overrides` in their place
 * where those are set. */
bool saved_take_limits(MeasurementList *list, const Suite *sines, const Description *overrides,
                       Error *error);

#endif
