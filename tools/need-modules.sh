#!/bin/sh
# need-modules.sh FOLDER: installs the npm packages of its lock file, unless they are there.
# Several may run at once.
set -eu

cd "$1"
exec 9<package-lock.json
flock 9
if ! cmp -s package-lock.json node_modules/.installed; then
    echo "Installing the npm packages of $1"
    npm ci --no-audit --no-fund --loglevel=error
    cp package-lock.json node_modules/.installed
fi
