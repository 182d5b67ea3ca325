/* The designer's window. It starts empty or with a document, and keeps that document for life.
 * The folders beside this one put their parts into it from ls_NAME_attach(); see ../meson.build. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_WINDOW (ls_window_get_type ())
G_DECLARE_FINAL_TYPE (LsWindow, ls_window, LS, WINDOW, AdwApplicationWindow)

typedef enum
{
  LS_SLOT_HEADER_END, /* left of the main menu; later widgets go further left */
  LS_SLOT_STATUS_START,
  LS_SLOT_STATUS_END,
  LS_SLOT_BOTTOM, /* across the window above the status bar, for revealers */
} LsWindowSlot;

typedef enum
{
  LS_MENU_EXCHANGE,
  LS_MENU_PROJECT,
  LS_MENU_HARDWARE
} LsMenuSection;

LsWindow *ls_window_new (GtkApplication *application);
/* Shows @document in an empty window, or else in a new one. */
LsWindow *ls_window_present_document (GtkApplication *application, LsDocument *document);
/* NULL in an empty window. */
LsDocument *ls_window_get_document (LsWindow *self);

/* Views are "design", "navigation", "simulate", "fonts", "settings", "keys" and "run". One with
 * no @title gets no tab. */
void ls_window_add_view (LsWindow *self, const char *name, const char *title, GtkWidget *view);
void ls_window_show_view (LsWindow *self, const char *name);
void ls_window_add_widget (LsWindow *self, LsWindowSlot slot, GtkWidget *widget);
void ls_window_add_menu_item (LsWindow *self, LsMenuSection section, const char *label,
                              const char *action);

/* These take any widget in a window, or in a dialog of one, and plain text. */
void ls_window_toast (GtkWidget *widget, const char *text);
/* After writing a file: names @kept, the copy of the old one, or else says @otherwise. Either may
 * be NULL. */
void ls_window_toast_written (GtkWidget *widget, const char *kept, const char *otherwise);
void ls_window_toast_with_button (GtkWidget *widget, const char *text, const char *label,
                                  const char *action);
/* With an Undo button. */
void ls_window_toast_undoable (GtkWidget *widget, const char *text);
void ls_window_show_error (GtkWidget *widget, const char *heading, const GError *error);
