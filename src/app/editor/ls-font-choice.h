/* Choosing a font, for a legend's text or for filling a user font. Fonts are named as in LsText,
 * with "" for the automatic one. */
#pragma once

#include <gtk/gtk.h>

#include "model/ls-project.h"

/* Items that activate @action with a font's name: the built-in fonts, then the imported ones. */
void ls_font_choice_append_fonts (GMenu *menu, LsProject *project, const char *action);
/* The same for the sizes that @font comes in; none for a font that has only one. */
void ls_font_choice_append_sizes (GMenu *menu, const char *font, const char *action);
/* For the user to read. */
char *ls_font_choice_dup_label (const char *font);
/* @font with any size taken off. */
char *ls_font_choice_dup_family (const char *font);

typedef void (*LsTypefaceFunc) (GtkWidget *widget, LsFont *typeface);

GtkFileFilter *ls_font_choice_new_bdf_filter (void);
/* Reads off the interface thread. Unless @widget has gone, calls @chosen or shows the error. */
void ls_font_choice_read_bdf (GtkWidget *widget, const char *path, LsTypefaceFunc chosen);
