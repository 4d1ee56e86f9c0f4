/* A CPU's instructions in every way that books print them, for the reader of listings. */
#ifndef ASM_PRINTED_FORMS_H
#define ASM_PRINTED_FORMS_H

#include "base/base.h"

enum { FORM_SIZE_LIMIT = 4, FORM_OPERAND_LIMIT = 2 };

typedef enum Flow {
    FLOW_GOES_ON,
    FLOW_UNKNOWN, /* it may come back, but data may follow it */
    FLOW_ENDS,
    FLOW_DATA,
} Flow;

/* In the text, a small letter is an operand: n a byte, w a word, e a relative jump's target, d a
 * displacement with its sign, and k a number that must equal `constant`. */
typedef struct PrintedForm {
    char text[20];
    uint8_t bytes[FORM_SIZE_LIMIT];
    uint8_t size;
    uint8_t operand_at; /* the first byte that operands fill, in the order of the text */
    uint8_t constant;
    Flow flow;
    bool is_variant; /* another spelling of a form in the list */
} PrintedForm;

typedef ARRAY_OF(PrintedForm) PrintedForms;

void z80_list_forms(PrintedForms *forms);

#endif
