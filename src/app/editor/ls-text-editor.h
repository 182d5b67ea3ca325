/* The text, icon and bar graph of the document's selected pages. Typing goes to the page being
 * edited, and makes one on an empty switch; a change of style goes to every selected page. */
#pragma once

#include <gtk/gtk.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_TEXT_EDITOR (ls_text_editor_get_type ())
G_DECLARE_FINAL_TYPE (LsTextEditor, ls_text_editor, LS, TEXT_EDITOR, GtkBox)

GtkWidget *ls_text_editor_new (LsDocument *document);

/* Focuses the text field. @initial, unless it is NULL, replaces the text. */
void ls_text_editor_start_typing (GtkWidget *editor, const char *initial);
