#!/bin/bash
# cases.sh FOLDER MACHINE: runs those of the folder's scenarios that tests/conformance does not have.
set -euo pipefail
others=()
while read -r file; do
    cmp -s "$file" "tests/conformance/$2/${file#"$1"/}" || others+=("$file")
done < <(find "$1" -name '*.k8' | sort)
[ ${#others[@]} -gt 0 ] || exit 77
"$KIT8" test "${others[@]}"
