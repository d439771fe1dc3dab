/* Names that are short enough to label a point, and still tell the sines apart. */
#ifndef REPORTS_PLOTS_SHORT_NAMES_H
#define REPORTS_PLOTS_SHORT_NAMES_H

#include <jansson.h>

enum { SHORT_NAME_LETTERS = 28 };

/* Sets `short_name` in each row. Rows have the same one only if they have the same `name`. */
void short_names_set(const json_t *rows);

#endif
