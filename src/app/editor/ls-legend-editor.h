/* Tools, canvas and frames strip for the document's selected page and frame. Focusing it focuses
 * the canvas. */
#pragma once

#include <gtk/gtk.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_LEGEND_EDITOR (ls_legend_editor_get_type ())
G_DECLARE_FINAL_TYPE (LsLegendEditor, ls_legend_editor, LS, LEGEND_EDITOR, GtkBox)

GtkWidget *ls_legend_editor_new (LsDocument *document);
