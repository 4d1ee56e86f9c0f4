#!/bin/bash
# The Debian package, unpacked beside the system.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

cpack --config "$1/CPackConfig.cmake" -B "$scratch" -D CPACK_DEBIAN_COMPRESSION_TYPE=gzip >out 2>&1 || fail "$(cat out)"
rm -f "$1/install_manifest.txt"
dpkg-deb --field kit8_*.deb Depends >depends
for package in libc6 libsdl2 libcairo2 libsndfile1 libzip libjansson libncursesw libedit fonts-dejavu-core; do
    holds depends "$package"
done
dpkg-deb --extract kit8_*.deb tree
KIT8=$scratch/tree/usr/bin/kit8
exits 0 test examples/lc80/lights.k8
exits 0 run lc80 --headless --for 1s --screenshot panel.png
exits 0 --data-dir
holds out /tree/usr/share/kit8
for file in man/man1/kit8.1.gz doc/kit8/copyright zsh/vendor-completions/_kit8; do
    [ -s "tree/usr/share/$file" ] || fail "the package lacks $file"
done
