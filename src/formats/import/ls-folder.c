#include "formats/import/ls-folder.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "base/ls-path.h"
#include "formats/ls-endings.h"
#include "formats/ls-limits.h"
#include "model/ls-finding.h"

#define DIGITS "0123456789"
/* So many sheet files are opened in search of one with a known form. */
#define MAX_SHEETS_TRIED 16

typedef struct
{
  char *key;
  char *path;
} Sorted;

char *
ls_folder_dup_stem (const char *path)
{
  g_autofree char *whole = ls_path_make_absolute (path);
  g_autofree char *name = g_filename_display_basename (whole);
  char *dot = strrchr (name, '.');

  if (dot != NULL && dot != name && !g_file_test (path, G_FILE_TEST_IS_DIR))
    *dot = '\0';
  for (char *at = name; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at))
      *at = ' ';
  /* macOS stores accents apart from their letters. */
  return g_utf8_normalize (g_strstrip (name)[0] != '\0' ? name : "_", -1, G_NORMALIZE_NFC);
}

/* Numbers are put behind their length, so that comparing bytes compares their values. */
static char *
make_natural (const char *name)
{
  GString *key = g_string_new (NULL);

  while (*name != '\0')
    if (g_ascii_isdigit (*name))
      {
        int length;

        name += strspn (name, "0");
        length = (int) strspn (name, DIGITS);
        g_string_append_printf (key, "%03d%.*s", length, length, name);
        name += length;
      }
    else
      g_string_append_c (key, *name++);
  return g_string_free (key, FALSE);
}

static char *
make_key (const char *path, LsNameOrder order)
{
  g_autofree char *name =
      order == LS_ORDER_PLAIN ? g_filename_display_basename (path) : ls_folder_dup_stem (path);
  g_autofree char *normal =
      g_utf8_normalize (name, -1, order == LS_ORDER_PLAIN ? G_NORMALIZE_NFC : G_NORMALIZE_NFKD);

  /* Windows compares names in upper case, which puts an underscore after the letters. */
  for (char *at = normal; *at != '\0'; at++)
    *at = g_ascii_toupper (*at);
  if (!g_str_is_ascii (normal))
    {
      g_autofree char *mixed = g_steal_pointer (&normal);

      normal = g_utf8_strup (mixed, -1);
    }
  return order == LS_ORDER_PLAIN ? g_steal_pointer (&normal) : make_natural (normal);
}

static int
compare_sorted (const void *a, const void *b)
{
  const Sorted *first = a, *second = b;
  int order = strcmp (first->key, second->key);

  return order != 0 ? order : strcmp (first->path, second->path);
}

void
ls_folder_sort_paths (GPtrArray *paths, LsNameOrder order)
{
  g_autofree Sorted *sorted = g_new (Sorted, paths->len + 1);

  for (guint i = 0; i < paths->len; i++)
    sorted[i] = (Sorted){ make_key (paths->pdata[i], order), paths->pdata[i] };
  qsort (sorted, paths->len, sizeof *sorted, compare_sorted);
  for (guint i = 0; i < paths->len; i++)
    {
      paths->pdata[i] = sorted[i].path;
      g_free (sorted[i].key);
    }
}

LsPicture *
ls_folder_load_picture (LsDirectory *folder, const char *path, GError **error)
{
  g_autoptr (GBytes) contents = ls_directory_read (folder, path, LS_PICTURE_MAX_FILE_SIZE, error);

  return contents != NULL ? ls_picture_decode_file (contents, path, error) : NULL;
}

LsBook *
ls_folder_load_book (LsDirectory *folder, const char *path, const char *tab, const char *encoding,
                     GError **error)
{
  g_autoptr (GBytes) contents = ls_directory_read (folder, path, LS_SHEET_MAX_FILE_SIZE, error);
  g_autofree char *shown = g_filename_display_name (path);
  LsBook *book = contents != NULL ? ls_book_parse (contents, tab, encoding, error) : NULL;

  if (contents != NULL && book == NULL)
    g_prefix_error (error, "%s: ", shown);
  return book;
}

static gboolean
is_hidden (const char *path)
{
  const char *slash = strrchr (path, G_DIR_SEPARATOR);

  return (slash != NULL ? slash[1] : path[0]) == '.';
}

