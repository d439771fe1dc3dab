/* The Cortex-M7 issues up to two instructions a cycle, in order: the older and the younger. Arm
 * publishes no timings, so this follows jnk0le's measurements on an STM32H743, and LLVM's
 * ARMScheduleM7.td for what they lack. docs/internals/cycle-models.md cites both.
 *
 * Pairing depends on the alignment and the width of the instructions in ways that nobody has
 * written down. So the high end pairs nothing, and takes every jump as mispredicted. */
#include "targets/mcu/cortex/emulator/cortex_m.h"
#include "targets/mcu/cortex/emulator/scoreboard.h"

/* The two instructions of a pair may not need the same one of these. */
enum {
    UNIT_SHIFTER = 1 << 0, /* that of the early ALU */
    UNIT_DSP = 1 << 1,
    UNIT_MULTIPLIER = 1 << 2, /* a store takes it too, since the two never pair */
    UNIT_BRANCH = 1 << 3,
    UNIT_FPU = 1 << 4,
    UNIT_FLOAT_CONSTANT = 1 << 5,
    UNIT_MEMORY = 1 << 6, /* no conflict by itself: it marks any load or store */
};

typedef enum { SLOT_EITHER, SLOT_OLDER, SLOT_ALONE } Slot;

typedef struct {
    Slot slot;
    unsigned units;
    unsigned cycles; /* until the next pair issues */
    Latency latency; /* from the last of those cycles */
} Demand;

enum { MISPREDICTION = 8, ADDER_BLOCKED = 4 };

/* By Use: early, operand, factor, addend, stored. */
static const Latency early_alu = {{1, 0, 0, 0, 0}};
static const Latency late_alu = {{2, 1, 1, 0, 0}};
static const Latency word_load = {{2, 1, 2, 0, 0}};
static const Latency narrow_load = {{3, 2, 2, 1, 0}};
static const Latency product = {{3, 2, 2, 1, 1}};
static const Latency float_load = {{2, 1, 1, 3, 0}};
static const Latency double_load = {{2, 2, 2, 3, 1}};
static const Latency float_result = {{3, 3, 3, 3, 1}};
static const Latency fused_result = {{5, 5, 5, 3, 3}};
static const Latency unfused_result = {{6, 6, 6, 3, 4}};
static const Latency float_comparison = {{1, 1, 1, 1, 1}};

static Demand of_data(const Instruction *instruction) {
    switch (instruction->subclass) {
    case SUBCLASS_MULTIPLY:
    case SUBCLASS_MULTIPLY_ADD:
    case SUBCLASS_LONG_MULTIPLY:
    case SUBCLASS_LONG_MULTIPLY_ADD:
        return (Demand){SLOT_EITHER, UNIT_MULTIPLIER, 1, product};
    case SUBCLASS_EXTEND:
        return (Demand){SLOT_OLDER, UNIT_DSP, 1, late_alu};
    case SUBCLASS_INSERT:
    case SUBCLASS_EXTRACT:
        return (Demand){SLOT_OLDER, UNIT_DSP | UNIT_SHIFTER, 1, late_alu};
    case SUBCLASS_DSP:
        return (Demand){SLOT_OLDER, UNIT_DSP | UNIT_SHIFTER, 1, product};
    default:
        return (Demand){SLOT_EITHER, instruction->flow.has_shifted_operand ? UNIT_SHIFTER : 0, 1,
                        late_alu};
    }
}

/* Two loads pair only from different banks, as neighbouring words are. A byte or halfword is stored
 * by reading its word first, which shows once the store buffer is full. */
static Demand of_access(const Instruction *instruction, End end) {
    const Dataflow *flow = &instruction->flow;
    bool is_float = instruction->category == CLASS_FLOAT_MEMORY,
         is_narrow = instruction->subclass == SUBCLASS_NARROW;
    if (instruction->words > 1) {
        unsigned cycles = (instruction->words + 1) / 2 + by_end(end, 0, 0, 1);
        return (Demand){SLOT_ALONE, UNIT_MEMORY, cycles, is_float ? double_load : word_load};
    }
    if (!flow->writes)
        return (Demand){SLOT_EITHER, UNIT_MEMORY | UNIT_MULTIPLIER,
                        is_narrow ? by_end(end, 1, 1, 4) : 1, word_load};
    return (Demand){SLOT_EITHER, UNIT_MEMORY, 1,
                    is_float    ? float_load
                    : is_narrow ? narrow_load
                                : word_load};
}

