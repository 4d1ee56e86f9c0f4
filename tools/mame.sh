#!/bin/sh
# Starts kit8's firmware in MAME, which shares no code with kit8, types on it, and checks what
# comes into memory. The last frames are left in FOLDER/snap.
# Usage: mame.sh KIT8 FOLDER
set -eu

kit8=$(realpath "$1")
checks=$(realpath "$(dirname "$0")/mame.lua")
mkdir -p "$2/roms/mz80k" "$2/roms/zx81"
cd "$2"
PATH=$PATH:/usr/games

# check MACHINE SECONDS KEYS ADDRESS HEX: after the keys, the bytes must be there. If ADDRESS
# starts with @, they may be anywhere in the 800 bytes from the address that is stored there.
check() {
    KIT8_KEYS=$3 KIT8_ADDRESS=$4 KIT8_BYTES=$5 SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy \
        mame "$1" -noreadconfig -rompath roms -video none -sound none -nothrottle -skip_gameinfo \
        -noplugins -seconds_to_run "$2" -snapshot_directory snap -autoboot_delay 3 \
        -autoboot_script "$checks" >"$1.log" 2>&1 || true
    if grep -q '^kit8: found' "$1.log"; then
        echo "$1: the firmware starts in MAME, and answers its keys"
    else
        cat "$1.log"
        echo "$1: FAILED"
        exit 1
    fi
}

"$kit8" firmware mz80k -o roms/mz80k/sp1002.rom
"$kit8" firmware mz80k-font -o roms/mz80k/80kcg.rom
cp roms/mz80k/80kcg.rom roms/mz80k/80kcgf.rom
head -c 1024 /dev/zero | tr '\0' '\377' >roms/mz80k/mz80kfdif.rom
# LOAD in row 1, and the call for PLAY or the next prompt after it.
check mz80k 8 'L O A D CR' D028 6B0C0F0104

"$kit8" firmware zx81 -o roms/zx81/zx81b.rom
# PRINT .15E2, and 15 in the display file's first row.
check zx81 9 'P . 1 5 E 2 ENTER' @400C 761D21
