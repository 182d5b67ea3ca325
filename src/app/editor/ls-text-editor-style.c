/* The text editor's controls for everything but the words, as the "text" actions. */
#include "app/editor/ls-text-editor-private.h"

#include <glib/gi18n.h>

#include "app/editor/ls-color-well.h"
#include "app/editor/ls-font-choice.h"
#include "app/editor/ls-system-font-dialog.h"
#include "app/shell/ls-ui.h"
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
      to->bar = from->bar;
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

static void
set_font (LsTextEditor *self, const char *font)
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
    set_font (self, value);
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
on_system_font_chosen (GtkWidget *widget, const char *description)
{
  g_autofree char *font = g_strconcat (LS_FONT_PREFIX_SYSTEM, description, NULL);

  set_font (LS_TEXT_EDITOR (widget), font);
}

static void
on_system_font (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ls_system_font_dialog_present (data, LS_TEXT_EDITOR (data)->shown->string, on_system_font_chosen);
}

static gboolean
fonts_are_equal (LsFont *a, LsFont *b)
{
  guint n_a, n_b;
  const LsGlyph *first = ls_font_get_glyphs (a, &n_a), *second = ls_font_get_glyphs (b, &n_b);
  gboolean equal = n_a == n_b;

  for (guint i = 0; equal && i < n_a; i++)
    equal = first[i].code == second[i].code && first[i].left == second[i].left
            && first[i].advance == second[i].advance
            && ls_image_equal (first[i].image, second[i].image);
  return equal;
}

static void
on_typeface_read (GtkWidget *widget, LsFont *typeface)
{
  LsTextEditor *self = LS_TEXT_EDITOR (widget);
  LsHistory *history = ls_document_get_history (self->document);
  LsList *typefaces = ls_project_get_typefaces (ls_document_get_project (self->document));
  LsFont *namesake = ls_list_find (typefaces, ls_font_get_name (typeface));
  g_autofree char *font = NULL;

  ls_history_begin (history, _ ("Import Font"));
  if (namesake == NULL || !fonts_are_equal (namesake, typeface))
    {
      g_autofree char *name = ls_list_dup_free_name (typefaces, ls_font_get_name (typeface));

      ls_object_set_name (LS_OBJECT (typeface), name);
      ls_list_append (typefaces, typeface);
    }
  font = g_strconcat (LS_FONT_PREFIX_BDF, ls_font_get_name (typeface), NULL);
  set_font (self, font);
  ls_history_end (history);
}

static void
on_bdf_chosen (GtkWidget *widget, const char *path)
{
  ls_font_choice_read_bdf (widget, path, on_typeface_read);
}

static void
on_import_font (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ls_ui_choose_file (data, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Import a BDF Font"),
                     ls_font_choice_new_bdf_filter (), NULL, on_bdf_chosen);
}

static void
on_import_font_file (GSimpleAction *action, GVariant *path, gpointer data)
{
  on_bdf_chosen (data, g_variant_get_bytestring (path));
}

/* The imported fonts that no page is set in. The array borrows them. */
static GPtrArray *
find_unused_typefaces (LsProject *project)
{
  LsList *typefaces = ls_project_get_typefaces (project), *pages = ls_project_get_pages (project);
  GPtrArray *unused = g_ptr_array_new ();

  for (guint i = 0; i < ls_list_get_length (typefaces); i++)
    g_ptr_array_add (unused, ls_list_get (typefaces, i));
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      const LsText *text = ls_page_get_text (ls_list_get (pages, i));
      int multiple;

      if (text != NULL)
        g_ptr_array_remove (unused, ls_lettering_find_bitmap_font (project, text->font, &multiple));
    }
  return unused;
}

static void
on_remove_unused_fonts (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LsProject *project = ls_document_get_project (LS_TEXT_EDITOR (data)->document);
  g_autoptr (GPtrArray) unused = find_unused_typefaces (project);

  ls_history_begin (ls_project_get_history (project), _ ("Remove Unused Fonts"));
  for (guint i = 0; i < unused->len; i++)
    ls_list_remove (ls_project_get_typefaces (project), unused->pdata[i]);
  ls_history_end (ls_project_get_history (project));
}

static void
make_font_menu (GtkMenuButton *button, gpointer data)
{
  LsTextEditor *self = data;
  LsProject *project = ls_document_get_project (self->document);
  g_autoptr (GPtrArray) unused = find_unused_typefaces (project);
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) sizes = g_menu_new ();
  g_autoptr (GMenu) more = g_menu_new ();

  g_menu_append (menu, _ ("Automatic Font"), "text.font::");
  ls_font_choice_append_fonts (menu, project, "text.font");
  if (self->shown->font != NULL)
    ls_font_choice_append_sizes (sizes, self->shown->font, "text.size");
  if (g_menu_model_get_n_items (G_MENU_MODEL (sizes)) > 0)
    g_menu_append_submenu (more, _ ("Size"), G_MENU_MODEL (sizes));
  g_menu_append (more, _ ("System Font…"), "text.system-font");
  g_menu_append (more, _ ("Import BDF Font…"), "text.import-font");
  if (unused->len > 0)
    g_menu_append (more, _ ("Remove Unused Fonts"), "text.remove-unused-fonts");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (more));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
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
    { "system-font", on_system_font },
    { "import-font", on_import_font },
    { "import-font-file", on_import_font_file, "ay" },
    { "remove-unused-fonts", on_remove_unused_fonts },
  };

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "text", G_ACTION_GROUP (self->actions));
  gtk_menu_button_set_create_popup_func (self->font_button, make_font_menu, self, NULL);
  g_signal_connect_object (self->bar_level, "value-changed", G_CALLBACK (on_bar_level_changed),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->ink_button, "notify::rgba", G_CALLBACK (on_ink_changed), self);
  g_signal_connect_swapped (self->background_button, "notify::rgba",
                            G_CALLBACK (on_background_changed), self);
}
