/* What the text editor's files share. */
#pragma once

#include "app/editor/ls-text-editor.h"

struct _LsTextEditor
{
  GtkBox parent_instance;

  GtkTextView *text_view;
  GtkTextBuffer *buffer;
  GtkWidget *placeholder;
  GtkMenuButton *font_button;
  GtkLabel *font_label;
  GtkWidget *color_row;
  GtkColorButton *ink_button;
  GtkColorButton *background_button;
  GtkMenuButton *bar_button;
  GtkAdjustment *bar_level;
  GtkWidget *warning;
  GtkLabel *warning_label;

  LsDocument *document;
  GSimpleActionGroup *actions;
  /* What the controls show. A page with nothing to set keeps no text, so a style that is chosen
   * before typing waits here. */
  LsText *shown;
  gboolean is_chosen;       /* `shown` is the user's, and not just what a new key gets */
  gconstpointer shown_page; /* only compared */
  int shown_switch;
  gboolean busy; /* the controls or the pages are being changed from here */
  gint64 last_typed;

  /* What was last typed with several switches selected, and where. */
  struct
  {
    char *typed;
    gconstpointer screen; /* only compared */
    LsSwitchSet switches;
    LsRevision revision; /* of the project afterwards */
    gboolean has_step;   /* it changed something */
  } series;

  struct
  {
    GtkWidget *offer;
    GtkGrid *samples;
    GStrv names; /* of its rows */
    GtkCheckButton *follows;
    GtkWidget *bar_fields;
    GtkEditable *bar_value, *empty, *full;
  } values;
};

/* ls-text-editor.c */
void ls_text_editor_refresh (LsTextEditor *self);
/* Inside a history group: gives @page the text, and the name that follows from it. */
void ls_text_editor_apply (LsTextEditor *self, LsPage *page, const LsText *text);

/* ls-text-editor-style.c */
void ls_text_editor_connect_style (LsTextEditor *self);
/* Makes the controls say what `shown` does. */
void ls_text_editor_show_style (LsTextEditor *self);
/* For every selected page. NULL or "" is the automatic font. */
void ls_text_editor_set_font (LsTextEditor *self, const char *font);

/* ls-text-editor-fonts.c */
void ls_text_editor_connect_fonts (LsTextEditor *self);

/* ls-text-editor-values.c */
void ls_text_editor_connect_values (LsTextEditor *self);
/* Makes the controls say what `shown` does. */
void ls_text_editor_show_values (LsTextEditor *self);
void ls_text_editor_add_value_warnings (LsTextEditor *self, GString *warnings);

/* ls-text-editor-series.c */
/* Applies the string of `shown`, if several switches are selected. */
gboolean ls_text_editor_type_series (LsTextEditor *self);
/* What the text view is to hold: a series stays as it was typed. */
const char *ls_text_editor_get_string (LsTextEditor *self);
/* Sets the placeholder, and adds a line to @warnings where the series does not come out even. */
void ls_text_editor_show_series (LsTextEditor *self, GString *warnings);
