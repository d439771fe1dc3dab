/* The flags that make sinebench's compiler do arithmetic as a project's command does. They cover
 * what the command says, and what its compiler and its machine do when it says nothing. */
#ifndef TARGETS_PROJECT_ARITHMETIC_H
#define TARGETS_PROJECT_ARITHMETIC_H

#include "targets/project/command.h"
#include "targets/target.h"

/* Adds them to `flags`, and to `notes` where this machine can only come close. `sine` has no flags
 * of the project yet. It fails if the source has code for instructions that this CPU lacks. */
bool project_arithmetic(const ProjectCommand *command, const Subject *sine, const Target *target,
                        StringList *flags, StringList *notes, Error *error);
/* Whether a flag is of those that project_arithmetic gives, and not one for the preprocessor. */
bool is_arithmetic_flag(const char *flag);
/* Adds the command's flags that decide which operations are library calls: those for built-in
 * functions, and on a Cortex-M those that leave some or all of its FPU unused. */
void project_cost_flags(const ProjectCommand *command, const Subject *sine, const Target *target,
                        StringList *flags);

#endif
