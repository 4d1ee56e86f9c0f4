# shellcheck shell=bash
# Installs the build folder $1 for one prefix and moves it to another, $prefix. $KIT8 is then that copy.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

build=$1
prefix=$(pwd -P)/moved
DESTDIR=$scratch/stage sh "$root/tools/install.sh" install "$build" /opt/first >/dev/null
mv stage/opt/first "$prefix"
KIT8=$prefix/bin/kit8
PATH=$prefix/bin:$PATH
