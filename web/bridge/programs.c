/* Programs: as source in the editor, in files, and in the machine. */
#include "bridge.h"

/* Of a longer line the margin shows no more. */
enum { SHOWN_BYTES = 8 };

static Kit8Assembly *assemble(const char *path)
{
    return kit8_assemble(&page_host, path, &(Kit8AsmOptions){.setup = current_setup()},
                         &bridge.error);
}

static Kit8Program *read_program(const char *path)
{
    return kit8_program_read(&page_host, path, current_setup(), KIT8_OWN_ADDRESS, &bridge.error);
}

static void put_place(int line, uint16_t address, const uint8_t *bytes, size_t size)
{
    put_number("line", line);
    put_number("address", address);
    put_number("size", (double)size);
    put_bytes("bytes", bytes, size < SHOWN_BYTES ? size : SHOWN_BYTES);
}

/* Its messages go to the host. After an error there are no lines. */
CALL(assembly_lines)(const char *path)
{
    static uint8_t memory[0x10000 + SHOWN_BYTES];
    Kit8Assembly *assembly = assemble(path);
    for (Kit8Block block = {0};
         assembly && kit8_program_next_block(kit8_assembly_program(assembly), &block);) {
        for (size_t i = 0; i < block.size; i++) {
            memory[block.address + i] = block.bytes[i];
        }
    }
    Kit8SourceLine line;
    open_list(NULL);
    for (size_t i = 0; assembly && kit8_assembly_line(assembly, i, &line); i++) {
        open_object(NULL);
        put_text("path", line.path);
        put_place(line.line, line.address, memory + line.address, line.size);
        put_number("leastCycles", line.is_code ? line.least_cycles : 0);
        put_number("mostCycles", line.is_code ? line.most_cycles : 0);
        close_object();
    }
    close_list();
    kit8_assembly_free(assembly);
}

static void put_basic_line(void *context, const Kit8BasicLine *line)
{
    (void)context;
    open_object(NULL);
    put_place(line->line, line->address, line->bytes, line->size);
    put_text("fault", line->fault);
    close_object();
}

CALL(basic_lines)(const char *text)
{
    open_list(NULL);
    kit8_list_basic_lines(current_setup()->machine, text, put_basic_line, NULL);
    close_list();
}

CALL(is_keyword)(const char *word)
{
    put_flag(NULL, kit8_is_basic_keyword(current_setup()->machine, word));
}

/* Gives the debugger its lines and symbols. */
CALL(use_source)(const char *path, bool is_basic)
{
    if (is_basic) {
        require(kit8_debugger_set_listing(bridge.debugger, path, &bridge.error));
        return;
    }
    Kit8Assembly *assembly = assemble(path);
    if (require(assembly != NULL)) {
        kit8_debugger_set_assembly(bridge.debugger, assembly);
    }
    kit8_assembly_free(assembly);
}

/* Stops before its first line. Answers whether that is one of BASIC, and the reader's warnings. */
CALL(start_program)(const char *path)
{
    Kit8Program *program = read_program(path);
    require(program && kit8_debugger_start(bridge.debugger, program, &bridge.error));
    open_object(NULL);
    put_flag("isAtBasicLevel", kit8_debugger_is_at_basic_level(bridge.debugger));
    open_list("warnings");
    const Kit8Message *warning;
    for (size_t i = 0; program && (warning = kit8_program_warning(program, i)); i++) {
        put_text(NULL, kit8_message_text(warning));
    }
    close_list();
    close_object();
    kit8_program_free(program);
}

static void put_press(void *context, const Kit8Press *press)
{
    (void)context;
    open_object(NULL);
    put_number("key", press->key);
    put_number("modifier", press->modifier);
    put_number("address", press->address);
    put_text("purpose", press->purpose);
    close_object();
}

CALL(list_presses)(const char *path)
{
    Kit8Program *program = read_program(path);
    open_list(NULL);
    require(program && kit8_list_presses(bridge.machine, program, put_press, NULL, &bridge.error));
    close_list();
    kit8_program_free(program);
}

CALL(convert)(const char *from, const char *to)
{
    Kit8Program *program = read_program(from);
    require(program && kit8_program_write(program, &page_host, to, current_setup(), &bridge.error));
    kit8_program_free(program);
}

CALL(identify)(const char *path)
{
    static const char *const kinds[] = {
        [KIT8_FILE_UNKNOWN] = "unknown", [KIT8_FILE_PROGRAM] = "program",
        [KIT8_FILE_SOURCE] = "source",   [KIT8_FILE_SOUND] = "sound",
        [KIT8_FILE_ARCHIVE] = "archive", [KIT8_FILE_SCENARIO] = "scenario",
        [KIT8_FILE_STATE] = "state",
    };
    Kit8FileType type;
    if (require(kit8_identify(&page_host, path, current_setup(), &type, &bridge.error))) {
        open_object(NULL);
        put_text("kind", kinds[type.kind]);
        put_text("title", type.title);
        put_text("extension", type.extension);
        put_text("machine", type.machine ? type.machine->board->name : "");
        put_flag("isRecognised", type.is_recognised);
        put_number("rank", kit8_rank_file(&page_host, path, NULL));
        close_object();
    }
}

/* In whatever encoding it was saved. */
CALL(read_text)(const char *path)
{
    Kit8Buffer text = {0};
    require(kit8_read_text(&page_host, path, &text, &bridge.error));
    put_buffer(NULL, &text);
}

/* As source, for any machine. It leaves the one that is running alone. */
CALL(write_source)(const char *from, const char *to, const char *machine)
{
    const Kit8MachineInfo *info = kit8_find_machine(machine, NULL);
    const Kit8Setup setup =
        info && info != current_setup()->machine ? kit8_setup(info) : *current_setup();
    Kit8Program *program =
        kit8_program_read(&page_host, from, &setup, KIT8_OWN_ADDRESS, &bridge.error);
    require(program && kit8_program_write(program, &page_host, to, &setup, &bridge.error));
    kit8_program_free(program);
}
