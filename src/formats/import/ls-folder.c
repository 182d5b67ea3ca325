#include "formats/import/ls-folder.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "formats/ls-endings.h"
#include "formats/ls-limits.h"
#include "formats/picture/ls-picture.h"
#include "formats/sheet/ls-book.h"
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
  g_autofree char *whole = g_canonicalize_filename (path, NULL);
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

static GPtrArray *
list_files (const char *folder, gboolean (*is_wanted) (const char *name), GError **error)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, error);
  g_autofree char *shown = g_filename_display_name (folder);
  const char *name;

  if (dir == NULL)
    return NULL;

  while ((name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      /* macOS leaves ._name.png beside a picture, and Excel ~$name.xlsx beside an open book. A
       * broken link stays in, to be reported: leaving it out would shift addresses. */
      if (name[0] == '.' || g_str_has_prefix (name, "~$") || !is_wanted (name)
          || (g_file_test (path, G_FILE_TEST_EXISTS)
              && !g_file_test (path, G_FILE_TEST_IS_REGULAR)))
        continue;
      if (paths->len == LS_IMPORT_MAX_FRAMES)
        {
          ls_error_set (error, LS_ERROR_LIMIT,
                        _ ("%s holds more than the limit of %d pictures. Split the folder."), shown,
                        LS_IMPORT_MAX_FRAMES);
          return NULL;
        }
      g_ptr_array_add (paths, g_steal_pointer (&path));
    }
  return g_steal_pointer (&paths);
}

static gboolean
is_foreign_picture (const char *name)
{
  return ls_endings_match_any (name, "webp", "tif", "tiff", "heic", "avif", "tga");
}

GPtrArray *
ls_folder_list_pictures (const char *folder, LsNameOrder order, GPtrArray *warnings, GError **error)
{
  GPtrArray *paths = list_files (folder, ls_picture_has_ending, error);
  g_autoptr (GPtrArray) foreign = list_files (folder, is_foreign_picture, NULL);

  if (paths == NULL)
    return NULL;
  ls_folder_sort_paths (paths, order);

  for (guint i = 0; foreign != NULL && i < foreign->len; i++)
    {
      g_autofree char *name = g_filename_display_basename (foreign->pdata[i]);

      ls_findings_warn (warnings, _ ("%s is left out: its type cannot be read. Save it as a PNG."),
                        name);
    }
  return paths;
}

char *
ls_folder_find_sheet (const char *folder)
{
  g_autoptr (GPtrArray) paths = list_files (folder, ls_book_has_ending, NULL);
  const char *found = NULL;

  if (paths == NULL)
    return NULL;
  ls_folder_sort_paths (paths, LS_ORDER_NATURAL);

  for (guint i = 0; i < MIN (paths->len, MAX_SHEETS_TRIED); i++)
    {
      g_autoptr (LsBook) book = ls_book_load (paths->pdata[i], NULL, NULL, NULL);

      if (book != NULL && ls_endings_match_any (paths->pdata[i], "xlsx", "xlsm"))
        return g_strdup (paths->pdata[i]);
      if (book != NULL && found == NULL)
        found = paths->pdata[i];
    }
  return g_strdup (found);
}
