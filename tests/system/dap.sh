#!/bin/bash
# kit8 dap, with the client that VS Code's makers test their adapters with.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

sh "$root/tools/need-modules.sh" "$root/editors/vscode"
# shellcheck source=tests/support/display.sh
source "$root/tests/support/display.sh"
KIT8=$KIT8 TMPDIR=$scratch node --test "$root"/editors/vscode/tests/*.test.js
