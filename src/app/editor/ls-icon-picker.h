/* A searchable grid of the built-in icons. It activates "text.icon" with an id, or "" for none, and
 * "text.icon-place" on the widgets above it. */
#pragma once

#include <gtk/gtk.h>

#define LS_TYPE_ICON_PICKER (ls_icon_picker_get_type ())
G_DECLARE_FINAL_TYPE (LsIconPicker, ls_icon_picker, LS, ICON_PICKER, GtkPopover)
