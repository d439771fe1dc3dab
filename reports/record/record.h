/* A record is measurements as they are saved: a Jansson tree in the shape that
 * docs/reference/record.md gives. result.h makes one from measurements, and load.h turns it back
 * into them. */
#ifndef REPORTS_RECORD_RECORD_H
#define REPORTS_RECORD_RECORD_H

#include "support/error.h"
#include <jansson.h>

enum { RECORD_FORMAT = 1 };

/* Code outside reports/ passes a record along, but never looks inside it. */
typedef json_t Record;

/* A record of this machine, with no results yet. */
Record *record_new(void);
void record_free(Record *record);
/* The array of results, borrowed. */
json_t *record_results(const json_t *record);
/* Reads a saved record from a file, or parses its bytes, and checks its fields' types. Each returns
 * NULL on failure. Its strings may still hold anything, and its numbers any finite value. */
json_t *record_read(const char *path, Error *error);
json_t *record_parse(const char *path, const char *bytes, size_t count, Error *error);
/* The check that both of those make. Its message is worded to follow the name of the file. */
bool record_check(const json_t *record, Error *error);
/* The JSON text, with a newline at its end. The caller frees it. */
char *record_text(const Record *record);
/* Prints that text on standard output. */
void record_print(const Record *record);

/* Look up a field by a dotted path, such as "environment.cpu". An absent one is NULL, NAN or "". */
json_t *field(const json_t *object, const char *path);
double field_number(const json_t *object, const char *path);
const char *field_text(const json_t *object, const char *path);

/* A JSON string of any bytes: those that are not UTF-8 become U+FFFD. */
json_t *json_text(const char *text);
/* A number for JSON, which has no infinity: that becomes the largest binary64. */
json_t *json_figure(double value);
/* The same, to so many significant digits. */
json_t *json_rounded(double value, int digits);

#endif
