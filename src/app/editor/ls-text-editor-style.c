/* The text editor's controls for everything but the words, as the "text" actions. */
#include "app/editor/ls-text-editor-private.h"

#include <glib/gi18n.h>

#include "app/editor/ls-color-well.h"
#include "app/editor/ls-font-choice.h"
#include "edit/ls-value-edit.h"
#include "model/ls-controller.h"
#include "raster/paint/ls-lettering.h"

typedef enum
{
  FIELD_FONT,
  FIELD_ALIGN,
  FIELD_VALIGN,
  FIELD_INVERSE,
  FIELD_ICON,
  FIELD_ICON_PLACE,
  FIELD_BAR,
  FIELD_COLOR,
  FIELD_BACKGROUND,
  FIELD_SMOOTH
} Field;

static const char *const align_names[] = {
  [LS_ALIGN_CENTER] = "center", [LS_ALIGN_START] = "start", [LS_ALIGN_END] = "end", NULL
};
static const char *const place_names[] = { [LS_ICON_ABOVE] = "above",
                                           [LS_ICON_LEFT] = "left",
                                           [LS_ICON_RIGHT] = "right",
                                           [LS_ICON_BELOW] = "below",
                                           NULL };

static void
set_string (char **slot, const char *value)
{
  char *copy = value != NULL && value[0] != '\0' ? g_strdup (value) : NULL;

  g_free (*slot);
  *slot = copy;
}

static void
copy_field (LsText *to, const LsText *from, Field field)
{
  switch (field)
    {
    case FIELD_FONT:
      set_string (&to->font, from->font);
      break;
    case FIELD_ALIGN:
      to->align = from->align;
      break;
    case FIELD_VALIGN:
      to->valign = from->valign;
      break;
    case FIELD_INVERSE:
      to->inverse_lines = from->inverse_lines;
      break;
    case FIELD_ICON:
      set_string (&to->icon, from->icon);
      break;
    case FIELD_ICON_PLACE:
      to->icon_place = from->icon_place;
      break;
    case FIELD_BAR:
      ls_value_edit_set_bar (to, from->bar);
      break;
    case FIELD_COLOR:
      to->color = from->color;
      break;
    case FIELD_BACKGROUND:
      /* Plain ink follows, so that it never vanishes in the background. */
      if (to->color == LS_COLOR_WHITE || to->color == LS_COLOR_BLACK)
        ls_text_set_background (to, from->background);
      to->background = from->background;
      break;
    case FIELD_SMOOTH:
      to->smooth = from->smooth;
      /* A pixel font cannot be smooth. */
      if (to->smooth && to->font != NULL && !g_str_has_prefix (to->font, LS_FONT_PREFIX_SYSTEM))
        set_string (&to->font, NULL);
      break;
    }
}

/* Gives one field of `shown` to every selected page. With @continues, it may join the last step. */
static void
spread (LsTextEditor *self, Field field, gboolean continues)
{
  LsHistory *history = ls_document_get_history (self->document);
  const char *label = field == FIELD_ICON  ? _ ("Change Icon")
                      : field == FIELD_BAR ? _ ("Change Bar Graph")
                                           : _ ("Change Text Style");
  g_autoptr (GPtrArray) pages = NULL;

  self->busy = self->is_chosen = TRUE;
  copy_field (self->shown, self->shown, field);
  if (!continues)
    ls_history_seal (history);
  ls_history_begin_merging (history, label, ls_document_get_page (self->document));
  if (!ls_text_is_empty (self->shown))
    self->shown_page = ls_document_ensure_page (self->document);
  pages = g_ptr_array_new ();
  g_ptr_array_extend (pages, ls_document_get_selected_pages (self->document), NULL, NULL);
  for (guint i = 0; i < pages->len; i++)
    {
      const LsText *own = i == 0 ? self->shown : ls_page_get_text (pages->pdata[i]);
      g_autoptr (LsText) text =
          own != NULL ? ls_text_copy (own)
                      : ls_lettering_new_text (ls_document_get_project (self->document),
                                               pages->pdata[i], "");

      copy_field (text, self->shown, field);
      /* The colours are not in the mask, which may be all that is left of a missing font. */
      if ((field == FIELD_COLOR || field == FIELD_BACKGROUND) && !ls_text_is_empty (text))
        ls_page_set_text (pages->pdata[i], text);
      else
        ls_text_editor_apply (self, pages->pdata[i], text);
    }
  ls_history_end (history);
  self->busy = FALSE;
  ls_text_editor_refresh (self);
}

void
ls_text_editor_set_font (LsTextEditor *self, const char *font)
{
  set_string (&self->shown->font, font);
  spread (self, FIELD_FONT, FALSE);
}

static int
find_name (const char *const *names, const char *name)
{
  for (int i = 0; names[i] != NULL; i++)
    if (g_str_equal (names[i], name))
      return i;
  return 0;
}

