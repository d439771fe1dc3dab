/* A report is passed around, and is not to tell where its builder keeps their files. */
#ifndef REPORTS_PAGE_PATHS_H
#define REPORTS_PAGE_PATHS_H

#include <jansson.h>

/* A copy of `text` in which each absolute path is cut to "…/" and its last part. */
char *text_without_folders(const char *text);
/* A new copy of the record, with that done to the names, messages, notes and build settings. */
json_t *record_without_folders(const json_t *record);

#endif
