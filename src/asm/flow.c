/* The way through the source: files, conditions, repeats and macro calls. */
#include <string.h>

#include "asm/assembler.h"
#include "base/message.h"

/* The directives that steer. In the table of names, the others come after them. */
typedef enum Steering {
    IF,
    IFDEF,
    IFNDEF,
    ELSEIF,
    ELSE,
    ENDIF,
    MACRO,
    REPT,
    IRP,
    ENDM,
    EXITM,
    LOCAL,
    INCLUDE,
    END,
    STEERING_COUNT,
} Steering;

static const char *const steering_names[STEERING_COUNT] = {
    "IF|COND", "IFDEF",
    "IFNDEF",  "ELSEIF|ELIF",
    "ELSE",    "ENDIF|ENDC",
    "MACRO",   "REPT|REPEAT|DUP",
    "IRP",     "ENDM|ENDR|ENDMACRO|ENDREPEAT|ENDREP|EDUP",
    "EXITM",   "LOCAL",
    "INCLUDE", "END",
};

typedef struct Condition {
    const Line *line;
    bool active;
    bool decided; /* a branch has been taken, or none may be */
    bool in_else;
} Condition;

typedef struct Conditions {
    Condition open[ASM_NESTING_LIMIT];
    size_t count;
} Conditions;

static void run_frame(Assembler *as, Frame frame);

static void add_names(Names *directives, const char *names, int value)
{
    while (*names) {
        const size_t length = strcspn(names, "|");
        char name[16];
        text_copy(name, length + 1, names);
        names_set(directives, name, value);
        names += length + (names[length] == '|');
    }
}

void asm_add_directives(Names *directives)
{
    for (int i = 0; i < STEERING_COUNT; i++) {
        add_names(directives, steering_names[i], i);
    }
    for (int i = 0; asm_directives[i].names; i++) {
        add_names(directives, asm_directives[i].names, STEERING_COUNT + i);
    }
}

/* -1 if it is none. A dot before it is allowed. */
static int directive_of(const Assembler *as, const Statement *statement)
{
    const char *name = statement->operation;
    return name ? names_find(&as->directives, name + (name[0] == '.')) : -1;
}

static bool has_operands(Assembler *as, const Statement *statement, size_t least, size_t most)
{
    const size_t count = statement->operands.count;
    if (count < least) {
        asm_error(as, statement->operation_at,
                  MESSAGE("operands-missing", "%s needs %s%zu operand%s"), statement->operation,
                  least < most ? "at least " : "", least, least == 1 ? "" : "s");
    } else if (count > most) {
        asm_error(as, statement->operands.items[most],
                  MESSAGE("operands-left-over", "%s takes %s%zu operand%s"), statement->operation,
                  least < most ? "at most " : "", most, most == 1 ? "" : "s");
    }
    return count >= least && count <= most;
}

static bool is_active(const Conditions *conditions)
{
    return conditions->count == 0 || conditions->open[conditions->count - 1].active;
}

static bool holds(Assembler *as, const Statement *statement, Steering kind)
{
    if (!has_operands(as, statement, 1, 1)) {
        return false;
    }
    const char *operand = statement->operands.items[0];
    return kind == IFDEF || kind == IFNDEF ? asm_is_defined(as, operand) == (kind == IFDEF)
                                           : asm_evaluate(as, operand).number != 0;
}

static void run_condition(Assembler *as, Conditions *conditions, Steering kind)
{
    const Statement *statement = as->frame->statement;
    if (kind <= IFNDEF) {
        if (conditions->count == ASM_NESTING_LIMIT) {
            asm_abort(as, MESSAGE("conditions-too-deep", "conditions may nest at most %d deep"),
                      ASM_NESTING_LIMIT);
            return;
        }
        const bool decided = !is_active(conditions);
        conditions->open[conditions->count++] = (Condition){as->frame->line, .decided = decided};
    } else if (conditions->count == 0) {
        asm_error(as, statement->operation_at, MESSAGE("no-if", "%s without an IF"),
                  statement->operation);
        return;
    }
    Condition *condition = &conditions->open[conditions->count - 1];
    if (kind == ENDIF) {
        conditions->count--;
    } else if (condition->in_else) {
        asm_error(as, statement->operation_at,
                  MESSAGE("after-else", "%s after the ELSE of the IF in line %d"),
                  statement->operation, condition->line->number);
    } else {
        condition->in_else = kind == ELSE && has_operands(as, statement, 0, 0);
        condition->active = !condition->decided && (kind == ELSE || holds(as, statement, kind));
        condition->decided |= condition->active;
    }
}