gboolean
ls_folder_takes_address (const char *path)
{
  return !is_hidden (path)
         && ls_endings_match_any (path, "png", "bmp", "dib", "gif", "jpg", "jpeg", "jpe", "jfif",
                                  "svg", "pnm", "pbm", "pgm", "ppm", "xbm");
}

/* For a file that takes no address. Types such as ICO often lie in a folder without being legends,
 * so they neither shift addresses nor stop an import. */
static gboolean
admit (LsDirectory *folder, const char *path, gboolean would_shift, GPtrArray *warnings)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (LsPicture) picture = NULL;
  g_autoptr (GError) error = NULL;

  if (!ls_picture_is_likely (name, NULL, 0))
    {
      if (!is_hidden (path) && !ls_book_has_ending (name)
          && ls_directory_sniff_picture (folder, path))
        ls_findings_warn (
            warnings, _ ("%s is left out: its name does not end as a picture’s does. Rename it."),
            name);
    }
  else if (is_hidden (path))
    ls_findings_warn (warnings, _ ("%s is left out: it is hidden. Rename it without the dot."),
                      name);
  else if (!ls_picture_has_ending (name))
    ls_findings_warn (warnings, _ ("%s is left out: its type cannot be read. Save it as a PNG."),
                      name);
  else if (would_shift)
    ls_findings_warn (warnings,
                      _ ("%s is left out, so that it shifts no address. If it is a legend, save it "
                         "as a PNG."),
                      name);
  else if ((picture = ls_folder_load_picture (folder, path, &error)) == NULL)
    ls_findings_warn (warnings, _ ("A picture is left out. %s"), error->message);
  return picture != NULL;
}

GPtrArray *
ls_folder_list_pictures (LsDirectory *folder, LsNameOrder order, GPtrArray *warnings,
                         GError **error)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) others = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) unheard = ls_findings_new ();
  GPtrArray *files = ls_directory_get_files (folder);
  GPtrArray *subfolders = ls_directory_get_subfolders (folder);
  gboolean would_shift;
  guint count = 0;

  for (guint i = 0; i < files->len; i++)
    {
      g_ptr_array_add (ls_folder_takes_address (files->pdata[i]) ? paths : others,
                       g_strdup (files->pdata[i]));
      if (ls_picture_has_ending (files->pdata[i]) && ++count > LS_IMPORT_MAX_FRAMES)
        {
          g_autofree char *place = g_path_get_dirname (files->pdata[i]);
          g_autofree char *shown = g_filename_display_name (place);

          ls_error_set (error, LS_ERROR_LIMIT,
                        _ ("%s holds more than the limit of %d pictures. Split the folder."), shown,
                        LS_IMPORT_MAX_FRAMES);
          return NULL;
        }
    }

  if (warnings == NULL)
    warnings = unheard;
  would_shift = order == LS_ORDER_PLAIN && paths->len > 0;
  ls_folder_sort_paths (others, order);
  for (guint i = 0; i < others->len; i++)
    if (admit (folder, others->pdata[i], would_shift, warnings))
      g_ptr_array_add (paths, g_strdup (others->pdata[i]));
  for (guint i = 0; i < subfolders->len; i++)
    ls_findings_warn_of (warnings, _ ("The pictures in subfolders are left out"),
                         subfolders->pdata[i]);
  ls_folder_sort_paths (paths, order);
  return g_steal_pointer (&paths);
}

char *
ls_folder_find_sheet (const char *path)
{
  g_autoptr (LsDirectory) folder = ls_directory_open (path, NULL);
  g_autoptr (GPtrArray) paths = g_ptr_array_new ();
  GPtrArray *files = folder != NULL ? ls_directory_get_files (folder) : NULL;
  const char *found = NULL;

  for (guint i = 0; files != NULL && i < files->len; i++)
    if (!is_hidden (files->pdata[i]) && ls_book_has_ending (files->pdata[i]))
      g_ptr_array_add (paths, files->pdata[i]);
  ls_folder_sort_paths (paths, LS_ORDER_NATURAL);

  for (guint i = 0; i < MIN (paths->len, MAX_SHEETS_TRIED); i++)
    {
      g_autoptr (LsBook) book = ls_folder_load_book (folder, paths->pdata[i], NULL, NULL, NULL);

      if (book != NULL && ls_endings_match_any (paths->pdata[i], "xlsx", "xlsm"))
        return g_strdup (paths->pdata[i]);
      if (book != NULL && found == NULL)
        found = paths->pdata[i];
    }
  return g_strdup (found);
}
