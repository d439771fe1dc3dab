#!/usr/bin/env bash
# Usage: scripts/install/deb.sh BUILD
# Packs a build as BUILD/sinebench_VERSION_ARCHITECTURE.deb. DEBFULLNAME and DEBEMAIL name its
# maintainer.
set -euo pipefail
shopt -s nullglob
umask 022
build=$(cd "$1" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tree=$work/debian/sinebench
version=$("$build/sinebench" --version | cut -d ' ' -f 2)
architecture=$(dpkg --print-architecture)

# The packages of the shared libraries that the programs need, one a line.
libraries_of() {
    (cd "$work" && dpkg-shlibdeps --warnings=0 -O "$@") | sed 's/^shlibs:Depends=//; s/, /\n/g'
}

joined() {
    paste -s -d , | sed 's/,/, /g'
}

# What the optional targets, languages, provers and peers need to run. The emulators are built
# already, so they need their libraries and not the headers.
suggestions() {
    awk '!/^#/ && NF && $1 != "for" && $2 != "library" { print $1 }' scripts/packages/{targets,tools,peers}.txt
    if ((${#emulators[@]} > 0)); then libraries_of "${emulators[@]}" | grep -v '^libc6 '; fi
}

DESTDIR=$tree PREFIX=/usr scripts/install/install.sh "$build" >/dev/null
rm "$tree/usr/share/sinebench/installed-files" # dpkg keeps its own list
emulators=("$tree"/usr/libexec/sinebench/sinebench-*)
strip --remove-section=.comment "$tree/usr/bin/sinebench" "${emulators[@]}"
gzip -9n "$tree/usr/share/man/man1/sinebench.1"
cat LICENSE scripts/install/copyright >"$tree/usr/share/doc/sinebench/copyright"

mkdir "$tree/DEBIAN"
touch "$work/debian/control" # dpkg-shlibdeps wants one
libraries=$(libraries_of "$tree/usr/bin/sinebench" | joined)
suggests=$(suggestions | joined)
(cd "$tree" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
cat >"$tree/DEBIAN/control" <<END
Package: sinebench
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-Local build} <${DEBEMAIL:-root@localhost}>
Installed-Size: $(du -sk "$tree/usr" | cut -f 1)
Depends: $libraries, gcc, g++, libc6-dev, binutils, gnuplot-nox | gnuplot
Suggests: $suggests
Section: devel
Priority: optional
Description: measure the error, distortion and cost of sine approximations
 sinebench builds a sine or an oscillator for this machine, WebAssembly, a
 Cortex-M, an AVR or a RISC-V core, holds it to MPFR's exact values, takes its
 spectrum and measures its cost. It draws reports, gates a sine in CI, fits new
 ones and picks the cheapest that meets a budget.
END
package=$build/sinebench_${version}_$architecture.deb
dpkg-deb --root-owner-group --build "$tree" "$work/package.deb" >/dev/null
mv "$work/package.deb" "$package"
echo "The package is $package"
