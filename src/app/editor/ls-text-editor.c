#include "app/editor/ls-text-editor-private.h"

#include <glib/gi18n.h>

#include "app/editor/ls-icon-picker.h"
#include "app/shell/ls-ui.h"
#include "edit/ls-edit.h"
#include "raster/paint/ls-lettering.h"

/* A longer pause between two keys starts a new undo step. */
#define BURST_PAUSE (5 * G_TIME_SPAN_SECOND)
#define MAX_LISTED_MISSING 12

#define BIND_VALUES_CHILD(name)                                                                    \
  gtk_widget_class_bind_template_child_full (widget_class, "values_" #name, FALSE,                 \
                                             G_STRUCT_OFFSET (LsTextEditor, values.name))

G_DEFINE_FINAL_TYPE (LsTextEditor, ls_text_editor, GTK_TYPE_BOX)

static char *
dup_typed (LsTextEditor *self)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (self->buffer, &start, &end);
  return gtk_text_buffer_get_text (self->buffer, &start, &end, TRUE);
}

static void
show_string (LsTextEditor *self)
{
  g_autofree char *typed = dup_typed (self);
  GtkTextIter start, end;

  if (!g_str_equal (typed, ls_text_editor_get_string (self)))
    gtk_text_buffer_set_text (self->buffer, ls_text_editor_get_string (self), -1);
  gtk_widget_set_visible (self->placeholder, ls_text_editor_get_string (self)[0] == '\0');

  gtk_text_buffer_get_bounds (self->buffer, &start, &end);
  gtk_text_buffer_remove_all_tags (self->buffer, &start, &end);
  for (int line = 0; line < 32 && gtk_text_buffer_get_iter_at_line (self->buffer, &start, line);
       line++)
    if (self->shown->inverse_lines >> line & 1)
      {
        end = start;
        gtk_text_iter_forward_line (&end);
        gtk_text_buffer_apply_tag_by_name (self->buffer, "inverse", &start, &end);
      }
}

static void
show_warnings (LsTextEditor *self, const LsText *text)
{
  g_autoptr (GString) lines = g_string_new (NULL);

  ls_text_editor_show_series (self, lines);
  ls_text_editor_add_value_warnings (self, lines);
  if (text != NULL && text->overflows)
    g_string_append_printf (
        lines, "%s\n",
        text->font == NULL ? _ ("The text does not fit. Shorten it or break the line.")
                           : _ ("The text does not fit. Shorten it or choose a smaller font."));
  if (text != NULL && text->is_tiny)
    g_string_append_printf (
        lines, "%s\n",
        _ ("The text is too small to read. Shorten it, remove its icon or choose another font."));
  if (text != NULL && text->missing != NULL)
    {
      g_autofree char *some = g_utf8_substring (
          text->missing, 0, MIN (g_utf8_strlen (text->missing, -1), MAX_LISTED_MISSING));

      g_string_append_printf (lines, _ ("The font lacks these characters: %s"), some);
      g_string_append_c (lines, '\n');
    }
  if (text != NULL && !ls_lettering_has_font (ls_document_get_project (self->document), text->font))
    g_string_append (
        lines,
        _ ("This computer lacks the font. The legend keeps its look until the text is edited."));
  gtk_widget_set_visible (self->warning, lines->len > 0);
  gtk_label_set_text (self->warning_label, g_strchomp (lines->str));
}

void
ls_text_editor_refresh (LsTextEditor *self)
{
  LsPage *page = ls_document_get_page (self->document);
  int sw = ls_document_get_switch (self->document);
  const LsText *text = page != NULL ? ls_page_get_text (page) : NULL;
  gboolean has_moved = page != self->shown_page || sw != self->shown_switch;

  if (self->busy)
    return;
  if (text != NULL || has_moved || !ls_text_is_empty (self->shown) || !self->is_chosen)
    {
      ls_text_free (self->shown);
      self->shown =
          text != NULL ? ls_text_copy (text)
                       : ls_lettering_new_text (ls_document_get_project (self->document), page, "");
      self->is_chosen = text != NULL;
    }
  if (has_moved)
    self->last_typed = 0;
  self->shown_page = page;
  self->shown_switch = sw;

  self->busy = TRUE;
  gtk_widget_set_sensitive (GTK_WIDGET (self), page != NULL || sw >= 0);
  show_string (self);
  show_warnings (self, text);
  ls_text_editor_show_values (self);
  ls_text_editor_show_style (self);
  self->busy = FALSE;
}

void
ls_text_editor_apply (LsTextEditor *self, LsPage *page, const LsText *text)
{
  LsProject *project = ls_document_get_project (self->document);
  const LsText *present = ls_page_get_text (page);
  g_autoptr (LsText) old = present != NULL ? ls_text_copy (present) : NULL;

  ls_lettering_apply (project, page, text);
  ls_edit_follow_text (project, page, old);
}

