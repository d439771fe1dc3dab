# shellcheck shell=bash
# What a report holds.
# shellcheck source=tests/records.sh
source "$ROOT/tests/records.sh"

# block FILE NAME: the rows of a named block of gnuplot data.
block() {
    sed -n "/^# $2\$/,/^\$/{/^[^#]/p}" "$1"
}

test_a_report_has_every_document_and_plot() {
    echo 'static inline float mine(float x) { return x - x * x * x / 6; }' >mine.h
    exits 0 sinebench report mine.h wallace --quick -o 'new folder/out'
    contains stdout wallace
    [ "$(wc -L <stdout)" -le 100 ] || die "the table is wider than 100 columns"
    cd 'new folder/out' || return
    holds '[.results[] | .accuracy and .spectrum and .cost] == [true, true]' results.json
    for plot in {error,sinad}-vs-speed error-vs-latency {mine,wallace}-{error,ulp,spectrum,aliases}; do
        xmllint --noout "plots/native-$plot.svg"
        contains "plots/native-$plot.gp" "native-$plot.dat"
        [ -s "plots/native-$plot.dat" ] || die "no data for $plot"
        contains report.md "(plots/native-$plot.svg)"
    done
    contains index.html "$(jq -r '.results[0].build.flags' results.json)"
    lacks report.md '{{'
    if grep -E '<(link|img|iframe)|<script[^>]* src|@import' index.html; then die "not one file"; fi
    [ "$(wc -l <results.csv)" = 3 ] || die "not a line for each sine"
}

test_the_front_holds_the_sines_that_none_beats() {
    measured | draws
    local data=out/plots/native-error-vs-speed.dat
    [ "$(block $data front | cut -d ' ' -f 1 | xargs)" = '0.125 0.5 8' ] || die "$(cat $data)"
    [ "$(block $data reducing | cut -d ' ' -f 1 | xargs)" = '2 8' ] || die "$(cat $data)"
    contains out/report.md '| **wallace** † |'
    contains out/report.md '| table256 |'
    contains out/plots/native-error-vs-speed.svg 'hollow: no range reduction'
}

test_a_sine_that_gives_nan_is_not_on_the_front() {
    measured '.results[1].findings = [{kind: "non-finite", count: 1, at: "0x1p+0"}]' | draws
    contains out/report.md '| wallace † (NaN/inf) |'
    contains out/report.md '| **table256** |'
}

test_a_sample_is_a_lower_bound_in_every_output() {
    measured '.results[1].accuracy.max_ulp.value = 4.589' | draws
    contains out/index.html '≥ 4.58<'
    contains out/report.md '| ≥ 4.58 |'
    contains out/results.csv ',lower bound,'
    contains out/plots/native-error-vs-speed.svg 'sampled: a lower bound'
    contains out/plots/native-wallace-error.svg 'lower bounds'
    measured '.results[1].accuracy.max_ulp.value = 4.589 | .results[].accuracy.exhaustive = true' | draws
    contains out/report.md '| 4.59 |'
    for file in report.md results.csv plots/native-{error-vs-speed,wallace-error}.svg; do
        lacks "out/$file" 'lower bound'
    done
}

test_plots_keep_a_single_spike_and_every_piano_key() {
    measured '.results[1].accuracy.slices[123][1] = 0.0375' | draws
    contains out/plots/native-wallace-error.dat ' 0.0375'
    contains out/plots/native-wallace-error.svg '>0.04<'
    # Its worst input, of 1.2e7 ULP, has a bar, though no weight in a sample.
    contains out/plots/native-table256-ulp.svg '>1M<'
    # A linear table of N points has its loudest harmonic, N - 1, at -40 log10(N - 1) dB.
    local aliases=out/plots/native-table256-aliases.dat
    [ "$(grep -c '^[0-9]' $aliases)" = 88 ] || die "not 88 keys"
    contains $aliases '220 -96.26'
}

test_a_failed_sine_is_shown_beside_the_others() {
    echo 'float broken(float x) { return x + undeclared; }' >broken.c
    exits 3 sinebench report broken.c parabola --quick -o out
    contains out/index.html 'Failed, and so not plotted'
    contains out/report.md undeclared
    contains out/plots/native-error-vs-speed.svg '>parabola<'
    lacks out/plots/native-error-vs-speed.svg broken
}

test_names_stay_text() {
    hostile | draws
    (cd out/plots && gnuplot --default-settings ./*.gp)
    [ -z "$(find . -name 'ran*')" ] || die "a name was run"
    xmllint --noout out/plots/*.svg
    contains out/plots/native-error-vs-speed.svg $'>`touch ran`<'
    if grep -l 'touch \|<script' out/plots/*.gp; then die "a name is in a script"; fi
    lacks out/index.html '<img'
    lacks out/index.html '<script>'
    lacks out/report.md '<img src=x onerror=window.ran=1>'
    lacks out/report.md '[a](b)'
    contains out/results.csv "\"'=1+1"
    if grep -E '(^|,)"[=+@-]' out/results.csv; then die "a cell is a formula"; fi
}

test_sines_whose_names_differ_only_in_signs_keep_their_own_plots() {
    measured '.results |= [.[:3] | to_entries[] | .value + {name: ["a b", "A-B", "正弦"][.key]}]' | draws
    local plots=(out/plots/*-ulp.svg)
    [ "${#plots[@]}" = 3 ] || die "${plots[*]}"
    contains out/plots/native-error-vs-speed.svg 正弦
}

test_any_valid_record_can_be_drawn() {
    local filter
    for filter in '.results = []' '.results[] |= {name, target, status}' \
        'del(.results[].cost)' 'del(.results[].accuracy)' '.results[].name = ""' \
        '(.results | .. | numbers) = '{0,-1,1.7e308,-1.7e308,5e-324,1e-30} \
        '(.results[] | .. | arrays | select(.[0] | type == "array")) = [null, [], [1]]'; do
        echo "$filter"
        measured ".results |= .[:1] | $filter" | draws
        if grep -iE '[> ](-?nan|-?inf)[ ,<]' out/plots/*.{svg,gp} 2>/dev/null; then die "not a number"; fi
    done
}

test_a_sine_with_no_error_is_named_under_the_plot() {
    measured '.results[0].accuracy.max_abs.value = 0' | draws
    grep -q 'Not plotted.*>libm<' out/index.html
}

test_a_damaged_record_is_refused() {
    measured >record.json
    head -c 3000 record.json >cut.json
    refuses truncated sinebench report --from cut.json -o out
    refuses missing.json sinebench report --from missing.json -o out
    refuses '-o DIR' sinebench report --from record.json
    [ ! -e out ] || die "it made the folder"
}
