/* Pixels go through the system clipboard as ordinary pictures, so any program can take part. */
#include "app/editor/ls-pixel-editor-private.h"

#include <glib/gi18n.h>

#include "app/shell/ls-task.h"
#include "app/shell/ls-window.h"
#include "raster/fit/ls-fit.h"

typedef struct
{
  GdkPixbuf *picture;
  LsDisplay display;
  LsPoint at;
} Paste;

void
ls_pixel_editor_copy (LsPixelEditor *self, LsImage *from)
{
  LsRect selection = ls_sketch_get_selection (self->sketch);
  g_autoptr (LsImage) part =
      ls_transform_crop (from, selection.width > 0 ? selection : ls_draw_get_bounds (from));
  g_autoptr (LsImage) seen = ls_fit_as_seen (part, &self->scene.display);
  g_autoptr (GdkPixbuf) pixbuf = ls_fit_to_pixbuf (seen);
  g_autoptr (GdkTexture) texture = gdk_texture_new_for_pixbuf (pixbuf);

  self->copied = selection;
  gdk_clipboard_set_texture (gtk_widget_get_clipboard (GTK_WIDGET (self)), texture);
}

static void
paste_free (gpointer data)
{
  g_object_unref (((Paste *) data)->picture);
  g_free (data);
}

static gpointer
fit_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Paste *paste = data;

  return ls_fit_pixbuf (paste->picture, &paste->display, NULL);
}

static void
on_fitted (gpointer owner, gpointer data, gpointer image, const GError *error)
{
  LsPixelEditor *self = owner;
  Paste *paste = data;

  ls_pixel_editor_set_tool (self, LS_TOOL_SELECT);
  ls_pixel_editor_begin_step (self, _ ("Paste"));
  ls_sketch_paste (self->sketch, image, paste->at);
  ls_pixel_editor_store (self);
}

static const LsTaskKind fitting = {
  .policy = LS_TASK_LATEST,
  .run = fit_in_thread,
  .done = on_fitted,
  .free_job = paste_free,
  .free_result = g_object_unref,
};

/* Back where it was copied from, which keeps the frames of an animation in line; else centred. */
static LsPoint
choose_place (LsPixelEditor *self, int width, int height)
{
  LsRect bounds = ls_draw_get_bounds (self->scene.drawing), copied = self->copied;

  if (copied.width == width && copied.height == height
      && ls_rect_intersect (copied, bounds).width > 0)
    return (LsPoint){ copied.x, copied.y };
  if (width <= self->scene.display.visible.width && height <= self->scene.display.visible.height)
    bounds = self->scene.display.visible;
  return (LsPoint){ bounds.x + (bounds.width - width) / 2,
                    bounds.y + (bounds.height - height) / 2 };
}

static void
paste_picture (LsPixelEditor *self, GdkTexture *picture)
{
  LsRect bounds = ls_draw_get_bounds (self->scene.drawing);
  int width = gdk_texture_get_width (picture), height = gdk_texture_get_height (picture);
  Paste paste = { NULL, self->scene.display };
  gboolean taken = FALSE;

  if (width <= bounds.width && height <= bounds.height)
    {
      paste.display.width = width;
      paste.display.height = height;
      paste.display.visible = (LsRect){ 0, 0, width, height };
      paste.at = choose_place (self, width, height);
    }
  else
    g_signal_emit_by_name (self, "large-paste", picture, &taken);
  if (taken)
    return;

  paste.picture = gdk_pixbuf_get_from_texture (picture);
  ls_task_start (self, &fitting, g_memdup2 (&paste, sizeof paste));
}

static void
on_clipboard_read (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GdkTexture) texture =
      gdk_clipboard_read_texture_finish (GDK_CLIPBOARD (clipboard), result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (texture != NULL)
    paste_picture (data, texture);
  else
    ls_window_toast (data, _ ("The clipboard holds no picture"));
}

void
ls_pixel_editor_cancel_paste (LsPixelEditor *self)
{
  g_cancellable_cancel (self->pasting);
  g_clear_object (&self->pasting);
  ls_task_cancel (self, &fitting);
}

void
ls_pixel_editor_paste (LsPixelEditor *self)
{
  ls_pixel_editor_cancel_paste (self);
  self->pasting = g_cancellable_new ();
  gdk_clipboard_read_texture_async (gtk_widget_get_clipboard (GTK_WIDGET (self)), self->pasting,
                                    on_clipboard_read, self);
}
