/* libkit8: the whole public API.
 *
 * A program that was written against one release works with every later one, compiled or as source:
 * - Every struct that a release has shown is frozen. It never gains, loses or moves a field.
 * - The API grows only by new functions and opaque types.
 * - An enumerator keeps its value, but an enum may gain new ones at its end. So pass over any value
 *   that you do not know, such as a new kind of part, and do not use one as an index unchecked.
 *
 * An index, a stroke or an enum value that is out of range does no harm. The function does nothing,
 * returns nothing, or fails with KIT8_BAD_USAGE. */
#ifndef KIT8_KIT8_H
#define KIT8_KIT8_H

#include "kit8/asm.h"
#include "kit8/base.h"
#include "kit8/basic.h"
#include "kit8/catalog.h"
#include "kit8/debug.h"
#include "kit8/history.h"
#include "kit8/import.h"
#include "kit8/keying.h"
#include "kit8/machine.h"
#include "kit8/message.h"
#include "kit8/output.h"
#include "kit8/panel.h"
#include "kit8/program.h"
#include "kit8/rescue.h"
#include "kit8/scenario.h"
#include "kit8/session.h"
#include "kit8/state.h"
#include "kit8/tape.h"

KIT8_BEGIN

/* The version of the library that is running, such as "0.1.0". It may be later than KIT8_VERSION,
 * which is that of the headers. */
const char *kit8_version(void);

KIT8_END

#endif
