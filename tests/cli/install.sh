# shellcheck shell=bash
# Installing, removing and packaging.
# shellcheck source=tests/installed.sh
source "$ROOT/tests/installed.sh"

# make_in FOLDER GOAL...: with the build under test, which make is told not to renew.
make_in() {
    exits 0 make -C "$1" BUILD="$BUILD" --old-file=all "${@:2}"
}

test_every_file_that_the_program_names_is_installed() {
    make_in "$ROOT" install DESTDIR="$PWD/stage" PREFIX=/opt/s
    local path count=0 folders=(approximations targets accuracy bench measure check fit choose reports cli)
    while read -r path; do
        [ -e "stage/opt/s/share/sinebench/$path" ] || die "$path is not installed"
        count=$((count + 1))
    done < <(grep -rhv --include='*.[ch]' --exclude-dir=guest '^#include' "${folders[@]/#/$ROOT/}" |
        grep -oE "\"($(IFS='|' && echo "${folders[*]}"))/[^\"% ]*\"" | tr -d '"')
    [ "$count" -ge 8 ] || die "found only $count paths"
    if grep -rlI "$PWD/stage" stage; then die "DESTDIR is in an installed file"; fi
    exits 0 stage/opt/s/bin/sinebench list
    contains stdout wallace
}

test_a_c_project_includes_a_sine_through_pkg_config() {
    make_in "$ROOT" install PREFIX="$PWD/prefix"
    export PKG_CONFIG_PATH=$PWD/prefix/share/pkgconfig
    [ "sinebench $(pkg-config --modversion sinebench)" = "$(sinebench --version)" ] || die version
    cat >main.c <<'END'
#include <sinebench/libm.h>
#include <sinebench/wallace.h>
#include <stdio.h>
int main(int count, char **words) { printf("%.5f %.5f\n", wallace(count), libm(count)); }
END
    local flags
    read -ra flags < <(pkg-config --cflags --libs sinebench)
    cc main.c "${flags[@]}" -o main
    [ "$(./main)" = '0.84147 0.84147' ] || die "$(./main)"
}

test_the_man_page_has_every_command_flag_and_target() {
    make_in "$ROOT" install PREFIX="$PWD/prefix"
    exits 0 groff -man -ww -Tascii -P-cbou -rLL=400n prefix/share/man/man1/sinebench.1
    [ ! -s stderr ] || die "$(cat stderr)"
    contains stdout 'report [SINE...] -o DIR'
    for command in $(listed Commands); do
        sinebench "$command" --help | sed -n 's/^  \(-[^ ]*\).*/\1/p' >flags
        while read -r flag; do
            grep -qE -- "^ +$flag( |\$)" stdout || die "$command $flag is missing"
        done <flags
    done
    for target in $(listed Targets); do
        grep -qE -- "^ +$target( |\$)" stdout || die "$target is missing"
    done
}

# completes 'WORD...' 'OFFER...'
completes() {
    read -ra COMP_WORDS <<<"sinebench $1"
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _sinebench sinebench "${COMP_WORDS[COMP_CWORD]}"
    [ "${COMPREPLY[*]}" = "$2" ] || die "'$1' gives '${COMPREPLY[*]}', not '$2'"
}

test_bash_completes_commands_flags_values_and_sines() {
    # shellcheck source=scripts/install/completion.bash
    source "$ROOT/scripts/install/completion.bash"
    mkdir my-folder
    touch my-sine.c my-notes.txt
    completes rep report
    completes 'report --fro' --from
    completes 'report --target cortex' 'cortex-m0plus cortex-m3 cortex-m4f cortex-m33 cortex-m7'
    completes 'report --target = wasm32-' wasm32-simd
    completes 'accuracy --input f' 'f32 f64 f16'
    completes 'accuracy --rounding z' zero
    completes 'merge my-n' my-notes.txt
    completes 'merge --js' --json
    completes 'accuracy --function c' cos
    completes 'accuracy --quick table10' table1024
    completes 'accuracy my' 'my-sine.c my-folder'
    completes 'report -o my' my-folder
    completes 'report --jobs my' ''
    completes 'nonsense --' ''
}
