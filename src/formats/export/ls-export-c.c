/* The files of the two exports in C. What they hold is made in formats/code. */
#include "formats/export/ls-export-private.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "formats/code/ls-c-host.h"
#include "formats/code/ls-c-images.h"

static const char *const only_samples =
    N_ ("Only “legendsmith-cli run” draws live values, so these pages "
        "keep their samples");

/* For a folder, which gives no name. */
#define USUAL_STEM "panel"

/* Without an ending of C's. */
static char *
dup_stem_path (const char *path)
{
  gsize length = strlen (path);

  if (g_file_test (path, G_FILE_TEST_IS_DIR) || g_str_has_suffix (path, G_DIR_SEPARATOR_S))
    return g_build_filename (path, USUAL_STEM, NULL);
  if (length > 2 && path[length - 2] == '.' && strchr ("chCH", path[length - 1]) != NULL)
    length -= 2;
  return g_strndup (path, length);
}

/* An #include has no escapes. */
static gboolean
check_includable (const char *stem, GError **error)
{
  g_autofree char *shown = g_filename_display_name (stem);

  for (const char *at = stem; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at) || strchr ("\"'\\?*", *at) != NULL)
      return ls_error_set (error, LS_ERROR_USAGE,
                           _ ("C cannot include a file named “%s”. Choose a name without quotes, "
                              "backslashes, asterisks or question marks."),
                           shown);
  return TRUE;
}

static gboolean
write_beside (const LsExport *export, const char *stem_path, const char *ending, GString *text,
              GError **error)
{
  g_autofree char *path = g_strconcat (stem_path, ending, NULL);
  g_autoptr (GBytes) contents = g_bytes_new (text->str, text->len);
  LsExportRequest request = { .path = path };

  return ls_export_write (&(LsExport){ &request, .warnings = export->warnings }, contents, error);
}

gboolean
ls_export_c (const LsExport *export, GError **error)
{
  g_autofree char *stem_path = dup_stem_path (export->request->path);
  g_autofree char *stem = g_path_get_basename (stem_path);
  g_autoptr (GString) header = g_string_new (NULL);
  g_autoptr (GString) source = g_string_new (NULL);

  ls_export_warn_of_values (export, _ (only_samples));
  return check_includable (stem, error)
         && ls_c_host_write (export->memory, export->request->title, stem, header, source,
                             export->warnings, error)
         && write_beside (export, stem_path, ".c", source, error)
         && write_beside (export, stem_path, ".h", header, error);
}

gboolean
ls_export_c_images (const LsExport *export, GError **error)
{
  g_autofree char *stem_path = dup_stem_path (export->request->path);
  g_autofree char *stem = g_path_get_basename (stem_path);
  g_autoptr (GString) header = g_string_new (NULL);

  ls_export_warn_of_values (export, _ (only_samples));
  return ls_c_images_write (export->project, export->request->title, stem, header, export->warnings,
                            error)
         && ls_export_write_text (export, g_steal_pointer (&header), error);
}
