#!/bin/sh
# mame.sh MACHINE SECONDS prompt|busy: prints the user time, the whole time and the peak memory in KB
# that MAME takes for so many seconds of kit8's firmware; or nothing, if it has no such machine.
# Busy, it does what bench/busy/MACHINE.k8 does, from the twelfth second at the latest.
set -eu
root=$PWD
kit8=$root/build/kit8
# shellcheck source=tools/mame-setup.sh
. tools/mame-setup.sh
mkdir -p build/mame
cd build/mame
make_roms
if ! command -v mame >/dev/null || [ ! -d "roms/$1" ]; then
    exit 0
fi

script=
if [ "$3" = busy ]; then
    script="-autoboot_delay 2 -autoboot_script $root/tools/mame.lua"
    export KIT8_KEYS='' KIT8_BYTES=42 KIT8_PACE=12
    case $1 in
    lc80) export KIT8_PROGRAM=sieve.bin KIT8_ORIGIN=2000 KIT8_ADDRESS=2100 ;;
    mz80k) export KIT8_PROGRAM=sieve.bin KIT8_ORIGIN=1200 KIT8_ADDRESS=1300 ;;
    # PPC shows that line 2 has run.
    zx81) export KIT8_KEYS='1 F I SHIFT+L 1 SHIFT+4 1 E 9 ENTER - - - - - 2 N I ENTER - - - - - R ENTER' KIT8_ADDRESS=4007 KIT8_BYTES=0200 ;;
    esac
    [ "$1" = zx81 ] || "$kit8" asm "$root/bench/busy/sieve.asm" --machine "$1" -o sieve.bin
fi
# shellcheck disable=SC2086
/usr/bin/time -o used -f '%U %e %M' mame "$1" $headless -seconds_to_run "$2" $script >bench.log 2>&1 || true
if [ -n "$script" ] && ! grep -q '^kit8: found' bench.log; then
    cat bench.log >&2
    exit 1
fi
tail -1 used
