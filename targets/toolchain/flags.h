/* A user's compiler flags as the compiler reads them, wherever they are written. */
#ifndef TARGETS_TOOLCHAIN_FLAGS_H
#define TARGETS_TOOLCHAIN_FLAGS_H

#include "approximations/description/subject.h"

/* Replaces each word @FILE with the words in that file, which may name more. Paths start from
 * `folder`. It fails if a file cannot be read. */
bool flags_expand_response_files(StringList *words, const char *folder, Error *error);
/* The words of the sine's `cflags`, with those of its response files, and with the options behind
 * -Wp, and -Xpreprocessor as words of their own. The caller frees the list. */
StringList cflags_words(const Subject *sine);
/* Whether one of those words has `part` in it. */
bool cflags_mention(const Subject *sine, const char *part);
/* The `cflags` as they were typed, unless they name a response file, whose flags then stand in its
 * place. NULL if there are none. The caller frees it. */
char *cflags_text(const Subject *sine);

#endif
