#!/bin/sh
# The CI job, for any service: it builds the program and runs its scenarios. Where kit8 is not
# installed, it first builds a headless one from the git URL in KIT8_URL, at the branch or tag in KIT8_REF.
set -eu
cd "$(dirname "$0")"

PATH=$PATH:$PWD/build/kit8/bin
if ! command -v kit8 >/dev/null; then
    : "${KIT8_URL:?kit8 is not installed; install it, or set this to its git URL}"
    rm -rf build/kit8-source
    git clone --depth 1 ${KIT8_REF:+--branch "$KIT8_REF"} "$KIT8_URL" build/kit8-source
    make -C build/kit8-source install HEADLESS=1 PREFIX="$PWD/build/kit8"
fi

make all test
