#include "targets/runner/runner.h"

#include "approximations/description/spelling.h"
#include "support/linux.h"
#include "support/process.h"
#include "targets/mcu/worst_cycles.h"
#include "targets/runner/spans.h"
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    POLL_MILLISECONDS = 50,
    IDLE_POLLS = 60,    /* so long without using the CPU, and a runner is stuck */
    MIDDLE_PIECE = 256, /* narrowing goes from a block to this many inputs, then to one */
    LINE_LIMIT = 2048,
    GROWTH_BYTES = 32 << 20, /* a runner that takes so much more memory is not yet called hung */
};

/* In seconds of CPU time. A slow function is given fewer inputs, but a tone cannot be redone. */
static const double BLOCK_TIMEOUT = 1, TONE_TIMEOUT = 5, START_TIMEOUT = 20;

struct Runner {
    const Build *build;
    pid_t child; /* 0 when there is none; the next request starts one, except for an oscillator */
    int channel, messages, shared_file;
    char *shared;
    size_t piece;  /* the most inputs to ask for at once; it falls if the sine is slow */
    bool is_fresh; /* the last request was the child's first */
    bool is_warm;  /* the child has run a block since it started; kept only while cycles are counted
                    */
    double next_memory_check;
    uint64_t array_calls; /* of a `fill` with `lengths = any`, so far */
    Runner *twin;         /* plays such a fill again, if its cycles are counted */

    Listener listener;
    bool is_dismissed;    /* by the listener */
    Text line, last_line; /* of its standard error: unfinished, and the last in this request */
};

static double cpu_seconds(pid_t process) {
    clockid_t clock = 0;
    struct timespec used = {0};
    if (clock_getcpuclockid(process, &clock) == 0)
        clock_gettime(clock, &used);
    return (double)used.tv_sec + 1e-9 * (double)used.tv_nsec;
}

static double wall_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void end_line(Runner *runner) {
    if (!runner->line.length)
        return;
    if (runner->listener.hear &&
        !runner->listener.hear(runner->listener.context, runner->line.data))
        runner->is_dismissed = true;
    Text line = runner->line;
    runner->line = runner->last_line;
    runner->line.length = 0;
    runner->last_line = line;
}

/* Takes all that a pipe holds by default. Returns what `read` does. */
static ssize_t read_messages(Runner *runner) {
    char block[1 << 16];
    ssize_t count = read(runner->messages, block, sizeof block);
    for (ssize_t i = 0; i < count; i++)
        if (block[i] == '\n')
            end_line(runner);
        else if (runner->line.length < LINE_LIMIT)
            text_add_bytes(&runner->line, &block[i], 1);
    return count;
}

/* Returns waitpid's status. */
static int end_child(Runner *runner) {
    int status = 0;
    kill(runner->child, SIGKILL); /* one that is already exiting keeps its own status */
    waitpid(runner->child, &status, 0);
    read_messages(runner);
    end_line(runner);
    close(runner->channel);
    close(runner->messages);
    runner->child = 0;
    return status;
}

static bool report_exit(Runner *runner, Fault *fault) {
    int status = end_child(runner);
    char *ending = process_ending(status);
    const char *line = runner->last_line.length ? runner->last_line.data : "";
    fault->kind = FINDING_CRASH;
    if (*line && WIFEXITED(status) && WEXITSTATUS(status) == RUNNER_GAVE_UP)
        error_set(&fault->error, EXIT_SINE, "%.300s", line);
    else
        error_set(&fault->error, EXIT_SINE, "it %s%s%.300s", ending, *line ? ": " : "", line);
    free(ending);
    return false;
}

/* The limit is on physical memory: AddressSanitizer and V8 reserve terabytes of addresses. */
static bool check_memory(Runner *runner, uint64_t *peak, Fault *fault) {
    *peak = peak_resident_bytes(runner->child);
    runner->next_memory_check = wall_seconds() + (double)POLL_MILLISECONDS / 1e3;
    if (*peak <= (uint64_t)MEMORY_LIMIT_MIB << 20)
        return true;
    end_child(runner);
    fault->kind = FINDING_MEMORY_LIMIT;
    return FAIL(&fault->error, EXIT_SINE, "it passed the memory limit of %d MiB", MEMORY_LIMIT_MIB);
}

static bool take_reply(Runner *runner, Reply *reply, Fault *fault) {
    uint64_t peak = 0;
    if (recv(runner->channel, reply, sizeof *reply, MSG_WAITALL) != sizeof *reply)
        return report_exit(runner, fault);
    return wall_seconds() < runner->next_memory_check || check_memory(runner, &peak, fault);
}

