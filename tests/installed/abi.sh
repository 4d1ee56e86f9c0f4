#!/bin/bash
# Today's library against the description of each released one, by abidiff.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

build=$1

# outline INCLUDE LIBRARY: builds a library that defines all that the headers declare, with empty
# bodies and with -g. The real one has no debug information, and would take minutes to build again.
outline() {
    echo '#include <kit8/kit8.h>' >outline.c
    gcc -I "$1" -fsyntax-only -aux-info prototypes outline.c
    sed -nE 's/^.*\*\/ extern (.*kit8_.*);$/\1 {}/p' prototypes >>outline.c
    sed -nE 's/^extern ([^(]* kit8_[a-z_]+);$/\1 = {0};/p' "$1"/kit8/*.h >>outline.c
    gcc -std=c2x -w -g -shared -fPIC -Wl,-soname,libkit8.so.0 -I "$1" outline.c -o "$2"
}

# constants INCLUDE: prints the value of each name in the file `names`. abidiff sees no enum that is
# without a name, or that no function takes.
constants() {
    {
        printf '#include <kit8/kit8.h>\n#include <stdio.h>\nint main(void) {\n'
        sed 's/.*/printf("& %lld\\n", (long long)&);/' names
        echo '}'
    } >constants.c
    gcc -I "$1" constants.c -o constants && ./constants
}

# keeps INCLUDE: whether those headers keep all that the release has. The file `report` says why not.
keeps() {
    outline "$1" today.so 2>report || fail "$(cat report)"
    abidiff --no-added-syms --no-architecture --no-default-suppression released.abi today.so >report &&
        constants "$1" 2>report | diff released.constants - >>report
}

# change HEADER SED_SCRIPT: leaves a changed copy of today's headers in the folder `changed`.
change() {
    rm -rf changed
    cp -R "$root/include" changed
    sed -i "$2" "changed/kit8/$1"
    ! cmp -s "changed/kit8/$1" "$root/include/kit8/$1" || fail "\`$2\` does not change $1"
}

# breaks HEADER SED_SCRIPT REASON
breaks() {
    change "$1" "$2"
    ! keeps changed || fail "\`$2\` in $1 was not noticed"
    holds report "$3"
}

exported() {
    nm -D --defined-only --just-symbols "$1" | sort
}

outline "$root/include" today.so
diff <(exported today.so) <(exported "$build/libkit8.so") || fail "the outline is not like the library"
readelf -d "$build/libkit8.so" >out
holds out '[libkit8.so.0]'

for release in "$root"/tests/released/*/; do
    if [ "$(getconf LONG_BIT)" = 64 ]; then
        gzip -dc "$release/libkit8.abi.gz" >released.abi
        ! grep -E "='(/|\.\./)" released.abi || fail "the description names a path outside the project"
    else # the stored sizes are those of a 64-bit system
        outline "$release/include" released.so
        abidw released.so >released.abi
    fi
    gcc -E -P -I "$release/include" "$release/include/kit8/kit8.h" | grep -oE '\bKIT8_[A-Z0-9_]+' | sort -u >names
    echo KIT8_NEVER >>names
    constants "$release/include" >released.constants
    keeps "$root/include" || fail "the API of $(basename "$release") is broken: $(cat report)"
done

# The check itself must fail for each kind of break, and pass each kind of growth.
breaks machine.h 's/^} Kit8Screen;/int added; &/' "'int added'"
breaks catalog.h 's/^} Kit8UnitInfo;/bool in_padding; &/' "in_padding'"
breaks tape.h 's/^    KIT8_DECK_PLAYING,/KIT8_DECK_ADDED, &/' "KIT8_DECK_PLAYING' from value '1' to '2'"
breaks machine.h 's/KIT8_SHIFTED = 0x100/KIT8_SHIFTED = 0x400/' 'KIT8_SHIFTED 1024'
breaks machine.h 's/^uint8_t kit8_peek(/uint16_t kit8_peek(/' kit8_peek
breaks machine.h '/^void kit8_poke(/d' kit8_poke

change tape.h 's/^} Kit8DeckMode;/KIT8_DECK_ADDED, & \
typedef struct Kit8Added Kit8Added; \
Kit8Added *kit8_added(void); \
struct Kit8Tape { int inside; };/'
keeps changed || fail "growth was taken for a break: $(cat report)"
