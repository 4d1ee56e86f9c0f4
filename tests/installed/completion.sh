#!/bin/bash
# The Tab key in a real bash and zsh, under tmux.
# shellcheck source=tests/support/installed.sh
source tests/support/installed.sh

shell() {
    tmux -S "$scratch/tmux" -f /dev/null "$@"
}
trap 'shell kill-server 2>/dev/null; clean_up' EXIT

shows() {
    shell capture-pane -p -J >screen
    grep -qxE -- "$1 *" screen
}

# completes TYPED WANTED: the `!` that is typed after the Tab shows whether a space was added.
completes() {
    shell send-keys -l "$1"$'\t!'
    eventually shows "> kit8 $2!"
    shell send-keys C-u
}

touch 'my game.p' own.rom
mkdir home
echo "PS1='> '; source $prefix/share/bash-completion/completions/kit8" >home/bashrc
echo "PS1='> '; bindkey -e; fpath+=($prefix/share/zsh/site-functions); autoload compinit; compinit -u -D" >home/.zshrc

for command in 'bash --noprofile --rcfile home/bashrc' 'zsh -d'; do
    HOME=$scratch/home ZDOTDIR=$scratch/home shell new-session -d -x 120 -y 20 "PATH='$PATH' $command"
    eventually shows '>'
    completes 'kit8 con' 'convert '
    completes 'kit8 run mik' 'run mikro-dask '
    completes 'kit8 run my' 'run my\\ game.p '
    completes 'kit8 run lc80 --headl' 'run lc80 --headless '
    completes 'kit8 run lc80 examples/lc80/clock.a' 'run lc80 examples/lc80/clock.asm '
    completes 'kit8 run mikro-dask --attach tr' 'run mikro-dask --attach traffic-light '
    completes 'kit8 run mikro-dask --attach traffic-light,o' 'run mikro-dask --attach traffic-light,order='
    completes 'kit8 run mikro-dask --attach=traffic-light,order=a' 'run mikro-dask --attach=traffic-light,order=answers '
    completes 'kit8 asm -m mz80k --set r' 'asm -m mz80k --set ram='
    completes 'kit8 debug mz80k --set ram=36' 'debug mz80k --set ram=36k '
    completes 'kit8 run --keys p' 'run --keys position '
    completes 'kit8 dis --cpu 6' 'dis --cpu 6502 '
    completes 'kit8 test --firmware zx81=ow' 'test --firmware zx81=own.rom '
    completes 'kit8 firmware mz80k-' 'firmware mz80k-font '
done
