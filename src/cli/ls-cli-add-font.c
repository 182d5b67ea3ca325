#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "cli/ls-cli.h"
#include "formats/fonts/ls-bdf.h"
#include "formats/project/ls-project-file.h"
#include "raster/paint/ls-lettering.h"

/* A page keeps the pixels of its text, so those that name @font have to be set in it. */
static guint
set_pages_again (LsProject *project, const char *font)
{
  LsList *pages = ls_project_get_pages (project);
  guint count = 0;

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      const LsText *text = ls_page_get_text (page);

      if (text != NULL && g_strcmp0 (text->font, font) == 0)
        {
          ls_lettering_apply (project, page, text);
          count++;
        }
    }
  return count;
}

static gboolean
put_typeface (LsProject *project, LsFont *typeface, gboolean replace, GError **error)
{
  LsList *typefaces = ls_project_get_typefaces (project);
  LsFont *namesake = ls_list_find (typefaces, ls_font_get_name (typeface));
  guint position = ls_list_get_length (typefaces);

  if (namesake != NULL && !replace)
    return ls_error_set (
        error, LS_ERROR_INPUT,
        _ ("The project has a font “%s” already. Give --replace, or another name with --name."),
        ls_font_get_name (typeface));
  if (namesake != NULL)
    {
      position = ls_list_index_of (typefaces, namesake);
      ls_list_remove (typefaces, namesake);
    }
  ls_list_insert (typefaces, position, typeface);
  return TRUE;
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  g_autofree char *name = NULL;
  gboolean replace = FALSE;
  const GOptionEntry entries[] = {
    { "name", 0, 0, G_OPTION_ARG_STRING, &name, N_ ("The font’s name, in place of its file’s"),
      "NAME" },
    { "replace", 0, 0, G_OPTION_ARG_NONE, &replace, N_ ("Replace a font of the same name") },
    { NULL },
  };

  if (!ls_cli_parse (command, entries, &argc, &argv, 2, 2, &error))
    return ls_cli_fail (error);
  if (name != NULL && *g_strstrip (name) == '\0')
    {
      ls_error_set (&error, LS_ERROR_USAGE, _ ("--name needs a name."));
      return ls_cli_fail (error);
    }

  g_autoptr (LsProject) project = ls_project_file_load (argv[1], &error);
  g_autoptr (LsFont) typeface = project != NULL ? ls_bdf_read (argv[2], warnings, &error) : NULL;
  if (typeface == NULL)
    return ls_cli_fail (error);
  if (name != NULL)
    ls_object_set_name (LS_OBJECT (typeface), name);
  if (!put_typeface (project, typeface, replace, &error))
    return ls_cli_fail (error);

  g_autofree char *font = g_strconcat (LS_FONT_PREFIX_BDF, ls_font_get_name (typeface), NULL);
  guint n_pages = set_pages_again (project, font);
  if (!ls_cli_rewrite (project, argv[1], &error))
    return ls_cli_fail (error);

  ls_cli_warn (warnings);
  if (n_pages > 0)
    ls_cli_say (ngettext ("%u page is set in the font.", "%u pages are set in the font.", n_pages),
                n_pages);
  ls_cli_print ("%s", font);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_add_font = {
  "add-font",
  "FILE FONT [--name NAME] [--replace]",
  N_ ("Copy a BDF font into a project"),
  run,
};
