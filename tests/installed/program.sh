#!/bin/bash
# The installed program, its examples and template, its man page and its files for the desktop.
# shellcheck source=tests/support/installed.sh
source tests/support/installed.sh

exits 0 --version
[[ $(cat out) =~ ^kit8\ [0-9]+\.[0-9]+\.[0-9]+$ ]] || fail "no version: $(cat out)"
exits 0 --data-dir
[ "$(cat out)" = "$prefix/share/kit8" ] || fail "the data is said to be in $(cat out)"
! grep -rlF -e "$root/" -e /opt/first "$prefix" || fail "these name the checkout or the prefix"

# The examples, from a folder that has none
exits 0 test examples/lc80/lights.k8 examples/mikro-dask/dial.k8 examples/mz80k/inspect.k8 examples/zx81/ski.k8
holds out '4 passed, 0 failed'
exits 0 run lc80 examples/lc80/clock.asm --headless --type 123456 --until 'display "12.34.57"' --for 9s
refuses 2 'examples/lc80/none.asm: cannot read it' run lc80 examples/lc80/none.asm --headless --for 1s
# An output is never one of them, and the user's own come first.
refuses 2 'cannot write it' convert examples/zx81/lander.bas examples/zx81/ski.bas
cmp "$root/examples/zx81/ski.bas" "$prefix/share/kit8/examples/zx81/ski.bas"
mkdir -p examples/zx81
echo '10 PRINT "MINE"' >examples/zx81/ski.bas
exits 0 run examples/zx81/ski.bas --headless --until 'text "MINE"' --for 9s

# It finds its graphics, loads them only when it needs them, and does without.
exits 0 run lc80 --headless --for 1s --screenshot panel.png
[ -s panel.png ] || fail "there is no picture"
LD_DEBUG=libs exits 0 run lc80 --headless --for 1s
holds err libsndfile
! grep -E 'SDL|cairo' err || fail "a headless run has loaded these"
echo damaged >"$(find "$prefix" -name kit8-graphics.so)"
exits 0 run lc80 --for 1s
refuses 2 'kit8-graphics.so' run lc80 --headless --for 1s --screenshot panel.png

# The template's job passes, and fails once the program is wrong.
cp -r "$(kit8 --data-dir)/template" mine
mine/ci.sh >out 2>&1 || fail "$(cat out)"
holds out '2 passed, 0 failed'
holds mine/build/results.xml '<testcase'
[[ -s mine/build/program.wav && -s mine/.github/workflows/test.yml ]] || fail "the template lacks a file"
sed -i '/DAA/s/DAA/NOP/' mine/program.asm
! mine/ci.sh >out 2>&1 || fail "a wrong program has passed"
holds out 'counts.k8:'

# The man page has every command, option, machine and add-on.
MANWIDTH=80 man --warnings -l "$prefix/share/man/man1/kit8.1" >page 2>err
[ ! -s err ] || fail "$(cat err)"
for command in $(kit8 --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p'); do
    holds page "kit8 $command"
    for flag in $(kit8 "$command" --help | grep -oE '^  (-., )?--[a-z-]+' | grep -oE -- '--[a-z-]+'); do
        holds page "$flag"
    done
done
holds page '--attach traffic-light'
holds page '--firmware zx81-hires'

desktop-file-validate "$prefix"/share/applications/*.desktop >out
[ ! -s out ] || fail "$(cat out)"
holds "$prefix/share/applications/kit8.desktop" 'Exec=kit8 run mz80k'
cp -r "$prefix/share/mime" mime
update-mime-database mime 2>/dev/null
holds mime/globs2 'application/x-mz80k-program:*.mzf'
holds mime/globs2 'application/x-kit8-state:*.k8s'
! grep -E '\.(txt|bas)' mime/globs2 || fail "it claims text files"

# Removing it leaves what is not kit8's.
touch "$prefix/bin/other"
DESTDIR=$(dirname "$prefix") sh "$root/tools/install.sh" uninstall "$build" /moved >/dev/null
[ "$(find "$prefix" ! -type d -o -name 'kit8*')" = "$prefix/bin/other" ] || fail "left: $(find "$prefix")"
