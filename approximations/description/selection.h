/* From the names on a command line to subjects: source files, suites, sections of a suite, and the
 * sines of the catalogue. `overrides` holds the keys that were given as flags. */
#ifndef APPROXIMATIONS_DESCRIPTION_SELECTION_H
#define APPROXIMATIONS_DESCRIPTION_SELECTION_H

#include "approximations/description/suite.h"

/* The sines that were left out. Start from {0}. */
typedef struct {
    StringList names, reasons; /* a name and its reason make a sentence */
} LeftOut;

void left_out_add(LeftOut *left_out, const char *name, const char *reason);
void left_out_free(LeftOut *left_out);

/* Adds the subjects that `names` stand for, or the catalogue if there are no names. Each gets a
 * name that no other has. A source file takes all of `overrides`. The others take only the keys of
 * the domain, compiler, limits, tone and rounding. */
bool select_sines(const StringList *names, const Description *overrides, Suite *sines,
                  LeftOut *left_out, Error *error);
/* Fails if a key that describes only source files is set, and none of `names` is one. */
bool select_check_overrides(const StringList *names, const Description *overrides, Error *error);
/* Fails if a key of these groups is set, and applies to none of the sines. */
bool select_check_used(const Suite *sines, const Description *overrides, unsigned groups,
                       Error *error);
/* Whether a flag's value takes a limit away, as in --min-sfdr off. */
bool limit_is_off(Key key, const char *value);

#endif
