/* A processor core that Unicorn runs, and the model of its timing, at zero wait states.
 * docs/internals/cycle-models.md cites the sources. */
#ifndef EMULATOR_UNICORN_CORE_H
#define EMULATOR_UNICORN_CORE_H

#include "targets/mcu/cycle_counts.h"
#include "targets/mcu/emulator/unicorn/instruction.h"
#include <unicorn/unicorn.h>

/* The ends of Cycles, and the model's choice between them. */
typedef enum { END_LOW, END_LIKELY, END_HIGH, END_COUNT } End;

/* What later instructions must wait for. Times are in cycles after the last issue. */
typedef struct {
    uint8_t ready[USE_COUNT][REGISTER_COUNT];
    uint8_t next_issue;  /* of an instruction that does not pair with the last */
    uint8_t fpu_free;    /* after a multiply-accumulate or a division */
    uint8_t may_pair;    /* whether another instruction can still issue in this cycle */
    uint8_t units_taken; /* in this cycle; the bits are the model's own */
} Scoreboard;

/* All that an instruction's cycles depend on, beside the instruction. Start from {0}. */
typedef struct {
    Cycles now;
    Cycles finished;           /* when the work ends that goes on in the background */
    uint32_t predicted_branch; /* the address of the branch that is predicted taken, or 0 */
    bool has_jumped;           /* the previous instruction jumped */
    Instruction previous;
    Scoreboard boards[END_COUNT];
} Pipeline;

/* What became of an instruction when it ran. */
typedef struct {
    bool taken;        /* it jumped */
    bool predicated;   /* it lay in an IT block */
    bool skipped;      /* and its condition failed */
    bool mispredicted; /* on a core that `predicts_branches` */
} Outcome;

/* Moves the pipeline past one instruction. */
typedef void Timing(Pipeline *pipeline, const Instruction *instruction, Outcome outcome);

typedef enum { TRAP_OTHER, TRAP_UNDEFINED, TRAP_UNALIGNED, TRAP_BREAKPOINT } Trap;

/* An instruction set, in Unicorn's names. */
typedef struct {
    uc_arch arch;
    uc_mode mode;
    unsigned elf_machine;
    int pc, sp, link, arguments[3];
    int float_modes;       /* the register of rounding and flushing modes; 0 if there is none */
    uint32_t code_bit;     /* set in each pointer to a function, as Thumb's bit 0 is */
    uint32_t trap_advance; /* how far Unicorn moves the program counter before it tells of a trap */
    Trap traps[32];        /* indexed by QEMU's exception number */
    /* Fills all of `instruction` but `at`. Returns false if the instruction is not known. */
    bool (*decode)(const uint8_t code[4], Instruction *instruction);
} InstructionSet;

typedef struct {
    const char *target;
    const InstructionSet *set;
    int model;                 /* a UC_CPU_ constant */
    bool skips_instructions;   /* within a basic block, as Thumb's IT does */
    bool needs_alignment_hook; /* the core traps an unaligned access, but Unicorn does not */
    bool predicts_branches;    /* from the history of each, which outlasts a call */
    Timing *timing;
} Core;

extern const Core cortex_m0plus_core, cortex_m3_core, cortex_m4f_core, cortex_m33_core,
    cortex_m7_core, hazard3_core;

static inline Cycles cycles_exactly(uint64_t cycles) {
    return (Cycles){cycles, cycles, cycles};
}

static inline Cycles cycles_sum(Cycles a, Cycles b) {
    return (Cycles){a.low + b.low, a.likely + b.likely, a.high + b.high};
}

/* The cycles until all that was started is done. */
static inline Cycles pipeline_total(const Pipeline *pipeline) {
    Cycles a = pipeline->now, b = pipeline->finished;
    return (Cycles){a.low > b.low ? a.low : b.low, a.likely > b.likely ? a.likely : b.likely,
                    a.high > b.high ? a.high : b.high};
}

#endif