static void
on_choice (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LsTextEditor *self = data;
  const char *name = g_action_get_name (G_ACTION (action));
  const char *value = g_variant_get_string (parameter, NULL);

  if (g_str_equal (name, "align"))
    {
      self->shown->align = find_name (align_names, value);
      spread (self, FIELD_ALIGN, FALSE);
    }
  else if (g_str_equal (name, "valign"))
    {
      self->shown->valign = find_name (align_names, value);
      spread (self, FIELD_VALIGN, FALSE);
    }
  else if (g_str_equal (name, "icon-place"))
    {
      self->shown->icon_place = find_name (place_names, value);
      spread (self, FIELD_ICON_PLACE, FALSE);
    }
  else if (g_str_equal (name, "icon"))
    {
      set_string (&self->shown->icon, value);
      spread (self, FIELD_ICON, FALSE);
    }
  else
    ls_text_editor_set_font (self, value);
}

/* The lines that the cursor or the selection is in, as bits. */
static guint32
get_current_lines (LsTextEditor *self)
{
  GtkTextIter start, end;
  guint32 lines = 0;

  gtk_text_buffer_get_selection_bounds (self->buffer, &start, &end);
  for (int line = gtk_text_iter_get_line (&start); line <= MIN (gtk_text_iter_get_line (&end), 31);
       line++)
    lines |= 1U << line;
  return lines;
}

static void
on_inverse (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LsTextEditor *self = data;
  guint32 lines = get_current_lines (self), old = self->shown->inverse_lines;

  self->shown->inverse_lines = (old & lines) == lines ? old & ~lines : old | lines;
  spread (self, FIELD_INVERSE, FALSE);
}

static void
on_bar (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LsTextEditor *self = data;

  self->shown->bar = CLAMP (g_variant_get_int32 (parameter), LS_TEXT_NO_BAR, 100);
  spread (self, FIELD_BAR, FALSE);
  gtk_menu_button_popdown (self->bar_button);
}

static void
on_bar_level_changed (LsTextEditor *self)
{
  if (self->busy)
    return;
  self->shown->bar = gtk_adjustment_get_value (self->bar_level);
  spread (self, FIELD_BAR, TRUE);
}

static void
on_ink_changed (LsTextEditor *self)
{
  if (self->busy)
    return;
  self->shown->color = ls_color_well_read_chooser (self->ink_button);
  spread (self, FIELD_COLOR, FALSE);
}

static void
on_background_changed (LsTextEditor *self)
{
  if (self->busy)
    return;
  self->shown->background = ls_color_well_read_chooser (self->background_button);
  spread (self, FIELD_BACKGROUND, FALSE);
}

static const LsDisplay *
get_display (LsTextEditor *self)
{
  return ls_project_get_display (ls_document_get_project (self->document),
                                 ls_document_get_page (self->document));
}

static gboolean
is_smooth (LsTextEditor *self)
{
  return ls_lettering_is_smooth (self->shown, ls_document_get_project (self->document),
                                 get_display (self));
}

static void
on_smooth (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LsTextEditor *self = data;

  self->shown->smooth = !is_smooth (self);
  spread (self, FIELD_SMOOTH, FALSE);
}

static void
set_state (LsTextEditor *self, const char *name, GVariant *state)
{
  g_simple_action_set_state (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name)), state);
}

void
ls_text_editor_show_style (LsTextEditor *self)
{
  const LsText *text = self->shown;
  const char *font = text->font != NULL ? text->font : "";
  g_autofree char *family = ls_font_choice_dup_family (font);
  g_autofree char *label = ls_font_choice_dup_label (font);
  guint32 lines = get_current_lines (self);

  set_state (self, "font", g_variant_new_string (family));
  set_state (self, "size", g_variant_new_string (font));
  set_state (self, "align", g_variant_new_string (align_names[text->align]));
  set_state (self, "valign", g_variant_new_string (align_names[text->valign]));
  set_state (self, "icon-place", g_variant_new_string (place_names[text->icon_place]));
  set_state (self, "inverse", g_variant_new_boolean ((text->inverse_lines & lines) != 0));
  set_state (self, "bar", g_variant_new_int32 (text->bar));
  gtk_label_set_text (self->font_label, label);
  gtk_adjustment_set_value (self->bar_level, MAX (text->bar, 0));
  ls_color_well_set_chooser (self->ink_button, text->color);
  ls_color_well_set_chooser (self->background_button, text->background);
  set_state (self, "smooth", g_variant_new_boolean (is_smooth (self)));
  gtk_widget_set_visible (self->color_row, get_display (self)->pixels == LS_PIXELS_COLOR);
}

void
ls_text_editor_connect_style (LsTextEditor *self)
{
  static const GActionEntry entries[] = {
    { "font", on_choice, "s", "''" },
    { "size", on_choice, "s", "''" },
    { "align", on_choice, "s", "''" },
    { "valign", on_choice, "s", "''" },
    { "icon", on_choice, "s" },
    { "icon-place", on_choice, "s", "''" },
    { "inverse", on_inverse, NULL, "false" },
    { "smooth", on_smooth, NULL, "false" },
    { "bar", on_bar, "i", "-1" },
  };

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "text", G_ACTION_GROUP (self->actions));
  ls_text_editor_connect_fonts (self);
  g_signal_connect_object (self->bar_level, "value-changed", G_CALLBACK (on_bar_level_changed),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->ink_button, "notify::rgba", G_CALLBACK (on_ink_changed), self);
  g_signal_connect_swapped (self->background_button, "notify::rgba",
                            G_CALLBACK (on_background_changed), self);
}
