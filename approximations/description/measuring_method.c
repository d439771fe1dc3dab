#include "approximations/description/measuring_method.h"

/* A released row never changes: saved baselines rely on it. */
static const MeasuringMethod methods[CURRENT_METHOD + 1] = {
    [FIRST_METHOD] = {0},
    [2] = {.samples_hard_inputs = true,
           .mixes_lanes = true,
           .confirms_wrap_jumps = true,
           .infers_output = true,
           .analyses_worst_period = true,
           .times_fresh_inputs = true},
    [3] = {.samples_hard_inputs = true,
           .mixes_lanes = true,
           .confirms_wrap_jumps = true,
           .infers_output = true,
           .analyses_worst_period = true,
           .times_fresh_inputs = true,
           .takes_project_arithmetic = true,
           .gates_growth = true,
           .finds_excursions = true,
           .knows_table_steps = true,
           .reads_whole_recordings = true,
           .plays_notes = true,
           .completes_whole_samples = true},
};

const MeasuringMethod *measuring_method(int number) {
    return &methods[number >= FIRST_METHOD && number < CURRENT_METHOD ? number : CURRENT_METHOD];
}
