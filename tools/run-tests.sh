#!/bin/sh
# run-tests.sh JOBS BUILD...: runs CTest in each build folder, and ends with the count of all.
set -u

jobs=$1
shift
status=0
results=
for build; do
    (cd "$build" && ctest --parallel "$jobs" --output-on-failure --output-log results.log) || status=1
    results="$results$(grep -E '^ *[0-9]+/[0-9]+ Test +#' "$build/results.log")
"
done

count() {
    printf '%s' "$results" | grep -c "$1"
}
passed=$(count ' Passed ')
skipped=$(count 'Skipped ')
if [ "$skipped" != 0 ]; then
    echo "Skipped $skipped runs: the CPU vectors and the books' programs are not beside this tree (see docs/testing.md)."
fi
echo "$passed passed, $(($(count Test) - passed - skipped)) failed"
exit $status
