/* Reading a command, helping with it, and completing it. */
#include "debug/commands.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "kit8/scenario.h"

enum { LINE_LIMIT = 4096 };

static bool help(Order *order);

static const DebugCommand own_commands[] = {
    {"help", "h", "[COMMAND]",
     "lists the commands, or explains one; `help values` explains expressions", help},
    {0},
};

static const struct {
    const char *title;
    const DebugCommand *commands;
} groups[] = {{"Moving", moving_commands},
              {"Looking", looking_commands},
              {"Changing", changing_commands},
              {"Help", own_commands}};

static const char values_help[] =
    "An expression has the operators of C, and these values:\n"
    "  2000  0FFH  $FF  0xFF   hexadecimal numbers; write 0A and 0BC, as A and BC are registers\n"
    "  #100                    a decimal one\n"
    "  A  HL  SP  ZF  CF       registers, and flags with an F\n"
    "  loop  main.again        symbols; .again is a local label of this routine\n"
    "  [HL]  word[2010]        the byte and the word at an address\n"
    "  signal.PA  AY-0  cycle  signals, whose prefix may be left out, and the time\n"
    "At the BASIC level numbers are decimal, names are variables or system variables, `line` is "
    "the\n"
    "line that runs, and a register is cpu.HL.\n";

/* NULL after the last. */
static const DebugCommand *command_at(size_t index)
{
    for (size_t group = 0; group < COUNT_OF(groups); group++) {
        for (const DebugCommand *command = groups[group].commands; command->name; command++) {
            if (index-- == 0) {
                return command;
            }
        }
    }
    return NULL;
}

static const DebugCommand *find_command(const char *name, Kit8Error *error)
{
    Names names = {0};
    const DebugCommand *command;
    for (size_t i = 0; (command = command_at(i)); i++) {
        if (same_name(command->name, name) || (command->alias && same_name(command->alias, name))) {
            break;
        }
        names_set(&names, command->name, 0);
    }
    const char *near = command ? NULL : names_suggest(&names, name);
    if (!command) {
        kit8_fail(
            error, KIT8_BAD_USAGE,
            MESSAGE("unknown-debugger-command", "unknown command `%.60s`; %s%s%s`help` lists them"),
            name, near ? "did you mean `" : "", near ? near : "", near ? "`? " : "");
    }
    names_free(&names);
    return command;
}

static void add_help(const DebugCommand *command, Kit8Buffer *text)
{
    const size_t start = text->size;
    kit8_buffer_print(text, "  %s%s%s %s", command->name, command->alias ? ", " : "",
                      command->alias ? command->alias : "", command->usage);
    kit8_buffer_print(text, "%*s %s\n", (int)(later(text->size - start, 31) - (text->size - start)),
                      "", command->help);
}

static bool help(Order *order)
{
    if (same_name(order->rest, "values")) {
        kit8_buffer_print(order->answer, "%s", values_help);
        return true;
    }
    const DebugCommand *wanted = *order->rest ? find_command(order->rest, order->error) : NULL;
    if (wanted) {
        add_help(wanted, order->answer);
    }
    for (size_t group = 0; !*order->rest && group < COUNT_OF(groups); group++) {
        kit8_buffer_print(order->answer, "%s\n", groups[group].title);
        for (const DebugCommand *command = groups[group].commands; command->name; command++) {
            add_help(command, order->answer);
        }
    }
    if (!*order->rest) {
        kit8_buffer_print(order->answer,
                          "A PLACE is an address, FILE:LINE, :LINE, or at the BASIC level a line's "
                          "number. A TIME is such as 250t, 20ms or 2s.\n");
    }
    return wanted || !*order->rest;
}

const char *order_take_word(Order *order)
{
    char *word = order->rest;
    char *end = word + strcspn(word, " \t");
    order->rest = end + strspn(end, " \t");
    *end = 0;
    return word;
}

const char *order_cut_at(Order *order, const char *separator)
{
    char *at = strstr(order->rest, separator);
    if (at) {
        *at = 0;
    }
    return at ? skip_blanks(at + strlen(separator)) : NULL;
}

bool order_read_count(const Order *order, const char *text, uint64_t most, uint64_t *count)
{
    return (text_to_number(text, 10, most, count) && *count > 0) ||
           kit8_fail(order->error, KIT8_BAD_USAGE,
                     MESSAGE("bad-count", "`%.40s` is no decimal number from 1 to %llu"), text,
                     (unsigned long long)most);
}

bool order_read_place(Order *order, Kit8Point *place)
{
    Kit8Debugger *debugger = order->debugger;
    char *colon = strrchr(order->rest, ':');
    uint64_t number = 0;
    if (!colon && debugger->is_at_basic_level &&
        text_to_number(order->rest, 10, (uint64_t)debugger->basic->highest_line, &number)) {
        *place = (Kit8Point){KIT8_BREAK_BASIC_LINE, .line = (int)number};
        return true;
    }
    if (!colon) {
        *place = (Kit8Point){KIT8_BREAK_ADDRESS};
        return debugger_evaluate_address(debugger, order->rest, &place->first, order->error);
    }
    *colon = 0;
    const SourceText *file = *order->rest ? debugger_find_file(debugger, order->rest, order->error)
                                          : debugger_usual_file(debugger);
    const bool ok =
        (file || *order->rest ||
         kit8_fail(order->error, KIT8_BAD_USAGE,
                   MESSAGE("no-source-here", "there is no source here; name the file"))) &&
        file && order_read_count(order, colon + 1, INT32_MAX / 2, &number);
    *place = (Kit8Point){KIT8_BREAK_LINE, .name = file ? file->path : "", .line = (int)number};
    return ok;
}

