/* kit8 dap */
#include "cli/cli.h"
#include "dap/adapter.h"

static bool dap(const Arguments *arguments, Kit8Error *error)
{
    (void)arguments;
    return adapter_serve(error);
}

static const Flag no_flags[] = {{0}};

const Command dap_command = {
    "dap",
    "",
    "The debugger for editors: the Debug Adapter Protocol on standard input and output.\n"
    "The editor starts it, and tells it what to run. See docs/editors.md.",
    "  kit8 dap\n",
    no_flags,
    0,
    0,
    dap,
};
