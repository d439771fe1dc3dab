#!/usr/bin/env bash
# Renews tests/data/catalogue.json.gz, the record of the whole catalogue that the browser tests
# draw. Do so when the catalogue or the record has gained something that the page shows:
#
#     make report
#     build/sinebench report --quick --target cortex-m0plus --target cortex-m4f -o build/chips
#     tests/browser/renew.sh build/report/results.json build/chips/results.json
#
# A target that none of the given records has keeps its results. This machine's CPU and folders are
# replaced by neutral ones.
set -euo pipefail

saved=$(dirname "$0")/../data/catalogue.json.gz
record=$(gzip -dc "$saved" | cat - "$@" | jq --slurp --compact-output '
    reduce .[1:][] as $new (.[0];
        (.results | map(select(.target | IN($new.results[].target) | not))) as $kept
        | $new | .results += $kept)
    | .results |= sort_by(.target != "native", .target)
    | .environment.cpu = "an x86-64 CPU"
    | (.. | strings) |= gsub("/[^ ]*/approximations/"; "/opt/sinebench/approximations/")')
gzip -9 --no-name <<<"$record" >"$saved"
