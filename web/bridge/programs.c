/* Programs: as source in the editor, in files, and in the machine. */
#include "bridge.h"

/* Of a longer line the margin shows no more. */
enum { SHOWN_BYTES = 8 };

static Kit8Program *read_program(const char *path)
{
    return kit8_program_read(&page_host, path, current_setup(), KIT8_OWN_ADDRESS, &error);
}

static ProgramLine line_of(int line, uint16_t address, const uint8_t *bytes, size_t size)
{
    return (ProgramLine){
        .line = line,
        .address = address,
        .size = (double)size,
        .bytes = list_bytes(bytes, size < SHOWN_BYTES ? size : SHOWN_BYTES),
    };
}

static ProgramLineList list_lines(const Kit8Assembly *assembly)
{
    static uint8_t memory[0x10000 + SHOWN_BYTES];
    for (Kit8Block block = {0}; kit8_program_next_block(kit8_assembly_program(assembly), &block);) {
        for (size_t i = 0; i < block.size; i++) {
            memory[block.address + i] = block.bytes[i];
        }
    }
    ProgramLineList list = {0};
    Kit8SourceLine source;
    for (size_t i = 0; kit8_assembly_line(assembly, i, &source); i++) {
        ProgramLine line =
            line_of(source.line, source.address, memory + source.address, source.size);
        line.path = source.path;
        line.least_cycles = source.is_code ? source.least_cycles : 0;
        line.most_cycles = source.is_code ? source.most_cycles : 0;
        add_ProgramLine(&list, line);
    }
    return list;
}

CALL(assemble)(const char *path)
{
    Assembly result = {0};
    Kit8Relay *relay = kit8_relay_new(&page_host, collect_message, &result.messages);
    Kit8Assembly *assembly = kit8_assemble(kit8_relay_host(relay), path,
                                           &(Kit8AsmOptions){.setup = current_setup()}, &error);
    if (assembly) {
        result.lines = list_lines(assembly);
    }
    give_Assembly(result);
    kit8_assembly_free(assembly);
    kit8_relay_free(relay);
}

static void add_basic_line(void *list, const Kit8BasicLine *basic)
{
    ProgramLine line = line_of(basic->line, basic->address, basic->bytes, basic->size);
    line.fault = basic->fault;
    add_ProgramLine(list, line);
}

CALL(basic_lines)(const char *text)
{
    ProgramLineList list = {0};
    kit8_list_basic_lines(current_setup()->machine, text, add_basic_line, &list);
    give_ProgramLineList(list);
}

CALL(is_keyword)(const char *word)
{
    give_Flag(kit8_is_basic_keyword(current_setup()->machine, word));
}

/* Gives the debugger its lines and symbols. */
CALL(use_source)(const char *path)
{
    require(kit8_debugger_read_source(debugger(), path, &error));
}

static void add_press(void *list, const Kit8Press *press)
{
    add_Press(list, (Press){
                        .key = press->key,
                        .modifier = press->modifier,
                        .address = press->address,
                        .purpose = press->purpose,
                    });
}

CALL(list_presses)(const char *path)
{
    PressList list = {0};
    Kit8Program *program = read_program(path);
    require(program && kit8_list_presses(machine(), program, add_press, &list, &error));
    give_PressList(list);
    kit8_program_free(program);
}

CALL(convert)(const char *from, const char *to)
{
    Kit8Program *program = read_program(from);
    require(program && kit8_program_write(program, &page_host, to, current_setup(), &error));
    kit8_program_free(program);
}

/* Writes the program that the session has started last, such as to a file of source. */
CALL(write_started)(const char *path)
{
    require(kit8_program_write(kit8_session_program(session()), &page_host, path, current_setup(),
                               &error));
}

CALL(is_source)(const char *path)
{
    Kit8FileType type;
    give_Flag(require(kit8_identify(&page_host, path, current_setup(), &type, &error)) &&
              type.kind == KIT8_FILE_SOURCE);
}

/* In whatever encoding it was saved. */
CALL(read_text)(const char *path)
{
    Kit8Buffer *text = scratch();
    require(kit8_read_text(&page_host, path, text, &error));
    give_Text(kit8_buffer_text(text));
}
