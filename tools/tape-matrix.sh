#!/bin/bash
# tape-matrix.sh [JOBS [TABLE...]]: prints the tables of docs/rescue.md, and fails unless `kit8 convert` is
# exact in all but the known limits. The tables are `plain`, `recorder`, `rates` and `castool`. SEED=N
# draws other recorders.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/wear.sh
source "$root/tests/support/wear.sh"

jobs=${1:-2}
tables=("${@:2}")
[ $# -gt 1 ] || tables=(plain recorder rates castool)
machines=(lc80 mz80k zx81)
depths=(8 16 24)

# A case is a line: ROW|TAPE|whether it goes through a recorder|RATE|FAULTS.

# fault_cases RECORDER STRIDE: each fault alone, and one in STRIDE of the sets of three.
fault_cases() {
    local fault a b c
    for fault in none "${faults[@]}"; do
        echo "${fault_titles[$fault]}|own|$1||$fault"
    done
    for ((a = 0; a < ${#faults[@]}; a++)); do
        for ((b = a + 1; b < ${#faults[@]}; b++)); do
            for ((c = b + 1; c < ${#faults[@]}; c++)); do
                echo "any three|own|$1||${faults[a]} ${faults[b]} ${faults[c]}"
            done
        done
    done | grep -v 'fast slow' | awk "(NR + ${SEED:-0}) % $2 == 0"
}

rate_cases() {
    for rate in 8000 11025 16000 22050 32000 44100 48000 96000 192000; do
        printf "$rate Hz|own|yes|$rate|%s\n" none slow wow hum swing
    done
}

castool_cases() {
    echo "as it is|castool-as-is|||"
    printf 'with each fault|castool|||%s\n' "${faults[@]}"
    printf 'through a recorder, with each fault or none|castool|yes||%s\n' none "${faults[@]}"
}

# cases_of TABLE: each with its machine and a seed in front.
cases_of() {
    for machine in "${machines[@]}"; do
        case $1 in
        plain) fault_cases '' 1 ;;
        recorder) fault_cases yes 5 ;;
        rates) rate_cases ;;
        castool) [ "$machine" = lc80 ] || castool_cases ;;
        esac | sed "s/^/$machine|/"
    done | awk -v first="${SEED:-0}" '{ print 1000 * first + NR "|" $0 }'
}

# is_known_limit "MACHINE TAPE RECORDER FAULTS": docs/rescue.md says why these may leave a doubt.
is_known_limit() {
    [[ $1 == zx81\ *\ yes\ *clipped* || $1 == 'zx81 castool  noise' || $1 == 'mz80k castool yes mp3' ]]
}

# run_cases NAME: reads cases, and prints ROW|MACHINE|the three results. Its files start with NAME.
run_cases() {
    local seed machine row tape is_recorded rate chosen file result
    while IFS='|' read -r seed machine row tape is_recorded rate chosen; do
        file=$machine.wav
        [ "$tape" = own ] || file=$machine-$tape.wav
        if [ -n "$is_recorded" ]; then
            recorder "$file" "$1-recorded.wav" "$seed"
            file=$1-recorded.wav
        fi
        # shellcheck disable=SC2086
        [ -z "$chosen" ] || file=$(wear "$file" "$1" $chosen)
        [ -z "$rate" ] || digitise "$file" "$rate" "${depths[seed % 3]}"
        result=$(converts "$machine" "$file")
        if [ "$result" = doubt ] && is_known_limit "$machine $tape $is_recorded $chosen"; then
            result=excused
        fi
        [[ $result == exact || $result == excused ]] || echo "$machine, $row, seed $seed, $chosen: $result $(head -n 4 "$file.log")" >&2
        echo "$row|$machine|$result|$(loads "$machine" "$file" && echo 1)|$(loads "$machine" "$file" raw && echo 1)"
    done
}

print_table() {
    echo "| $1: convert / deck / raw | LC 80 | MZ-80K | ZX81 |"
    echo "|---|---|---|---|"
    awk -F'|' -v machines="${machines[*]}" '
        function mark(n, of) { return of == 1 ? (n ? "yes" : "no") : n + 0 }
        FILENAME == "cases" { if (!($3 in size)) { rows[++count] = $3 } size[$3] = ++all[$3, $2]; next }
        { exact[$1, $2] += $3 == "exact"; deck[$1, $2] += $4; raw[$1, $2] += $5 }
        END {
            split(machines, names, " ")
            for (i = 1; i <= count; i++) {
                of = size[rows[i]]
                printf "| %s%s |", rows[i], (of > 1 ? ", of " of : "")
                for (m = 1; m in names; m++) {
                    key = rows[i] SUBSEP names[m]
                    printf " %s |", key in all ? mark(exact[key], of) " / " mark(deck[key], of) " / " mark(raw[key], of) : "–"
                }
                print ""
            }
            print ""
        }' cases results-*
}

make_programs
status=0
for table in "${tables[@]}"; do
    if [ "$table" = castool ]; then
        castool_tape mz80k
        castool_tape zx81
    fi
    cases_of "$table" >cases
    [ -s cases ] || fail "there is no table \`$table\`"
    for ((job = 0; job < jobs; job++)); do
        awk "NR % $jobs == $job" cases | run_cases "worn-$job" >"results-$job" &
    done
    wait
    print_table "$table"
    [ "$(cat results-* | grep -cE '\|(exact|excused)\|')" = "$(wc -l <cases)" ] || status=1
done
exit "$status"
