#include "reports/page/paths.h"
#include "reports/plots/short_names.h"
#include "reports/record/record.h"
#include "support/text.h"
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

static void an_absolute_path_keeps_only_its_last_part(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"at nan: /a/b/table.h:30:5: runtime error", "at nan: …/table.h:30:5: runtime error"},
        {"-O2 -I/a/include/ -isystem /a/b --sysroot=/a/c",
         "-O2 -I…/include/ -isystem …/b --sysroot=…/c"},
        {"-Wl,-rpath,/a/lib:/b/lib @/a/flags", "-Wl,-rpath,…/lib:…/lib @…/flags"},
        {"'-I/a/my sines (2)/include' ‘/a/b.h’", "'-I…/include' ‘…/b.h’"},
        {"/a/b.c src/c.c /a/d.c", "…/b.c src/c.c …/d.c"},
        {"/usr/bin/ld: in /a/b.o\n/a/c.c:1", "…/ld: in …/b.o\n…/c.c:1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *cut = text_without_folders(cases[i][0]);
        assert_string_equal(cut, cases[i][1]);
        free(cut);
    }
}

static void other_slashes_are_left_alone(void **state) {
    (void)state;
    static const char *const cases[] = {"",
                                        "/",
                                        "src/a/b.h ../a/b.h -Isrc/a/b",
                                        "x / 2 / y, x/2/y, (x)/a/b, x /2/y, x /= a/b",
                                        "/* a/b */ // c/d",
                                        "https://example.org/a/b",
                                        "fast-sine/a/b.h"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *cut = text_without_folders(cases[i]);
        assert_string_equal(cut, cases[i]);
        free(cut);
    }
}

static void long_names_are_cut_where_they_do_not_differ(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"a_name_of_just_28_letters_ok", "a_name_of_just_28_letters_ok"},
        {"minimax_polynomial_in_radians_degree_5", "minimax_…dians_degree_5"},
        {"minimax_polynomial_in_radians_degree_7", "minimax_…dians_degree_7"},
        {"minimax_polynomial_in_radians_degree_7", "minimax_…dians_degree_7"},
        {"minimax_polynomial_in_turns_and_of_degree_7", "minimax_…_in_turns_and_…"},
        {"minimax_polynomiel_in_radians_degree_5", "minimax_…nomiel_in_radi…"},
        {"minimax_rational_a_in_radians_degree_5", "minimax_…dians_degree_5 #2"},
        {"minimax_rational_a_in_radians_degree_7", "minimax_…dians_degree_7 #2"},
        {"ééééééééééééééééééééééééééééé", "éééééééé…éééééééééééééé"},
    };
    json_t *rows = json_array();
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        json_array_append_new(rows, json_pack("{ss}", "name", cases[i][0]));
    short_names_set(rows);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(field_text(json_array_get(rows, i), "short_name"), cases[i][1]);
    json_decref(rows);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_absolute_path_keeps_only_its_last_part),
        cmocka_unit_test(other_slashes_are_left_alone),
        cmocka_unit_test(long_names_are_cut_where_they_do_not_differ),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
