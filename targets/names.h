/* Other names that users have for a target: those of chips, and the compilers' names of cores. */
#ifndef TARGETS_NAMES_H
#define TARGETS_NAMES_H

#include "targets/target.h"

typedef struct {
    const char *name;
    const char *target; /* NULL if no target has its core */
    const char *core;   /* in words */
    bool is_family;     /* a part number that starts with the name will do */
} ChipName;

/* A NULL name ends it. */
extern const ChipName chip_names[];

/* NULL if that is not the name of a chip. */
const ChipName *chip_named(const char *name);

/* For a set of chips. It is 0 for NULL. */
static inline unsigned chip_bit(const ChipName *chip) {
    return chip ? 1U << (chip - chip_names) : 0;
}

/* If these flags, which may be NULL, choose another core than the target's: a phrase that says so
 * and names the right target, which the caller frees. Otherwise NULL. */
char *other_core(const Target *target, const char *flags);
/* The same for a sine that is built with these flags, whose `cc` may have flags too. */
char *sine_other_core(const Subject *sine, const Target *target, const char *flags);

/* Fails for a name that is no target's and no chip's. It suggests a near name, but not in place of
 * a part number, where the next one often has another core. */
bool fail_unknown_target(const char *name, Error *error);

#endif
