/* The memory module: three sockets, six switches, and the chips that move between them. */
#include <string.h>

#include "base/message.h"
#include "machines/mikro_dask/mikro_dask.h"

enum { DIP_ADDRESS = 0x1F, DIP_WRITE = 0x20 };

const UnitType dask_memory = {
    .info = {"memory", "Memory", "an EPROM and two RAMs", .only_with = DASK_WITHOUT_CPU},
};

static const Kit8Option socket_options[] = {
    [DASK_SOCKET_1] = {"memory1", "the chip at F800", "system", "system|spare|none"},
    [DASK_SOCKET_3] = {"memory3", "the chip that the switches place", "ram", "ram|spare|none"},
    [DASK_SOCKET_BURNER] = {"burner", "the chip in the burner", "none", "none|spare"},
    {"file", "keeps the spare EPROM between runs", .is_file = true},
    {0},
};

void dask_move_spare(Unit *sockets, int socket)
{
    for (int other = DASK_SOCKET_1; other <= DASK_SOCKET_BURNER; other++) {
        if (other == socket) {
            sockets->options[other] = DASK_HOLDS_SPARE;
        } else if (sockets->options[other] == DASK_HOLDS_SPARE) {
            sockets->options[other] =
                other == DASK_SOCKET_BURNER ? DASK_BURNER_EMPTY : DASK_HOLDS_NONE;
        }
    }
}

static void sockets_attached(Unit *unit, uint32_t named, bool is_new)
{
    (void)is_new;
    for (int socket = DASK_SOCKET_1; socket <= DASK_SOCKET_BURNER; socket++) {
        if ((named >> socket & 1) && unit->options[socket] == DASK_HOLDS_SPARE) {
            dask_move_spare(unit, socket);
        }
    }
}

static void spare_fields(Fields *fields, Unit *unit)
{
    fields_bytes(fields, "spare", unit_state(unit), DASK_CHIP_SIZE);
    if (fields_are_loading(fields)) {
        dask_map_memory(machine_board(unit->machine));
    }
}

static void describe_sockets(Unit *unit, Kit8Buffer *text)
{
    static const char *const chips[DASK_CHIPS] = {"the system's EPROM", "RAM", "RAM",
                                                  "the spare EPROM", "no chip"};
    const Dask *board = dask_of(unit);
    for (int socket = 0; socket < DASK_SOCKETS; socket++) {
        for (int page = 0; page < DASK_PAGES; page++) {
            if (board->pages[page].sockets >> socket & 1) {
                kit8_buffer_print(text, "memory\tsocket %d\t%s at %04X-%04X\n", socket + 1,
                                  chips[board->socket_chips[socket]], page * DASK_CHIP_SIZE,
                                  (page + 1) * DASK_CHIP_SIZE - 1);
            }
        }
    }
}

/* Its state is the spare EPROM. */
const UnitType dask_sockets = {
    .info = {"sockets", "Sockets", "which chip is where; `spare` is the one loose EPROM",
             socket_options, .built_in = true},
    .state_size = DASK_CHIP_SIZE,
    .kept_size = DASK_CHIP_SIZE,
    .blank = 0xFF,
    .attached = sockets_attached,
    .fields = spare_fields,
    .describe = describe_sockets,
};

uint8_t *dask_spare(const Kit8Machine *machine)
{
    return unit_state(machine_addon(machine, &dask_sockets));
}

static uint8_t chip_in(int holds, uint8_t own)
{
    return holds == DASK_HOLDS_OWN ? own
                                   : (holds == DASK_HOLDS_SPARE ? DASK_CHIP_SPARE : DASK_CHIP_NONE);
}

static bool is_writable(const Unit *unit, int socket)
{
    const uint8_t chip = dask_of(unit)->socket_chips[socket];
    return chip == DASK_CHIP_RAM_2 ||
           (chip == DASK_CHIP_RAM_3 && (unit->inputs[DASK_INPUT_DIP] & DIP_WRITE));
}

void dask_map_memory(Unit *unit)
{
    Dask *board = unit_state(unit);
    const int *holds = machine_addon(unit->machine, &dask_sockets)->options;
    const bool powered =
        dask_has(unit->machine, &dask_memory) && unit->inputs[DASK_INPUT_MEMORY_POWER];
    board->socket_chips[0] = chip_in(holds[DASK_SOCKET_1], DASK_CHIP_SYSTEM);
    board->socket_chips[1] = DASK_CHIP_RAM_2;
    board->socket_chips[2] = chip_in(holds[DASK_SOCKET_3], DASK_CHIP_RAM_3);
    memcpy(board->chips[DASK_CHIP_SPARE], dask_spare(unit->machine), DASK_CHIP_SIZE);
    if (!powered) {
        memset(board->chips[DASK_CHIP_RAM_2], 0, DASK_CHIP_SIZE);
    }
    if (!powered || holds[DASK_SOCKET_3] != DASK_HOLDS_OWN) {
        memset(board->chips[DASK_CHIP_RAM_3], 0, DASK_CHIP_SIZE);
    }

    const unsigned socket_pages[DASK_SOCKETS] = {DASK_PAGES - 1, 0,
                                                 unit->inputs[DASK_INPUT_DIP] & DIP_ADDRESS};
    memset(board->pages, 0, sizeof board->pages);
    for (int socket = 0; socket < DASK_SOCKETS && powered; socket++) {
        DaskPage *page = &board->pages[socket_pages[socket]];
        *page = (DaskPage){
            .sockets = (uint8_t)(page->sockets | 1 << socket),
            .is_plain = !page->sockets && socket_pages[socket] != DASK_DECODER / DASK_CHIP_SIZE,
            .led_at = (uint16_t)(sizeof(DaskLed) * (size_t)socket),
            .chip_at = (uint16_t)(DASK_CHIP_SIZE * board->socket_chips[socket]),
            .writable = is_writable(unit, socket),
        };
    }
}

static bool answers(const Dask *board, int socket, uint16_t address)
{
    return board->pages[address / DASK_CHIP_SIZE].sockets >> socket & 1;
}

uint8_t dask_peek(const Unit *unit, uint16_t address)
{
    const Dask *board = unit_state(unit);
    uint8_t byte = 0xFF;
    for (int socket = 0; socket < DASK_SOCKETS; socket++) {
        if (answers(board, socket, address)) {
            byte &= board->chips[board->socket_chips[socket]][address % DASK_CHIP_SIZE];
        }
    }
    return byte;
}

void dask_poke(Unit *unit, uint16_t address, uint8_t byte)
{
    Dask *board = unit_state(unit);
    for (int socket = 0; socket < DASK_SOCKETS; socket++) {
        if (answers(board, socket, address) && is_writable(unit, socket)) {
            board->chips[board->socket_chips[socket]][address % DASK_CHIP_SIZE] = byte;
        }
    }
}

bool dask_check_ram(const Unit *unit, uint16_t address, Kit8Error *error)
{
    for (int socket = 0; socket < DASK_SOCKETS; socket++) {
        if (answers(unit_state(unit), socket, address) && is_writable(unit, socket)) {
            return true;
        }
    }
    if (!answers(unit_state(unit), 1, 0)) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("dask-no-memory",
                    "there is no RAM, as the memory module is not attached or has no power"));
    }
    return kit8_fail(
        error, KIT8_BAD_INPUT,
        MESSAGE("dask-no-ram",
                "there is no RAM to write at %04X; it lies at 0000-07FF, and `input DIP %02X` "
                "puts memory 3 there"),
        address, DIP_WRITE | address / DASK_CHIP_SIZE);
}
