#!/bin/bash
# A program that was written against a release runs with today's shared library: as it was compiled
# then, and compiled anew.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

build=$1
for release in "$root"/tests/released/*/; do
    for headers in "$release/include" "$root/include"; do
        cc -std=c11 -Wall -Wextra -Wpedantic -Werror -I "$headers" "$release/client.c" \
            -L "$build" -lkit8 -Wl,-rpath,"$build" -o client
        readelf -d client >out
        holds out '[libkit8.so.0]'
        ./client || fail "the program for $(basename "$release") fails with the headers in $headers"
    done
done
