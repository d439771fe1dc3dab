/* Timing on a real chip: the program that does it, and the log that it prints.
 * docs/reference/board.md gives the method, and targets/board/templates/ holds the program's text.
 */
#ifndef MEASURE_BOARD_BOARD_H
#define MEASURE_BOARD_BOARD_H

#include "measure/environment.h"
#include "measure/measure.h"

/* The first BOARD_TIMED_INPUTS give the medians. All give the worst case and the digest. */
enum { BOARD_LOG_FORMAT = 1, BOARD_TIMED_INPUTS = 192, BOARD_INPUTS = 256 };

#define BOARD_HASH_START 2166136261U

/* The program's own checksum and digest: 32-bit FNV-1a. */
static inline uint32_t board_hash(uint32_t hash, const void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * 16777619U;
    return hash;
}

/* Stores the sine's BOARD_INPUTS inputs, and returns the range of the timed ones. */
Domain board_inputs(const Subject *sine, double *inputs);
/* The digest of `arrays` times BOARD_INPUTS values, as the program takes it: a block of each array
 * by turns. */
uint32_t board_digest(Format format, const double *values, size_t arrays);

/* Appends the program for these sines, in the language that the ending of `path` names. Each sine
 * is first run on its target, for the digest that the chip's is compared with. */
bool board_program(MeasurementList *sines, const char *path, const Progress *progress,
                   Text *program, Error *error);

/* Adds a measurement for each sine of the last whole run in a log. Free both results either way. */
bool board_read_log(const char *path, MeasurementList *measurements, Environment *environment,
                    Error *error);

#endif
