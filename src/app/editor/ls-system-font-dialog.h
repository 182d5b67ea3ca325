/* Asks for an installed font, and shows how it comes out in pixels. */
#pragma once

#include <adwaita.h>

#define LS_TYPE_SYSTEM_FONT_DIALOG (ls_system_font_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsSystemFontDialog, ls_system_font_dialog, LS, SYSTEM_FONT_DIALOG, AdwWindow)

/* @description is Pango's, with no size. */
typedef void (*LsSystemFontFunc) (GtkWidget *widget, const char *description);

/* Calls @chosen with @widget, unless the user cancels or the widget has gone. */
void ls_system_font_dialog_present (GtkWidget *widget, const char *sample, LsSystemFontFunc chosen);
