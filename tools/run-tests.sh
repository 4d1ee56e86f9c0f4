#!/bin/sh
# run-tests.sh JOBS BUILD...: runs CTest in each build folder, and ends with the count of all.
set -u

jobs=$1
shift
status=0
results=
processes=
# Side by side, as many tests only wait for a window or a browser.
for build; do
    (cd "$build" && ctest --parallel "$jobs" --output-on-failure >results.log 2>&1) &
    processes="$processes $!"
done
echo "Running the tests of $*; each writes its results.log"
for process in $processes; do
    wait "$process" || status=1
done
for build; do
    cat "$build/results.log"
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
