# shellcheck shell=bash
# The commands in the manual.

# A block that is marked `sh` is run; one that is marked `console` needs root, or takes minutes.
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
