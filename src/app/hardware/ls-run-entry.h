/* One event of a running panel, as an item for a list. It never changes. */
#pragma once

#include "transfer/run/ls-runner.h"

#define LS_TYPE_RUN_ENTRY (ls_run_entry_get_type ())
G_DECLARE_FINAL_TYPE (LsRunEntry, ls_run_entry, LS, RUN_ENTRY, GObject)

/* For any kind but LS_EVENT_FACE. @before has each switch's page as last told. Any thread. */
LsRunEntry *ls_run_entry_new (const LsProgram *program, const LsEvent *event, const int *before);
/* Stands for @count events that came faster than they could be listed. */
LsRunEntry *ls_run_entry_new_dropped (guint count);
/* A remark of the window's own, which has no line. */
LsRunEntry *ls_run_entry_new_remark (const char *words, gboolean is_trouble);

/* The time of day, to the millisecond. */
char *ls_run_entry_dup_time (LsRunEntry *self);
const char *ls_run_entry_get_words (LsRunEntry *self);
/* What `legendsmith-cli run` writes, without the line end; NULL where it writes nothing. */
const char *ls_run_entry_get_line (LsRunEntry *self);
gboolean ls_run_entry_is_trouble (LsRunEntry *self);
