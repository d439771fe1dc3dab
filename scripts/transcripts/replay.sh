#!/usr/bin/env bash
# Usage: scripts/transcripts/replay.sh [--renew] PAGE
# Follows a page of the manual in the current folder, as a reader would, and prints the page with
# the real outputs in it. An output that differs only in what may vary is left as it is, unless
# --renew is given. So the page is true if this prints it unchanged.
#
#   as `NAME`:             A block after a sentence that ends so is saved as that file.
#   $ COMMAND              In a `console` block it is run, and the lines below it are its output.
#                          If it fails, the next command must be `echo $?`.
#   ...                    In an output, this line stands for any lines.
#   <!-- varies: REGEX --> In the next block, text that matches may differ. This is for what follows
#                          from a time, such as the winner of a race. Times need no mark.
set -euo pipefail
is_renewing=0
if [ "${1:-}" = --renew ]; then is_renewing=1 && shift; fi
page=${1:?name a page}
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mapfile -t lines <"$page"
next=0 status=0

# Prints the next lines, up to the end of the block or one that matches the pattern.
take_until() {
    # shellcheck disable=SC2053 # it is a pattern
    while [[ ${lines[next]?a block has no end} != '```' && ${lines[next]} != $1 ]]; do
        printf '%s\n' "${lines[next++]}"
    done
}

replay_command() {
    local command=${lines[next++]}
    while [[ $command == *\\ ]]; do command+=$'\n'${lines[next++]}; done
    printf '%s\n' "$command"
    take_until '$ *' >"$work/shown"
    bash -c "(exit $status); ${command#'$ '}" </dev/null >"$work/real" 2>&1 && status=0 || status=$?
    if ((status != 0)) && [ "${lines[next]}" != '$ echo $?' ]; then
        { echo "$page: exit code $status from: $command" && cat "$work/real"; } >&2
        exit 1
    fi
    LC_ALL=C awk -v is_renewing=$is_renewing -f "$here/output.awk" \
        part=varies "$work/varies" part=shown "$work/shown" part=real "$work/real"
}

# replay_block FENCE SENTENCE: the sentence is the last line of text before the block.
replay_block() {
    # shellcheck disable=SC2016 # the backquotes are Markdown's
    local names_a_file='(^| )as `([^`]+)`:$'
    while [[ $1 == '```console' && ${lines[next]} == '$ '* ]]; do replay_command; done
    take_until '```' >"$work/text"
    if [[ $2 =~ $names_a_file ]]; then cp "$work/text" "${BASH_REMATCH[2]}"; fi
    cat "$work/text"
    printf '%s\n' "${lines[next++]}"
    : >"$work/varies"
}

: >"$work/varies"
sentence=
while ((next < ${#lines[@]})); do
    line=${lines[next++]}
    printf '%s\n' "$line"
    case $line in
    '<!-- varies: '*' -->') line=${line#*: } && printf '%s\n' "${line% -->}" >>"$work/varies" ;;
    '```'*) replay_block "$line" "$sentence"; sentence= ;;
    ?*) sentence=$line ;;
    esac
done
