# shellcheck shell=bash
# Reports of many sines, and of several targets.
# shellcheck source=tests/records.sh
source "$ROOT/tests/records.sh"

test_each_target_has_a_plot_and_a_table_joins_them() {
    exits 0 sinebench report parabola --quick -o out \
        --target native --target wasm32 --target cortex-m0plus
    contains out/plots/native-error-vs-speed.svg nanoseconds
    contains out/plots/wasm32-error-vs-speed.svg nanoseconds
    contains out/plots/cortex-m0plus-error-vs-speed.svg 'cycles are modelled, not measured'
    contains out/index.html 'Across targets'
    contains out/report.md '| wasm32, ns | wasm32, max abs | cortex-m0plus, modelled cycles |'
    contains out/results.csv '"cycles",modelled,'
    contains out/index.html 'Spectrum: as on native.'
}

test_the_page_for_forty_sines_leaves_room_for_three_targets_in_5_mib() {
    crowded 40 | draws
    [ "$(grep -c 'class="picture"' out/index.html)" -ge 160 ] || die "charts are missing"
    [ "$(stat -c %s out/index.html)" -lt $(((5 << 20) / 3)) ] || die "$(ls -l out)"
}

test_a_script_draws_its_plot_again() {
    measured | draws
    cd out/plots || return
    for plot in native-error-vs-speed native-wallace-{error,ulp,spectrum,aliases}; do
        mv "$plot.svg" before
        LC_ALL=C.UTF-8 exits 0 gnuplot --default-settings "$plot.gp"
        [ ! -s stderr ] || die "gnuplot warns: $(cat stderr)"
        # A group's own colour is whatever that gnuplot last drew with, and nothing uses it.
        diff -I '^<g fill=' before "$plot.svg"
    done
}

test_a_saved_report_is_drawn_the_same_with_no_compiler() {
    measured | draws
    mkdir tools
    ln -s "$(command -v gnuplot)" tools
    exits 0 env PATH="$PWD/tools" "$BUILD/sinebench" report --from out/results.json -o again
    diff -r out again
    refuses 'measures nothing' sinebench report wallace --from record.json -o again
}

test_reading_a_record_opens_no_path_in_it() {
    echo 'a secret' >secret.h
    measured ".results[].description += {source: \"$PWD/secret.h\", cc: \"touch $PWD/ran\"}" | draws
    lacks out/index.html 'a secret'
    [ ! -e ran ] || die "it ran the record's compiler"
}
