/* What sinebench and a runner say to each other, in the host's byte order.
 *
 * A runner runs the sine's `init` and sends one Reply to say that it is ready. It then answers each
 * Request with a Reply, until the channel closes. Inputs and results pass through a shared file,
 * which it may map, or read and write at an offset.
 *
 * A runner that cannot go on (a trap, a guest fault) prints one line on standard error and exits
 * with RUNNER_GAVE_UP. sinebench starts another to narrow down the input, and kills one that takes
 * too long. */
#ifndef TARGETS_GUEST_PROTOCOL_H
#define TARGETS_GUEST_PROTOCOL_H

#include <stdint.h>

enum {
    CHANNEL_FILE = 3, /* a stream socket, both ways */
    SHARED_FILE = 4,
    RUNNER_GAVE_UP = 113, /* an exit code that a sine is unlikely to use */

    BLOCK_MULTIPLE = 64, /* of every count but a Span's */
    BLOCK_LIMIT = 1 << 17,
    INPUT_OFFSET = 0,
    OUTPUT_OFFSET = 8 * BLOCK_LIMIT + 2048, /* half a page out of step with the inputs */
    ARRAYS_SIZE = OUTPUT_OFFSET + 8 * BLOCK_LIMIT,
    /* A pair's cosines lie this many bytes beyond its sines, wherever those are. */
    COSINE_DISTANCE = 8 * BLOCK_LIMIT + 1024,
    PAIR_ARRAYS_SIZE = ARRAYS_SIZE + COSINE_DISTANCE,
    EXCEPTIONS_OFFSET = PAIR_ARRAYS_SIZE,
    STREAM_OFFSET = PAIR_ARRAYS_SIZE + 1024, /* in step with the inputs again */
    STREAM_SIZE = 8 * BLOCK_LIMIT,
    STREAM_COUNT = 2,
    SHARED_SIZE = STREAM_OFFSET + STREAM_COUNT * STREAM_SIZE,
};

/* A runner that has floating-point exception flags adds those that the sine raised to a uint32_t at
 * EXCEPTIONS_OFFSET, before it replies. The bits are in the order of Arm's FPSCR. */
enum { EXCEPTION_INVALID = 1, EXCEPTION_DIVIDE_BY_ZERO = 2, EXCEPTION_OVERFLOW = 4 };

/* Each byte of the results before a `block` runs, so that one which it leaves unset is a gross
 * error and not an earlier result. A runner that copies its results out fills its own array with
 * it. */
enum { UNSET_BYTE = 0x55 };

/* A runner under the sanitizers prints this line once they have started, before any of the sine. */
#define SANITIZERS_STARTED "sinebench: the sanitizers have started"

typedef enum {
    OPERATION_BLOCK,      /* sinebench_block, which leaves the results at OUTPUT_OFFSET */
    OPERATION_CHAIN,      /* sinebench_chain; never asked of a `block` sine */
    OPERATION_BARE_CHAIN, /* sinebench_bare_chain; likewise */
    OPERATION_SPANS,      /* sinebench_block on each of `count` Spans, from SPANS_OFFSET */
    OPERATION_TARGET,     /* the first number that is free for a target's own use */
} Operation;

typedef struct {
    uint32_t operation;
    uint32_t count;   /* inputs */
    uint64_t repeats; /* how often to run the loop over them; 0 is once, and need not be timed */

    /* For a target that is timed. The repeats follow one untimed pass over the inputs. They then
     * take theirs from each of `windows` arrays in turn, `stride` bytes apart from `offset` on, so
     * that a branch predictor cannot learn them. With no windows they take the same inputs again.
     */
    uint64_t offset;
    uint32_t windows;
    union {
        uint32_t stride;
        uint32_t wait_states; /* of flash, in a request that counts cycles */
    };
} Request;

/* One call, for `lengths = any`. The arrays are given by their offsets in the shared file, which
 * rise from one span to the next. A runner that copies them also copies SPAN_GUARD bytes before and
 * after each, there and back, so that sinebench sees a stray write. The request's `stride` is the
 * size of an input. */
typedef struct {
    uint32_t in, out, count;
} Span;

enum { SPANS_OFFSET = STREAM_OFFSET, SPAN_GUARD = 64, LONGEST_SPAN = 520 };

/* The native runner's own: sinebench_block on 32-bit inputs that it makes itself, which saves a
 * sweep of a cheap sine a tenth of its time. At INPUT_OFFSET stand `count` ramps. Their results, of
 * `stride` bytes each, follow one another from OUTPUT_OFFSET. */
enum { OPERATION_RAMPS = OPERATION_TARGET };

/* The bits first, first + step, ... modulo 2^32. */
typedef struct {
    uint32_t first, step, count;
} Ramp;

typedef struct {
    double seconds; /* the CPU time of the repeats */
} Reply;

#endif
