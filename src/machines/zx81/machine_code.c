/* Machine code as a saved program: the BASIC lines that hold it and start it.
 *
 * Code from 4082 lies in a first REM line. Code in low RAM or high up is saved in a string, and a
 * loader at the REM's end lowers RAMTOP and moves it to its place. */
#include "machines/zx81/machine_code.h"

#include <stdio.h>
#include <string.h>

#include "base/message.h"

enum { LOW_RAM = 0x2000, RAM = 0x4000, UPPER = 0x8000, MIRROR = 0xC000 };
enum { HIGHEST_IN_REM = 0x7B00, WIDE_GAP = 0xF00, STRING_HEAD = 3, STRING_M = 0x52 };

/* What BASIC needs between the REM and RAMTOP, beside a display file and a loader: two lines, its
 * work space and its stacks. A display file is full or collapsed according to RAMTOP. */
enum { BASIC_ROOM = 160, EXPANDED_FROM = 0x4D00, ROW_ENDS = ZX_ROWS + 1 };

/* Blocks with a gap of less than this are moved as one, and a loader moves at most so many. */
enum { SHORTEST_GAP = 16, MOST_MOVES = 64 };

/* The ROM's entry points that the loader uses. */
enum { SLOW_IF_WANTED = 0x0207, SET_FAST = 0x02E7, END_STATEMENT = 0x0676, END_VARS_AT = 0x149D };

static bool fail_place(Kit8Block block, const char *reason, Kit8Error *error)
{
    return kit8_fail(error, KIT8_BAD_INPUT, MESSAGE("code-misplaced", "its bytes at %04X-%04zX %s"),
                     block.address, block.address + block.size - 1, reason);
}

/* The printer's buffer and the calculator's memories are saved with a program, and are free. */
static bool check_block(Kit8Block block, Kit8Error *error)
{
    const size_t end = block.address + block.size;
    if (block.address < LOW_RAM) {
        return fail_place(block, "lie in the ROM; code can start at 2000, or from 4082 up", error);
    }
    return end <= RAM || block.address >= ZX_FIRST_REM ||
           (block.address >= ZX_PRBUFF && end <= ZX_PROGRAM) ||
           fail_place(block,
                      "lie in BASIC's system variables or the head of its first line; code can lie "
                      "at 403C-407C or from 4082 up, and a whole saved program starts at 4009",
                      error);
}

bool zx_check_entry(const Kit8Program *program, Kit8Error *error)
{
    return program->used[ZX_VERSN] || kit8_program_entry(program) < MIRROR ||
           kit8_fail(
               error, KIT8_BAD_INPUT,
               MESSAGE(
                   "start-above-c000",
                   "it starts at %04X, but a ZX81 runs no code from C000 up, where it shows its "
                   "picture; only data can lie there"),
               kit8_program_entry(program));
}

static bool leaves_room(ZxCodeLayout layout)
{
    const unsigned display = ROW_ENDS + (layout.top >= EXPANDED_FROM ? ZX_ROWS * ZX_COLUMNS : 0);
    return layout.rem_end + display + BASIC_ROOM <= earlier(layout.top, UPPER);
}

/* A REM that reached across a wide gap would be mostly empty, and take minutes to load. But code
 * may use that part of the REM for its data, and then has an address in the gap in an instruction.
 */
static bool is_needless_gap(const Kit8Program *program, unsigned first, unsigned end)
{
    static const uint8_t with_address[] = {0x01, 0x11, 0x21, 0x22, 0x2A, 0x31, 0x32, 0x3A};
    if (end - first < WIDE_GAP) {
        return false;
    }
    for (size_t at = 0; at + 2 < ADDRESS_SPACE; at++) {
        const uint8_t *code = &program->bytes[at];
        const bool has_prefix = at > 0 && code[-1] == 0xED && (*code & 0xC7) == 0x43;
        if (program->used[at] && program->used[at + 2] &&
            (has_prefix || memchr(with_address, *code, sizeof with_address)) &&
            word_at(code + 1) >= first && word_at(code + 1) < end) {
            return false;
        }
    }
    return true;
}

