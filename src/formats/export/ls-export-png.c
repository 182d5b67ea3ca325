#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "formats/export/ls-export-private.h"
#include "formats/export/ls-folder-writer.h"
#include "raster/fit/ls-reshape.h"
#include "raster/ls-cap.h"

/* Between caps, in legend pixels. */
#define GAP 3
#define MAX_CAIRO_SIDE 32767

/* The caps of @pages, one for each switch of @plate and any of them NULL, on a clear ground.
 * @is_panel says that those are the project's own switches. */
static GString *
draw_caps (const LsExport *export, LsPage *const *pages, const LsPlate *plate, gboolean is_panel)
{
  int scale = export->request->scale > 0 ? export->request->scale : LS_EXPORT_DEFAULT_SCALE;
  int columns = plate->columns, rows = plate->rows;
  GString *png = g_string_new (NULL);
  cairo_surface_t *surface;
  int width, height;

  ls_cap_get_tile_size (export->controller, plate, &width, &height);
  scale = MIN (scale, MAX_CAIRO_SIDE / MAX (columns * (width + GAP), rows * (height + GAP)));
  surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (columns * (width + GAP) - GAP) * scale,
                                  (rows * (height + GAP) - GAP) * scale);
  for (guint i = 0; i < plate->n_switches; i++)
    {
      LsPlatePlace place = plate->places[i];
      g_autoptr (LsImage) seen =
          is_panel ? ls_reshape_dup_frame (export->project, pages[i], i) : NULL;
      LsFace face = ls_cap_get_page_face (export->project, pages[i], 0);
      int x = place.column * (width + GAP) * scale, y = place.row * (height + GAP) * scale;
      cairo_t *cr = cairo_create (surface);

      if (seen != NULL)
        face.image = seen;
      face = ls_cap_mount_face (export->controller, face, is_panel ? (int) i : -1, place.turn);
      cairo_translate (cr, x, y);
      ls_cap_draw (cr, export->controller, &face, width, height, scale);
      cairo_destroy (cr);
    }
  if (cairo_surface_write_to_png_stream (surface, ls_export_collect, png) != CAIRO_STATUS_SUCCESS)
    g_string_free (g_steal_pointer (&png), TRUE);
  cairo_surface_destroy (surface);
  return png;
}

/* @subject is a page or a screen. */
static GString *
draw (const LsExport *export, gpointer subject, GError **error)
{
  LsPage *pages[LS_MAX_SWITCHES] = { subject };
  LsPlate plate =
      LS_IS_SCREEN (subject) ? ls_project_get_plate (export->project) : ls_plate_make_grid (1, 1);
  GString *png;

  for (guint sw = 0; sw < plate.n_switches && LS_IS_SCREEN (subject); sw++)
    pages[sw] = ls_screen_get_page (subject, sw);
  if (LS_IS_PAGE (subject)
      && ls_display_is_sideways (ls_project_get_display (export->project, subject)))
    plate.places[0].turn = LS_TURN_RIGHT;
  png = draw_caps (export, pages, &plate, LS_IS_SCREEN (subject));
  if (png == NULL)
    ls_error_set (error, LS_ERROR_LIMIT,
                  _ ("There is not enough memory for the picture. Choose a smaller scale."));
  return png;
}

/* Numbered, since names that differ may give one file name. */
static gboolean
add_all (const LsExport *export, LsFolderWriter *writer, LsList *list, const char *kind,
         GError **error)
{
  for (guint i = 0; i < ls_list_get_length (list); i++)
    {
      g_autofree char *safe =
          ls_folder_writer_make_name (ls_object_get_name (ls_list_get (list, i)));
      g_autofree char *name = g_strdup_printf ("%s-%03u %s.png", kind, i + 1, safe);
      GString *png = draw (export, ls_list_get (list, i), error);

      if (png == NULL || !ls_folder_writer_add (writer, name, g_string_free_to_bytes (png), error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
write_all (const LsExport *export, GError **error)
{
  g_autoptr (LsFolderWriter) writer = ls_folder_writer_new (export->request->path, error);

  return writer != NULL
         && add_all (export, writer, ls_project_get_screens (export->project), "screen", error)
         && add_all (export, writer, ls_project_get_pages (export->project), "page", error)
         && ls_folder_writer_commit (writer, export->warnings, error);
}

gboolean
ls_export_png (const LsExport *export, GError **error)
{
  const LsExportRequest *request = export->request;
  gpointer subject;
  GString *png;

  if (request->page == NULL && request->screen == NULL)
    return write_all (export, error);

  subject = request->page != NULL
                ? ls_list_find (ls_project_get_pages (export->project), request->page)
                : ls_list_find (ls_project_get_screens (export->project), request->screen);
  if (subject == NULL && request->page != NULL)
    return ls_error_set (error, LS_ERROR_INPUT, _ ("The project has no page “%s”."), request->page);
  if (subject == NULL)
    return ls_error_set (error, LS_ERROR_INPUT, _ ("The project has no screen “%s”."),
                         request->screen);

  png = draw (export, subject, error);
  return png != NULL && ls_export_write_text (export, png, error);
}
