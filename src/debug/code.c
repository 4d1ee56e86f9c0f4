/* Instructions in memory: to text with symbols, and from text in place. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "debug/debugger.h"

static Decoded decode_at(const Kit8Debugger *debugger, uint16_t address)
{
    uint8_t bytes[FORM_SIZE_LIMIT];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = kit8_peek(debugger->machine, (uint16_t)(address + i));
    }
    return debugger->asm_cpu->decode(bytes, sizeof bytes, address);
}

Kit8Instruction kit8_debugger_disassemble(Kit8Debugger *debugger, uint16_t address)
{
    const Decoded decoded = decode_at(debugger, address);
    const size_t before = strcspn(decoded.text, ADDRESS_MARK);
    const DebugSymbol *own = debugger->knowledge.symbol_at[address];
    const DebugSymbol *named = debugger->knowledge.symbol_at[decoded.address];
    /* A small number is seldom meant as the address of the firmware's start. */
    const bool is_name = named && (decoded.jumps || decoded.address >= 0x100);
    char number[16];
    Kit8Buffer *text = &debugger->text;
    buffer_clear(text);
    kit8_buffer_add(text, decoded.text, before);
    if (decoded.text[before]) {
        debugger->asm_cpu->write_number(number, decoded.address, 4);
        kit8_buffer_print(text, "%s%s", is_name ? named->name : number, decoded.text + before + 1);
    }
    for (size_t i = 0; !decoded.text[0] && i < decoded.size; i++) {
        debugger->asm_cpu->write_number(number,
                                        kit8_peek(debugger->machine, (uint16_t)(address + i)), 2);
        kit8_buffer_print(text, "%s%s", i ? "," : "DB ", number);
    }
    return (Kit8Instruction){address, decoded.size, own && own->is_label ? own->name : "",
                             kit8_buffer_text(text)};
}

/* Decoding from far enough back soon falls into step. The source, where there is one, knows. */
static uint16_t instruction_before(const Kit8Debugger *debugger, uint16_t address)
{
    enum { FAR_ENOUGH = 24 };
    const SourceLine *line = debugger->knowledge.line_at[(uint16_t)(address - 1)];
    for (int back = line && line->is_code ? (uint16_t)(address - line->address) : FAR_ENOUGH;
         back > 0; back--) {
        int left = back;
        int size = 0;
        for (; left > 0; left -= size) {
            size = (int)decode_at(debugger, (uint16_t)(address - left)).size;
        }
        if (left == 0) {
            return (uint16_t)(address - size);
        }
    }
    return (uint16_t)(address - 1);
}

uint16_t kit8_debugger_back_up(Kit8Debugger *debugger, uint16_t address, size_t count)
{
    for (size_t i = 0; i < earlier(count, ADDRESS_SPACE); i++) {
        address = instruction_before(debugger, address);
    }
    return address;
}

typedef struct OneLine {
    Kit8Buffer source;
    Kit8Message *complaint;
} OneLine;

static bool read_line(void *context, const char *path, size_t limit, Kit8Buffer *content,
                      Kit8Error *error)
{
    const OneLine *line = context;
    (void)limit;
    kit8_buffer_add(content, line->source.data, line->source.size);
    return !*path ||
           kit8_fail(error, KIT8_BAD_FILE, MESSAGE("no-files", "files cannot be used here"));
}

static void keep_complaint(void *context, const Kit8Message *message)
{
    OneLine *line = context;
    if (!line->complaint && kit8_message_severity(message) == KIT8_ERROR) {
        line->complaint = kit8_message_copy(message);
        message_drop_place(line->complaint);
    }
}

/* The symbols that the line names are put in as numbers; a mnemonic or a register comes before
 * them. */
static void add_with_numbers(const Kit8Debugger *debugger, const char *line, Kit8Buffer *source)
{
    static const char letters[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.$";
    bool is_quoted = false;
    for (size_t length, words = 0; *line; line += length) {
        length = later(1, strspn(line, letters));
        is_quoted ^= *line == '"';
        char *word = text_duplicate_part(line, length);
        const bool is_name =
            strchr(letters, *line) && words++ > 0 && !is_quoted && length > 2 && !is_digit(*word);
        const DebugSymbol *symbol = is_name ? debugger_find_symbol(debugger, word) : NULL;
        if (symbol) {
            kit8_buffer_print(source, "%u", symbol->value);
        } else {
            kit8_buffer_add(source, word, length);
        }
        free(word);
    }
}

bool kit8_debugger_assemble(Kit8Debugger *debugger, uint16_t address, const char *line,
                            size_t *size, Kit8Error *error)
{
    Kit8Machine *machine = debugger->machine;
    OneLine one = {0};
    kit8_buffer_print(&one.source, " ORG %u\n ", address);
    add_with_numbers(debugger, line, &one.source);
    Kit8Relay *relay = kit8_relay_new(&(Kit8Host){&one, read_line}, keep_complaint, &one);
    Kit8Assembly *assembly = kit8_assemble(kit8_relay_host(relay), "",
                                           &(Kit8AsmOptions){.setup = &machine->setup}, error);
    Kit8Block block = {0};
    const bool ok =
        (assembly || (one.complaint && fail_with(error, KIT8_BAD_USAGE, one.complaint))) &&
        (kit8_program_next_block(kit8_assembly_program(assembly), &block) ||
         kit8_fail(error, KIT8_BAD_USAGE, MESSAGE("makes-no-bytes", "`%.60s` makes no bytes"),
                   line)) &&
        machine_check_fit(machine, kit8_assembly_program(assembly), error);
    if (ok) {
        machine_poke_program(machine, kit8_assembly_program(assembly));
    }
    if (size) {
        *size = block.size;
    }
    kit8_assembly_free(assembly);
    kit8_buffer_free(&one.source);
    kit8_message_free(one.complaint);
    kit8_relay_free(relay);
    return ok;
}
