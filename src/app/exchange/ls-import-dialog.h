/* Imports a folder of pictures, a sheet or both. Each choice is tried at once, off the interface
 * thread, so the result and its warnings show before anything changes. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_IMPORT_DIALOG (ls_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsImportDialog, ls_import_dialog, LS, IMPORT_DIALOG, AdwWindow)

/* Adds to @document as one undo step, or, where that is NULL, makes a new one. Borrowed. */
LsImportDialog *ls_import_dialog_present (GtkWindow *parent, LsDocument *document);

/* Also takes the sheet that lies in the folder. */
void ls_import_dialog_set_folder (LsImportDialog *self, const char *path);
void ls_import_dialog_set_sheet (LsImportDialog *self, const char *path);
