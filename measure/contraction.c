/* sinebench builds with contraction off, and gcc and clang by default do not. This finds the sines
 * whose results then differ. The second build is made beside the sanitized one, which takes longer.
 */
#include "measure/job.h"

#include "approximations/description/spelling.h"
#include "measure/digest.h"
#include "measure/oscillator.h"
#include "targets/toolchain/arithmetic.h"
#include "targets/toolchain/compile.h"
#include "targets/toolchain/flags.h"
#include <stdlib.h>
#include <string.h>

enum { COMPARED = 4096 };

static bool could_differ(const Job *job) {
    const Subject *sine = &job->measurement->sine;
    const Signature *signature = &sine->signature;
    bool is_played = kind_of(sine)->is_played;
    bool is_examined = job->options.parts & (is_played ? PART_SPECTRUM : PART_BEHAVIOUR) &&
                       !job->serves && !job->options.method && job->options.shard <= 1;
    bool is_off_by_default =
        !sine->typed.text[KEY_COMPILE_COMMANDS] && !cflags_mention(sine, "-ffp-contract") &&
        job->build.toolchain->flags && strstr(job->build.toolchain->flags, "-ffp-contract=off");
    return is_examined && !sine->in_catalogue && language_info[sine->language].is_included &&
           is_off_by_default &&
           (formats[signature->input].is_float || formats[signature->output].is_float) &&
           arithmetic_of(job->build.target, sine).has_fma;
}

void job_build_contracted(Job *job) {
    ContractedBuild *contracted = &job->contracted;
    if (!could_differ(job))
        return;
    contracted->sine = subject_copy(&job->measurement->sine);
    list_add(&contracted->sine.project_flags, "-ffp-contract=fast");
    contracted->is_built =
        build_sine(&contracted->sine, job->build.target, &contracted->build, &(Error){0});
}

/* With no inputs, these are an oscillator's first samples. */
static bool results_of(const Build *build, const double *inputs, double *results) {
    Fault fault;
    return inputs ? evaluate_values(build, inputs, results, COMPARED, &fault)
                  : oscillator_samples(build, COMPARED, results, &fault);
}

/* COMPARED if there is none. */
static size_t first_difference(const double *a, const double *b) {
    size_t place = 0;
    while (place < COMPARED && digest_bits(a[place]) == digest_bits(b[place]))
        place++;
    return place;
}

void job_note_contraction(Job *job) {
    if (!job->contracted.is_built)
        return;
    const Subject *sine = &job->measurement->sine;
    double *inputs = kind_of(sine)->has_input ? digest_inputs(sine, COMPARED) : NULL;
    double *own = allocate(COMPARED, sizeof *own), *other = allocate(COMPARED, sizeof *other);
    bool ran =
        results_of(&job->build, inputs, own) && results_of(&job->contracted.build, inputs, other);
    size_t place = ran ? first_difference(own, other) : COMPARED;
    /* A sine with random dither differs from itself too. */
    if (place < COMPARED && results_of(&job->build, inputs, other) &&
        first_difference(own, other) == COMPARED)
        measurement_note(job->measurement,
                         "its bits depend on contraction into FMA%s%s, which is off here and on by "
                         "default in gcc "
                         "and clang; give --compile-commands, or --cflags -ffp-contract=fast or "
                         "=off, as you build it",
                         inputs ? ", as at " : "",
                         inputs ? input_phrase(sine->signature.input, inputs[place]).text : "");
    free(other);
    free(own);
    free(inputs);
}
