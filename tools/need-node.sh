#!/bin/sh
# Stops with the reason if Node.js is too old for the browser workbench's tools.
set -eu

least=18.19
version=$(node --print process.versions.node)
if ! printf '%s\n' "$least" "$version" | sort -C -V; then
    echo "The browser workbench needs Node.js $least or later, and this is $version. Put a newer one on PATH." >&2
    exit 1
fi
