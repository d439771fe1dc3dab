/* Evaluating a built sine in a child process, where it can harm nothing of ours. */
#ifndef TARGETS_RUNNER_RUNNER_H
#define TARGETS_RUNNER_RUNNER_H

#include "targets/guest/protocol.h"
#include "targets/target.h"

typedef struct Runner Runner; /* for one thread at a time */

enum { MEMORY_LIMIT_MIB = 1024 }; /* of a runner's process */

/* Why a sine did not run to the end. */
typedef struct {
    Error error;
    bool has_input; /* whether it was narrowed to one input, `at` */
    FindingKind kind;
    double at;
} Fault;

/* `hear` is called with each line of a runner's standard error. If it returns false, the process is
 * ended, and that counts as a crash. */
typedef struct {
    bool (*hear)(void *context, const char *line);
    void *context;
} Listener;

/* NULL on failure. The runner borrows `build`. */
Runner *runner_start(const Build *build, Fault *fault);
Runner *runner_start_listening(const Build *build, Listener listener, Fault *fault);
void runner_stop(Runner *runner);
const Build *runner_build(const Runner *runner);

/* Arrays of BLOCK_LIMIT values in the sine's input and output formats. */
void *runner_inputs(Runner *runner);
void *runner_outputs(Runner *runner);
/* The results of one output of a pair. Those of the output that the build's `sine` stands for are
 * also runner_outputs. A single sine or cosine has only output 0. */
void *runner_results(Runner *runner, size_t output);
/* Before a `block` runs, fills the first `count` results of each output with UNSET_BYTE. */
void runner_unset_results(Runner *runner, size_t count);
/* The address of an offset in the file that is shared with the runner. */
void *runner_at(Runner *runner, size_t offset);
/* Evaluates the first `count` of runner_inputs into runner_outputs. After a crash or a hang it
 * tries fewer inputs at a time, to find the one that causes it. The runner can be used again after
 * a fault.
 *
 * An oscillator gives its next `count` samples, which must be a multiple of BLOCK_MULTIPLE and at
 * most the target's `block`. Its process is never restarted: after a fault, all requests fail. */
bool runner_evaluate(Runner *runner, size_t count, Fault *fault);
/* The same for any number of inputs, held as doubles. */
bool runner_evaluate_values(Runner *runner, const double *inputs, double *outputs, size_t count,
                            Fault *fault);
/* Sends one request, and does not look for the input behind a fault. The runner is killed after
 * `timeout` seconds of CPU time. */
bool runner_request(Runner *runner, Request request, double timeout, Reply *reply, Fault *fault);

/* Starts a runner, evaluates the inputs and stops it. */
bool evaluate_values(const Build *build, const double *inputs, double *outputs, size_t count,
                     Fault *fault);

#endif
