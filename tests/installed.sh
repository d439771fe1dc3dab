# shellcheck shell=bash
# For the tests of installing.

# listed HEADING [PROGRAM]: the commands or targets in the help.
listed() {
    "${2:-sinebench}" --help | sed -n "/^$1:\$/,/^\$/s/^  \([^ ]*\) .*/\1/p" | grep .
}

# Runs an installed sinebench on every target, as a user who is not root, in a new folder.
reports_as_a_user() {
    local as_user=()
    if [ "$(id -u)" = 0 ]; then as_user=(setpriv --reuid=65534 --regid=65534 --clear-groups); fi
    chmod 755 .
    mkdir -m 777 elsewhere
    cd elsewhere || return
    exits 0 "${as_user[@]}" env HOME="$PWD" TMPDIR="$PWD" "$1" report wallace --quick -o out
    holds 'r.accuracy.max_ulp.value | near(4.5; 0.1)' out/results.json
    contains out/index.html 'static inline float wallace'
    for target in $(listed Targets "$1"); do
        exits 0 "${as_user[@]}" env HOME="$PWD" TMPDIR="$PWD" "$1" eval libm 1 \
            --target "$target" --json
        holds "r.target == \"$target\" and r.values[0].abs < 3e-7"
    done
}

# Packs the build under test as package.deb, and unpacks that into the folder `unpacked`.
unpack_package() {
    local here=$PWD
    mkdir build
    cp "$BUILD"/{sinebench,sinebench-*,*.o} build
    (cd "$ROOT" && scripts/install/deb.sh "$here/build")
    mv build/sinebench_*.deb package.deb
    rm -r build
    dpkg-deb --extract package.deb unpacked
}
