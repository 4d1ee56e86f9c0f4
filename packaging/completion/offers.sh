# shellcheck shell=bash
# What may come next on a kit8 command line. This part is the same in bash and zsh.

# _kit8_table KEY: lines of a word, a tab and its help. The build fills it in from kit8's own tables.
# shellcheck disable=SC2016
_kit8_table() {
    case $1 in
    # @WORD_TABLE@
    esac
}

# _kit8_of_machine FLAG MACHINE [ADD-ON]: that table of one machine, or with none named of each.
_kit8_of_machine() {
    local name help
    _kit8_table machines | while read -r name help; do
        if [[ -z $2 || $2 == "$name" ]]; then
            _kit8_table "$1 $name${3:+ $3}"
        fi
    done
}

# _kit8_assignments BEFORE TYPED: of the KEY=VALUE lines that come in, first the keys and then the values.
_kit8_assignments() {
    local word help
    while IFS=$'\t' read -r word help; do
        if [[ $2 != *=* ]]; then
            printf '%s\t%s\n' "$1${word%%=*}=" "$help"
        elif [[ $word == "${2%%=*}=FILE" ]]; then
            echo :files
        elif [[ $word != *= ]]; then
            printf '%s\t%s\n' "$1$word" "$help"
        fi
    done
}

# _kit8_value COMMAND "FLAG PLACEHOLDER" MACHINE TYPED
_kit8_value() {
    local flag=${2%% *}
    case $2 in
    --set\ * | --input\ *) _kit8_of_machine "$flag" "$3" | _kit8_assignments '' "$4" ;;
    --firmware\ *)
        _kit8_of_machine "$flag" "$3" | _kit8_assignments '' "$4"
        [[ $2 != *\[* ]] || echo :files
        ;;
    --attach\ *)
        if [[ $4 == *,* ]]; then
            _kit8_of_machine "$flag" "$3" "${4%%,*}" | _kit8_assignments "${4%,*}," "${4##*,}"
        else
            _kit8_of_machine "$flag" "$3"
        fi
        ;;
    *\ MACHINE) _kit8_table machines ;;
    *\ CPU) _kit8_table cpus ;;
    *FILE* | *\ OUT) echo :files ;;
    *) _kit8_table "choices $1 $flag" ;;
    esac
}

# _kit8_word PROGRAM COMMAND COUNT TYPED: what is no option, after COUNT others.
_kit8_word() {
    local usage folder
    usage=$(_kit8_table "usage $2")
    case $3$usage in
    0\[MACHINE\]*) _kit8_table machines ;;
    0NAME*) _kit8_of_machine --firmware '' | sed 's/=FILE//' ;;
    esac
    case ${usage%% -*} in
    *FILE* | *PATH* | IN*)
        echo :files
        if [[ $4 == ex* && ! -e examples ]] && folder=$("$1" --data-dir 2>/dev/null); then
            find "$folder/examples" -type f | while read -r usage; do
                echo "${usage#"$folder"/}"
            done
        fi
        ;;
    esac
}

# _kit8_offers TYPED WORD...: lines as in the table for the word being typed, which comes after the
# WORDs. They need not match it. A line `:files` adds the names of files.
_kit8_offers() {
    local typed=$1 program=$2 command=$3 word value='' machine='' count=0
    if [[ $# == 2 || ($# == 3 && $command == help) ]]; then
        _kit8_table commands
        printf '%s\t%s\n' --help 'the commands' --version 'the version' --data-dir 'where the examples are'
        return
    fi
    shift 3
    for word in "$@"; do
        if [[ -n $(_kit8_table "--firmware ${word#--machine=}") ]]; then
            machine=${word#--machine=}
        fi
        if [[ -n $value ]]; then
            value=
        elif [[ $word == -* ]]; then
            value=$(_kit8_table "value $command $word")
        else
            count=$((count + 1))
        fi
    done
    if [[ -n $value ]]; then
        _kit8_value "$command" "$value" "$machine" "$typed"
    elif [[ $typed == --*=* ]]; then
        value=$(_kit8_table "value $command ${typed%%=*}")
        _kit8_value "$command" "$value" "$machine" "${typed#*=}" | while IFS= read -r word; do
            [[ $word == :files ]] || word=${typed%%=*}=$word
            printf '%s\n' "$word"
        done
    elif [[ $typed == -* ]]; then
        _kit8_table "flags $command"
    else
        _kit8_word "$program" "$command" "$count" "$typed"
    fi
}
