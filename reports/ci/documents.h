/* Verdicts for a terminal, a CI system and a pull request. The caller frees each text. */
#ifndef REPORTS_CI_DOCUMENTS_H
#define REPORTS_CI_DOCUMENTS_H

#include "check/verdict.h"

/* Unless `is_verbose`, a note that several passing sines have is given once, after the last. */
char *verdicts_as_text(const Verdict *verdicts, size_t count, bool is_verbose);
char *verdicts_as_junit(const Verdict *verdicts, size_t count);
/* `changes` is Markdown that goes before the verdicts, or NULL. */
char *verdicts_as_markdown(const Verdict *verdicts, size_t count, const char *changes);

#endif