/* Arithmetic on doubles holds up the pipeline, for a time that depends on the operands. */
static unsigned double_cycles(const Instruction *instruction, End end) {
    if (instruction->category == CLASS_FLOAT_DIVIDE)
        return by_end(end, 2, 30, 30);
    if (instruction->category == CLASS_FLOAT_ACCUMULATE)
        return by_end(end, 5, 7, 10);
    if (instruction->subclass == SUBCLASS_MULTIPLY)
        return by_end(end, 4, 5, 5);
    return instruction->category == CLASS_FLOAT_ARITHMETIC &&
                   instruction->subclass != SUBCLASS_SELECT
               ? by_end(end, 1, 2, 3)
               : 1;
}

static Demand of_float(const Instruction *instruction, End end) {
    const Dataflow *flow = &instruction->flow;
    Demand demand = {SLOT_EITHER, UNIT_FPU, 1, float_result};
    if (instruction->subclass == SUBCLASS_STATUS)
        return (Demand){SLOT_ALONE, UNIT_FPU, 1, late_alu};
    if (instruction->category == CLASS_FLOAT_TRANSFER) {
        bool moves_two = __builtin_popcountll(flow->writes) > 1;
        return (Demand){moves_two ? SLOT_ALONE : SLOT_EITHER, 0, 1,
                        flow->writes & CORE_REGISTERS ? late_alu : float_result};
    }
    if (instruction->subclass == SUBCLASS_COPY)
        demand.units = flow->has_constant ? UNIT_FLOAT_CONSTANT : 0;
    if (flow->writes == FLOAT_FLAGS)
        demand.latency = float_comparison;
    if (instruction->category == CLASS_FLOAT_ACCUMULATE)
        demand.latency = instruction->subclass == SUBCLASS_MULTIPLY_ADD && !flow->is_double
                             ? unfused_result
                             : fused_result;
    if (instruction->category == CLASS_FLOAT_DIVIDE)
        demand.cycles = instruction->subclass == SUBCLASS_SQUARE_ROOT ? 14 : 16;
    if (flow->is_double)
        demand.cycles = double_cycles(instruction, end);
    if (flow->is_double || instruction->subclass == SUBCLASS_SELECT)
        demand.slot = SLOT_OLDER;
    return demand;
}

static Demand demand_of(const Instruction *instruction, End end) {
    switch (instruction->category) {
    case CLASS_DATA:
    case CLASS_IF_THEN:
        return of_data(instruction);
    case CLASS_LOAD:
    case CLASS_STORE:
    case CLASS_MULTIPLE:
    case CLASS_FLOAT_MEMORY:
        return of_access(instruction, end);
    case CLASS_BRANCH:
    case CLASS_BRANCH_AND_LINK:
        return (Demand){SLOT_EITHER, UNIT_BRANCH, 1, late_alu};
    case CLASS_TABLE_BRANCH:
        return (Demand){SLOT_ALONE, UNIT_BRANCH, 2, late_alu};
    case CLASS_DIVIDE: /* LLVM has 7; the ends are those of a divider that finds two bits a cycle */
        return (Demand){SLOT_ALONE, 0, by_end(end, 3, 7, 20), late_alu};
    case CLASS_INTERRUPT_MASK:
    case CLASS_SPECIAL_REGISTER:
    case CLASS_BARRIER:
        return (Demand){SLOT_ALONE, 0, by_end(end, 1, 3, MISPREDICTION), late_alu};
    default:
        return of_float(instruction, end);
    }
}

static bool moves_float(const Instruction *instruction) {
    return instruction->category == CLASS_FLOAT_MEMORY || instruction->subclass == SUBCLASS_COPY;
}

