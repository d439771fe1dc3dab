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
