/* The lines of a scrolling menu as one text, with a preview of the line at the cursor. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_MENU_DIALOG (ls_menu_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsMenuDialog, ls_menu_dialog, LS, MENU_DIALOG, AdwWindow)

/* For the menu that the selected page is part of, or else for a new one there. */
void ls_menu_dialog_present (GtkWidget *parent, LsDocument *document);
