/* Small helpers that every view needs. */
#pragma once

#include <gtk/gtk.h>

/* The name that a screen reader says. */
void ls_ui_set_name (gpointer widget, const char *name);
/* A flat button whose tooltip is also its accessible name. */
GtkWidget *ls_ui_icon_button_new (const char *icon_name, const char *tooltip);

typedef void (*LsFileChosenFunc) (GtkWidget *widget, const char *path);

/* Asks for a file or a folder, and calls @chosen with @widget unless the user cancels or the
 * widget has gone. @filter (taken over) and @suggested_name may be NULL. */
void ls_ui_choose_file (GtkWidget *widget, GtkFileChooserAction action, const char *title,
                        GtkFileFilter *filter, const char *suggested_name, LsFileChosenFunc chosen);
/* The same for opening several. @files holds at least one GFile, and is borrowed. */
typedef void (*LsFilesChosenFunc) (GtkWidget *widget, GSList *files);
void ls_ui_choose_files (GtkWidget *widget, const char *title, GtkFileFilter *filter,
                         LsFilesChosenFunc chosen);
/* A filter for the NULL-terminated endings, in any case: "png", "bmp". */
GtkFileFilter *ls_ui_filter_new (const char *name, ...) G_GNUC_NULL_TERMINATED;

/* Loads a style sheet for the whole application, once. */
void ls_ui_add_style (const char *resource_path);
/* The application's preferences, borrowed. */
GSettings *ls_ui_get_settings (void);

/* A small dialog that asks for one line of text and calls @entered with @widget. */
typedef void (*LsTextEnteredFunc) (GtkWidget *widget, const char *text);
void ls_ui_ask_text (GtkWidget *widget, const char *heading, const char *verb, const char *initial,
                     LsTextEnteredFunc entered);

/* Marks a field as wrong, with the reason in its tooltip; NULL takes that back. */
void ls_ui_show_refusal (GtkWidget *field, const GError *error);
/* Gives a button the style class "selected", and tells screen readers. */
void ls_ui_set_selected (GtkWidget *button, gboolean selected);
/* Shows @menu at a point of @widget, and frees it afterwards. */
void ls_ui_pop_up_menu (GtkWidget *widget, GMenuModel *menu, double x, double y);
/* Has @fill, which takes @data, make the contents of @button's popover each time before it opens.
 * On "show" it is too late: the popover may keep the size of what it held before. */
void ls_ui_fill_on_opening (GtkMenuButton *button, GCallback fill, gpointer data);
/* Cuts the strings of a drop-down short at about @max_chars, so that none widens it further. */
void ls_ui_shorten_choices (GtkDropDown *drop_down, int max_chars);
