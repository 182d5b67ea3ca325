/* What a host asks of a running panel in one go: an action, values, or both. */
#pragma once

#include "device/ls-program.h"
#include "model/ls-values.h"

/* Pages and screens are indices in the program, or LS_PROGRAM_NONE. */
typedef struct
{
  int screen;
  LsSwitchSet switches;       /* those on which it puts a page, over the screen's */
  int pages[LS_MAX_SWITCHES]; /* of those switches */
  LsValues *values;           /* owned; may be NULL */
} LsOrder;

#define LS_ORDER_INIT ((LsOrder){ .screen = LS_PROGRAM_NONE })

static inline void
ls_order_clear (LsOrder *self)
{
  g_clear_pointer (&self->values, ls_values_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsOrder, ls_order_clear)
