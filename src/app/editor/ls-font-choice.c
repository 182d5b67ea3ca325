#include "app/editor/ls-font-choice.h"

#include <glib/gi18n.h>

#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-window.h"
#include "formats/fonts/ls-bdf.h"
#include "raster/paint/ls-builtin-font.h"
#include "raster/paint/ls-lettering.h"

typedef struct
{
  char *path;
  LsTypefaceFunc chosen;
  GPtrArray *warnings;
} Reading;

static void
append_item (GMenu *menu, const char *label, const char *action, const char *font)
{
  g_autoptr (GString) literal = g_string_new (label);
  g_autoptr (GMenuItem) item = NULL;

  /* In a menu, one underscore marks a mnemonic. */
  g_string_replace (literal, "_", "__", 0);
  item = g_menu_item_new (literal->str, NULL);
  g_menu_item_set_action_and_target (item, action, "s", font);
  g_menu_append_item (menu, item);
}

void
ls_font_choice_append_fonts (GMenu *menu, LsProject *project, const char *action)
{
  LsList *typefaces = ls_project_get_typefaces (project);
  guint n_fonts;
  const LsBuiltinFont *fonts = ls_builtin_font_list (&n_fonts);

  for (guint i = 0; i < n_fonts; i++)
    append_item (menu, _ (fonts[i].label), action, fonts[i].id);
  for (guint i = 0; i < ls_list_get_length (typefaces); i++)
    {
      const char *name = ls_font_get_name (ls_list_get (typefaces, i));
      g_autofree char *font = g_strconcat (LS_FONT_PREFIX_BDF, name, NULL);

      append_item (menu, name, action, font);
    }
}

char *
ls_font_choice_dup_family (const char *font)
{
  g_autoptr (PangoFontDescription) description = NULL;
  g_autofree char *text = NULL;

  if (g_str_has_prefix (font, LS_FONT_PREFIX_BDF))
    return g_strdup (font);
  if (!g_str_has_prefix (font, LS_FONT_PREFIX_SYSTEM))
    return g_strndup (font, strcspn (font, "*"));
  description = pango_font_description_from_string (font + strlen (LS_FONT_PREFIX_SYSTEM));
  pango_font_description_unset_fields (description, PANGO_FONT_MASK_SIZE);
  text = pango_font_description_to_string (description);
  return g_strconcat (LS_FONT_PREFIX_SYSTEM, text, NULL);
}

void
ls_font_choice_append_sizes (GMenu *menu, const char *font, const char *action)
{
  static const int sizes[] = { 8, 9, 10, 11, 12, 14, 16, 20, 24, 32 };
  g_autofree char *family = ls_font_choice_dup_family (font);

  if (g_str_has_prefix (family, LS_FONT_PREFIX_SYSTEM))
    {
      append_item (menu, _ ("Largest That Fits"), action, family);
      for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
        {
          g_autofree char *label =
              g_strdup_printf (ngettext ("%d Pixel", "%d Pixels", sizes[i]), sizes[i]);
          g_autofree char *sized = g_strdup_printf ("%s %dpx", family, sizes[i]);

          append_item (menu, label, action, sized);
        }
    }
  else if (ls_builtin_font_get (family) != NULL)
    for (int multiple = 1; multiple <= LS_FONT_MAX_MULTIPLE; multiple++)
      {
        g_autofree char *label = g_strdup_printf ("%d×", multiple);
        g_autofree char *sized = g_strdup_printf ("%s*%d", family, multiple);

        append_item (menu, label, action, multiple > 1 ? sized : family);
      }
}

char *
ls_font_choice_dup_label (const char *font)
{
  g_autofree char *family = ls_font_choice_dup_family (font);
  const char *colon = strchr (font, ':'), *star = strchr (font, '*');
  guint n_fonts;
  const LsBuiltinFont *fonts = ls_builtin_font_list (&n_fonts);

  for (guint i = 0; i < n_fonts; i++)
    if (g_str_equal (family, fonts[i].id))
      return star != NULL ? g_strdup_printf ("%s, %s×", _ (fonts[i].label), star + 1)
                          : g_strdup (_ (fonts[i].label));
  return g_strdup (font[0] == '\0' ? _ ("Automatic Font") : colon != NULL ? colon + 1 : font);
}

GtkFileFilter *
ls_font_choice_new_bdf_filter (void)
{
  return ls_ui_filter_new (_ ("BDF fonts"), "bdf", NULL);
}

static void
free_reading (gpointer reading)
{
  g_free (((Reading *) reading)->path);
  g_ptr_array_unref (((Reading *) reading)->warnings);
  g_free (reading);
}

static gpointer
read_in_thread (gpointer reading, GCancellable *cancellable, GError **error)
{
  return ls_bdf_read (((Reading *) reading)->path, ((Reading *) reading)->warnings, error);
}

static void
on_bdf_read (gpointer widget, gpointer data, gpointer typeface, const GError *error)
{
  Reading *reading = data;
  g_autofree char *losses = ls_findings_to_string (reading->warnings);

  if (typeface == NULL)
    {
      ls_window_show_error (widget, _ ("Could Not Read the Font"), error);
      return;
    }
  if (reading->warnings->len > 0)
    ls_window_toast (widget, g_strdelimit (losses, "\n", ' '));
  reading->chosen (widget, typeface);
}

static const LsTaskKind reading_bdf = {
  .policy = LS_TASK_EACH,
  .run = read_in_thread,
  .done = on_bdf_read,
  .free_job = free_reading,
  .free_result = g_object_unref,
};

void
ls_font_choice_read_bdf (GtkWidget *widget, const char *path, LsTypefaceFunc chosen)
{
  Reading reading = { g_strdup (path), chosen, ls_findings_new () };

  ls_task_start (widget, &reading_bdf, g_memdup2 (&reading, sizeof reading));
}
