#!/bin/bash
# Includes point one way, and no code outside a machine's folder names it, but for the table.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
cd "$root" || exit 1

never() {
    ! grep -rniE "$@" || fail "these lines break the layers"
}

never '#include "(core|machines|asm|import|scenario|files|tape|debug|session)/' src/chips src/base
never '#include "(machines|chips)/' src/core src/import src/scenario src/files src/tape src/debug src/session
never '#include "session/' src --exclude-dir=session
never '#include "machines/' src/asm

for folder in src/machines/*/; do
    name=$(basename "$folder")
    # The examples in the commands' help are text for the reader.
    ! grep -rniE "${name//_/.?}" include src app tools/*.c bench/*.c CMakeLists.txt --exclude-dir="$name" |
        grep -vE '^src/machines/table.c:|^app/cli/[a-z]*\.c:[0-9]*: *"  kit8 ' || fail "$name is named outside its folder"
done
