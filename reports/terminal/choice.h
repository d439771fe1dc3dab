/* What `choose` prints. */
#ifndef REPORTS_TERMINAL_CHOICE_H
#define REPORTS_TERMINAL_CHOICE_H

#include "choose/choose.h"

/* Prints the pick, the runners-up and why each cheaper sine failed; or the nearest misses.
 * With `is_verbose` it accounts for every sine. */
void choice_print(const Choice *choice, bool is_verbose);

#endif
