/* The CPU's instructions, in order for looking up by text and by bytes. */
#include <stdlib.h>
#include <string.h>

#include "import/statements.h"

static int earlier_text(const void *a, const void *b)
{
    const PrintedForm *left = a;
    const PrintedForm *right = b;
    const int order = strcmp(left->text, right->text);
    return order ? order : memcmp(left->bytes, right->bytes, sizeof left->bytes);
}

static void note_names(InstructionSet *set, const PrintedForm *form)
{
    names_set(&set->mnemonics, phrase("%.*s", (int)strcspn(form->text, " "), form->text).text, 0);
    for (const char *at = form->text + strcspn(form->text, " "); *at && !form->is_variant;) {
        const size_t length = strspn(at, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
        if (length > 0) {
            names_set(&set->registers, phrase("%.*s", (int)length, at).text, 0);
        }
        at += later(length, 1);
    }
}

void instruction_set_open(InstructionSet *set, const AsmCpu *cpu)
{
    *set = (InstructionSet){.cpu = cpu};
    cpu->list_forms(&set->forms);
    qsort(set->forms.items, set->forms.count, sizeof(PrintedForm), earlier_text);
    for (size_t i = 0; i < set->forms.count; i++) {
        note_names(set, &set->forms.items[i]);
    }
    set->next_start = allocate(set->forms.count * sizeof *set->next_start);
    for (size_t next = set->forms.count; next > 0; next--) {
        const PrintedForm *form = &set->forms.items[next - 1];
        const bool is_alike = next < set->forms.count && strncmp(form->text, form[1].text, 2) == 0;
        set->next_start[next - 1] = is_alike ? set->next_start[next] : (int)next;
    }
    for (int opcode = 0; opcode <= 0xFF; opcode++) {
        set->opcode_starts[opcode] = (int)set->by_opcode.count;
        for (size_t i = 0; i < set->forms.count; i++) {
            if (set->forms.items[i].bytes[0] == opcode && !set->forms.items[i].is_variant) {
                ARRAY_ADD(set->by_opcode, (int)i);
            }
        }
    }
    set->opcode_starts[0x100] = (int)set->by_opcode.count;
}

void instruction_set_close(InstructionSet *set)
{
    free(set->forms.items);
    free(set->next_start);
    free(set->by_opcode.items);
    free(set->readings.items);
    names_free(&set->registers);
    names_free(&set->mnemonics);
}

char operand_kind(const PrintedForm *form, int index)
{
    for (const char *at = form->text; *at; at++) {
        if (*at >= 'a' && index-- == 0) {
            return *at;
        }
    }
    return 0;
}

int operand_size(char kind)
{
    return kind == 'w' ? 2 : kind != 'k' && kind != 0;
}

int operand_place(const PrintedForm *form, int index)
{
    int place = form->operand_at;
    for (int i = 0; i < index; i++) {
        place += operand_size(operand_kind(form, i));
    }
    return place;
}

bool is_operand_byte(const PrintedForm *form, int place)
{
    return place >= form->operand_at && place < operand_place(form, FORM_OPERAND_LIMIT);
}

const PrintedForm *form_of_bytes(const InstructionSet *set, const uint8_t *bytes, size_t size)
{
    for (int i = set->opcode_starts[bytes[0]]; i < set->opcode_starts[bytes[0] + 1]; i++) {
        const PrintedForm *form = &set->forms.items[set->by_opcode.items[i]];
        int place = 1;
        while (place < form->size &&
               (((size_t)place < size && form->bytes[place] == bytes[place]) ||
                is_operand_byte(form, place))) {
            place++;
        }
        if (place == form->size) {
            return form;
        }
    }
    return NULL;
}
