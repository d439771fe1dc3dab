# shellcheck shell=bash
# The page in headless Chromium. The claims are in tests/browser.
# shellcheck source=tests/records.sh
source "$ROOT/tests/records.sh"

test_the_page_sorts_budgets_copies_and_plays() {
    # shellcheck disable=SC2016 # jq's variables
    measured '.results += [.results[1] | .target = "cortex-m0plus"
        | .cost += {unit: "cycles", basis: "modelled", modelled: true, worst_cycles: 900, throughput: spread(800)}]' |
        in_browser explore.mjs
}

test_names_stay_text_in_a_browser() {
    hostile | in_browser hostile.mjs
}

test_the_page_of_the_whole_catalogue_works_on_a_desktop_and_a_phone() {
    # What the catalogue lacks is added: long names, a failure, a note with a path, and names whose
    # order a mark would change. The small charts, which no claim is about, are kept for libm alone.
    gzip -dc "$ROOT/tests/data/catalogue.json.gz" | jq '
        "a_long_name_that_two_sines_share_until_the_" as $start
        | .results[].name |= ({table1024: "\($start)first_one", table256: "\($start)second_one",
            bhaskara: "wallace2"}[.] // .)
        | (.results[] | select(.name == "taylor9" and .target == "cortex-m0plus")) |=
            {name, target, description, status: "failed", message: "/opt/my sines/taylor9.h:1: error"}
        | (.results[] | select(.name == "wallace")).notes =
            ["unsafe-on-non-finite at nan: /opt/sinebench/wallace.h:30:5: runtime error"]
        | del(.results[] | select(.name != "libm") | .accuracy.slices, .accuracy.histogram,
            .spectrum.envelope, .spectrum.aliases)' | in_browser catalogue.mjs
}
