# shellcheck shell=bash
# A report does not tell where its builder keeps their files.
# shellcheck source=tests/records.sh
source "$ROOT/tests/records.sh"

test_only_the_record_of_a_report_has_absolute_paths() {
    local home='/srv/private sines'
    measured ".results |= .[:3] | .results[0].name = \"$home/old/sine.h\" | .results[1].name = \"$home/new/sine.h\"
        | .results[0] |= (.notes = [\"at nan: $home/a.h:3:5: runtime error\"] | .build.flags = \"-O2 '-I$home/include'\"
            | .description += {source: \"$home/a.h\", link: \"$home/b.c\", call: \"a(x /k/m)\"})
        | .results[2] += {status: \"failed\", message: \"$home/c.h:1: error\"}" | draws
    [ "$(grep -rlE '/srv|private sines' out)" = out/results.json ] || die "$(grep -rlE '/srv|private sines' out)"
    for file in out/{index.html,report.md,results.csv}; do
        for text in …/{old,new}/sine.h 'at nan: …/a.h:3:5: runtime error' '…/c.h:1: error'; do
            contains "$file" "$text"
        done
    done
    contains out/index.html '-I…/include'
    contains out/index.html 'a(x /k/m)'
}
