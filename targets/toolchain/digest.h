/* Telling whether two builds, on any machines and in any folders, are of the same code. */
#ifndef TARGETS_TOOLCHAIN_DIGEST_H
#define TARGETS_TOOLCHAIN_DIGEST_H

#include "targets/target.h"

/* A hash of a finished build's code as its compiler saw it: C and C++ preprocessed, and other files
 * by their bytes. It covers `link`, but not what `libs` names. It is not cryptographic. */
bool source_digest(const Build *build, uint64_t *digest, Error *error);
/* A hash of the sine's source_files, less the comments and spacing of C and C++, and of those of
 * the flags of its project and its response files that are no paths. It runs no tool. 0 for a
 * recording, which may be of any size. */
uint64_t files_digest(const Subject *sine);

#endif
