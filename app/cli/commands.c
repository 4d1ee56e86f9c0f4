/* The table of commands, from which the help, the man page and the completions are made. */
#include "cli/cli.h"

const Command *const commands[] = {&run_command,      &debug_command,    &dap_command,
                                   &test_command,     &asm_command,      &dis_command,
                                   &convert_command,  &import_command,   &info_command,
                                   &machines_command, &firmware_command, NULL};