static void list_line(Assembler *as, const Line *line)
{
    ARRAY_ADD(as->listing, (ListedLine){.line = *line,
                                        .expanded = as->frame->scope != 0,
                                        .address = asm_address(as),
                                        .first_byte = as->listed_bytes.size});
}

/* Takes the lines up to the matching ENDM out of the frame. */
static Lines take_body(Assembler *as)
{
    Frame *frame = as->frame;
    const size_t first = frame->next;
    for (int depth = 1; frame->next < frame->lines.count;) {
        const Line *line = &frame->lines.first[frame->next++];
        if (!asm_spend(as, strlen(line->text) + ASM_LINE_WORK)) {
            break;
        }
        Statement statement;
        asm_parse(as, line->text, &statement);
        const int directive = directive_of(as, &statement);
        asm_free_statement(&statement);
        list_line(as, line);
        depth += (directive >= MACRO && directive <= IRP) - (directive == ENDM);
        if (depth == 0) {
            return (Lines){&frame->lines.first[first], frame->next - first - 1};
        }
    }
    asm_error(as, frame->statement->operation_at, MESSAGE("no-endm", "this %s has no ENDM"),
              frame->statement->operation);
    return (Lines){0};
}

/* Returns false if the block was left by EXITM. */
static bool run_expansion(Assembler *as, Lines lines, const char *macro)
{
    as->left_block = false;
    run_frame(as, (Frame){.lines = lines, .macro = macro, .scope = ++as->scopes});
    return !as->left_block && asm_spend(as, ASM_LINE_WORK);
}

static void run_repeat(Assembler *as, const Statement *statement, Lines body)
{
    if (!has_operands(as, statement, 1, 2)) {
        return;
    }
    const char *const *operands = statement->operands.items;
    const Value count = asm_evaluate_in(as, operands[0], 0, ADDRESS_SPACE, "a repeat's count");
    if (statement->operands.count == 2 && !asm_check_name(as, operands[1])) {
        return;
    }
    for (int64_t round = 0; round < count.number; round++) {
        if (statement->operands.count == 2) {
            asm_define(as, operands[1], SYMBOL_VARIABLE, (Value){round, true});
        }
        if (!run_expansion(as, asm_expand(as, &(Macro){.body = body}, NULL, 0), NULL)) {
            break;
        }
    }
}

static void run_for_each(Assembler *as, const Statement *statement, Lines body)
{
    if (!has_operands(as, statement, 2, SIZE_MAX) ||
        !asm_check_name(as, statement->operands.items[0])) {
        return;
    }
    const Macro block = {
        .parameters = statement->operands.items, .parameter_count = 1, .body = body};
    for (size_t i = 1; i < statement->operands.count; i++) {
        if (!run_expansion(as, asm_expand(as, &block, &statement->operands.items[i], 1), NULL)) {
            break;
        }
    }
}

void asm_run_file(Assembler *as, const SourceFile *file)
{
    for (const Frame *frame = as->frame; frame; frame = frame->outer) {
        if (frame->lines.first == file->lines.items) {
            asm_error(as, NULL, MESSAGE("includes-itself", "%s includes itself"), file->path);
            return;
        }
    }
    run_frame(as, (Frame){.lines = {file->lines.items, file->lines.count},
                          .scope = as->frame ? as->frame->scope : 0,
                          .is_file = true});
}

