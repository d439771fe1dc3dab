# shellcheck shell=bash
# The manual against the product.
# shellcheck source=tests/installed.sh
source "$ROOT/tests/installed.sh"

pages() {
    printf '%s\n' "$ROOT/README.md" "$ROOT"/docs/*.md "$ROOT"/docs/*/*.md
}

test_each_link_leads_to_a_file_and_a_heading() {
    exempt_from_stubs 'it reads only the manual'
    while read -r page; do
        while IFS='#' read -r file anchor; do
            file=$(dirname "$page")/${file:-$(basename "$page")}
            [ -e "$file" ] || { echo "$page links to $file" && continue; }
            [ -z "$anchor" ] ||
                sed -n 's/^#* //p' "$file" | tr -cd 'A-Za-z0-9 \n-' | tr 'A-Z ' 'a-z-' |
                grep -xF -- "$anchor" >/dev/null || echo "$page links to $file#$anchor"
        done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page" || true)
    done < <(pages) >broken
    [ ! -s broken ] || die "$(cat broken)"
}

test_each_flag_and_finding_is_in_the_manual() {
    cat "$ROOT"/docs/{reference,internals}/*.md >manual
    for command in $(listed Commands); do
        sinebench "$command" --help | grep -oP '^ +\K--[a-z-]+'
    done | sort -u >flags
    [ "$(wc -l <flags)" -gt 30 ]
    # A key is documented by its name. Any other flag must be written as a flag, dashes and all.
    grep -oP '\] = \{"\K[a-z-]+' "$ROOT/approximations/description/key.c" >keys
    [ "$(wc -l <keys)" -gt 30 ]
    while read -r flag; do
        grep -qE -- "$flag([^a-z-]|\$)" manual ||
            { grep -qx -- "${flag#--}" keys && grep -qF "\`${flag#--}\`" manual; } ||
            echo "the manual lacks $flag"
    done <flags >lacking
    grep -oP '(\{|\.name = )"\K[a-z-]+' "$ROOT/approximations/description/finding_kind.c" >kinds
    while read -r kind; do
        grep -qF "\`$kind\`" "$ROOT/docs/reference/accuracy.md" || echo "accuracy.md lacks $kind"
    done <kinds >>lacking
    [ ! -s lacking ] || die "$(cat lacking)"
}

test_each_guide_is_under_900_words_and_has_its_test() {
    exempt_from_stubs 'it reads only the manual'
    for page in "$ROOT"/docs/guides/*.md; do
        [ "$(wc -w <"$page")" -lt 900 ] || die "$page has $(wc -w <"$page") words"
        contains "$ROOT/tests/full/docs.sh" "is_true \"\$ROOT/${page#"$ROOT/"}\""
    done
}

# replays SED-SCRIPT: whether the page comes back unchanged when its command's output is edited so.
replays() {
    sed "$1" shown >real
    "$ROOT/scripts/transcripts/replay.sh" page.md >replayed.md && cmp -s page.md replayed.md
}

test_a_shown_output_may_differ_from_the_real_one_only_in_its_times() {
    exempt_from_stubs 'it tests the check of the manual'
    cat >shown <<'END'
Pick: fast, by throughput on native: 0.25 ns
wasm32  SFDR dB  throughput  latency  bytes
fast       46.5        1.25     9.30     56
left out

avr   throughput
slow         131
END
    {
        printf '%s\n' '<!-- varies: ^Pick: [a-z]+ -->' '```console' '$ cat real'
        sed 's/left out/.../' shown
        echo '```'
    } >page.md
    for edit in '' 's/0.25 ns/11 ns/' 's/1.25     9.30/12.5      101/' 's/Pick: fast/Pick: other/' \
        's/left out/two\nlines/' '/left out/d'; do
        replays "$edit" || die "refused: $edit"
    done
    # shellcheck disable=SC2016 # that $ is sed's
    for edit in s/46.5/46.6/ s/56/58/ s/131/132/ s/throughput/latency/ 's/^fast/last/' 1d '$d' \
        '1i more' '1a more' '$a more' d; do
        if replays "$edit"; then die "accepted: $edit"; fi
    done
    replays s/131/132/ || sed s/131/132/ page.md | cmp - replayed.md
    sed -i 's/cat real/&; false/' page.md
    if replays ''; then die 'a command may fail unseen'; fi
}

test_each_headline_figure_of_the_readme_is_a_measured_figure() {
    exempt_from_stubs 'it reads only the manual'
    grep -oP '\| \K[0-9][0-9.,]*x?(?= \|)' "$ROOT/README.md" >figures
    while read -r figure; do contains "$ROOT/docs/figures.md" "| $figure |"; done <figures
}