/* The timeout is counted in the runner's CPU time, so that a busy machine makes no hang. */
static bool await_reply(Runner *runner, double timeout, Reply *reply, Fault *fault) {
    struct pollfd files[] = {{runner->channel, POLLIN, 0}, {runner->messages, POLLIN, 0}};
    double next_check = wall_seconds() + (double)POLL_MILLISECONDS / 1e3, first = -1, last = -1;
    uint64_t first_peak = 0, peak = 0;
    runner->last_line.length = 0;
    runner->is_dismissed = false;
    fault->has_input = false;
    for (int idle = 0; idle < IDLE_POLLS && last - first < timeout;) {
        poll(files, 2, POLL_MILLISECONDS);
        if (files[1].revents && read_messages(runner) == 0)
            files[1].fd = -1;
        if (runner->is_dismissed)
            return report_exit(runner, fault);
        if (files[0].revents)
            return take_reply(runner, reply, fault);
        if (wall_seconds() < next_check)
            continue;
        if (!check_memory(runner, &peak, fault))
            return false;
        double used = cpu_seconds(runner->child);
        idle = used == last ? idle + 1 : 0;
        last = used;
        if (first < 0 || peak > first_peak + GROWTH_BYTES) {
            first = used;
            first_peak = peak;
        }
        next_check = wall_seconds() + (double)POLL_MILLISECONDS / 1e3;
    }
    end_child(runner);
    fault->kind = FINDING_HANG;
    return FAIL(&fault->error, EXIT_SINE, "it gave no result %s",
                last - first < timeout ? "and sat idle" : "in the time allowed");
}

static bool start_child(Runner *runner, Fault *fault) {
    int sockets[2], pipe_ends[2];
    *fault = (Fault){.kind = FINDING_CRASH};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0 ||
        !private_pipe(pipe_ends))
        return FAIL(&fault->error, EXIT_USAGE, "cannot make a pipe: %s", strerror(errno));
    runner->is_warm = false;
    runner->channel = sockets[0];
    runner->messages = pipe_ends[0];
    fcntl(runner->messages, F_SETFL, O_NONBLOCK);
    int files[PROCESS_FILES] = {-1, -1, pipe_ends[1], sockets[1], runner->shared_file};
    bool ok = process_start(&runner->build->runner, runner->build->sine->typed.folder, files,
                            &runner->child, &fault->error);
    close(sockets[1]);
    close(pipe_ends[1]);
    if (!ok) {
        close(runner->channel);
        close(runner->messages);
        runner->child = 0;
        return false;
    }
    Reply ready;
    return await_reply(runner, START_TIMEOUT, &ready, fault) ||
           FAIL(&fault->error, EXIT_SINE, "does not start: %s", fault->error.message);
}

Runner *runner_start(const Build *build, Fault *fault) {
    return runner_start_listening(build, (Listener){0}, fault);
}

Runner *runner_start_listening(const Build *build, Listener listener, Fault *fault) {
    Runner *runner = allocate(1, sizeof *runner);
    *runner = (Runner){.build = build,
                       .shared_file = anonymous_file(),
                       .shared = MAP_FAILED,
                       .piece = build->target->block,
                       .listener = listener};
    if (ftruncate(runner->shared_file, SHARED_SIZE) == 0)
        runner->shared =
            mmap(NULL, SHARED_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, runner->shared_file, 0);
    fault->has_input = false;
    if (runner->shared == MAP_FAILED)
        error_set(&fault->error, EXIT_USAGE, "cannot share memory: %s", strerror(errno));
    else if (start_child(runner, fault))
        return runner;
    runner_stop(runner);
    return NULL;
}

void runner_stop(Runner *runner) {
    if (!runner)
        return;
    runner_stop(runner->twin);
    if (runner->child)
        end_child(runner);
    if (runner->shared != MAP_FAILED)
        munmap(runner->shared, SHARED_SIZE);
    close(runner->shared_file);
    free(runner->line.data);
    free(runner->last_line.data);
    free(runner);
}

const Build *runner_build(const Runner *runner) {
    return runner->build;
}

void *runner_inputs(Runner *runner) {
    return runner->shared + INPUT_OFFSET;
}

void *runner_outputs(Runner *runner) {
    const Signature *signature = &runner->build->sine->signature;
    return runner_results(runner, output_number(signature));
}

void *runner_results(Runner *runner, size_t output) {
    return runner->shared + OUTPUT_OFFSET + output * COSINE_DISTANCE;
}

void *runner_at(Runner *runner, size_t offset) {
    return runner->shared + offset;
}

static bool is_oscillator(const Runner *runner) {
    return kind_of(runner->build->sine)->is_played;
}