static void steer(Assembler *as, const Statement *statement, Steering kind)
{
    Frame *frame = as->frame;
    if (kind == MACRO) {
        asm_define_macro(as, statement, take_body(as));
    } else if (kind == REPT) {
        run_repeat(as, statement, take_body(as));
    } else if (kind == IRP) {
        run_for_each(as, statement, take_body(as));
    } else if (kind == INCLUDE && has_operands(as, statement, 1, 1)) {
        const SourceFile *file = asm_open_operand(as, statement->operands.items[0], false);
        if (file) {
            asm_run_file(as, file);
        }
    } else if (kind == END && has_operands(as, statement, 0, 1)) {
        if (statement->operands.count == 1) {
            as->program->entry = asm_word(as, statement->operands.items[0]);
        }
        frame->done = true;
    } else if (kind == ENDM || ((kind == EXITM || kind == LOCAL) && frame->is_file)) {
        asm_error(as, statement->operation_at,
                  MESSAGE("outside-macro", "%s outside a macro or repeat"), statement->operation);
    } else if (kind == EXITM) {
        frame->done = true;
    }
}

static void run_operation(Assembler *as, const Statement *statement, int directive)
{
    const int macro = names_find(&as->macro_names, statement->operation);
    if (macro >= 0) {
        const Macro called = as->macros.items[macro];
        if (has_operands(as, statement, 0, called.parameter_count)) {
            run_expansion(
                as, asm_expand(as, &called, statement->operands.items, statement->operands.count),
                called.name);
        }
    } else if (names_find(&as->mnemonics, statement->operation) >= 0) {
        as->cpu->assemble(as, as->cpu_tables, statement);
    } else if (directive >= STEERING_COUNT) {
        const Directive *entry = &asm_directives[directive - STEERING_COUNT];
        if (has_operands(as, statement, entry->least_operands, entry->most_operands)) {
            entry->run(as, statement);
        }
    } else if (directive >= 0) {
        steer(as, statement, (Steering)directive);
    } else if (asm_is_name_start(statement->operation)) {
        asm_error(as, statement->operation_at,
                  MESSAGE("unknown-instruction", "unknown instruction `%.60s`%s"),
                  statement->operation,
                  asm_suggestion(as, statement->operation, &as->mnemonics, &as->directives));
    } else {
        asm_error(
            as, statement->operation_at,
            MESSAGE("expected-instruction", "expected a label or an instruction, but found `%s`"),
            statement->operation);
    }
}

static void run_statement(Assembler *as, const Statement *statement, Conditions *conditions)
{
    const int directive = directive_of(as, statement);
    const bool names_label =
        directive == MACRO ||
        (directive >= STEERING_COUNT && asm_directives[directive - STEERING_COUNT].names_label);
    as->line_address = asm_address(as);
    if (is_active(conditions) && statement->label && !names_label) {
        asm_define(as, statement->label, SYMBOL_LABEL, (Value){as->line_address, true});
        asm_listed(as)->has_address = true;
        if (statement->bare_label && !statement->operation && !asm_is_used(as, statement->label)) {
            asm_warning(as, statement->label,
                        MESSAGE("unused-label", "`%s` is taken as a label, but nothing uses it%s"),
                        statement->label,
                        asm_suggestion(as, statement->label, &as->mnemonics, &as->directives));
        }
    }
    if (directive >= IF && directive <= ENDIF) {
        run_condition(as, conditions, (Steering)directive);
    } else if (is_active(conditions) && statement->operation) {
        run_operation(as, statement, directive);
    }
}

static void run_frame(Assembler *as, Frame frame)
{
    frame.outer = as->frame;
    frame.depth = frame.outer ? frame.outer->depth + 1 : 0;
    if (frame.depth > ASM_NESTING_LIMIT) {
        asm_abort(
            as,
            MESSAGE("includes-too-deep",
                    "includes, macros and repeats may nest at most %d deep; does one call itself?"),
            ASM_NESTING_LIMIT);
        return;
    }
    Conditions conditions = {.count = 0};
    as->frame = &frame;
    while (frame.next < frame.lines.count && !frame.done && !as->aborted) {
        Statement statement;
        frame.line = &frame.lines.first[frame.next++];
        frame.statement = &statement;
        asm_parse(as, frame.line->text, &statement);
        list_line(as, frame.line);
        if (asm_spend(as, strlen(frame.line->text) + ASM_LINE_WORK)) {
            run_statement(as, &statement, &conditions);
        }
        asm_free_statement(&statement);
    }
    as->frame = frame.outer;
    as->left_block = frame.done;
    for (size_t i = 0; i < conditions.count && !frame.done; i++) {
        asm_error_in(as, conditions.open[i].line, MESSAGE("no-endif", "this IF has no ENDIF"));
    }
}
