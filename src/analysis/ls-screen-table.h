/* A project's named screens in a machine's terms. */
#pragma once

#include "analysis/ls-machine.h"

#define LS_NO_SCREEN (-1)

typedef struct
{
  LsPanelState part;    /* the first facts of its pages, as far as the machine has them */
  LsSwitchSet switches; /* those of the panel that it has a page for */
  gboolean is_known;    /* the machine has every one of those facts */
  gboolean fits;        /* every one of its pages has an address */
} LsScreenRow;

typedef struct _LsScreenTable LsScreenTable;

/* Borrows @project and @machine. With @add_facts, it first teaches the machine the screens that it
 * lacks. */
LsScreenTable *ls_screen_table_new (LsProject *project, LsMemory *memory, LsMachine *machine,
                                    gboolean add_facts);
void ls_screen_table_free (LsScreenTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsScreenTable, ls_screen_table_free)

/* In the order of the project's screens. */
guint ls_screen_table_get_length (LsScreenTable *self);
int ls_screen_table_get_start (LsScreenTable *self);
const LsScreenRow *ls_screen_table_get (LsScreenTable *self, guint screen);

/* The fullest screen that @state includes and that has a page on one of @switches, or LS_NO_SCREEN.
 */
int ls_screen_table_match (LsScreenTable *self, const LsPanelState *state, LsSwitchSet switches);
/* The screen that @move puts up, whether or not its action names it. */
int ls_screen_table_match_move (LsScreenTable *self, LsMove move);
/* The screen that its action names. */
int ls_screen_table_find_named (LsScreenTable *self, LsMove move);
/* The same if that screen remembers, and so cannot be told by its pages. */
int ls_screen_table_find_recalled (LsScreenTable *self, LsMove move);

/* What the project has for a fact and a move, or NULL. */
LsProject *ls_screen_table_get_project (LsScreenTable *self);
LsPage *ls_screen_table_get_page (LsScreenTable *self, guint fact);
LsAction *ls_screen_table_get_action (LsScreenTable *self, LsMove move);
