#!/bin/bash
# tape-matrix.sh [JOBS]: each fault alone and any three together, on each machine's tape. It prints the
# table of docs/rescue.md, and fails unless `kit8 convert` is exact in all.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/wear.sh
source "$root/tests/support/wear.sh"

jobs=${1:-2}
make_programs
for machine in lc80 mz80k zx81; do
    printf "$machine %s\n" none "${faults[@]}"
    for ((a = 0; a < ${#faults[@]}; a++)); do
        for ((b = a + 1; b < ${#faults[@]}; b++)); do
            for ((c = b + 1; c < ${#faults[@]}; c++)); do
                echo "$machine ${faults[a]} ${faults[b]} ${faults[c]}"
            done
        done
    done
done | grep -v 'fast slow' >cases

for ((job = 0; job < jobs; job++)); do
    awk "NR % $jobs == $job" cases | while read -r machine chosen; do
        # shellcheck disable=SC2086
        file=$(wear "$machine.wav" "worn-$job" $chosen)
        result=$(converts "$machine" "$file")
        [ "$result" = exact ] || echo "$machine $chosen: $result $(cat "$file.log")" >&2
        echo "$machine ${chosen// /+} $result $(loads "$machine" "$file" && echo 1 || echo 0)" \
            "$(loads "$machine" "$file" raw && echo 1 || echo 0)"
    done >"results-$job" &
done
wait
cat results-* >results

cell() {
    awk -v machine="$1" -v fault="$2" 'function mark(n) { return all == 1 ? (n ? "yes" : "no") : n + 0 }
        $1 == machine && (fault == "three" ? $2 ~ /\+/ : $2 == fault) { all++; a += $3 == "exact"; b += $4; c += $5 }
        END { printf " %s / %s / %s |", mark(a), mark(b), mark(c) }' results
}
echo "| convert / deck / raw | LC 80 | MZ-80K | ZX81 |"
echo "|---|---|---|---|"
fault_titles[three]="any three, of $(grep -c '^lc80 .*+' results)"
for fault in none "${faults[@]}" three; do
    echo "| ${fault_titles[$fault]} |$(cell lc80 "$fault")$(cell mz80k "$fault")$(cell zx81 "$fault")"
done
[ "$(grep -c ' exact ' results)" = "$(wc -l <cases)" ]
