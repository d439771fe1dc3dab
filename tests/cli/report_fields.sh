# shellcheck shell=bash
# The report shows what a record says beside its figures.
# shellcheck source=tests/records.sh
source "$ROOT/tests/records.sh"

# cell NAME HEADING: of results.csv, in which no text may have a comma.
cell() {
    awk -F , -v name="\"$1\"" -v heading="$2" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == heading) column = i }
        $1 == name && column { print $column }' out/results.csv
}

# Makes the first result an oscillator's.
as_tone='.results[0] |= ({name, target, status, cost, description: {next: "f()"},
    findings: [{kind: "click", count: 2, at: "1.25", seconds: 1.25}],
    spectrum: {sfdr_db: 90, sinad_db: 80}, oscillator: {hz: 441, amplitude: 1, cents: 3.93, cents_at: 1,
        drift_db: -0.5, drift_at: 2, seconds: 3, frequency: 440, rate: 48000,
        bands: [[100, -90]], keys: [[27.5, 1, 80]],
        windows: [{seconds: 1, hz: 441, cents: 3.93, drift_db: 0, sinad_db: 80}]}})'

test_notes_the_worst_period_and_a_partial_range_are_in_each_document() {
    measured '.results[1] |= (.notes = ["mind <this>"] | .accuracy.max_abs.at = "0x1.8p+1"
        | .spectrum.worst_period = {differs: true, sfdr_db: 31.5, sinad_db: 30.5, range: "7:13", sinad_range: "7:13"}
        | .cost += {ramp: spread(0.375), range: "0:6", range_is_partial: true})' | draws
    for file in out/index.html out/report.md; do
        for text in mind '0x1.8p+1 = 3' 31.5 7:13 0.375 'over 0:6 only' ‡; do contains $file "$text"; done
        lacks $file ' <this>'
    done
    contains out/index.html 'data-value="31.5">31.5<'
    [ "$(for heading in notes max_abs_at_decimal worst_period_sfdr_db ramp; do cell wallace $heading; done)" = \
        $'"mind <this>"\n3\n31.5\n0.375' ] || die "$(cat out/results.csv)"
}

test_simulated_cycles_binary16_and_a_shard_are_called_so() {
    measured '.results |= [.[1] | .target = "avr" | .description += {input: "f16", output: "f16"}
        | .accuracy.exhaustive = true | .shard = {number: 2, total: 5, source: "0", results: "0"}
        | .cost += {unit: "cycles", modelled: false, basis: "simulated", worst_cycles: 9}]' | draws
    for file in index.html report.md plots/avr-error-vs-speed.svg; do
        contains "out/$file" 'simulated cycles'
        lacks "out/$file" 'odelled'
    done
    contains out/plots/avr-error-vs-speed.svg '>f16<'
    contains out/index.html 'shard 2 of 5'
    [ "$(cell wallace cost_basis) $(cell wallace maxima)" = 'simulated lower bound' ] || die "$(cat out/results.csv)"
}

test_an_oscillator_has_its_own_table_and_plots() {
    measured "$as_tone" | draws
    contains out/report.md '| 441 | +3.930 | -0.500 | 90.0 | 80.0 |'
    contains out/report.md 'click, 2, first at 1.250000 s'
    contains out/plots/native-libm-level.svg '>click<'
    contains out/plots/native-oscillators.svg 'hollow: off pitch'
    lacks out/plots/native-error-vs-speed.svg libm
    [ "$(cell libm cents)" = 3.93 ] || die "$(cat out/results.csv)"
}

test_any_valid_record_of_a_tone_can_be_drawn() {
    for number in 0 -1 1.7e308 5e-324 9e8; do
        measured "$as_tone | .results |= .[:1] | (.results | .. | numbers) = $number" | draws
        if grep -rqiE '[> ](-?nan|-?inf)[ ,<]' out/plots; then die "not a number, from $number"; fi
    done
}
