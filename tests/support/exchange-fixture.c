#include "support/exchange-fixture.h"

#include "formats/picture/ls-encode-bmp.h"

const LsController *
controller (const char *id)
{
  const LsController *found = ls_controllers_find (id, NULL);

  g_assert_nonnull (found);
  return found;
}

GdkPixbuf *
pixbuf_new (int width, int height, guint32 color)
{
  GdkPixbuf *picture = gdk_pixbuf_new (GDK_COLORSPACE_RGB, TRUE, 8, width, height);

  gdk_pixbuf_fill (picture, color);
  return picture;
}

void
pixbuf_fill (GdkPixbuf *picture, LsRect part, guint32 color)
{
  g_autoptr (GdkPixbuf) view =
      gdk_pixbuf_new_subpixbuf (picture, part.x, part.y, part.width, part.height);

  gdk_pixbuf_fill (view, color);
}

guint32
pixbuf_get (GdkPixbuf *picture, int x, int y)
{
  int channels = gdk_pixbuf_get_n_channels (picture);
  const guint8 *at =
      gdk_pixbuf_read_pixels (picture) + y * gdk_pixbuf_get_rowstride (picture) + x * channels;

  return (guint32) at[0] << 24 | at[1] << 16 | at[2] << 8 | (channels == 4 ? at[3] : 0xff);
}

guint
count_dark (LsImage *image)
{
  guint count = 0;

  for (int y = 0; y < ls_image_get_height (image); y++)
    for (int x = 0; x < ls_image_get_width (image); x++)
      count += ls_image_get_pixel (image, x, y) == LS_COLOR_BLACK;
  return count;
}

void
write_bytes (const char *name, gconstpointer data, gsize length)
{
  g_autofree char *path = ls_test_path (name);

  g_assert_true (g_file_set_contents (path, data, (gssize) length, NULL));
}

void
write_text (const char *name, const char *text)
{
  write_bytes (name, text, strlen (text));
}

void
write_png (const char *name, GdkPixbuf *picture)
{
  g_autofree char *path = ls_test_path (name);

  g_assert_true (gdk_pixbuf_save (picture, path, "png", NULL, NULL));
}

void
write_marked (const char *name, const char *id, guint mark)
{
  g_autoptr (LsImage) image =
      ls_display_new_image (ls_controller_get_main_display (controller (id)));
  g_autoptr (GBytes) bmp = NULL;
  guint width = ls_image_get_width (image);

  for (guint i = 0; i < mark; i++)
    ls_image_set_pixel (image, (int) (i % width), (int) (i / width), ls_image_get_ink (image));
  bmp = ls_encode_bmp (image);
  write_bytes (name, g_bytes_get_data (bmp, NULL), g_bytes_get_size (bmp));
}

guint
read_mark (LsImage *image)
{
  guint dark = count_dark (image);

  return ls_image_get_kind (image) == LS_PIXELS_MONO
             ? dark
             : ls_image_get_width (image) * ls_image_get_height (image) - dark;
}

void
write_numbered (const char *id, guint count)
{
  for (guint i = 1; i <= count; i++)
    {
      g_autofree char *name = g_strdup_printf ("in/%03u.bmp", i);

      write_marked (name, id, i);
    }
}

char *
read_text (const char *name)
{
  g_autofree char *path = ls_test_path (name);
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

void
write_workbook (const char *name, const char *strings, const char *const *tabs)
{
  g_autoptr (GBytes) book = make_workbook (strings, tabs);

  write_bytes (name, g_bytes_get_data (book, NULL), g_bytes_get_size (book));
}

void
outcome_clear (Outcome *outcome)
{
  g_clear_object (&outcome->project);
  g_clear_object (&outcome->memory);
  g_clear_pointer (&outcome->warnings, g_free);
  g_clear_error (&outcome->error);
}

static char *
resolve (const char *name)
{
  return name == NULL || g_path_is_absolute (name) ? g_strdup (name) : ls_test_path (name);
}

Outcome
import (const char *id, LsImportRequest request)
{
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  g_autofree char *source = resolve (request.source);
  g_autofree char *attributes = resolve (request.attributes);
  Outcome outcome = { 0 };

  request.controller = controller (id);
  request.source = source;
  request.attributes = attributes;
  if (request.n_switches == 0)
    request.n_switches = request.controller->max_switches;

  outcome.project = ls_import (&request, warnings, NULL, &outcome.error);
  g_assert_true ((outcome.project == NULL) == (outcome.error != NULL));
  if (outcome.project != NULL)
    outcome.memory = ls_compile (outcome.project);
  outcome.warnings = ls_findings_to_string (warnings);
  return outcome;
}

Outcome
import_with_text (const char *id, guint n_switches, const char *text)
{
  write_text ("in/sheet.csv", text);
  return import (id, (LsImportRequest){ .n_switches = n_switches, .source = "in/sheet.csv" });
}

void
assert_refused (const Outcome *outcome, const char *place, const char *cause)
{
  if (outcome->error == NULL)
    g_error ("not refused: %s, %s", place, cause);
  ls_assert_contains (outcome->error->message, place);
  ls_assert_contains (outcome->error->message, cause);
}

LsPage *
get_page (const Outcome *outcome, const char *name)
{
  LsPage *page;

  g_assert_no_error (outcome->error);
  page = ls_list_find (ls_project_get_pages (outcome->project), name);
  if (page == NULL)
    g_error ("no page \"%s\" among %s", name, list_pages (outcome->project));
  return page;
}

char *
list_pages (LsProject *project)
{
  LsList *pages = ls_project_get_pages (project);
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    g_string_append_printf (names, "%s%s", i > 0 ? "|" : "",
                            ls_page_get_name (ls_list_get (pages, i)));
  return g_string_free (names, FALSE);
}

LsEntry
get_entry (LsMemory *memory, LsAddress address)
{
  LsEntry entry = { 0 };

  g_assert_true (ls_entry_peek (memory, address, &entry));
  return entry;
}

void
assert_same_regions (LsMemory *a, LsMemory *b, LsRegion first, LsRegion last)
{
  for (LsRegion region = first; region <= last; region++)
    for (guint i = 0; i < MAX (ls_memory_get_end (a, region), ls_memory_get_end (b, region)); i++)
      {
        GBytes *one = ls_memory_get (a, region, i), *other = ls_memory_get (b, region, i);

        if (one != other && (one == NULL || other == NULL || !g_bytes_equal (one, other)))
          g_error ("cell %u of region %d differs", i, region);
      }
}

gboolean
export_to (LsProject *project, const char *format, const char *name, GError **error)
{
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  g_autofree char *path = ls_test_path (name);

  return ls_export (ls_export_format_find (format, NULL),
                    &(LsExportRequest){ project, "A */ \"title\"\n", path }, warnings, error);
}