/* The REM takes as many blocks as it can while BASIC has room below the rest. */
bool zx_lay_out_code(const Kit8Program *program, unsigned ramtop, ZxCodeLayout *layout,
                     Kit8Error *error)
{
    ZxCodeLayout tried = {ZX_FIRST_REM, ADDRESS_SPACE};
    Kit8Block first = {0};
    bool fits = false;
    bool is_full = false;
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        if (!check_block(block, error)) {
            return false;
        }
        if (block.address < ZX_FIRST_REM || is_full) {
            continue;
        }
        first = first.size ? first : block;
        tried.top = block.address;
        if (leaves_room(tried)) {
            *layout = tried;
            fits = true;
        }
        is_full = !ramtop && is_needless_gap(program, tried.rem_end, block.address);
        tried.rem_end = (unsigned)(block.address + block.size);
        /* A block that can go nowhere else may take the last of the room. */
        is_full |= (fits && tried.rem_end > HIGHEST_IN_REM) || (ramtop && tried.rem_end > ramtop);
    }
    tried.top = ADDRESS_SPACE;
    if (!is_full && leaves_room(tried)) {
        *layout = tried;
        fits = true;
    }
    return fits ||
           fail_place(first,
                      ramtop ? "leave BASIC no room below RAMTOP; give a higher ramtop, or none"
                             : "leave no room for BASIC, which needs about 1000 bytes below 8000",
                      error);
}

static void add_usr_line(Kit8Buffer *lines, unsigned number, unsigned address)
{
    Kit8Buffer codes = {0};
    char call[32];
    snprintf(call, sizeof call, "RAND USR %u", address);
    zx_tokenise(call, (ZxLineRules){0}, &codes, NULL);
    zx_add_line(lines, number, &codes);
    kit8_buffer_free(&codes);
}

/* A REM with the code and the loader, a RAND USR for the loader if there is one, and in line 2 a
 * RAND USR for the entry. It frees `parts`. */
static bool add_program(const Kit8Program *program, ZxCodeLayout layout, const Kit8Buffer *loader,
                        ZxParts *parts, Kit8Buffer *image, Kit8Error *error)
{
    Kit8Buffer codes = {0};
    kit8_buffer_add(&codes, &(uint8_t){ZX_REM}, 1);
    kit8_buffer_add(&codes, &program->bytes[ZX_FIRST_REM], layout.rem_end - ZX_FIRST_REM);
    kit8_buffer_add(&codes, loader->data, loader->size);
    zx_add_line(&parts->lines, loader->size > 0 ? 0 : 1, &codes);
    if (loader->size > 0) {
        add_usr_line(&parts->lines, 1, layout.rem_end);
    }
    add_usr_line(&parts->lines, 2, kit8_program_entry(program));
    parts->starts = true;
    const size_t start = image->size;
    const bool ok = zx_make_image(parts, image, error);
    for (unsigned address = ZX_PRBUFF; ok && address < ZX_PROGRAM; address++) {
        if (program->used[address]) {
            image->data[start + (address - ZX_VERSN)] = program->bytes[address];
        }
    }
    kit8_buffer_free(&codes);
    zx_parts_free(parts);
    return ok;
}

bool zx_add_caller(const Kit8Program *program, ZxCodeLayout layout, Kit8Buffer *image,
                   Kit8Error *error)
{
    return add_program(program, layout, &(Kit8Buffer){0}, &(ZxParts){0}, image, error);
}

/* The loader */

typedef struct Move {
    unsigned address;
    unsigned end;
    unsigned saved_end; /* from VARS */
} Move;

typedef struct Moves {
    Move items[MOST_MOVES];
    size_t count;
} Moves;

/* Adds the blocks from `first` up to `end`, and their bytes to the string. */
static void add_moves(const Kit8Program *program, unsigned first, unsigned end, size_t most,
                      Moves *moves, Kit8Buffer *string)
{
    Move *move = NULL;
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        if (block.address < first || block.address >= end) {
            continue;
        }
        if (!move || (block.address - move->end >= SHORTEST_GAP && moves->count < most)) {
            move = &moves->items[moves->count++];
            move->address = move->end = block.address;
        }
        kit8_buffer_add(string, &program->bytes[move->end], block.address + block.size - move->end);
        move->end = (unsigned)(block.address + block.size);
        move->saved_end = (unsigned)string->size;
    }
}

#define WORD(value) (uint8_t)(value), (uint8_t)((value) >> 8)
#define ADD_CODE(code, ...)                                                                        \
    kit8_buffer_add(code, (const uint8_t[]){__VA_ARGS__}, sizeof(const uint8_t[]){__VA_ARGS__})

/* The code may land on the string's own end and on the stack. So the loader stops the picture,
 * moves the last bytes first and uses no stack. Then it makes new stacks, drops the string and
 * goes on at the next line, as the ROM does after a LOAD. */
