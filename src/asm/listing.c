/* The listing and the symbol file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"

/* Longer data goes on in further rows, up to the limit. */
enum { BYTES_A_ROW = 4, ROW_LIMIT = 16 };

static void end_row(Kit8Buffer *text)
{
    while (text->size > 0 && text->data[text->size - 1] == ' ') {
        text->size--;
    }
    kit8_buffer_print(text, "\n");
}

static void add_address_and_bytes(const Assembler *as, const ListedLine *listed, size_t row,
                                  Kit8Buffer *text)
{
    char address[16] = "";
    char bytes[3 * BYTES_A_ROW + 1] = "";
    const size_t done = row * BYTES_A_ROW;
    if (listed->has_value) {
        snprintf(bytes, sizeof bytes, "= %04X", listed->address);
    } else if (listed->has_address) {
        snprintf(address, sizeof address, "%04zX", listed->address + done);
    }
    for (size_t i = 0; i < BYTES_A_ROW && done + i < listed->byte_count; i++) {
        snprintf(bytes + 3 * i, 4, "%02X ", as->listed_bytes.data[listed->first_byte + done + i]);
    }
    kit8_buffer_print(text, "%-4s  %-12s", address, bytes);
}

static void add_line(const Assembler *as, const ListedLine *listed, Kit8Buffer *text)
{
    char cycles[16] = "";
    if (listed->most_cycles > listed->cycles) {
        snprintf(cycles, sizeof cycles, "%d/%d", listed->most_cycles, listed->cycles);
    } else if (listed->cycles) {
        snprintf(cycles, sizeof cycles, "%d", listed->cycles);
    }
    add_address_and_bytes(as, listed, 0, text);
    kit8_buffer_print(text, "%6s %5d%c ", cycles, listed->line.number,
                      listed->expanded ? '+' : ' ');
    kit8_buffer_add_printable(text, listed->line.text);
    end_row(text);
    for (size_t row = 1; row * BYTES_A_ROW < listed->byte_count; row++) {
        if (row == ROW_LIMIT) {
            kit8_buffer_print(text, "      ... %zu bytes in all\n", listed->byte_count);
            break;
        }
        add_address_and_bytes(as, listed, row, text);
        end_row(text);
    }
}

static int lower_section(const void *a, const void *b)
{
    const Section *left = a;
    const Section *right = b;
    return (int)left->address - (int)right->address;
}

static void add_map(const Assembler *as, Kit8Buffer *text)
{
    Section *sections = duplicate(as->sections.items, as->sections.count * sizeof(Section));
    qsort(sections, as->sections.count, sizeof(Section), lower_section);
    size_t total = 0;
    kit8_buffer_print(text, "\n");
    for (const Section *section = sections; section < sections + as->sections.count; section++) {
        if (section->size > 0) {
            kit8_buffer_print(text, "%04X-%04X %6u  %s", section->address,
                              section->address + section->size - 1, section->size,
                              section->name ? section->name
                                            : (section->loads ? "" : "(variables)"));
            end_row(text);
            total += section->loads ? section->size : 0;
        }
    }
    kit8_buffer_print(text, "%16zu  bytes\n", total);
    free(sections);
}

void kit8_assembly_listing(const Kit8Assembly *assembly, Kit8Buffer *text)
{
    const Assembler *as = &assembly->as;
    const char *file = NULL;
    kit8_buffer_print(text, "ADDR  BYTES       CYCLES  LINE  SOURCE\n");
    for (size_t i = 0; i < as->listing.count; i++) {
        const ListedLine *listed = &as->listing.items[i];
        if (listed->line.file != file && !listed->expanded) {
            file = listed->line.file;
            kit8_buffer_print(text, "%32s; in ", "");
            kit8_buffer_add_printable(text, file);
            end_row(text);
        }
        add_line(as, listed, text);
    }
    add_map(as, text);
}

bool kit8_assembly_line(const Kit8Assembly *assembly, size_t index, Kit8SourceLine *line)
{
    if (index < assembly->as.lines.count) {
        *line = assembly->as.lines.items[index];
    }
    return index < assembly->as.lines.count;
}

void asm_gather_lines(Assembler *as)
{
    Line user = {0};
    for (size_t index = 0; index < as->listing.count; index++) {
        const ListedLine *listed = &as->listing.items[index];
        user = listed->expanded ? user : listed->line;
        if (listed->byte_count == 0 || !listed->has_address) {
            continue;
        }
        Kit8SourceLine *last = as->lines.count ? &as->lines.items[as->lines.count - 1] : NULL;
        if (!last || !listed->expanded || last->path != user.file || last->line != user.number ||
            last->address + last->size != listed->address) {
            ARRAY_ADD(as->lines, (Kit8SourceLine){user.file, user.number, (uint16_t)listed->address,
                                                  .is_code = listed->cycles > 0});
            last = &as->lines.items[as->lines.count - 1];
        }
        last->size += listed->byte_count;
        last->least_cycles += listed->cycles;
        last->most_cycles += (int)later(listed->cycles, listed->most_cycles);
    }
}

static int lower_symbol(const void *a, const void *b)
{
    const Symbol *left = a;
    const Symbol *right = b;
    if (left->value.number != right->value.number) {
        return left->value.number < right->value.number ? -1 : 1;
    }
    return strcmp(left->name, right->name);
}

void kit8_assembly_symbols(const Kit8Assembly *assembly, Kit8Buffer *text)
{
    const Assembler *as = &assembly->as;
    if (as->symbols.count == 0) {
        return;
    }
    Symbol *symbols = duplicate(as->symbols.items, as->symbols.count * sizeof(Symbol));
    qsort(symbols, as->symbols.count, sizeof(Symbol), lower_symbol);
    for (const Symbol *symbol = symbols; symbol < symbols + as->symbols.count; symbol++) {
        /* A name with a question mark belongs to one expansion of a macro. */
        if (symbol->was_defined && !strchr(symbol->name, '?')) {
            const int64_t value = symbol->value.number;
            char number[16];
            as->cpu->write_number(number,
                                  (uint32_t)(value < 0 ? 0 - (uint64_t)value : (uint64_t)value), 4);
            kit8_buffer_print(text, "%-23s EQU %s%s\n", symbol->name, value < 0 ? "-" : "", number);
        }
    }
    free(symbols);
}
