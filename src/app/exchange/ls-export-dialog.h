/* Asks for a format and a place, and exports off the interface thread. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_EXPORT_DIALOG (ls_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsExportDialog, ls_export_dialog, LS, EXPORT_DIALOG, AdwWindow)

void ls_export_dialog_present (LsWindow *parent);
/* With the format of that id chosen. */
void ls_export_dialog_present_format (LsWindow *parent, const char *id);

/* What follows the file chooser. The dialog closes once the export is written. A folder that holds
 * other things gets a subfolder, named after the project. */
void ls_export_dialog_write (LsExportDialog *self, const char *path);
