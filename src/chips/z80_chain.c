#include "chips/z80_chain.h"

/* A source in service blocks itself and all after it. */
static Z80Source *first_requesting(const Z80Chain *chain)
{
    for (int i = 0; i < Z80_CHAIN_LIMIT && chain->sources[i]; i++) {
        Z80Source *source = chain->sources[i];
        if (source->in_service) {
            break;
        }
        if (source->enabled && source->pending) {
            return source;
        }
    }
    return NULL;
}

bool z80_chain_requests(const Z80Chain *chain)
{
    return first_requesting(chain) != NULL;
}

uint8_t z80_chain_acknowledge(const Z80Chain *chain)
{
    Z80Source *source = first_requesting(chain);
    if (!source) {
        return 0xFF;
    }
    source->pending = false;
    source->in_service = true;
    return source->vector;
}

void z80_chain_reti(const Z80Chain *chain)
{
    for (int i = 0; i < Z80_CHAIN_LIMIT && chain->sources[i]; i++) {
        if (chain->sources[i]->in_service) {
            chain->sources[i]->in_service = false;
            return;
        }
    }
}

void z80_source_fields(Fields *fields, Z80Source *source)
{
    FIELD(fields, source, vector);
    FIELD(fields, source, enabled);
    FIELD(fields, source, pending);
    FIELD(fields, source, in_service);
}

void z80_source_describe(const Z80Source *source, Kit8Buffer *text)
{
    kit8_buffer_print(text, source->enabled ? "interrupt on, vector %02X" : "interrupt off",
                      source->vector);
    kit8_buffer_print(text, "%s%s", source->pending ? ", waiting" : "",
                      source->in_service ? ", being served" : "");
}
