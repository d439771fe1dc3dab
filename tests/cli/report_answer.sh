# shellcheck shell=bash
# A report opens with a true answer, and compares only like with like.
# shellcheck source=tests/records.sh
source "$ROOT/tests/records.sh"

# variants JQ-FILTER: the four measured sines and the filter's, which is a list of sines that are
# made by `like(NAME; ERROR; ULP; COST)`. All were swept. Only error plots are drawn, to save time.
variants() {
    # shellcheck disable=SC2016 # jq's variables
    measured '.results[] |= (.accuracy.exhaustive = true
            | del(.spectrum, .accuracy.slices, .accuracy.histogram, .cost.latency))
        | .results[0].cost.whole_domain.throughput = spread(8)
        | .results[0].cost.near_zero.throughput = spread(8)
        | .results[0].accuracy.max_ulp.value = 0.56 | .results[1] as $wallace
        | def like($name; $error; $ulp; $cost): $wallace | .name = $name | .catalogue = false
            | .accuracy.max_abs.value = $error | .accuracy.max_ulp.value = $ulp
            | .cost.throughput = spread($cost);
        def wide($cost): .description.domain = "-1000:1000" | .accuracy += {low: -1000, high: 1000, reduces_range: true}
            | .cost |= (.near_zero = {range, throughput} | .range = "-1000:1000" | .throughput = spread($cost)
                | .whole_domain = {range, throughput});
        def turns: .description += {period: "1", domain: "-0.5:0.5"} | .accuracy += {low: -0.5, high: 0.5}
            | .cost.range = "-0.5:0.5";
        .results += ['"$1"'] | '"${2:-.}"
}

# answer ACCURACY: its line in report.md.
answer() {
    grep -m 1 "^| $1 |" out/report.md >line || die "no answer for $1: $(cat out/report.md)"
}

test_the_answer_is_the_cheapest_sine_in_radians_on_the_same_inputs() {
    variants '(like("peer"; 5e-8; 0.9; 1) | wide(20) | .description.block = "peer(in, out, n)"),
        (like("quick"; 1e-7; 0.4; 0.01) | turns), (like("slow"; 1e-8; 0.3; 0.02) | turns),
        (like("shifted"; 0.1; 9; 4), like("shifted2"; 0.2; 9; 5) | .cost.range = "0:6.283185482"),
        (like("holed"; 1e-8; 0.4; 0.01) | .findings = [{kind: "non-finite", count: 1, at: "0x1p+0"}])' | draws
    contains out/report.md '**native**: f32 radians; throughput on -pi:pi, where libm takes 8.00 ns.'
    answer 'Error ≤ 1e-6'
    contains line '| wallace | 0.500 ns | 16× faster than libm |'
    contains line '| -pi:pi, no range reduction | Beyond one period: peer, 1.00 ns, domain -1000:1000, on arrays'
    answer 'Error ≤ 1 ULP'
    contains line '| peer, an array function | 1.00 ns (20.0 over its whole domain) | 8× faster than libm | 0.900 ULP |'
    contains line 'One value per call, any input: libm, 8.00 ns'
    answer 'Correctly rounded'
    contains line 'none in this report'

    local plot=out/plots/native-error-vs-speed
    contains $plot.svg 'f32 radians, timed on -pi:pi'
    grep -q '^1 5e-08 .*"peer"' $plot.dat || die "peer is not at its cost on -pi:pi: $(cat $plot.dat)"
    lacks $plot.svg quick
    contains $plot-3.svg 'f32 turns, timed on -0.5:0.5'
    contains out/report.md '| **quick** †'
    contains $plot-2.svg 'f32 radians, timed on 0:2pi'
    contains out/report.md '| shifted †'
    grep -q '^"peer",.*,1,,20,$' out/results.csv || die "$(cat out/results.csv)"

    contains $plot.svg 'holed (NaN/inf)'
    contains $plot.svg 'returns NaN or infinity'
    contains out/report.md '| holed † (NaN/inf) |'
    contains out/report.md '### holed on native: returns NaN or infinity'
    grep -q '<h3>holed.*NaN/inf' out/index.html || die "its heading is not marked"
}

test_costs_on_other_inputs_as_an_earlier_release_saved_them_are_not_ranked() {
    variants 'like("peer"; 3e-8; 0.5; 0.3) | wide(0.3)' 'del(.results[].cost | .near_zero, .whole_domain)' | draws
    answer 'Error ≤ 1e-6'
    contains line '| wallace |'
    answer 'Correctly rounded'
    contains line '| met by peer (domain -1000:1000) |'
    grep -A 2 '^Not ranked' out/report.md | grep -qx -- '- peer, timed on -1000:1000'
    lacks out/plots/native-error-vs-speed.svg peer
    contains out/report.md '- peer: f32 radians, timed on -1000:1000'
}

test_sines_of_one_wide_domain_are_compared_over_all_of_it() {
    variants '(like("near"; 1e-7; 2; 1) | wide(9)), (like("far"; 1e-7; 2; 2) | wide(3))' '.results |= .[4:]' | draws
    contains out/report.md 'throughput on -1000:1000.'
    answer 'Error ≤ 1e-6'
    contains line '| far | 3.00 ns | – |'
}

test_an_answer_claims_no_more_than_was_measured() {
    variants '' '.results[] |= (.target = "aarch64" | .cost = {unit: "none", basis: "none", bytes: 90})' | draws
    contains out/report.md 'no speed was measured, so none is called the cheapest'
    answer 'Error ≤ 1e-6'
    contains line '| met by libm (domain all), wallace (domain -pi:pi) |'

    variants 'like("quick"; 1e-7; 0.4; 3) | turns | .accuracy.exhaustive = false
        | .cost += {unit: "cycles", basis: "modelled", worst_cycles: 4}' '.results |= .[4:]' | draws
    contains out/report.md '**native**: f32 turns;'
    answer 'Correctly rounded'
    contains line '| 3.00 modelled cycles | – | ≥ 0.400 ULP on a sample |'

    variants '' '.results[] |= {name, target, status, description, cost}' | draws
    for text in 'id="answer"' 'id="trade-offs"' "against MPFR"; do lacks out/index.html "$text"; done
}

test_the_articles_sine_stands_beside_the_others_with_its_sound() {
    measured '.results |= [(.[3] | .name = "chebyshev5"), .[1]]' | draws
    contains out/report.md "| Wallace's polynomial | wallace | 15"
    contains out/report.md 'sinebench spectrum chebyshev5 --wav chebyshev5.wav'
    [ "$(sed -n '/id="article"/,/<\/section>/p' out/index.html | grep -c 'class="sound"')" = 2 ] || die "no sound"
}
