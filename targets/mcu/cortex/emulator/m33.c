/* The Cortex-M33, from jnk0le's measurements on an RP2350. They have no division and no barrier,
 * for which the Cortex-M4's figures stand in. docs/internals/cycle-models.md cites the sources. */
#include "targets/mcu/cortex/emulator/cortex_m.h"
#include "targets/mcu/cortex/emulator/scoreboard.h"

enum { FLOAT_DIVISION = 14, FLOAT_ACCUMULATION = 3 };
enum { TOOK_FLAGS = 1 }; /* in `units_taken` */

/* By Use: early, operand, factor, addend, stored. */
static const Latency one_stage = {{1, 1, 1, 1, 1}};
static const Latency two_stages = {{2, 2, 2, 1, 1}};
static const Latency unforwarded = {{2, 2, 2, 2, 2}};
static const Latency accumulated = {{4, 4, 4, 3, 4}};

static bool is_multiplication(Subclass subclass) {
    return subclass >= SUBCLASS_MULTIPLY && subclass <= SUBCLASS_LONG_MULTIPLY_ADD;
}

static Latency latency_of(const Instruction *instruction, End end) {
    const Dataflow *flow = &instruction->flow;
    switch (instruction->category) {
    case CLASS_DATA:
        if (instruction->subclass == SUBCLASS_DSP)
            return unforwarded;
        return is_multiplication(instruction->subclass) || flow->has_shifted_operand ? two_stages
                                                                                     : one_stage;
    case CLASS_LOAD:
    case CLASS_MULTIPLE:
        return two_stages;
    case CLASS_FLOAT_MOVE: /* not measured */
        return end == END_LOW ? one_stage : unforwarded;
    case CLASS_FLOAT_TRANSFER: /* one register into the FPU is quick, and two out of it issue slowly
                                */
        return !(flow->writes & CORE_REGISTERS) == (__builtin_popcountll(flow->writes) == 1)
                   ? one_stage
                   : unforwarded;
    case CLASS_FLOAT_ARITHMETIC:
        return unforwarded;
    case CLASS_FLOAT_ACCUMULATE:
        return accumulated;
    default:
        return one_stage;
    }
}

/* The cycles for which it holds up the next instruction. */
static unsigned own_cycles(const Instruction *instruction, End end) {
    const Dataflow *flow = &instruction->flow;
    switch (instruction->category) {
    case CLASS_DATA: { /* the flags of these come from the second stage, which is waited for */
        bool is_late =
            instruction->subclass == SUBCLASS_MULTIPLY ||
            (flow->has_shifted_operand && flow->has_constant && flow->reads[USE_OPERAND]);
        return is_late && flow->writes & FLAGS ? 2 : 1;
    }
    case CLASS_DIVIDE:
        return by_end(end, 2, 7, 12);
    case CLASS_MULTIPLE:
    case CLASS_FLOAT_MEMORY:
        return instruction->words;
    case CLASS_INTERRUPT_MASK:
    case CLASS_SPECIAL_REGISTER:
        return by_end(end, 1, 1, 2);
    case CLASS_BARRIER:
        return by_end(end, 1, 2, 4);
    case CLASS_FLOAT_TRANSFER:
        return __builtin_popcountll(flow->writes & CORE_REGISTERS) == 2 ? 2 : 1;
    case CLASS_FLOAT_DIVIDE: /* integer work may go on meanwhile */
        return by_end(end, 1, 1, FLOAT_DIVISION);
    default:
        return 1;
    }
}

/* After a jump. One whose target is loaded from memory waits for that too. */
static unsigned refill(const Instruction *jump, End end) {
    return jump->flow.reads[USE_EARLY] ? by_end(end, 2, 3, 4) : by_end(end, 1, 1, 2);
}

/* A 16-bit NOP, IT or branch issues with the 16-bit instruction before it, if it has been fetched
 * by then. A branch does not if it is taken and that instruction sets the flags. */
static bool pairs(const Scoreboard *board, End end, const Instruction *instruction, bool taken) {
    if (end == END_HIGH || !board->may_pair || instruction->size != 2)
        return false;
    if (instruction->category == CLASS_BRANCH)
        return !scoreboard_wait(board, &instruction->flow) &&
               !(taken && board->units_taken & TOOK_FLAGS);
    return instruction->category == CLASS_IF_THEN || instruction->subclass == SUBCLASS_NOP;
}

/* Float arithmetic issues a cycle before its operands are ready, and waits in the FPU. */
static unsigned earliest_issue(const Scoreboard *board, const Instruction *instruction) {
    InstructionClass category = instruction->category;
    unsigned wait = scoreboard_wait(board, &instruction->flow);
    if (wait && (category == CLASS_FLOAT_ARITHMETIC || category == CLASS_FLOAT_ACCUMULATE))
        wait = later_of(
            wait - 1, scoreboard_wait_for(board, USE_ADDEND, instruction->flow.reads[USE_ADDEND]));
    if (instruction->is_conditional)
        wait = later_of(wait, scoreboard_wait_for(board, USE_OPERAND, FLAGS));
    return later_of(later_of(wait, board->next_issue),
                    category >= CLASS_FLOAT_MOVE ? board->fpu_free : 0);
}

static unsigned issue(Scoreboard *board, End end, const Instruction *instruction, Outcome outcome) {
    const Dataflow *flow = &instruction->flow;
    InstructionClass category = instruction->category;
    unsigned after = outcome.taken ? refill(instruction, end) : 0;
    if (pairs(board, end, instruction, outcome.taken)) {
        board->may_pair = false;
        board->next_issue = (uint8_t)(board->next_issue + after);
        return 0;
    }
    unsigned wait = earliest_issue(board, instruction), cycles = own_cycles(instruction, end);
    scoreboard_advance(board, wait);
    unsigned start = scoreboard_wait(board, flow); /* in the FPU */
    unsigned length = category == CLASS_FLOAT_DIVIDE ? FLOAT_DIVISION : cycles;
    if (category >= CLASS_FLOAT_MOVE)
        board->fpu_free =
            (uint8_t)(start + (category == CLASS_FLOAT_ACCUMULATE ? FLOAT_ACCUMULATION : length));
    scoreboard_write(board, flow->writes, latency_of(instruction, end), start + length - 1);
    board->next_issue = (uint8_t)(cycles + after);
    board->may_pair = instruction->size == 2 && !instruction->jumps && category != CLASS_IF_THEN;
    board->units_taken = flow->writes & FLAGS ? TOOK_FLAGS : 0;
    return wait;
}

/* An instruction whose condition fails acts as a NOP. */
void cortex_m33_timing(Pipeline *pipeline, const Instruction *instruction, Outcome outcome) {
    Instruction skipped = as_skipped(instruction);
    scoreboard_timing(issue, pipeline, outcome.skipped ? &skipped : instruction, outcome);
}
