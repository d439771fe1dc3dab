#include "bench/cost.h"
#include "support/files.h"
#include "support/scratch.h"
#include "targets/mcu/budget.h"
#include "targets/toolchain/arithmetic.h"
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* Writes `code` as wave.c in `folder`, and builds it. */
static Build build_wave(Subject *sine, const char *folder, const char *code, const Target *target) {
    Error error = {0};
    Build build = {0};
    char *path = path_join(folder, "wave.c");
    *sine = (Subject){.name = text_copy("wave")};
    description_set(&sine->typed, KEY_SOURCE, path);
    if (!file_write(path, code, strlen(code), &error) || !subject_resolve(sine, NULL, &error) ||
        !build_sine(sine, target, &build, &error))
        fail_msg("%s", error.message);
    free(path);
    return build;
}

static void a_path_that_is_written_again_is_built_again(void **state) {
    (void)state;
    const char *const code[] = {"float wave(float x) { return x * 1; }",
                                "float wave(float x) { return x * 2; }"};
    Fault fault;
    char *folder = scratch_folder(&fault.error);
    for (size_t i = 0; i < COUNT_OF(code); i++) {
        Subject sine;
        Build build = build_wave(&sine, folder, code[i], &native_target), again;
        double result = 0;
        assert_true(evaluate_values(&build, (double[]){1}, &result, 1, &fault));
        assert_true(result == (double)(i + 1));
        assert_true(build_sine(&sine, &native_target, &again, &fault.error));
        assert_string_equal(again.folder, build.folder);
        subject_free(&sine);
    }
    free(folder);
}

static void a_sampled_target_with_no_cost_has_a_budget_and_bytes(void **state) {
    (void)state;
    static Target target;
    target = native_target;
    target.is_sampled = true;
    target.cost_basis = COST_NONE;
    Subject sine;
    char *folder = scratch_folder(&(Error){0});
    Build build = build_wave(&sine, folder, "float wave(float x) { return x * x; }", &target);
    assert_in_range(emulation_budget(&build).sweep_limit, 1 << 24, 1 << 28);
    Cost cost;
    bench_costs((const Build *[]){&build}, 1, &(CostOptions){.effort = TIMING_QUICK}, &cost);
    assert_true(cost.measured && cost.size.total > 0 && isnan(cost.throughput.median));
    subject_free(&sine);
    free(folder);
}

static void arithmetic_follows_the_flags_in_force(void **state) {
    (void)state;
    static const struct {
        const char *target, *cflags;
        Arithmetic expected;
    } cases[] = {
        {"cortex-m0plus", NULL, {0}},
        {"cortex-m4f",
         NULL,
         {.has_binary32_fpu = true,
          .has_fma = true,
          .has_long_multiply = true,
          .counts_leading_zeros = true}},
        {"cortex-m4f",
         "-Copt-level=2",
         {.has_binary32_fpu = true,
          .has_fma = true,
          .has_long_multiply = true,
          .counts_leading_zeros = true}},
        {"cortex-m4f",
         "-mfloat-abi=soft",
         {.has_long_multiply = true, .counts_leading_zeros = true}},
        {"cortex-m4f",
         "-mcpu=cortex-m7 -mfpu=fpv5-d16",
         {.has_binary32_fpu = true,
          .has_binary64_fpu = true,
          .has_fma = true,
          .has_long_multiply = true,
          .counts_leading_zeros = true,
          .has_slow_binary64 = true}},
        {"cortex-m3",
         NULL,
         {.has_long_multiply = true, .counts_leading_zeros = true, .has_slow_long_multiply = true}},
        {"cortex-m33",
         NULL,
         {.has_binary32_fpu = true,
          .has_fma = true,
          .has_long_multiply = true,
          .counts_leading_zeros = true}},
        {"cortex-m7",
         "-mfpu=fpv5-sp-d16",
         {.has_binary32_fpu = true,
          .has_fma = true,
          .has_long_multiply = true,
          .counts_leading_zeros = true}},
        {"rv32imac", NULL, {.has_long_multiply = true}},
        {"rv32imac", "-march=rv32i", {0}},
        {"avr", NULL, {.has_16_bit_int = true, .is_8_bit = true}},
        {"wasm32",
         NULL,
         {.has_binary32_fpu = true, .has_binary64_fpu = true, .has_long_multiply = true}},
        {"wasm32-simd",
         NULL,
         {.has_binary32_fpu = true,
          .has_binary64_fpu = true,
          .has_vectors = true,
          .has_long_multiply = true}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Target *target = NULL;
        Subject sine = {0};
        assert_true(target_find(cases[i].target, &target, &(Error){0}));
        description_set(&sine.typed, KEY_CFLAGS, cases[i].cflags);
        Arithmetic found = arithmetic_of(target, &sine);
        if (memcmp(&found, &cases[i].expected, sizeof found) != 0)
            fail_msg("%s with %s", cases[i].target, cases[i].cflags ? cases[i].cflags : "no flags");
        subject_free(&sine);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_that_is_written_again_is_built_again),
        cmocka_unit_test(a_sampled_target_with_no_cost_has_a_budget_and_bytes),
        cmocka_unit_test(arithmetic_follows_the_flags_in_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
