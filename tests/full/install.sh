# shellcheck shell=bash
# Building and installing from a clone.
# shellcheck source=tests/cli/install.sh
source "$ROOT/tests/cli/install.sh"
# shellcheck source=tests/installed.sh
source "$ROOT/tests/installed.sh"

# A clone, by a local URL, of the tree as it is now: only what git would carry.
clone() {
    git init -q --bare origin.git
    local in_origin=(git --git-dir="$PWD/origin.git" --work-tree="$ROOT")
    "${in_origin[@]}" -C "$ROOT" add -A
    "${in_origin[@]}" -c user.name=test -c user.email=test@localhost commit -q -m 'The tree'
    git clone -q "file://$PWD/origin.git" clone
}

test_an_install_from_a_clone_works_once_the_clone_is_gone() {
    exempt_from_stubs 'it builds its own sinebench'
    clone
    (
        umask 077
        exits 0 make -C clone -j2 install BUILD=build CFLAGS=-O0 CXXFLAGS=-O0 PREFIX="$PWD/my prefix"
    )
    rm -rf clone origin.git
    ln -s "$PWD/my prefix/bin/sinebench" link
    reports_as_a_user "$PWD/link"
}

test_the_unpacked_package_works_and_names_what_it_needs() {
    local library
    unpack_package
    dpkg-deb --field package.deb Depends >depends
    dpkg-deb --field package.deb Suggests >suggests
    for library in libmpfr libfftw3 libjansson libsndfile libbenchmark gnuplot gcc; do
        contains depends $library
    done
    for tool in clang nodejs wabt gcc-arm-none-eabi libunicorn libcapstone gcc-avr libsimavr \
        gcc-riscv64-unknown-elf rustc sollya gappa; do
        contains suggests $tool
        lacks depends $tool
    done
    contains unpacked/usr/share/pkgconfig/sinebench.pc 'prefix=/usr'
    reports_as_a_user "$PWD/unpacked/usr/bin/sinebench"
}

test_bash_completes_a_file_in_each_language() {
    # shellcheck source=scripts/install/completion.bash
    source "$ROOT/scripts/install/completion.bash"
    sed -n '/ language_info\[.*=/,/^}/p' "$ROOT/approximations/description/language.c" |
        grep -oP '"\K\.[^"]*' | tr -s ' ' '\n' >endings
    while read -r ending; do
        touch "mine$ending"
        completes 'accuracy mine' "mine$ending"
        rm "mine$ending"
    done <endings
}

test_uninstall_removes_what_was_installed_and_nothing_else() {
    make_in "$ROOT" install PREFIX="$PWD/prefix"
    # As if an older version had installed one more file.
    echo share/sinebench/gone.ini >>prefix/share/sinebench/installed-files
    touch prefix/share/sinebench/gone.ini prefix/bin/other prefix/include/sinebench/mine.h
    make_in "$ROOT" install PREFIX="$PWD/prefix"
    [ ! -e prefix/share/sinebench/gone.ini ] || die "an old file stayed"
    exits 0 prefix/bin/sinebench list
    contains stdout wallace
    make_in "$ROOT" uninstall PREFIX="$PWD/prefix"
    [ "$(find prefix -type f | sort | xargs)" = 'prefix/bin/other prefix/include/sinebench/mine.h' ] ||
        die "$(find prefix -type f)"
    [ ! -e prefix/share/sinebench ] || die "the data folder stayed"
}
