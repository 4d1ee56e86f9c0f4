/* Memory, as bytes and as instructions. A reference to it is an address such as 0x2000. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "dap/adapter.h"

enum { INSTRUCTION_LIMIT = 4096 };

static const char base64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

json_t *memory_reference(int64_t address)
{
    return json_sprintf(address < 0 ? "%" PRId64 : "0x%04" PRIX64, address);
}

bool memory_read_reference(const char *reference, int offset, int64_t *address, Kit8Error *error)
{
    char *end;
    const long long value = strtoll(reference, &end, strpbrk(reference, "xX") ? 16 : 10);
    const bool ok = end > reference && !*end && value > INT32_MIN && value < INT32_MAX;
    *address = ok ? value + offset : 0;
    return ok ||
           kit8_fail(error, KIT8_BAD_USAGE, "`%.60s` is no address such as 0x2000", reference);
}

static bool read_address(const Request *request, int64_t *address)
{
    return memory_read_reference(text_in(request->arguments, "memoryReference"),
                                 number_in(request->arguments, "offset"), address, request->error);
}

static bool is_in_memory(int64_t address)
{
    return address >= 0 && address < MEMORY_SIZE;
}

static bool read_memory(Request *request)
{
    const int count = number_in(request->arguments, "count");
    int64_t address;
    if (!read_address(request, &address)) {
        return false;
    }
    const int64_t room = is_in_memory(address) ? MEMORY_SIZE - address : 0;
    const int64_t size = count < room ? count : room;
    Kit8Buffer data = {0};
    for (int64_t done = 0; done < size; done += 3) {
        uint32_t bits = 0;
        for (int i = 0; i < 3; i++) {
            const uint8_t byte = kit8_peek(request->machine, (uint16_t)(address + done + i));
            bits = bits << 8 | (done + i < size ? byte : 0);
        }
        for (int i = 0; i < 4; i++) {
            kit8_buffer_add(&data, done + i <= size ? &base64[bits >> (18 - 6 * i) & 63] : "=", 1);
        }
    }
    request_set(request, "address", memory_reference(address));
    request_set(request, "data", json_string(kit8_buffer_text(&data)));
    request_set(request, "unreadableBytes",
                json_integer(address < 0 && count > -address ? -address : count - size));
    kit8_buffer_free(&data);
    return true;
}

static bool decode(const char *text, Kit8Buffer *bytes, Kit8Error *error)
{
    const size_t length = strspn(text, base64);
    uint32_t bits = 0;
    for (size_t i = 0; i < length; i++) {
        bits = bits << 6 | (uint32_t)(strchr(base64, text[i]) - base64);
        if (i % 4 > 0) {
            kit8_buffer_add(bytes, &(uint8_t){(uint8_t)(bits >> (6 - 2 * (i % 4)))}, 1);
        }
    }
    return (length % 4 != 1 && !text[length + strspn(text + length, "=")]) ||
           kit8_fail(error, KIT8_BAD_USAGE, "`data` is not Base64");
}

/* The command tells RAM from what takes no byte. */
static bool write_memory(Request *request)
{
    Kit8Buffer bytes = {0};
    Kit8Buffer old = {0};
    int64_t address;
    const bool is_read = read_address(request, &address) &&
                         decode(text_in(request->arguments, "data"), &bytes, request->error);
    bool ok = is_read;
    for (int64_t at = address; ok && old.size < bytes.size; at++) {
        const uint8_t byte = kit8_peek(request->machine, (uint16_t)at);
        ok = is_in_memory(at)
                 ? adapter_command(request->adapter, NULL, request->error, "poke 0x%X 0x%X",
                                   (unsigned)at, bytes.data[old.size])
                 : kit8_fail(request->error, KIT8_BAD_USAGE, "an address goes from 0 to FFFF");
        kit8_buffer_add(&old, &byte, ok);
    }
    ok |= is_read && flag_in(request->arguments, "allowPartial");
    for (size_t i = old.size; !ok && i-- > 0;) {
        kit8_poke(request->machine, (uint16_t)((size_t)address + i), old.data[i]);
    }
    request_set(request, "bytesWritten", json_integer((json_int_t)old.size));
    request->adapter->has_changed = true;
    kit8_buffer_free(&bytes);
    kit8_buffer_free(&old);
    return ok;
}

/* Outside memory, each byte counts as an instruction, so that addresses never wrap round. */
static int64_t neighbour(Kit8Debugger *debugger, int64_t address, int direction)
{
    if (!is_in_memory(address)) {
        return address + direction;
    }
    if (direction > 0) {
        return address + (int64_t)kit8_debugger_disassemble(debugger, (uint16_t)address).size;
    }
    const uint16_t before = kit8_debugger_back_up(debugger, (uint16_t)address, 1);
    return before < address ? before : address - 1;
}

static json_t *describe_instruction(const Request *request, int64_t address)
{
    if (!is_in_memory(address)) {
        return json_pack("{s:o, s:s, s:s}", "address", memory_reference(address), "instruction", "",
                         "presentationHint", "invalid");
    }
    const Kit8Place place = kit8_debugger_place_of(request->debugger, (uint16_t)address);
    const Kit8Instruction instruction =
        kit8_debugger_disassemble(request->debugger, (uint16_t)address);
    Kit8Buffer bytes = {0};
    for (size_t i = 0; i < instruction.size; i++) {
        kit8_buffer_print(&bytes, "%s%02X", i ? " " : "",
                          kit8_peek(request->machine, (uint16_t)((size_t)address + i)));
    }
    json_t *told =
        json_pack("{s:o, s:s, s:o, s:o*}", "address", memory_reference(address), "instructionBytes",
                  kit8_buffer_text(&bytes), "instruction", wire_text(instruction.text), "symbol",
                  *instruction.label ? wire_text(instruction.label) : NULL);
    kit8_buffer_free(&bytes);
    if (place.path) {
        json_object_set_new(told, "location", source_describe(request->adapter, place));
        json_object_set_new(told, "line",
                            json_integer(place.line - 1 + request->adapter->first_line));
    }
    return told;
}

/* It works outwards from the reference, which so is an instruction whatever lies before it. */
static bool disassemble(Request *request)
{
    const int first = number_in(request->arguments, "instructionOffset");
    const int count = number_in(request->arguments, "instructionCount");
    int64_t origin;
    if (count < 0 || count > INSTRUCTION_LIMIT || abs(first) > MEMORY_SIZE) {
        return kit8_fail(request->error, KIT8_BAD_USAGE,
                         "ask for at most %d instructions, from at most %d away", INSTRUCTION_LIMIT,
                         MEMORY_SIZE);
    }
    if (!read_address(request, &origin)) {
        return false;
    }
    json_t *told = request_list(request, "instructions");
    int64_t address = origin;
    for (int i = -1; i >= first; i--) {
        address = neighbour(request->debugger, address, -1);
        if (i < first + count) {
            json_array_insert_new(told, 0, describe_instruction(request, address));
        }
    }
    address = origin;
    for (int i = 0; i < first + count; i++) {
        if (i >= first) {
            json_array_append_new(told, describe_instruction(request, address));
        }
        address = neighbour(request->debugger, address, 1);
    }
    return true;
}

const Handler memory_handlers[] = {
    {"readMemory", "memoryReference:text offset:number? count:number", read_memory},
    {"writeMemory", "memoryReference:text offset:number? data:text allowPartial:flag?",
     write_memory},
    {"disassemble",
     "memoryReference:text offset:number? instructionOffset:number? instructionCount:number",
     disassemble},
    {0},
};
