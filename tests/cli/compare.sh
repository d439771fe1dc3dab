# shellcheck shell=bash
# What changed between two runs, for a reviewer and for a chart.

SAVED=$ROOT/tests/data/released-2/baseline.json

# edit NAME FILTER: prints the saved record with one result changed.
edit() {
    jq --arg name "$1" "(.results[] | select(.name == \$name)) |= ($2)" "$SAVED"
}

# change NAME FIGURE: a jq expression for that row of `compare --json`.
change() {
    echo "(.changes[] | select(.name == \"$1\") | .figures[] | select(.name == \"$2\"))"
}

test_gains_and_losses_are_both_shown() {
    edit parabola '.accuracy.max_abs.value /= 2 | .spectrum.sfdr_db -= 3 | .cost.flash += 1 |
        .cost.ram = 64 | .cost.throughput.median *= 3' >new.json
    exits 0 sinebench compare "$SAVED" new.json
    grep -Eq 'parabola +cortex-m0plus +absolute error +0.05596 +0.02798 +-50%, better' stdout
    grep -Eq 'SFDR +28.6[0-9]* dB +25.6[0-9]* dB +-3 dB, worse' stdout
    grep -Eq 'cost .* cycles +3 times as much, worse' stdout
    grep -Eq 'RAM +0 bytes +64 bytes +worse' stdout
    exits 0 sinebench compare new.json "$SAVED" --json
    holds "$(change parabola SFDR) | .direction == \"better\" and (.change | near(3; 1e-6))"
    holds "$(change parabola flash) | .direction == \"better\" and .before == .after + 1"
    holds "$(change steady 'pitch error').direction == \"same\""
}

test_a_small_change_in_time_is_within_the_noise() {
    local steady='.cost.throughput |= {median, low: .median, high: .median}'
    edit turns "$steady" >old.json
    edit turns "$steady | .cost.relative *= 1.03" >near.json
    edit turns "$steady | .cost.relative *= 0.7" >faster.json
    edit turns '.cost.throughput |= {median, low: (.median / 2), high: (.median * 1.5)} |
        .cost.relative *= 0.7' >noisy.json
    jq '.environment.cpu = "another"' faster.json >elsewhere.json
    for pair in 'near:within the noise' faster:better 'noisy:within the noise' 'elsewhere:not compared'; do
        exits 0 sinebench compare old.json "${pair%:*}.json" --json
        holds "$(change turns cost).direction == \"${pair#*:}\""
    done
}

test_new_gone_and_otherwise_described_sines_are_named_as_text() {
    jq '.results[0].name = "<b>|*x*" | .results[1].description.domain = "1:2"' "$SAVED" >new.json
    exits 0 sinebench compare "$SAVED" new.json --markdown changes.md
    grep -Eq '^turns .* gone$' stdout
    grep -Eq '^<b>.* new$' stdout
    contains stdout 'subtracting on native: domain is 1:2, and was 1:400'
    { echo '<body>' && cmark-gfm --unsafe --extension table changes.md && echo '</body>'; } >page.xml
    [ "$(xmllint --xpath 'concat(//tbody/tr[1]/td[1], count(//b))' page.xml)" = '<b>|*x*0' ]
    refuses 'two records' sinebench compare new.json
    refuses 'would overwrite new.json' sinebench compare "$SAVED" new.json --markdown new.json
    refuses changes.md sinebench compare "$SAVED" changes.md
}

test_the_summary_of_a_check_opens_with_the_changes_and_gives_each_reason() {
    edit parabola '.accuracy.max_abs.value *= 2' >new.json
    exits 1 sinebench check --from new.json --baseline "$SAVED" --markdown summary.md
    [ "$(grep -m 1 '^|' summary.md)" = '| sine | target | figure | before | after | change |' ]
    grep -q 'parabola.*\*\*2 times as much.* worse\*\*' summary.md
    grep -q 'FAILED.*parabola.*absolute error is 0.*11.*above the baseline' summary.md
}

test_metrics_are_positive_and_better_when_smaller() {
    exits 0 sinebench check --from "$SAVED" --metrics metrics.json
    holds 'all(.[]; (.name | type) == "string" and .unit != "" and .value >= 0)' metrics.json
    holds '[.[].name] | length == (unique | length) and length > 15' metrics.json
    # A parabola's third harmonic is 1/27 of its fundamental.
    holds 'INDEX(.name)["parabola on cortex-m0plus: inverse SFDR"].value | near(1 / 27; 1e-4)' metrics.json
    exits 1 sinebench check q15-table256 --target avr --quick --max-abs 0 --metrics metrics.json
    holds 'INDEX(.name) | .["q15-table256 on avr: cost"].unit == "cycles" and
        .["q15-table256 on avr: flash"].value > 100' metrics.json
}

test_no_regression_looks_like_no_change() {
    edit parabola '.findings = [{kind: "non-finite", count: 1, at: "5"}]' >nan.json
    exits 0 sinebench compare "$SAVED" nan.json
    grep -Eq 'absolute error +0.05596 +NaN/inf +worse' stdout
    exits 0 sinebench compare nan.json "$SAVED"
    grep -Eq 'absolute error +NaN/inf +0.05596 +better' stdout
    exits 0 sinebench compare nan.json nan.json
    grep -Eq 'NaN/inf +NaN/inf +not compared' stdout
    exits 0 sinebench check --from nan.json --metrics metrics.json
    lacks stdout 'from nan'
    lacks metrics.json 'parabola on cortex-m0plus: absolute error'

    edit parabola '.findings = [{kind: "above-one", count: 1, at: "5"}] | .spectrum.sinad_db -= 9' >new.json
    exits 0 sinebench compare "$SAVED" new.json
    grep -Eq 'SINAD .* -9 dB, worse' stdout
    contains stdout 'new since the baseline: above-one'
    edit parabola '.accuracy.rms *= 2' >new.json
    exits 0 sinebench compare "$SAVED" new.json
    contains stdout 'parabola on cortex-m0plus: RMS error is'
}

test_judging_less_is_no_gain() {
    local gain='.accuracy.max_abs.value /= 2' less
    for less in '.accuracy.high = 1000' '.accuracy.exhaustive = false | .accuracy.inputs = 999'; do
        edit parabola "$gain | $less" >new.json
        exits 0 sinebench compare "$SAVED" new.json --json
        holds "$(change parabola 'absolute error').direction == \"not compared\""
        holds "$(change parabola flash).direction == \"same\""
    done
}
