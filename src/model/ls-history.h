/* A project's one undo history. Model setters record themselves: callers only group and label.
 *
 * Signals:
 *   "closing"   before an edit's outermost group ends: what a handler edits joins the same step
 *   "changed"   after every edit, undo and redo (once for a whole group)
 * Properties: "can-undo", "can-redo", "modified". */
#pragma once

#include "base/ls-types.h"

#define LS_TYPE_HISTORY (ls_history_get_type ())
G_DECLARE_FINAL_TYPE (LsHistory, ls_history, LS, HISTORY, GObject)

LsHistory *ls_history_new (void);

/* Off in a new project, so that loading and importing record nothing. */
void ls_history_set_recording (LsHistory *self, gboolean recording);

/* Everything up to the matching end is one step. Groups nest; the outermost label counts. Never
 * leave one open across a return to the main loop. */
void ls_history_begin (LsHistory *self, const char *label);
/* The same, but the step joins the previous one if that had the same @subject and @label and
 * nothing sealed it: typing a name is one step. */
void ls_history_begin_merging (LsHistory *self, const char *label, gconstpointer subject);
/* Bookkeeping that belongs to the latest step: it is undone with it and is no edit of its own. */
void ls_history_begin_amending (LsHistory *self);
void ls_history_end (LsHistory *self);
/* Ends the outermost group by taking back all that it did. */
void ls_history_abort (LsHistory *self);
/* The next step joins nothing. */
void ls_history_seal (LsHistory *self);

/* The open group makes the project just what it is to be, so it ends without "closing". */
void ls_history_mark_complete (LsHistory *self);
/* The set of model objects, borrowed, of which the open group has changed one of the
 * NULL-terminated @properties. */
GHashTable *ls_history_list_changed (LsHistory *self, const char *const *properties);
/* What a property of one of them was before the group; NULL if it has not changed. */
const GValue *ls_history_get_former (LsHistory *self, gpointer object, const char *property);

/* The label of the step that would be undone or redone ("" if it has none), or NULL. */
const char *ls_history_get_undo_label (LsHistory *self);
const char *ls_history_get_redo_label (LsHistory *self);
gboolean ls_history_undo (LsHistory *self);
gboolean ls_history_redo (LsHistory *self);

/* Names the present state, so that a save which ends after further edits marks the right one. */
typedef guint64 LsRevision;
#define LS_REVISION_NONE G_MAXUINT64
LsRevision ls_history_get_revision (LsHistory *self);
void ls_history_mark_saved (LsHistory *self, LsRevision revision);
gboolean ls_history_is_modified (LsHistory *self);
