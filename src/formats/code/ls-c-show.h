/* The commands that show a slot on a switch, as a pattern. It is found by comparing what the
 * driver's `plan_show` gives for each, so the bytes are the driver's own. */
#pragma once

#include "formats/code/ls-c-slots.h"

#define LS_C_SHOW_MAX_LENGTH 32
/* No byte of a command is this high, so a table can spell a cell that varies as 1SSSCCCC. */
#define LS_C_SHOW_FIELD 0x80

/* A byte either is the same whatever is shown, or is looked up. */
typedef struct
{
  guint8 byte;
  gboolean varies;
  guint column;
  guint source; /* the switch whose slot decides it */
} LsCShowCell;

typedef struct
{
  guint length;      /* of all of one switch's commands */
  GArray *starts;    /* of guint: where each command begins, and then `length` */
  gboolean is_joint; /* they set every switch at once */
  LsCShowCell cells[LS_MAX_SWITCHES][LS_C_SHOW_MAX_LENGTH];
  GPtrArray *columns; /* of GBytes, with a byte for each slot */
} LsCShow;

/* NULL where the commands follow no such pattern. */
LsCShow *ls_c_show_new (LsMemory *memory, const LsCSlots *slots);
void ls_c_show_free (LsCShow *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsCShow, ls_c_show_free)
