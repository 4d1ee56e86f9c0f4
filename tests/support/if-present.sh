#!/bin/sh
# if-present.sh FOLDER COMMAND...: runs the command, or skips the test if the folder is not there.
if [ ! -d "$1" ]; then
    echo "Skipped: $1 is not there."
    exit 77
fi
shift
exec "$@"
