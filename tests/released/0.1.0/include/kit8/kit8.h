/* libkit8: the whole public API. */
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
#include "kit8/panel.h"
#include "kit8/program.h"
#include "kit8/rescue.h"
#include "kit8/scenario.h"
#include "kit8/state.h"
#include "kit8/tape.h"

#endif
