/* The text editor's font menu, with system fonts and imported ones. */
#include "app/editor/ls-text-editor-private.h"

#include <glib/gi18n.h>

#include "app/editor/ls-font-choice.h"
#include "app/editor/ls-system-font-dialog.h"
#include "app/shell/ls-ui.h"
#include "raster/paint/ls-lettering.h"

static void
on_system_font_chosen (GtkWidget *widget, const char *description)
{
  g_autofree char *font = g_strconcat (LS_FONT_PREFIX_SYSTEM, description, NULL);

  ls_text_editor_set_font (LS_TEXT_EDITOR (widget), font);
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
  ls_text_editor_set_font (self, font);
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

void
ls_text_editor_connect_fonts (LsTextEditor *self)
{
  static const GActionEntry entries[] = {
    { "system-font", on_system_font },
    { "import-font", on_import_font },
    { "import-font-file", on_import_font_file, "ay" },
    { "remove-unused-fonts", on_remove_unused_fonts },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_menu_button_set_create_popup_func (self->font_button, make_font_menu, self, NULL);
}
