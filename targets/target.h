/* A target is a kind of machine for which sinebench can build a sine, and on which it can run it.
 */
#ifndef TARGETS_TARGET_H
#define TARGETS_TARGET_H

#include "targets/build.h"

typedef struct Chip Chip;

/* Where a target's figures of speed come from. */
typedef enum {
    COST_TIMED,     /* nanoseconds, measured */
    COST_MODELLED,  /* cycles, from a published table of timings */
    COST_SIMULATED, /* cycles, as a cycle-exact simulator counts them */
    COST_NONE,      /* there are none: its emulator gives results, but not their cost */
    COST_MEASURED,  /* cycles, as the counter of a real chip gave them */
} CostBasis;

/* What to say of a target with COST_NONE, after its name. */
#define NO_TIME "gives no time; to time a sine, run sinebench natively on such a machine"

static inline bool cost_is_in_cycles(CostBasis basis) {
    return basis == COST_MODELLED || basis == COST_SIMULATED || basis == COST_MEASURED;
}

/* What depends on the compiler's flags, such as the FPU, is not here but in
 * toolchain/arithmetic.h. */
struct Target {
    const char *name;
    const char *summary;
    bool is_host;      /* this machine: it loads shared libraries, and runs the sanitizers */
    bool runs_modules; /* it takes a WebAssembly module as a source */
    bool is_sampled;   /* it runs so slowly that, by default, a large domain is only sampled */
    CostBasis cost_basis;
    bool has_rounding_modes; /* its floating-point hardware can round in other ways than to nearest
                              */
    bool lacks_binary64;     /* its double is binary32 */
    bool needs_progmem;      /* a constant table takes RAM, unless it is declared PROGMEM */
    /* It runs in order, and a float result takes several cycles. So even in a loop, a polynomial
     * costs as much as its longest chain of dependencies. */
    bool waits_for_floats;
    int64_t flash_bytes, ram_bytes; /* 0 unless it is one chip, with memories of a known size */
    size_t block;     /* inputs in one request: well under a second's work, at most BLOCK_LIMIT */
    const Chip *chip; /* how to build for a microcontroller; NULL for other targets */

    const Toolchain *(*toolchain)(const Subject *sine);
    /* These two are for build.c, which calls each once for a build. `build` fills in runner,
     * compiler and flags. */
    bool (*build)(Build *build, Error *error);
    bool (*size)(const Build *build, Size *size, Error *error);
};

extern const Target native_target, wasm32_target, wasm32_simd_target;
extern const Target cortex_m0plus_target, cortex_m3_target, cortex_m4f_target, cortex_m33_target,
    cortex_m7_target, rv32imac_target, avr_target, aarch64_target;
/* The native target under AddressSanitizer and UBSan. Users cannot name it. */
extern const Target sanitized_target;
/* A real chip, whose figures come from a serial log. Only a record can name it. */
extern const Target board_target;
/* The targets that users can name, and then NULL. */
extern const Target *const targets[];

/* `name` is that of a target, or of a chip that has its core. */
bool target_find(const char *name, const Target **target, Error *error);
/* Fails if the sine's `targets` has a name that is no target's. */
bool target_names_are_known(const Subject *sine, Error *error);
/* Whether the sine's `targets` allows it. */
bool target_is_meant_for(const Target *target, const Subject *sine);
bool target_takes_language(const Target *target, Language language);
/* The target for a sine when the user names none. */
const Target *target_default(const Subject *sine);
/* Fails with the reason if the target lacks the input or the output format. */
bool target_accepts_signature(const Target *target, const Signature *signature, Error *error);
/* Fails with the reason if the sine's formats, language, `targets` or `rounding` rule the target
 * out. */
bool target_suits(const Target *target, const Subject *sine, Error *error);
/* As target_suits, and also fails if the library that `needs` names is not installed. */
bool target_accepts(const Target *target, const Subject *sine, Error *error);

static inline bool target_counts_cycles(const Target *target) {
    return cost_is_in_cycles(target->cost_basis);
}

#endif
