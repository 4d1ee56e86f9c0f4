#!/bin/sh
# Runs a folder of scenarios. Those that fail must be the ones in tests/known-failures.txt.
# Usage: books.sh FOLDER
set -eu

results=$("$KIT8" test "$1" 2>&1) || [ $? = 1 ]
echo "$results" | tail -n 1
machine=$(basename "$1")
failed=$(echo "$results" | sed -n "s|^.*/\($machine/[^:]*\.k8\):[0-9]*: .*|\1|p" | sort -u)
known=$(grep "^$machine/" tests/known-failures.txt | sort -u)
if [ "$failed" != "$known" ]; then
    echo "$results"
    echo "the failures are not those of tests/known-failures.txt"
    exit 1
fi
