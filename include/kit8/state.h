/* Saved states (.k8s): a whole machine with its add-ons, keyboard, deck and sound, as bytes that
 * every later release can load. See docs/states.md. */
#ifndef KIT8_STATE_H
#define KIT8_STATE_H

#include "kit8/machine.h"

KIT8_BEGIN

/* No state is larger, in bytes. */
enum { KIT8_STATE_LIMIT = 256 << 20 };

/* Adds the machine to `state`. Like any look, it changes nothing that a run could show. Machines
 * that have had the same inputs at the same cycles give the same bytes; while someone listens to
 * their sound, only if their runs were also cut alike. */
void kit8_state_save(Kit8Machine *machine, Kit8Buffer *state);

/* A new machine, which goes on where the saved one was. A user's ROM is looked for among `firmware`
 * by its SHA-256. No add-on keeps its memory in a file. The sound joins that of the saved machine
 * if kit8_set_sound() is called with the same rate before it runs. */
Kit8Machine *kit8_state_load(const void *bytes, size_t size, const Kit8Firmware *firmware,
                             size_t firmware_count, Kit8Error *error);

/* The same two for a file, which the error names. A state that is past the limits of loading is
 * not written. */
bool kit8_state_write(Kit8Machine *machine, const Kit8Host *host, const char *path,
                      Kit8Error *error);
Kit8Machine *kit8_state_read(const Kit8Host *host, const char *path, const Kit8Firmware *firmware,
                             size_t firmware_count, Kit8Error *error);

/* Checks a state as loading does, but needs no ROM. It gives the machine with its options, and adds
 * lines of `what: value` about the state. Either of those may be NULL. */
bool kit8_state_describe(const void *bytes, size_t size, Kit8Setup *setup, Kit8Buffer *text,
                         Kit8Error *error);

/* Whether the machine runs on a ROM that the user has brought, which its states do not hold. */
bool kit8_uses_own_firmware(const Kit8Machine *machine);

KIT8_END

#endif