static void
on_typed (LsTextEditor *self)
{
  LsHistory *history = ls_document_get_history (self->document);
  gint64 now = g_get_monotonic_time ();
  LsPage *page;

  if (self->busy)
    return;
  g_free (self->shown->string);
  self->shown->string = dup_typed (self);
  if (ls_text_editor_type_series (self))
    return;

  if (self->last_typed == 0 || now - self->last_typed > BURST_PAUSE)
    ls_history_seal (history);
  self->last_typed = now;
  self->busy = TRUE;
  /* Translators: names the undo step of typing a legend. */
  ls_history_begin_merging (history, _ ("Type"), self);
  self->shown_page = page = ls_document_ensure_page (self->document);
  if (page != NULL)
    ls_text_editor_apply (self, page, self->shown);
  ls_history_end (history);
  self->busy = FALSE;
  ls_text_editor_refresh (self);
}

static void
on_cursor_moved (LsTextEditor *self)
{
  if (self->busy)
    return;
  self->busy = TRUE;
  ls_text_editor_show_style (self);
  self->busy = FALSE;
}

static void
end_burst (LsTextEditor *self)
{
  self->last_typed = 0;
}

static void
ls_text_editor_dispose (GObject *object)
{
  LsTextEditor *self = LS_TEXT_EDITOR (object);

  self->busy = TRUE;
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  G_OBJECT_CLASS (ls_text_editor_parent_class)->dispose (object);
}

static void
ls_text_editor_finalize (GObject *object)
{
  LsTextEditor *self = LS_TEXT_EDITOR (object);

  g_clear_object (&self->document);
  g_clear_object (&self->actions);
  g_free (self->series.typed);
  g_strfreev (self->values.names);
  ls_text_free (self->shown);
  G_OBJECT_CLASS (ls_text_editor_parent_class)->finalize (object);
}

static void
ls_text_editor_class_init (LsTextEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_text_editor_dispose;
  G_OBJECT_CLASS (klass)->finalize = ls_text_editor_finalize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_b, GDK_CONTROL_MASK, "text.inverse",
                                       NULL);

  g_type_ensure (LS_TYPE_ICON_PICKER);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/editor/text-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, text_view);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, buffer);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, placeholder);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, font_button);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, font_label);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, color_row);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, ink_button);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, background_button);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, bar_button);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, bar_level);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, warning);
  gtk_widget_class_bind_template_child (widget_class, LsTextEditor, warning_label);
  BIND_VALUES_CHILD (offer);
  BIND_VALUES_CHILD (samples);
  BIND_VALUES_CHILD (follows);
  BIND_VALUES_CHILD (bar_fields);
  BIND_VALUES_CHILD (bar_value);
  BIND_VALUES_CHILD (empty);
  BIND_VALUES_CHILD (full);
}

static void
ls_text_editor_init (LsTextEditor *self)
{
  self->shown = ls_text_new ("");
  ls_ui_add_style ("/app/legendsmith/Legendsmith/editor/editor.css");
  gtk_widget_init_template (GTK_WIDGET (self));
  /* A menu button centres its child, and the font's name belongs at the start. */
  gtk_widget_set_halign (gtk_widget_get_parent (gtk_menu_button_get_child (self->font_button)),
                         GTK_ALIGN_FILL);
  gtk_text_buffer_create_tag (self->buffer, "inverse", "paragraph-background", "#5e5c64",
                              "foreground", "white", NULL);
}

GtkWidget *
ls_text_editor_new (LsDocument *document)
{
  LsTextEditor *self = g_object_new (LS_TYPE_TEXT_EDITOR, NULL);

  self->document = g_object_ref (document);
  ls_text_editor_connect_style (self);
  ls_text_editor_connect_values (self);
  g_signal_connect_object (self->buffer, "changed", G_CALLBACK (on_typed), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (self->buffer, "notify::cursor-position", G_CALLBACK (on_cursor_moved),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->text_view, "notify::has-focus", G_CALLBACK (end_burst), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (ls_text_editor_refresh), self);
  g_signal_connect_swapped (document, "selection-changed", G_CALLBACK (ls_text_editor_refresh),
                            self);
  ls_text_editor_refresh (self);
  return GTK_WIDGET (self);
}

void
ls_text_editor_start_typing (GtkWidget *editor, const char *initial)
{
  LsTextEditor *self = LS_TEXT_EDITOR (editor);

  gtk_widget_grab_focus (GTK_WIDGET (self->text_view));
  if (initial == NULL)
    return;
  /* As one change, so that the page is never without its text in between. */
  self->busy = TRUE;
  gtk_text_buffer_set_text (self->buffer, initial, -1);
  self->busy = FALSE;
  on_typed (self);
}
