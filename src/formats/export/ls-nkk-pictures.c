#include "formats/export/ls-nkk-pictures.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "device/ls-entry.h"
#include "device/ls-pixels.h"
#include "formats/import/ls-size-folders.h"
#include "formats/picture/ls-encode-bmp.h"
#include "raster/fit/ls-fit.h"

/* Hex digits sort as the addresses do. @page may be NULL. */
static char *
make_name (const char *page, LsAddress address)
{
  g_autofree char *number = g_strdup_printf ("%04X", address);
  g_autofree char *safe = ls_folder_writer_make_name (page != NULL ? page : number);

  /* A page that came from an earlier export has its address in its name already. */
  if (g_str_has_prefix (safe, number))
    return g_strconcat (safe, ".bmp", NULL);
  return g_strconcat (number, " ", safe, ".bmp", NULL);
}

char *
ls_nkk_pictures_dup_name (LsMemory *memory, LsAddress address)
{
  return make_name (ls_memory_get_page_name (memory, address), address);
}

/* What goes before the name of each of @display's files. */
static char *
dup_prefix (const LsController *controller, const LsDisplay *display)
{
  g_autofree char *subfolder = ls_size_folders_dup_name (display);

  return ls_controller_get_other_display (controller) != NULL ? g_strconcat (subfolder, "/", NULL)
                                                              : g_strdup ("");
}

/* An unused address gets a blank picture, because NKK's tool counts the files. */
static gboolean
add_size (LsMemory *memory, const LsDisplay *display, LsFolderWriter *writer, GError **error)
{
  const LsController *controller = ls_memory_get_controller (memory);
  g_autofree char *prefix = dup_prefix (controller, display);
  g_autoptr (LsMemory) sent = ls_memory_copy_chunks (memory);
  gboolean is_one_of_two = prefix[0] != '\0';
  LsAddress end = is_one_of_two
                      ? ls_memory_get_end (memory, ls_pixels_get_region (controller, display))
                      : ls_entry_get_end (memory);

  /* The workbook has the set-up block but the tool packs pictures without it, so those of a project
   * that mirrors its legends are written mirrored. */
  if (ls_entry_get_table_kind (controller) == LS_TABLE_BLOCKS)
    ls_memory_clear_region (sent, LS_REGION_SETUP);

  for (LsAddress address = 1; address < end; address++)
    {
      g_autoptr (LsImage) stored = ls_entry_dup_image (sent, address, display);
      g_autoptr (LsImage) legend =
          stored != NULL ? g_object_ref (stored) : ls_display_new_image (display);
      g_autoptr (LsImage) picture = ls_fit_as_seen (legend, display);
      g_autofree char *name = stored == NULL && is_one_of_two
                                  ? make_name (NULL, address)
                                  : ls_nkk_pictures_dup_name (memory, address);
      g_autofree char *path = g_strconcat (prefix, name, NULL);

      if (!ls_folder_writer_add (writer, path, ls_encode_bmp (picture), error))
        return FALSE;
    }
  return TRUE;
}

gboolean
ls_nkk_pictures_add (LsMemory *memory, LsFolderWriter *writer, GError **error)
{
  const LsController *controller = ls_memory_get_controller (memory);
  const LsDisplay *other = ls_controller_get_other_display (controller);

  return add_size (memory, ls_controller_get_main_display (controller), writer, error)
         && (other == NULL || add_size (memory, other, writer, error));
}

static gboolean
check_size (const LsController *controller, const LsDisplay *display, const char *folder,
            LsFolderWriter *writer, GError **error)
{
  g_autofree char *prefix = dup_prefix (controller, display);
  g_autofree char *place = g_build_filename (folder, prefix, NULL);
  g_autoptr (LsDirectory) directory = NULL;
  GPtrArray *paths;

  if (!g_file_test (place, G_FILE_TEST_IS_DIR))
    return TRUE;
  directory = ls_directory_open (place, error);
  paths = directory != NULL ? ls_directory_get_files (directory) : NULL;
  for (guint i = 0; paths != NULL && i < paths->len; i++)
    {
      g_autofree char *name = g_path_get_basename (paths->pdata[i]);
      g_autofree char *inner = g_strconcat (prefix, name, NULL);
      g_autofree char *shown = g_filename_display_name (paths->pdata[i]);

      if (ls_folder_takes_address (name) && ls_folder_writer_spares (writer, inner))
        return ls_error_set (
            error, LS_ERROR_INPUT,
            _ ("%s is not part of this export, and would shift the addresses of the "
               "other pictures. Choose an empty folder."),
            shown);
    }
  return paths != NULL;
}

gboolean
ls_nkk_pictures_check_alone (const LsController *controller, const char *folder,
                             LsFolderWriter *writer, GError **error)
{
  const LsDisplay *other = ls_controller_get_other_display (controller);

  return check_size (controller, ls_controller_get_main_display (controller), folder, writer, error)
         && (other == NULL || check_size (controller, other, folder, writer, error));
}
