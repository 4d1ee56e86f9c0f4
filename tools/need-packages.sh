#!/bin/sh
# need-packages.sh PACKAGE...: installs those Debian packages that are missing, saying so first.
# On another system it only names them.
set -eu

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This needs what Debian has in these packages: $*"
    exit 0
fi

missing=
for package; do
    if ! dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed'; then
        missing="$missing $package"
    fi
done
if [ -z "$missing" ]; then
    exit 0
fi

as_root=
if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing. As root, run: apt-get install$missing" >&2
        exit 1
    fi
    as_root=sudo
fi
echo "Installing the missing packages${as_root:+, with sudo}:$missing"
$as_root apt-get update -qq || echo "The list of packages could not be updated; trying the old one."
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
