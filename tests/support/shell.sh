# shellcheck shell=bash
# What the system tests share. They run in a scratch folder; $root is the project and $KIT8 the program.
set -euo pipefail

# shellcheck disable=SC2034
root=$PWD
KIT8=${KIT8:-$root/build/kit8}
scratch=$(mktemp -d)
cd "$scratch" || exit 1
export XDG_CONFIG_HOME=$scratch/config # so that no ROM of the user's is taken
unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER
export SDL_AUDIODRIVER=none # so there is no sound device

clean_up() {
    # shellcheck disable=SC2046
    kill $(jobs -p) 2>/dev/null || true
    wait
    rm -rf "$scratch"
}
trap clean_up EXIT

fail() {
    echo "FAILED at line ${BASH_LINENO[-2]}: $*"
    exit 1
}

# exits STATUS ARGUMENT...: runs kit8, leaving what it wrote in the files `out` and `err`.
exits() {
    local wanted=$1 status=0
    shift
    "$KIT8" "$@" >out 2>err </dev/null || status=$?
    [ "$status" = "$wanted" ] || fail "kit8 $* gave status $status, not $wanted: $(cat out err)"
}

holds() {
    grep -qF -- "$2" "$1" || fail "expected \`$2\` in $1: $(cat "$1")"
}

# refuses STATUS MESSAGE ARGUMENT...
refuses() {
    exits "$1" "${@:3}"
    holds err "$2"
}

# eventually COMMAND...: waits for it to succeed.
eventually() {
    for _ in $(seq 600); do
        if "$@" >/dev/null 2>&1; then
            return
        fi
        sleep 0.05
    done
    fail "waited in vain for: $* $(cat screen 2>/dev/null)"
}