/* For three cycles after a float multiply-accumulate, its addition has the adder. */
static bool needs_adder(const Instruction *instruction) {
    if (instruction->category == CLASS_FLOAT_MEMORY)
        return instruction->words > 1;
    return instruction->category >= CLASS_FLOAT_MOVE &&
           (instruction->subclass == SUBCLASS_ADD ||
            (instruction->subclass == SUBCLASS_COPY && instruction->flow.has_constant));
}

static bool pairs(const Scoreboard *board, const Instruction *instruction, Demand demand) {
    bool meets_accumulation =
        moves_float(instruction)
            ? board->fpu_free > 0
            : instruction->category == CLASS_FLOAT_ACCUMULATE && board->units_taken & UNIT_MEMORY;
    return board->may_pair && demand.slot == SLOT_EITHER &&
           !(board->units_taken & demand.units & ~(unsigned)UNIT_MEMORY) && !meets_accumulation;
}

/* A plain addition, move or shift runs a stage early if its operands are there by then. */
static bool runs_early(const Scoreboard *board, const Instruction *instruction, bool is_younger) {
    const Dataflow *flow = &instruction->flow;
    if (instruction->category != CLASS_DATA || flow->has_shifted_operand ||
        scoreboard_wait_for(board, USE_EARLY, flow->reads[USE_OPERAND]))
        return false;
    if (instruction->subclass == SUBCLASS_SHIFT)
        return !(board->units_taken & UNIT_SHIFTER);
    return instruction->subclass == SUBCLASS_ADD && !is_younger;
}

/* The cycles that a jump adds, whether it is taken or not. */
static unsigned jump_cycles(End end, const Instruction *jump, Outcome outcome) {
    if (end == END_HIGH || (end == END_LIKELY && outcome.mispredicted))
        return MISPREDICTION;
    bool is_plain_branch =
        jump->category == CLASS_BRANCH && (jump->is_conditional || !jump->result);
    return end == END_LIKELY && outcome.taken && !is_plain_branch ? 1 : 0;
}

static unsigned issue(Scoreboard *board, End end, const Instruction *instruction, Outcome outcome) {
    const Dataflow *flow = &instruction->flow;
    Demand demand = demand_of(instruction, end);
    /* A branch is predicted, and needs its register only when it is checked. */
    unsigned wait = instruction->category == CLASS_BRANCH
                        ? scoreboard_wait_for(board, USE_ADDEND, flow->reads[USE_OPERAND])
                        : scoreboard_wait(board, flow);
    if (needs_adder(instruction))
        wait = later_of(wait, board->fpu_free);
    bool is_younger = !wait && pairs(board, instruction, demand);
    wait = is_younger ? 0 : later_of(wait, board->next_issue);
    scoreboard_advance(board, wait);

    bool is_early = end != END_HIGH && runs_early(board, instruction, is_younger);
    scoreboard_write(board, flow->written_back, early_alu, demand.cycles - 1);
    scoreboard_write(board, flow->writes, is_early ? early_alu : demand.latency, demand.cycles - 1);
    scoreboard_write(board, flow->writes & FLAGS, is_early ? late_alu : demand.latency,
                     demand.cycles - 1);
    if (instruction->category == CLASS_FLOAT_ACCUMULATE)
        board->fpu_free = (uint8_t)(flow->is_double ? demand.cycles + 1 : ADDER_BLOCKED);

    unsigned added = instruction->jumps ? jump_cycles(end, instruction, outcome) : 0;
    board->next_issue = (uint8_t)(later_of(board->next_issue, demand.cycles) + added);
    board->units_taken =
        (uint8_t)(demand.units | (instruction->subclass == SUBCLASS_SHIFT ? UNIT_SHIFTER : 0));
    /* Only at the low end does a jump pair with its target. */
    board->may_pair = end != END_HIGH && !is_younger && demand.slot != SLOT_ALONE && !added &&
                      (!outcome.taken || end == END_LOW);
    return wait;
}

/* An instruction whose condition fails takes as long as one that runs. */
void cortex_m7_timing(Pipeline *pipeline, const Instruction *instruction, Outcome outcome) {
    scoreboard_timing(issue, pipeline, instruction, outcome);
}
