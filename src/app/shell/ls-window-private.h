#pragma once

#include "app/shell/ls-draft.h"
#include "app/shell/ls-file-banner.h"
#include "app/shell/ls-window.h"

struct _LsWindow
{
  AdwApplicationWindow parent_instance;

  LsDocument *document;
  LsDraft *draft;
  LsFileBanner *file_banner;
  gboolean close_after_save;
  gboolean asks_about_change;
  gboolean discarding;
  AdwToast *toast; /* weak */

  AdwHeaderBar *header;
  AdwToastOverlay *toasts;
  GtkStack *content;
  AdwViewStack *views;
  GtkWidget *switcher;
  GtkWidget *undo_button;
  GtkWidget *redo_button;
  GtkLabel *title_label;
  GtkWidget *modified_mark;
  GtkBox *header_end;
  GtkBox *status_start;
  GtkBox *status_end;
  GtkBox *bottom;
  GMenu *recent_menu;
  GMenu *exchange_menu;
  GMenu *project_menu;
  GMenu *hardware_menu;
};

LsWindow *ls_window_present_with_draft (GtkApplication *application, LsDocument *document,
                                        LsDraft *draft);

/* In ls-window-files.c: the actions that save, the file's banner, and the question before closing.
 */
void ls_window_add_file_actions (LsWindow *self);
/* TRUE if the window has to stay open for now. */
gboolean ls_window_guard_close (LsWindow *self);
