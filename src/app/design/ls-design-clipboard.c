#include <glib/gi18n.h>

#include "app/design/ls-design-view-private.h"
#include "app/exchange/ls-picture-dialog.h"
#include "app/shell/ls-window.h"
#include "edit/ls-clipping.h"
#include "formats/project/ls-project-file.h"

#define CLIPPING_TYPE "application/x-legendsmith-clipping"
#define MAX_PASTED_TEXT 200

void
ls_design_view_copy (LsDesignView *self, LsProject *clipping)
{
  g_autoptr (LsProject) owned = clipping;
  g_autoptr (GBytes) bytes = ls_project_file_serialize (owned);
  g_autoptr (GdkContentProvider) content =
      gdk_content_provider_new_for_bytes (CLIPPING_TYPE, bytes);

  gdk_clipboard_set_content (gtk_widget_get_clipboard (GTK_WIDGET (self)), content);
}

void
ls_design_view_insert (LsDesignView *self, LsProject *clipping, int sw, const char *label)
{
  LsDocument *document = ls_design_part_get_document (self);
  g_autoptr (LsProject) owned = clipping;
  g_auto (LsPasted) pasted = { NULL };
  g_autofree char *warning = NULL;

  ls_history_begin (ls_document_get_history (document), label);
  pasted = ls_clipping_paste (owned, ls_document_get_project (document),
                              ls_document_get_screen (document), sw);
  ls_history_end (ls_document_get_history (document));
  if (pasted.screen != NULL)
    ls_document_select_screen (document, pasted.screen);
  else
    ls_document_select_pages (document, (LsPage **) pasted.pages->pdata,
                              pasted.n_placed > 0 ? pasted.n_placed : pasted.pages->len);
  if (pasted.lost_links == 0)
    return;
  warning = g_strdup_printf (
      ngettext ("%u page or screen is not in this project; the links to it were left out",
                "%u pages or screens are not in this project; the links to them were left out",
                pasted.lost_links),
      pasted.lost_links);
  ls_window_toast (GTK_WIDGET (self), warning);
}

/* The clipboard answers later, by when the window may have closed. */
static gboolean
can_paste (LsDesignView *self, const GError *error)
{
  if (ls_design_part_get_document (self) == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return FALSE;
  if (error != NULL)
    ls_window_show_error (GTK_WIDGET (self), _ ("Nothing Was Pasted"), error);
  return error == NULL;
}

static void
on_clipping_read (GObject *stream, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (LsDesignView) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (LsProject) clipping = NULL;

  if (g_output_stream_splice_finish (G_OUTPUT_STREAM (stream), result, &error) >= 0)
    {
      g_autoptr (GBytes) bytes =
          g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (stream));

      clipping = ls_project_file_parse (bytes, &error);
    }
  if (can_paste (self, error))
    {
      int sw = ls_document_get_switch (ls_design_part_get_document (self));

      ls_design_view_insert (self, g_steal_pointer (&clipping), sw >= 0 ? sw : LS_PASTE_WHERE_FREE,
                             _ ("Paste"));
    }
}

static void
on_clipping_opened (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (LsDesignView) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GInputStream) input =
      gdk_clipboard_read_finish (GDK_CLIPBOARD (clipboard), result, NULL, &error);
  g_autoptr (GOutputStream) output = g_memory_output_stream_new_resizable ();

  if (can_paste (self, error))
    g_output_stream_splice_async (
        output, input, G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE | G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
        G_PRIORITY_DEFAULT, NULL, on_clipping_read, g_steal_pointer (&self));
}

static void
on_value_read (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (LsDesignView) self = user_data;
  g_autoptr (GError) error = NULL;
  const GValue *value = gdk_clipboard_read_value_finish (GDK_CLIPBOARD (clipboard), result, &error);
  LsDocument *document = ls_design_part_get_document (self);

  if (!can_paste (self, error))
    return;
  if (G_VALUE_HOLDS (value, GDK_TYPE_FILE_LIST))
    ls_picture_dialog_open_files (GTK_WIDGET (self), document, g_value_get_boxed (value));
  else if (G_VALUE_HOLDS (value, GDK_TYPE_TEXTURE))
    ls_picture_dialog_open_texture (GTK_WIDGET (self), document, g_value_get_object (value));
  else if (g_value_get_string (value) != NULL
           && g_utf8_strlen (g_value_get_string (value), -1) <= MAX_PASTED_TEXT)
    ls_inspector_start_typing (self->inspector, g_value_get_string (value));
  else
    ls_window_toast (GTK_WIDGET (self), _ ("The text on the clipboard is too long for a legend"));
}

void
ls_design_view_paste (LsDesignView *self)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (self));
  GdkContentFormats *formats = gdk_clipboard_get_formats (clipboard);
  const GType types[] = { GDK_TYPE_TEXTURE, GDK_TYPE_FILE_LIST, G_TYPE_STRING };

  if (gdk_content_formats_contain_mime_type (formats, CLIPPING_TYPE))
    {
      gdk_clipboard_read_async (clipboard, (const char *[]){ CLIPPING_TYPE, NULL },
                                G_PRIORITY_DEFAULT, NULL, on_clipping_opened, g_object_ref (self));
      return;
    }
  for (guint i = 0; i < G_N_ELEMENTS (types); i++)
    if (gdk_content_formats_contain_gtype (formats, types[i]))
      {
        gdk_clipboard_read_value_async (clipboard, types[i], G_PRIORITY_DEFAULT, NULL,
                                        on_value_read, g_object_ref (self));
        return;
      }
  ls_window_toast (GTK_WIDGET (self), _ ("The clipboard holds no page, picture or text"));
}
