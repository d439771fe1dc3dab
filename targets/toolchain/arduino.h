/* The macros that a board's Arduino core defines on the compiler's command line. */
#ifndef TARGETS_TOOLCHAIN_ARDUINO_H
#define TARGETS_TOOLCHAIN_ARDUINO_H

#include "targets/target.h"

/* Adds them to the project_flags of a sketch, or of a source that includes Arduino.h, unless its
 * project or its cflags define them. The board is that of a chip with the target's core: one that
 * the user named, or else the commonest. `named_chips` has a bit for each row of chip_names. It
 * fails if the source tests such a macro, and two of the named chips have that core. */
bool arduino_add_macros(Subject *sine, const Target *target, unsigned named_chips, Error *error);
/* The name for --target that builds with the same board's macros as these flags have. */
const char *arduino_target_name(const Target *target, const char *flags);
/* Fails if the sine tests such a macro, and a build with these flags had the macros of another chip
 * than its `targets` names. */
bool arduino_board_suits(const Subject *sine, const Target *target, const char *flags,
                         Error *error);

#endif
