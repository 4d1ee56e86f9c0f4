#!/bin/sh
# Starts kit8's firmware in MAME, which shares no code with kit8, types on it, and checks what
# comes into memory. The last frames are left in FOLDER/snap.
# Usage: mame.sh KIT8 FOLDER
set -eu

kit8=$(realpath "$1")
checks=$(realpath "$(dirname "$0")/mame.lua")
# shellcheck source=tools/mame-setup.sh
. "$(dirname "$0")/mame-setup.sh"
mkdir -p "$2"
cd "$2"
make_roms

# check MACHINE SECONDS KEYS ADDRESS HEX: after the keys, the bytes must be there. If ADDRESS
# starts with @, they may be anywhere in the 800 bytes from the address that is stored there.
check() {
    # shellcheck disable=SC2086
    KIT8_KEYS=$3 KIT8_ADDRESS=$4 KIT8_BYTES=$5 mame "$1" $headless -seconds_to_run "$2" -autoboot_delay 3 \
        -autoboot_script "$checks" >"$1.log" 2>&1 || true
    if grep -q '^kit8: found' "$1.log"; then
        echo "$1: the firmware starts in MAME, and answers its keys"
    else
        cat "$1.log"
        echo "$1: FAILED"
        exit 1
    fi
}

# LOAD in row 1, and the call for PLAY or the next prompt after it.
check mz80k 8 'L O A D CR' D028 6B0C0F0104

# PRINT .15E2, and 15 in the display file's first row.
check zx81 9 'P . 1 5 E 2 ENTER' @400C 761D21
