#include "app/exchange/ls-picture-dialog.h"

#include <glib/gi18n.h>

#include "app/exchange/ls-fit-dialog.h"
#include "app/exchange/ls-import-dialog.h"
#include "app/shell/ls-task.h"
#include "formats/import/ls-folder.h"
#include "formats/ls-limits.h"
#include "formats/sheet/ls-book.h"

/* Pictures past this many pixels in all are read again whenever they are needed. */
#define MAX_HELD_PIXELS (LS_PICTURE_MAX_PIXELS / 4)

typedef struct
{
  const LsController *controller;
  const LsDisplay *display;
  GPtrArray *sources;
  LsPictureTarget *target; /* not for the worker */
  gboolean can_animate;
} Loading;

static void
free_loading (gpointer data)
{
  Loading *loading = data;

  g_ptr_array_unref (loading->sources);
  g_clear_pointer (&loading->target, ls_picture_target_free);
  g_free (loading);
}

/* Gives the legends, where there is nothing to ask. */
static gpointer
load_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Loading *loading = data;
  const LsController *controller = loading->controller;
  /* Only the user knows whether a picture allows for pixels that are not square. */
  gboolean plain = ls_display_get_stretch (loading->display) == 1
                   && (!loading->can_animate || !ls_legends_are_sequence (loading->sources));
  gint64 held = 0;

  for (guint i = 0; i < loading->sources->len; i++)
    {
      LsSource *source = loading->sources->pdata[i];
      GdkPixbuf *first;

      if (held > MAX_HELD_PIXELS)
        return NULL;
      if (source->picture == NULL)
        source->picture = ls_picture_load (source->path, error);
      if (source->picture == NULL)
        return NULL;

      first = source->picture->frames->pdata[0];
      held += (gint64) gdk_pixbuf_get_width (first) * gdk_pixbuf_get_height (first)
              * source->picture->frames->len;
      plain = plain && source->picture->frames->len == 1 && source->picture->omissions->len == 0
              && ls_fit_is_legend (first, loading->display);
    }

  if (!plain)
    return NULL;
  return ls_legends_read (loading->sources, controller,
                          &(LsLegendOptions){ .display = loading->display }, NULL, cancellable,
                          error);
}

static void
on_loaded (gpointer window, gpointer data, gpointer legends, const GError *error)
{
  Loading *loading = data;

  if (error != NULL)
    ls_window_show_error (window, _ ("The Picture Could Not Be Imported"), error);
  else if (legends != NULL)
    ls_picture_target_fill (loading->target, legends);
  else
    ls_fit_dialog_present (g_steal_pointer (&loading->target), loading->sources);
}

static const LsTaskKind loading_pictures = {
  .policy = LS_TASK_EACH,
  .run = load_in_thread,
  .done = on_loaded,
  .free_job = free_loading,
  .free_result = (GDestroyNotify) g_ptr_array_unref,
};

/* Takes over @sources. */
static void
open_sources (GtkWidget *parent, LsDocument *document, GPtrArray *sources)
{
  Loading loading = { ls_document_get_controller (document), ls_document_get_display (document),
                      sources, ls_picture_target_new (parent, document) };

  loading.can_animate = loading.target->can_animate;
  ls_task_start (loading.target->window, &loading_pictures, g_memdup2 (&loading, sizeof loading));
}

void
ls_picture_dialog_open_files (GtkWidget *parent, LsDocument *document, GSList *files)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (parent));

  for (GSList *link = files; link != NULL; link = link->next)
    if (g_file_peek_path (link->data) != NULL)
      g_ptr_array_add (paths, g_file_get_path (link->data));

  if (paths->len == 0 || paths->len != g_slist_length (files))
    ls_window_toast (parent, _ ("Choose a file on this computer or in a mounted folder"));
  else if (paths->len == 1 && ls_directory_exists (paths->pdata[0]))
    ls_import_dialog_set_folder (ls_import_dialog_present (window, document), paths->pdata[0]);
  else if (paths->len == 1 && ls_book_has_ending (paths->pdata[0]))
    ls_import_dialog_set_sheet (ls_import_dialog_present (window, document), paths->pdata[0]);
  else
    {
      ls_folder_sort_paths (paths, LS_ORDER_NATURAL);
      open_sources (parent, document, ls_legends_new_sources (paths, NULL));
    }
}

void
ls_picture_dialog_open_texture (GtkWidget *parent, LsDocument *document, GdkTexture *texture)
{
  g_autoptr (LsPicture) picture = ls_picture_new ();
  g_autoptr (GPtrArray) sources = ls_legends_new_sources (NULL, NULL);
  g_autoptr (GError) error = NULL;

  if (!ls_picture_check_size (gdk_texture_get_width (texture), gdk_texture_get_height (texture), 1,
                              &error))
    {
      ls_window_show_error (parent, _ ("The Picture Could Not Be Imported"), error);
      return;
    }
  g_ptr_array_add (picture->frames, gdk_pixbuf_get_from_texture (texture));
  ls_legends_add_source (sources, _ ("Picture"), picture);
  open_sources (parent, document, g_steal_pointer (&sources));
}
