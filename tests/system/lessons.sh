#!/bin/bash
# Every lesson is complete, its model answer passes its check, and its starting point fails it with a hint.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

FEWEST_LESSONS=5

# line_of PATTERN: the number of the check's first line that matches, or nothing.
line_of() {
    sed -n "/$1/{=;q;}" check.k8
}

# hint_above LINE: the number of the check's nearest hint above that line, or 0.
hint_above() {
    awk -v line="$1" 'NR < line && /^# hint: ./ { hint = NR } END { print hint + 0 }' check.k8
}

# checks PROGRAM: runs the check on it, as the workbench does, and leaves the messages in `out`.
checks() {
    cp "$1" "program.${1##*.}"
    "$KIT8" test check.k8 >out 2>&1
}

# test_lesson MACHINE FOLDER
test_lesson() {
    local machine=$1 folder=$2 name=${2#"$root"/} type=asm file loaded failed
    [[ ${folder##*/} =~ ^[0-9]{2}-[a-z0-9-]+$ ]] || fail "$name is not named NN-slug"
    [ ! -f "$folder/start.bas" ] || type=bas
    for file in lesson.md "start.$type" "answer.$type" check.k8; do
        [ -s "$folder/$file" ] || fail "$name has no $file"
    done
    [[ $(head -n 1 "$folder/lesson.md") == "# "?* ]] || fail "$name/lesson.md does not begin with its title"
    [ "$(grep '^## ' "$folder/lesson.md" | tail -n 1)" = "## Your task" ] ||
        fail "$name/lesson.md does not end with \`## Your task\`"

    rm -f program.*
    cp "$folder/check.k8" check.k8
    grep -qE "^machine $machine( |\$)" check.k8 || fail "$name/check.k8 has no \`machine $machine\`"
    loaded=$(line_of "^load program\\.$type")
    [ -n "$loaded" ] || fail "$name/check.k8 does not load program.$type"
    [ "$(hint_above "$loaded")" -gt 0 ] || fail "$name/check.k8 has no hint for a program that does not load"

    checks "$folder/answer.$type" || fail "$name: the answer fails: $(cat out)"

    ! checks "$folder/start.$type" || fail "$name: the starting point passes"
    failed=$(sed -n 's/^check\.k8:\([0-9]*\): expected .*/\1/p' out)
    [ "${failed:-0}" -gt "$loaded" ] || fail "$name: the starting point does not load and run: $(cat out)"
    [ "$(hint_above "$failed")" -gt "$loaded" ] ||
        fail "$name: the starting point fails at line $failed of check.k8, which has no hint"
}

shopt -s nullglob
for course in "$root"/lessons/*/; do
    machine=$(basename "$course")
    exits 0 machines "$machine"
    for lesson in "$course"*/; do
        test_lesson "$machine" "${lesson%/}"
    done
done

for machine in lc80 mikro-dask mz80k zx81; do
    lessons=("$root/lessons/$machine"/*/)
    [ "${#lessons[@]}" -ge "$FEWEST_LESSONS" ] || fail "$machine has only ${#lessons[@]} lessons"
done
