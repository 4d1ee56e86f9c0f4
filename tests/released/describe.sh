#!/bin/bash
# describe.sh LIBRARY: prints what abidw finds of the public API in a libkit8.so that was built with
# -g -ffile-prefix-map=SOURCE_FOLDER/=. The inside of opaque types is left out.
set -euo pipefail

private=$(mktemp)
trap 'rm -f "$private"' EXIT
# Some inner headers have the names of public ones, so --headers-dir cannot tell them apart.
cat >"$private" <<'END'
[suppress_type]
  label = Artificial private types suppression specification
  source_location_not_regexp = include/
  drop = yes
END
abidw --suppressions "$private" --exported-interfaces-only --drop-undefined-syms \
    --no-corpus-path --no-comp-dir-path --no-show-locs --no-architecture --no-elf-needed \
    --no-parameter-names "$1"
