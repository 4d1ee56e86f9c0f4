# shellcheck shell=sh
# Puts kit8's firmware where MAME looks for ROMs, in the current folder. $kit8 is the program.
PATH=$PATH:/usr/games

# shellcheck disable=SC2154
make_roms() {
    mkdir -p roms/lc80 roms/mz80k roms/zx81
    "$kit8" firmware lc80-u505 -o lc80.rom
    head -c 1024 lc80.rom >roms/lc80/bm075.d202
    tail -c 2048 lc80.rom | head -c 1024 >roms/lc80/bm076.d203
    "$kit8" firmware mz80k -o roms/mz80k/sp1002.rom
    "$kit8" firmware mz80k-font -o roms/mz80k/80kcg.rom
    cp roms/mz80k/80kcg.rom roms/mz80k/80kcgf.rom
    head -c 1024 /dev/zero | tr '\0' '\377' >roms/mz80k/mz80kfdif.rom
    "$kit8" firmware zx81 -o roms/zx81/zx81b.rom
}

export SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy
# shellcheck disable=SC2034
headless='-noreadconfig -rompath roms -video none -sound none -nothrottle -skip_gameinfo -noplugins -snapshot_directory snap'
