/* Bounds on a program's error that hold for every input. docs/internals/proofs.md has the argument.
 */
#ifndef FIT_PROVE_PROVE_H
#define FIT_PROVE_PROVE_H

#include "accuracy/accuracy.h"
#include "fit/design/ir.h"

/* What is to be proved. It borrows what it points to. */
typedef struct {
    const Subject *wanted;       /* resolved: f32 or f64, no offset, within 2^40 periods of 0 */
    double limits[METRIC_COUNT]; /* NAN for a metric that needs no bound; at least one is not */
    int jobs;                    /* 0: as many as there are cores */
} ProofRequest;

/* Free it with proof_free. */
typedef struct Proof {
    double bound[METRIC_COUNT];  /* NAN where there is none. It may be above the limit. */
    bool is_worst_at_subnormals; /* of the relative bound; set even if the proof fails */
    StringList names, texts;     /* the names and the contents of its files */
} Proof;

/* Predicts the greatest ratio of a proved bound to its limit, in milliseconds and without running a
 * tool. A result that is above both 1 and `enough` may be an underestimate. It is INFINITY if the
 * program has a form that cannot be proved. */
double proof_forecast(const ProofRequest *request, const Program *program, double enough);
/* Runs Sollya and Gappa. It fails as EXIT_LIMIT, with the reason, if no bound is proved. Call
 * proof_free either way. */
bool prove(const ProofRequest *request, const Program *program, Proof *proof, Error *error);
/* Checks that the folder exists or can be made, so that a bad path fails before the long work
 * begins. */
bool proof_check_folder(const char *folder, Error *error);
/* Writes the proof's files, and removes any other scripts that an earlier proof left in the
 * folder. */
bool proof_save(const Proof *proof, const char *folder, Error *error);
/* Writes a bound in decimal, rounded up so that it still holds. */
Spelling spell_proved(double bound);
void proof_free(Proof *proof);

#endif
