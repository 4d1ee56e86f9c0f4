# shellcheck shell=bash

# Bash parts words at `=`, and so replaces only the end of one: $2.
_kit8() {
    local words typed word line=${COMP_LINE:0:COMP_POINT}
    # shellcheck disable=SC2162 # a backslash is to keep a space in its word
    read -a words <<<"$line."
    typed=${words[-1]%.}
    unset 'words[-1]'
    COMPREPLY=()
    while IFS=$'\t' read -r word _; do
        if [[ $word == :files ]]; then
            compopt -o filenames
            mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$2")
        elif [[ $word == "$typed"* ]]; then
            COMPREPLY+=("$2${word#"$typed"}")
        fi
    done < <(_kit8_offers "$typed" "${words[@]}" | sort -u)
    if [[ ${COMPREPLY[0]-} == *= ]]; then
        compopt -o nospace
    fi
}

complete -F _kit8 kit8