static void add_loader(ZxCodeLayout layout, const Moves *moves, Kit8Buffer *code)
{
    /* clang-format off */
    ADD_CODE(code,
             0x3E, 0xC9,                  /* LD A,C9H: a RET, for the next RUN */
             0x32, WORD(layout.rem_end),  /* LD (loader),A */
             0xCD, WORD(SET_FAST));       /* CALL SET_FAST */
    unsigned end = 0;
    for (size_t i = 0; i < moves->count; i++) {
        end = (unsigned)later(end, moves->items[i].end);
    }
    for (unsigned bank = UPPER; bank < end; bank += MIRROR - UPPER) {
        ADD_CODE(code,                    /* This changes nothing, but makes kit8 add that RAM. */
                 0x3A, WORD(bank),        /* LD A,(bank) */
                 0x32, WORD(bank));       /* LD (bank),A */
    }
    for (size_t i = moves->count; i-- > 0;) {
        const Move *move = &moves->items[i];
        ADD_CODE(code,
                 0x2A, WORD(ZX_VARS),                    /* LD HL,(VARS) */
                 0x11, WORD(move->saved_end - 1),        /* LD DE,its last byte in the string */
                 0x19,                                   /* ADD HL,DE */
                 0x11, WORD(move->end - 1),              /* LD DE,that byte's place */
                 0x01, WORD(move->end - move->address),  /* LD BC,its size */
                 0xED, 0xB8);                            /* LDDR */
    }
    const unsigned top = (unsigned)earlier(layout.top, ADDRESS_SPACE - 1);
    ADD_CODE(code,
             0x2A, WORD(ZX_RAMTOP),       /* LD HL,(RAMTOP) */
             0x11, WORD(top),             /* LD DE,top */
             0xB7, 0xED, 0x52, 0x19,      /* OR A; SBC HL,DE; ADD HL,DE */
             0x38, 0x01, 0xEB,            /* JR C,$+3; EX DE,HL: the lower of the two */
             0x22, WORD(ZX_RAMTOP),       /* LD (RAMTOP),HL */
             0xF9,                        /* LD SP,HL */
             0x21, WORD(0x3E00), 0xE5,    /* LD HL,3E00H; PUSH HL: the end of the GOSUB stack */
             0x21, WORD(END_STATEMENT),   /* LD HL,END_STATEMENT */
             0xE5,                        /* PUSH HL */
             0xED, 0x73, WORD(ZX_ERR_SP), /* LD (ERR_SP),SP */
             0x2A, WORD(ZX_VARS),         /* LD HL,(VARS) */
             0xCD, WORD(END_VARS_AT),     /* CALL END_VARS_AT */
             0xC3, WORD(SLOW_IF_WANTED)); /* JP SLOW_IF_WANTED */
    /* clang-format on */
}

static bool add_loading_program(const Kit8Program *program, ZxCodeLayout layout, Kit8Buffer *image,
                                Kit8Error *error)
{
    ZxParts parts = {.is_collapsed = layout.top < EXPANDED_FROM};
    Kit8Buffer *string = &parts.variables;
    Moves moves = {0};
    kit8_buffer_add(string, (const uint8_t[STRING_HEAD]){STRING_M}, STRING_HEAD);
    /* What goes to low RAM comes last, so it is moved before anything can land on it. */
    add_moves(program, layout.top, ADDRESS_SPACE, MOST_MOVES / 2, &moves, string);
    add_moves(program, LOW_RAM, RAM, MOST_MOVES, &moves, string);
    put_word(string->data + 1, (unsigned)string->size - STRING_HEAD);
    Kit8Buffer loader = {0};
    if (moves.count > 0) {
        add_loader(layout, &moves, &loader);
    } else {
        string->size = 0;
    }
    const ZxCodeLayout with_loader = {layout.rem_end + (unsigned)loader.size, layout.top};
    bool ok = add_program(program, layout, &loader, &parts, image, error);
    ok =
        ok &&
        (leaves_room(with_loader) ||
         kit8_fail(error, KIT8_BAD_INPUT,
                   MESSAGE("no-room-for-loader",
                           "its code at %04X leaves no room below it for BASIC and a loader of %zu "
                           "bytes; move it up"),
                   layout.top, loader.size));
    kit8_buffer_free(&loader);
    return ok;
}

bool zx_add_image(const Kit8Program *program, Kit8Buffer *image, Kit8Error *error)
{
    if (program->used[ZX_VERSN]) {
        size_t size = ADDRESS_SPACE - ZX_VERSN;
        while (!program->used[ZX_VERSN + size - 1]) {
            size--;
        }
        kit8_buffer_add(image, &program->bytes[ZX_VERSN], size);
        return true;
    }
    ZxCodeLayout layout = {0};
    return zx_check_entry(program, error) && zx_lay_out_code(program, 0, &layout, error) &&
           add_loading_program(program, layout, image, error);
}
