#!/bin/sh
# install.sh install|uninstall BUILD PREFIX: with DESTDIR from the environment.
set -eu

build=$2
case $3 in
/*) prefix=$3 ;;
\~/*) prefix=$HOME/${3#??} ;; # not every shell expands it in PREFIX=~/x
*) prefix=$PWD/$3 ;;
esac
root=${DESTDIR:-}$prefix

# CMake's list of files goes, or root's copy would be in the way of the next install by its owner.
install_into() {
    DESTDIR=$1 cmake --install "$build" --prefix "$prefix" >/dev/null
    rm -f "$build/install_manifest.txt"
}

if [ "$1" = install ]; then
    if ! mkdir -p "$root" || [ ! -w "$root" ]; then
        echo "Cannot write to $root. Use sudo, or a folder of your own: make install PREFIX=~/.local" >&2
        exit 2
    fi
    install_into "${DESTDIR:-}"
    echo "Installed $root/bin/kit8"
else
    # A trial install tells which files are kit8's.
    trial=$(mktemp -d)
    trap 'rm -rf "$trial"' EXIT
    install_into "$trial"
    (cd "$trial$prefix" && find . -depth ! -name .) | while IFS= read -r path; do
        if [ ! -d "$trial$prefix/$path" ]; then
            rm -f "$root/$path"
        elif [ "${path#*/kit8}" != "$path" ]; then
            rmdir "$root/$path" 2>/dev/null || true
        fi
    done
    echo "Removed kit8 from $root"
fi

# A package manager does these for a staged tree.
refresh() {
    if [ -z "${DESTDIR:-}" ] && [ -w "$2" ] && command -v "$1" >/dev/null; then
        "$@" >/dev/null 2>&1 || echo "$* failed" >&2
    fi
}
refresh update-mime-database "$prefix/share/mime"
refresh update-desktop-database "$prefix/share/applications"
if [ -z "${DESTDIR:-}" ] && [ "$(id -u)" = 0 ] && command -v ldconfig >/dev/null; then
    ldconfig
fi
