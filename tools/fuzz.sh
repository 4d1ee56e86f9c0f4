#!/bin/bash
# fuzz.sh KIT8 BUILD SECONDS [TARGET...]: runs libFuzzer targets, from seeds made of the examples. Each
# keeps its corpus in BUILD/corpus, and leaves what breaks it in BUILD/findings.
set -euo pipefail

kit8=$(realpath "$1")
build=$(realpath "$2")
seconds=$3
shift 3
root=$PWD
mkdir -p "$build/findings" "$build/scratch"
cd "$build/scratch"

# seed TARGET BYTES: the bytes that make the target's choices, and then standard input.
seed() {
    mkdir -p "$build/corpus/$1"
    { printf '%b' "$2" && cat; } >seed
    mv seed "$build/corpus/$1/$(sha1sum <seed | cut -c1-16)"
}

make_seeds() {
    local index=0 file type
    for machine in $("$kit8" machines | awk '/^[a-z0-9-]+ / { print $1 }'); do
        for file in "$root/examples/$machine"/*.asm; do
            seed assembler "\\x0$index" <"$file"
            "$kit8" asm "$file" --machine "$machine" -o seed.hex --listing - | seed listings "\\x0$index"
        done
        seed files '\0' <seed.hex
        for type in z80 mzf p p81 t81 tzx bas; do
            if "$kit8" convert seed.hex "seed.$type" --machine "$machine" 2>/dev/null; then
                seed files '\0' <"seed.$type"
            fi
        done
        printf ' DB 1,2,3\n' >tiny.asm
        if "$kit8" asm tiny.asm --machine "$machine" -o tiny.wav 2>/dev/null; then
            sox -V1 tiny.wav -r 8000 -t u8 - trim -6 4 | seed sound "\\x0$index\\0\\0\\0"
        fi
        index=$((index + 1))
    done
    for file in "$root"/tests/field/{basic,ordinary,files}/*; do
        seed files '\0' <"$file"
    done
    for file in "$root"/examples/*/*.bas; do
        seed files '\0' <"$file"
        seed listings '\3' <"$file"
    done
    find "$root/tests/conformance" -name '*.k8' -size -2 | sort | awk 'NR % 8 == 0' | while read -r file; do
        seed scenarios '' <"$file"
    done
    for file in "$root"/tests/states/*/*.k8s; do
        head -n -1 "$file" | seed states '' # the target adds the checksum
    done

    for index in 0 1 2 3; do
        printf '%s\n' 'A1 EQU 2000H' 'break A1 if [HL] > #3' 'watch port 0FE' 'step 3' 'rnext' 'who SP' 'stack' 'dis' \
            'asm 2100 NOP' 'mem 0 20' 'vars' 'explain' 'trace out 50t' 'profile' 'scenario out.k8' | seed debugger "\\x0$index"
        printf '%s\n' 'machine zx81 ram=2k' 'attach speaker from=MIC' 'change speaker 1 bit=2' 'option tv=60' 'undo' \
            'deck record' 'tape 1' 'left' 'saved' 'open in.asm' 'choose 1' 'save out.k8s' | seed session "\\x0$index"
    done

    # Two savings of a tiny program on each machine's tape, in the escapes of tape_bits.c.
    "$kit8" asm tiny.asm -o tiny.mzf
    "$kit8" asm tiny.asm -o tiny.p81
    for _ in 1 2; do printf '\xff\xff\0\x20\3\x20\6\xf1\x80\1\2\3\xf1\xff'; done | seed tape_bits '\0'
    for _ in 1 2; do
        printf '\xf3\xf0\xf3\x29\xf3\x28\xf4\1' && head -c 128 tiny.mzf
        printf '\0\x40\xf4\1\xf3\xf0\xf3\xf0\xf1\x80\xf3\x15\xf3\x14\xf4\1\1\2\3\0\4\xf4\1\xf3\xf0\1\2\3\0\4\xf4\1'
    done | seed tape_bits '\2'
    for _ in 1 2; do LC_ALL=C sed 's/[\xf1-\xf5]/\xf5&/g' tiny.p81 && printf '\xf1\xff'; done | seed tape_bits '\3'
}

make_seeds
status=0
targets=("$@")
[ $# -gt 0 ] || mapfile -t targets < <(basename -s .c "$root"/tests/fuzz/*.c)
for target in "${targets[@]}"; do
    mkdir -p "$build/corpus/$target"
    if "$build/fuzz_$target" "$build/corpus/$target" -max_total_time="$seconds" -timeout=60 \
        -artifact_prefix="$build/findings/$target-" >"$target.log" 2>&1; then
        echo "$target: $(tail -1 "$target.log")"
    else
        tail -40 "$target.log"
        status=1
    fi
done
exit $status
