/* The base of the Design view's parts: a widget that mirrors the document.
 *
 * refresh() runs after every edit, compilation and change of selection. It sets controls freely,
 * because the edit that a control's handler would make in answer is refused meanwhile. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_DESIGN_RESOURCE(name) "/app/legendsmith/Legendsmith/design/" name

#define LS_TYPE_DESIGN_PART (ls_design_part_get_type ())
G_DECLARE_DERIVABLE_TYPE (LsDesignPart, ls_design_part, LS, DESIGN_PART, AdwBin)

struct _LsDesignPartClass
{
  AdwBinClass parent_class;

  void (*prepare) (LsDesignPart *self); /* once, before the first refresh; may be NULL */
  void (*refresh) (LsDesignPart *self);
};

/* Once. */
void ls_design_part_set_document (gpointer self, LsDocument *document);
LsDocument *ls_design_part_get_document (gpointer self);
LsProject *ls_design_part_get_project (gpointer self);

void ls_design_part_refresh (gpointer self);
/* FALSE while controls are being set from the document, and so are not the user speaking. */
gboolean ls_design_part_is_listening (gpointer self);

/* Opens an undo step and gives the selected pages, making one on an empty switch; or NULL, with no
 * step open, while not listening. With @merging, a run of the same edit is one step. */
GPtrArray *ls_design_part_begin_edit (gpointer self, const char *label, gboolean merging);
void ls_design_part_end_edit (gpointer self);

/* Sets an entry, unless the user is typing in it. */
void ls_design_part_show_text (gpointer self, GtkEditable *entry, const char *text);
/* Marks what was typed as wrong, or with a NULL @problem as right. */
void ls_design_part_mark (GtkEditable *entry, const char *problem);
/* Has @entry go back to the document's value when the user leaves it. */
void ls_design_part_watch_entry (gpointer self, GtkEditable *entry);
/* If @widget has the keyboard, hands that to the panel. Call it before @widget is hidden or
 * emptied. */
void ls_design_part_give_up_focus (gpointer widget);
/* gtk_widget_set_visible(), which does that first where it hides. */
void ls_design_part_set_visible (gpointer widget, gboolean visible);