bool order_read_past(const Order *order, const char *duration, Cycle *from)
{
    const Kit8Machine *machine = order->debugger->machine;
    Cycle cycles = 0;
    const bool ok = kit8_parse_duration(machine->type->info, duration, &cycles, order->error);
    *from = later(machine->now, cycles) - cycles;
    return ok;
}

static bool check_usage(const Order *order)
{
    const DebugCommand *command = order->command;
    const bool fits =
        *order->rest ? command->usage[0] : !command->usage[0] || command->usage[0] == '[';
    return fits ||
           kit8_fail(order->error, KIT8_BAD_USAGE, MESSAGE("command-usage", "usage: %s%s%s"),
                     command->name, command->usage[0] ? " " : "", command->usage);
}

bool kit8_debugger_command(Kit8Debugger *debugger, const char *line, Kit8Buffer *answer,
                           Kit8Error *error)
{
    line = skip_blanks(line);
    size_t length = strlen(line);
    while (length > 0 && (is_blank(line[length - 1]) || strchr("\r\n", line[length - 1]))) {
        length--;
    }
    if (length == 0 || *line == '#' || length > LINE_LIMIT) {
        return length <= LINE_LIMIT ||
               kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("command-too-long", "a command may have at most %d characters"),
                         LINE_LIMIT);
    }
    char *whole = text_duplicate_part(line, length);
    char *copy = text_duplicate(whole);
    Kit8Buffer text = {0};
    Order order = {debugger, NULL, whole, copy, &text, error};
    order.command = find_command(order_take_word(&order), error);
    const bool ok = order.command && check_usage(&order) && order.command->run(&order);
    /* Names and conditions come from files and from users. */
    char *rest = (char *)text.data;
    for (const char *each; rest && *rest && (each = text_next_line(&rest));) {
        kit8_buffer_add_printable(answer, each);
        kit8_buffer_add(answer, "\n", 1);
    }
    kit8_buffer_free(&text);
    free(whole);
    free(copy);
    return ok;
}

static void offer(const char *word, const char *start, Kit8Buffer *words)
{
    char head[160];
    text_copy(head, earlier(sizeof head, strlen(start) + 1), word);
    if (same_name(head, start)) {
        kit8_buffer_add_printable(words, word);
        kit8_buffer_add(words, "\n", 1);
    }
}

static void offer_values(Kit8Debugger *debugger, Kit8ValueGroup group, const char *start,
                         Kit8Buffer *words)
{
    const Kit8Value *values;
    for (size_t i = 0, count = kit8_debugger_values(debugger, group, &values); i < count; i++) {
        offer(values[i].name, start, words);
    }
}

void kit8_debugger_complete(Kit8Debugger *debugger, const char *line, Kit8Buffer *words)
{
    const Knowledge *knowledge = &debugger->knowledge;
    line = skip_blanks(line);
    const char *start = line + strlen(line);
    while (start > line && !strchr(" \t+-*/&|^!~=<>()[],", start[-1])) {
        start--;
    }
    char name[32];
    text_copy(name, earlier(sizeof name, strcspn(line, " \t") + 1), line);
    const DebugCommand *command = start > line ? find_command(name, NULL) : NULL;
    const char *usage = command ? command->usage : "COMMAND";
    for (size_t i = 0; strstr(usage, "COMMAND") && command_at(i); i++) {
        offer(command_at(i)->name, start, words);
    }
    for (const Kit8Key *key = debugger->machine->type->info->keys;
         strstr(usage, "KEY") && key->name; key++) {
        offer(key->name, start, words);
    }
    for (size_t i = 0; strstr(usage, "DEVICE") && kit8_pluggable_at(debugger->machine, i); i++) {
        offer(kit8_pluggable_at(debugger->machine, i)->name, start, words);
    }
    if (!strstr(usage, "PLACE") && !strstr(usage, "ADDR") && !strstr(usage, "VALUE") &&
        !strstr(usage, "WHAT")) {
        return;
    }
    for (size_t i = 0; i < knowledge->symbols.count && !debugger->is_at_basic_level; i++) {
        if (names_find(&knowledge->names, knowledge->symbols.items[i].name) == (int)i) {
            offer(knowledge->symbols.items[i].name, start, words);
        }
    }
    offer_values(debugger, debugger->is_at_basic_level ? KIT8_BASIC_VARIABLES : KIT8_REGISTERS,
                 start, words);
    offer_values(debugger, debugger->is_at_basic_level ? KIT8_SYSTEM_VARIABLES : KIT8_SIGNALS,
                 start, words);
}
