/* An open project as the views share it: its file, the selection and its latest compilation. A
 * document keeps one project for life, but that project's controller can change.
 *
 * Signals:
 *   "changed"                       the project was edited, or an edit undone
 *   "compiled"                      a fresh memory and snapshot are there, shortly after "changed"
 *   "selection-changed"
 *   "replay" (GArray of LsStep)     asks the simulator to play these from power-up
 *   "hardware-switch" (sw, down, contact)  a real switch moved, in live mode
 * Properties: "title", "modified". */
#pragma once

#include "app/shell/ls-disk-file.h"
#include "device/ls-memory.h"
#include "model/ls-project.h"

#define LS_TYPE_DOCUMENT (ls_document_get_type ())
G_DECLARE_FINAL_TYPE (LsDocument, ls_document, LS, DOCUMENT, GObject)

/* Starts the project's history. @path is NULL for a project that has no file yet, which goes by
 * @title until it has. */
LsDocument *ls_document_new (LsProject *project, const char *path, const char *title);

LsProject *ls_document_get_project (LsDocument *self);
LsHistory *ls_document_get_history (LsDocument *self);
const LsController *ls_document_get_controller (LsDocument *self);
const char *ls_document_get_path (LsDocument *self);
const char *ls_document_get_title (LsDocument *self);
LsDiskFile *ls_document_get_disk_file (LsDocument *self);

/* The latest compilation, made off the interface thread; NULL before the first. The snapshot is
 * the copy of the project that it was made from: nobody edits it, so workers may read it. */
LsMemory *ls_document_get_memory (LsDocument *self);
LsProject *ls_document_get_snapshot (LsDocument *self);
/* FALSE from an edit until the "compiled" that includes it. */
gboolean ls_document_is_compiled (LsDocument *self);

/* The selection is a screen (always), a switch on it (or -1), and pages. The first page is the one
 * being edited; there is none while an empty switch is selected. */
LsScreen *ls_document_get_screen (LsDocument *self);
int ls_document_get_switch (LsDocument *self);
LsPage *ls_document_get_page (LsDocument *self);
GPtrArray *ls_document_get_selected_pages (LsDocument *self);
guint ls_document_get_frame (LsDocument *self);
/* What the page being edited is drawn for, or the one that the empty switch would get. */
const LsDisplay *ls_document_get_display (LsDocument *self);

void ls_document_select_screen (LsDocument *self, LsScreen *screen);
void ls_document_select_switch (LsDocument *self, guint sw);
/* Goes to a screen that shows the first of them, if the present one does not. */
void ls_document_select_pages (LsDocument *self, LsPage *const *pages, guint n_pages);
void ls_document_select_page (LsDocument *self, LsPage *page);
void ls_document_select_frame (LsDocument *self, guint frame);

/* The page being edited; on an empty switch, a new one put there. Call it inside the history group
 * of the edit that needs it. NULL where nothing is selected. */
LsPage *ls_document_ensure_page (LsDocument *self);

/* Saves land in the order in which they were asked for. The GObject @listener is kept until @saved
 * has been called with it; @error is NULL on success. For the rest, see ls_disk_file_save(). */
typedef void (*LsSavedFunc) (gpointer listener, const char *kept, const GError *error);
void ls_document_save (LsDocument *self, const char *path, gboolean regardless, LsSavedFunc saved,
                       gpointer listener);
gboolean ls_document_is_saving (LsDocument *self);
