_kit8() {
    local offer word result=1 wants_files=
    local -aU whole keys
    for offer in ${(f)"$(_kit8_offers "$PREFIX" "${(@Q)words[1,CURRENT-1]}")"}; do
        word=${offer%%$'\t'*}
        offer=${word//:/\\:}:${${offer#"$word"}#$'\t'}
        case $word in
        :files) wants_files=1 ;;
        *=) keys+=("${offer%:}") ;;
        *) whole+=("${offer%:}") ;;
        esac
    done
    _describe word whole -- keys -S '' && result=0
    if [[ -n $wants_files ]]; then
        compset -P '*='
        _files && result=0
    fi
    return result
}

_kit8 "$@"
