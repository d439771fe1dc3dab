# shellcheck shell=bash
# The commands in the manual.
# shellcheck source=tests/installed.sh
source "$ROOT/tests/installed.sh"

# A block that is marked `sh` is run. So is a `console` block that shows a prompt, by the tests
# below; one with no prompt needs root, or takes minutes.
test_the_commands_of_each_page_run() {
    local ran=0
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md "$ROOT"/docs/*/*.md; do
        rm -rf page
        mkdir page
        cp -r "$ROOT/examples" page/
        awk '/^```/ { inside = $0 == "```sh"; next } inside' "$page" >commands
        (cd page && bash -e ../commands </dev/null >../log 2>&1) ||
            echo "$page: $(tail -n 8 log)" >>failures
        ran=$((ran + $(grep -c '^sinebench' commands || true)))
    done
    [ ! -e failures ] || die "$(cat failures)"
    [ "$ran" -ge 20 ]
}

# is_true PAGE: its commands print what it shows. See scripts/transcripts/replay.sh.
is_true() {
    grep -qE '^\$ (build/)?sinebench ' "$1" || die "$1 shows no command"
    "$ROOT/scripts/transcripts/replay.sh" "$1" >replayed.md
    diff -U0 "$1" replayed.md || die "the page (-) is not what is printed (+); see make transcripts"
}

test_the_readme_shows_real_output() {
    ln -s "$BUILD" build
    is_true "$ROOT/README.md"
}

test_the_installed_package_runs_the_lesson_as_it_shows() {
    local usr=$PWD/unpacked/usr
    unpack_package
    mkdir empty
    cd empty || return
    PATH=$usr/bin:${PATH#"$BUILD:"} is_true "$usr/share/doc/sinebench/docs/getting-started.md"
}

test_the_guide_to_a_report_shows_real_output() {
    is_true "$ROOT/docs/guides/report.md"
}

test_the_guide_to_ci_shows_real_output() {
    is_true "$ROOT/docs/guides/ci.md"
}

test_the_guide_to_a_chip_shows_real_output() {
    is_true "$ROOT/docs/guides/chip.md"
}

test_the_guide_to_a_synthesiser_shows_real_output() {
    is_true "$ROOT/docs/guides/synthesiser.md"
}