static bool exchange(Runner *runner, Request request, double timeout, Reply *reply, Fault *fault) {
    send(runner->channel, &request, sizeof request, MSG_NOSIGNAL); /* the reply tells of failure */
    return await_reply(runner, timeout, reply, fault);
}

/* OPERATION_BLOCK, with its cycles added to the build's counter. A function may fill a table in its
 * first call, which would be blamed on whichever input came first. So a new child runs one block
 * that is not counted; bench/cycles.c reports the first call. */
static bool run_counted(Runner *runner, uint32_t count, double timeout, Reply *reply,
                        Fault *fault) {
    const Subject *sine = runner->build->sine;
    CycleCounter *counter = runner->build->counter;
    Request request = {.operation = smallest_call(sine) == 1 ? OPERATION_COUNT_CALLS
                                                             : OPERATION_COUNT_BLOCKS,
                       .count = BLOCK_MULTIPLE,
                       .wait_states = sine->wait_states};
    if (!runner->is_warm && !is_oscillator(runner) &&
        !exchange(runner, request, timeout, reply, fault))
        return false;
    runner->is_warm = true;
    request.count = count;
    if (!exchange(runner, request, timeout, reply, fault))
        return false;
    WorstCycles worst =
        worst_cycles_of(sine, runner_inputs(runner), runner_at(runner, CYCLES_OFFSET), count);
    memcpy(&worst.stack, runner_at(runner, STACK_DEPTH_OFFSET), sizeof worst.stack);
    pthread_mutex_lock(&counter->lock);
    counter->worst = worst_cycles_merge(counter->worst, worst);
    pthread_mutex_unlock(&counter->lock);
    return true;
}

void runner_unset_results(Runner *runner, size_t count) {
    const Subject *sine = runner->build->sine;
    for (size_t i = 0; subject_body(sine) == KEY_BLOCK && i < output_count(&sine->signature); i++)
        memset(runner_results(runner, i), UNSET_BYTE, count * formats[sine->signature.output].size);
}

bool runner_request(Runner *runner, Request request, double timeout, Reply *reply, Fault *fault) {
    if (!runner->child && is_oscillator(runner)) {
        *fault = (Fault){.kind = FINDING_CRASH};
        return FAIL(&fault->error, EXIT_SINE, "its state was lost in an earlier fault");
    }
    runner->is_fresh = !runner->child;
    if (!runner->child && !start_child(runner, fault))
        return false;
    const PairObserver *observer = &runner->build->observer;
    bool is_block = request.operation == OPERATION_BLOCK;
    bool ok = runner->build->counter && is_block
                  ? run_counted(runner, request.count, timeout, reply, fault)
                  : exchange(runner, request, timeout, reply, fault);
    if (ok && is_block && observer->see)
        observer->see(observer->context, runner_inputs(runner), runner_results(runner, OUTPUT_SIN),
                      runner_results(runner, OUTPUT_COS), request.count);
    return ok;
}

/* Pads the inputs with copies of the last, so that vector code sees whole vectors, and a result
 * does not depend on where in a block its input stands. */
static bool evaluate_at_once(Runner *runner, size_t count, Fault *fault) {
    size_t size = formats[runner->build->sine->signature.input].size;
    char *inputs = runner_inputs(runner);
    for (; count % BLOCK_MULTIPLE; count++)
        memcpy(inputs + count * size, inputs + (count - 1) * size, size);
    runner_unset_results(runner, count);
    Reply reply;
    Request request = {.operation = OPERATION_BLOCK, .count = (uint32_t)count};
    return runner_request(runner, request, is_oscillator(runner) ? TONE_TIMEOUT : BLOCK_TIMEOUT,
                          &reply, fault);
}

static bool blame_input(const Runner *runner, const char *input, Fault *fault) {
    Format format = runner->build->sine->signature.input;
    fault->has_input = true;
    fault->at = format_load(format, input, 0);
    return FAIL(&fault->error, EXIT_SINE, "%s at %s: %s", finding_kinds[fault->kind].name,
                input_phrase(format, fault->at).text, fault->error.message);
}

/* Copies `count` results of each output. In both places, a pair's cosines lie COSINE_DISTANCE
 * beyond its sines. */
static void copy_results(const Signature *signature, char *to, const char *from, size_t count) {
    for (size_t i = 0; i < output_count(signature); i++)
        memcpy(to + i * COSINE_DISTANCE, from + i * COSINE_DISTANCE,
               count * formats[signature->output].size);
}

static bool evaluate_in_pieces(Runner *runner, const char *inputs, char *outputs, size_t count,
                               size_t piece, Fault *fault);

static size_t padded(size_t count) {
    return (count + BLOCK_MULTIPLE - 1) / BLOCK_MULTIPLE * BLOCK_MULTIPLE;
}

