/* The notes on a list of sines, folded so that each is said once for all the sines that it
 * concerns. Notes are alike if they differ only in their figures. */
#ifndef REPORTS_TERMINAL_NOTES_H
#define REPORTS_TERMINAL_NOTES_H

#include "approximations/description/selection.h"

/* So many sines must have notes that are alike but not equal, before one note stands for all. */
typedef enum { FOLD_ONLY_EQUAL = 0, FOLD_FROM_TWO = 2, FOLD_FROM_THREE = 3 } Folding;

typedef struct {
    size_t sine; /* its place in the list of sines */
    char *name, *text;
    Folding folding;
    double weight; /* of notes that are alike, the one with the greatest weight is shown */

    bool is_shared; /* it is said in one of the lines that notes_fold has returned */
} Note;

/* Start from {0}. */
typedef struct {
    Note *items;
    size_t count;
} NoteList;

/* Copies the name and takes over the text, which starts with "note: " if it is to be called one. */
void notes_add(NoteList *notes, size_t sine, const char *name, char *text, Folding folding,
               double weight);
/* Returns a line for each note that several sines share, and marks those notes. The others are for
 * the caller to print. Without this call, as for --verbose, none is shared. */
StringList notes_fold(NoteList *notes, size_t sine_count);
void notes_free(NoteList *notes);

/* The lines that say which sines were left out and why: one for each sine if `is_verbose`, and
 * otherwise one for all. */
StringList left_out_lines(const LeftOut *left_out, bool is_verbose);

#endif
