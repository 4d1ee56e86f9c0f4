# shellcheck shell=bash
# A terminal of the test's own, 80 by 24, and a kit8 panel in it. Source shell.sh first.

# Whatever the user's shell is: dash, for one, ends at a Ctrl+C that kit8 outlives.
in_tmux() {
    SHELL=$BASH tmux -u -f /dev/null -S "$PWD/tmux" "$@"
}
trap 'in_tmux kill-server 2>/dev/null || true; clean_up' EXIT
in_tmux new-session -d -s keep sleep 300

shows() {
    in_tmux capture-pane -p -t panel >screen
    grep -qF -- "$1" screen
}

# open_terminal LOCALE ARGUMENT...: `kit8 run`, whose status goes to the file `status`.
open_terminal() {
    rm -f status
    in_tmux kill-session -t panel 2>/dev/null || true
    in_tmux new-session -d -s panel -x 80 -y 24 -c "$PWD" \
        "TERM=xterm-256color LC_ALL=$1 $(printf '%q ' "$KIT8" run "${@:2}") 2>err; echo \$? >status"
    eventually shows "F1 Help"
}

send() {
    in_tmux send-keys -t panel "$@"
}

# click_on TEXT: on its first character, where it first stands on the screen.
click_on() {
    shows "$1" || fail "there is no $1 to click on"
    local line row before
    line=$(grep -nF -m 1 -- "$1" screen)
    row=${line%%:*}
    line=${line#*:}
    before=$(printf %s "${line%%"$1"*}" | LC_ALL=C.UTF-8 wc -m)
    send -l "$(printf '\033[<0;%d;%dM' $((before + 1)) "$row")"
    sleep 0.1
    send -l "$(printf '\033[<0;%d;%dm' $((before + 1)) "$row")"
}

ends() {
    eventually test -s status
    [ "$(cat status)" = 0 ] || fail "kit8 ended with status $(cat status): $(cat err)"
}