/* Follows up a failed request for these inputs by asking for fewer at a time. */
static bool narrow(Runner *runner, const char *inputs, char *outputs, size_t count, Fault *fault) {
    if (fault->error.code != EXIT_SINE)
        return false;
    bool is_memory = fault->kind == FINDING_MEMORY_LIMIT;
    /* A leak passes the limit at any input, so a new process must pass it too. */
    if (count == 1 && (!is_memory || runner->is_fresh))
        return blame_input(runner, inputs, fault);
    Fault first = *fault;
    size_t piece = count > MIDDLE_PIECE ? MIDDLE_PIECE : 1;
    if (!evaluate_in_pieces(runner, inputs, outputs, count, piece, fault))
        return false;
    if (first.kind == FINDING_HANG) { /* it was only slow */
        runner->piece = count / 8 > 1 ? count / 8 : 1;
        return true;
    }
    *fault = first;
    if (!is_memory && subject_body(runner->build->sine) == KEY_BLOCK)
        return FAIL(&fault->error, EXIT_SINE,
                    "crash with n = %zu, but not with the same inputs and n = %zu: %s",
                    padded(count), padded(piece), first.error.message);
    return !is_memory && FAIL(&fault->error, EXIT_SINE, "crash that no single input repeats: %s",
                              first.error.message);
}

static bool evaluate_in_pieces(Runner *runner, const char *inputs, char *outputs, size_t count,
                               size_t piece, Fault *fault) {
    const Signature *signature = &runner->build->sine->signature;
    size_t in_size = formats[signature->input].size, out_size = formats[signature->output].size;
    for (size_t done = 0; done < count; done += piece) {
        piece = count - done < piece ? count - done : piece;
        memcpy(runner_inputs(runner), inputs + done * in_size, piece * in_size);
        if (evaluate_at_once(runner, piece, fault))
            copy_results(signature, outputs + done * out_size, runner_results(runner, 0), piece);
        else if (!narrow(runner, inputs + done * in_size, outputs + done * out_size, piece, fault))
            return false;
    }
    return true;
}

/* Cycles are counted for whole blocks, so a second process plays the tone in those. */
static bool count_in_twin(Runner *runner, size_t count, Fault *fault) {
    return !runner->build->counter ||
           ((runner->twin || (runner->twin = runner_start(runner->build, fault))) &&
            evaluate_at_once(runner->twin, count, fault));
}

bool runner_evaluate(Runner *runner, size_t count, Fault *fault) {
    if (count && is_oscillator(runner))
        return runner->build->sine->takes_any_length
                   ? fill_in_any_lengths(runner, &runner->array_calls, count, fault) &&
                         count_in_twin(runner, count, fault)
                   : evaluate_at_once(runner, count, fault);
    bool at_once = count <= runner->piece;
    if (count == 0 || (at_once && evaluate_at_once(runner, count, fault)))
        return true;
    const Signature *signature = &runner->build->sine->signature;
    size_t in_size = formats[signature->input].size, out_size = formats[signature->output].size;
    char *inputs = allocate(count, in_size);
    char *outputs = allocate(count * out_size + (signature->is_pair ? COSINE_DISTANCE : 0), 1);
    memcpy(inputs, runner_inputs(runner), count * in_size);
    bool ok = at_once ? narrow(runner, inputs, outputs, count, fault)
                      : evaluate_in_pieces(runner, inputs, outputs, count, runner->piece, fault);
    memcpy(runner_inputs(runner), inputs, count * in_size);
    copy_results(signature, runner_results(runner, 0), outputs, count);
    free(inputs);
    free(outputs);
    return ok;
}

bool runner_evaluate_values(Runner *runner, const double *inputs, double *outputs, size_t count,
                            Fault *fault) {
    const Signature *signature = &runner->build->sine->signature;
    for (size_t done = 0; done < count; done += BLOCK_LIMIT) {
        size_t block = count - done < BLOCK_LIMIT ? count - done : BLOCK_LIMIT;
        for (size_t i = 0; i < block; i++)
            format_store(signature->input, runner_inputs(runner), i, inputs[done + i]);
        if (!runner_evaluate(runner, block, fault))
            return false;
        for (size_t i = 0; i < block; i++)
            outputs[done + i] = format_load(signature->output, runner_outputs(runner), i);
    }
    return true;
}

bool evaluate_values(const Build *build, const double *inputs, double *outputs, size_t count,
                     Fault *fault) {
    Runner *runner = runner_start(build, fault);
    bool ok = runner && runner_evaluate_values(runner, inputs, outputs, count, fault);
    runner_stop(runner);
    return ok;
}
