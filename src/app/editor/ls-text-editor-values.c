/* The text editor's controls for live values: the offer to make one, their samples, and what the
 * bar graph follows. Each change goes to every selected page that it suits. */
#include <glib/gi18n.h>

#include "app/editor/ls-text-editor-private.h"
#include "app/shell/ls-ui.h"
#include "base/ls-error.h"
#include "edit/ls-value-edit.h"
#include "model/ls-template.h"

enum
{
  NAME_COLUMN,
  SAMPLE_COLUMN,
  REMOVE_COLUMN
};

/* Changes a copy of a page's text, and returns whether it has. */
typedef gboolean (*Change) (LsTextEditor *self, LsText *text, GtkWidget *control, GError **error);

static LsProject *
get_project (LsTextEditor *self)
{
  return ls_document_get_project (self->document);
}

/* With @continues, it may join the last step. A refusal shows on @control. */
static void
change_selected (LsTextEditor *self, const char *label, Change change, GtkWidget *control,
                 gboolean continues)
{
  LsHistory *history = ls_document_get_history (self->document);
  g_autoptr (GPtrArray) pages = NULL;
  g_autoptr (LsText) trial = NULL;
  g_autoptr (GError) error = NULL;

  if (self->busy)
    return;
  trial = ls_text_copy (self->shown);
  change (self, trial, control, &error);
  if (control != NULL)
    ls_ui_show_refusal (control, error);
  if (error != NULL)
    return;

  self->busy = TRUE;
  if (!continues)
    ls_history_seal (history);
  ls_history_begin_merging (history, label, control);
  self->shown_page = ls_document_ensure_page (self->document);
  pages = g_ptr_array_new ();
  g_ptr_array_extend (pages, ls_document_get_selected_pages (self->document), NULL, NULL);
  for (guint i = 0; i < pages->len; i++)
    {
      const LsText *own = ls_page_get_text (pages->pdata[i]);
      g_autoptr (LsText) text =
          own != NULL || i == 0 ? ls_text_copy (own != NULL ? own : self->shown) : NULL;

      if (text != NULL && change (self, text, control, NULL))
        ls_text_editor_apply (self, pages->pdata[i], text);
    }
  ls_history_end (history);
  self->busy = FALSE;
  ls_text_editor_refresh (self);
}

static gboolean
take_offers (LsTextEditor *self, LsText *text, GtkWidget *control, GError **error)
{
  g_auto (GStrv) offers = ls_value_edit_list_offers (text);

  for (char **name = offers; *name != NULL; name++)
    ls_value_edit_add (text, get_project (self), *name);
  return offers[0] != NULL;
}

static void
on_offer_taken (LsTextEditor *self)
{
  g_auto (GStrv) offers = ls_value_edit_list_offers (self->shown);

  change_selected (self, _ ("Make Live Value"), take_offers, NULL, FALSE);
  /* The sample is the next thing to type, and the button has gone. */
  for (int row = 0; self->values.names[row] != NULL; row++)
    if (offers[0] == NULL ? row == 0 : g_str_equal (self->values.names[row], offers[0]))
      gtk_widget_grab_focus (gtk_grid_get_child_at (self->values.samples, SAMPLE_COLUMN, row));
}

static const char *
get_name (LsTextEditor *self, GtkWidget *control)
{
  int row;

  gtk_grid_query_child (self->values.samples, control, NULL, &row, NULL, NULL);
  return self->values.names[row];
}

static gboolean
set_sample (LsTextEditor *self, LsText *text, GtkWidget *entry, GError **error)
{
  return ls_template_uses (text, get_name (self, entry))
         && ls_value_edit_set_sample (text, get_name (self, entry),
                                      gtk_editable_get_text (GTK_EDITABLE (entry)), error);
}

static void
on_sample_changed (LsTextEditor *self, GtkWidget *entry)
{
  change_selected (self, _ ("Change Sample"), set_sample, entry, TRUE);
}

static gboolean
remove_value (LsTextEditor *self, LsText *text, GtkWidget *button, GError **error)
{
  if (!ls_template_uses (text, get_name (self, button)))
    return FALSE;
  ls_value_edit_remove (text, get_name (self, button));
  return TRUE;
}

static void
on_remove_clicked (LsTextEditor *self, GtkWidget *button)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->text_view));
  change_selected (self, _ ("Remove Live Value"), remove_value, button, FALSE);
}

static gboolean
set_following (LsTextEditor *self, LsText *text, GtkWidget *check, GError **error)
{
  g_autofree char *name = gtk_check_button_get_active (GTK_CHECK_BUTTON (check))
                              ? ls_value_edit_suggest_bar_value (text, get_project (self))
                              : NULL;

  return (name != NULL) != (ls_template_get_bar_value (text) != NULL)
         && ls_value_edit_follow (text, get_project (self), name, error);
}

static void
on_following_toggled (LsTextEditor *self, GtkWidget *check)
{
  change_selected (self, _ ("Change Bar Graph"), set_following, check, FALSE);
}

/* Only the page being edited: each bar graph has a value of its own. */
static gboolean
set_bar_value (LsTextEditor *self, LsText *text, GtkWidget *entry, GError **error)
{
  return g_strcmp0 (ls_template_get_bar_value (text), self->shown->bar_value) == 0
         && ls_value_edit_follow (text, get_project (self),
                                  gtk_editable_get_text (GTK_EDITABLE (entry)), error);
}

static void
on_bar_value_changed (LsTextEditor *self, GtkWidget *entry)
{
  change_selected (self, _ ("Change Bar Graph"), set_bar_value, entry, TRUE);
}

static gboolean
set_range (LsTextEditor *self, LsText *text, GtkWidget *entry, GError **error)
{
  LsBarRange range;

  if (ls_values_parse_number (gtk_editable_get_text (self->values.empty), &range.empty)
      && ls_values_parse_number (gtk_editable_get_text (self->values.full), &range.full)
      && ls_value_edit_set_range (text, range))
    return ls_template_get_bar_value (text) != NULL;
  return ls_error_set (error, LS_ERROR_INPUT,
                       _ ("The ends must be two different numbers, such as 0 and 2.5."));
}

static void
on_range_changed (LsTextEditor *self, GtkWidget *entry)
{
  change_selected (self, _ ("Change Bar Graph"), set_range, entry, TRUE);
}

/* What was refused gives way to what holds, and further typing is a new step. */
static void
on_entry_left (LsTextEditor *self)
{
  if (self->busy)
    return;
  ls_history_seal (ls_document_get_history (self->document));
  self->busy = TRUE;
  ls_text_editor_show_values (self);
  self->busy = FALSE;
}

static void
watch_entry (LsTextEditor *self, gpointer entry, GCallback on_changed, gboolean reverts)
{
  GtkEventController *focus;

  gtk_editable_set_enable_undo (entry, FALSE);
  g_signal_connect_object (entry, "changed", on_changed, self, G_CONNECT_SWAPPED);
  if (!reverts)
    return;
  focus = gtk_event_controller_focus_new ();
  g_signal_connect_object (focus, "leave", G_CALLBACK (on_entry_left), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (entry, focus);
}

static void
add_row (LsTextEditor *self, int row, const char *name)
{
  g_autofree char *label = g_strdup_printf (_ ("Sample of “%s”"), name);
  g_autofree char *removal = g_strdup_printf (_ ("Remove the Live Value “%s”"), name);
  GtkWidget *title = g_object_new (GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "ellipsize",
                                   PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 12, NULL);
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 4, "max-length",
                                   LS_VALUE_MAX_LENGTH, "name", "value-sample", "placeholder-text",
                                   _ ("Sample"), NULL);
  GtkWidget *remove = ls_ui_icon_button_new ("window-close-symbolic", removal);

  ls_ui_set_name (entry, label);
  gtk_widget_set_tooltip_text (title, _ ("The sample decides the size of the text, so make it as "
                                         "long as the longest value that you expect."));
  watch_entry (self, entry, G_CALLBACK (on_sample_changed), TRUE);
  g_signal_connect_object (remove, "clicked", G_CALLBACK (on_remove_clicked), self,
                           G_CONNECT_SWAPPED);
  gtk_grid_attach (self->values.samples, title, NAME_COLUMN, row, 1, 1);
  gtk_grid_attach (self->values.samples, entry, SAMPLE_COLUMN, row, 1, 1);
  gtk_grid_attach (self->values.samples, remove, REMOVE_COLUMN, row, 1, 1);
}

static void
show_text (gpointer entry, const char *text)
{
  if (!g_str_equal (gtk_editable_get_text (entry), text))
    gtk_editable_set_text (entry, text);
  ls_ui_show_refusal (entry, NULL);
}

/* "1." stays as it is typed. */
static void
show_number (GtkEditable *entry, double number)
{
  g_autofree char *text = ls_values_format_number (number);
  double typed;

  if (!ls_values_parse_number (gtk_editable_get_text (entry), &typed) || typed != number)
    gtk_editable_set_text (entry, text);
  ls_ui_show_refusal (GTK_WIDGET (entry), NULL);
}

static void
show_samples (LsTextEditor *self)
{
  g_auto (GStrv) names = ls_template_dup_names (self->shown);

  if (!g_strv_equal ((const char *const *) names, (const char *const *) self->values.names))
    {
      for (guint row = g_strv_length (self->values.names); row > 0; row--)
        gtk_grid_remove_row (self->values.samples, (int) row - 1);
      g_strfreev (self->values.names);
      self->values.names = g_strdupv (names);
      for (int row = 0; names[row] != NULL; row++)
        add_row (self, row, names[row]);
    }
  for (int row = 0; names[row] != NULL; row++)
    show_text (gtk_grid_get_child_at (self->values.samples, SAMPLE_COLUMN, row),
               ls_values_get (self->shown->values, names[row]));
  gtk_widget_set_visible (GTK_WIDGET (self->values.samples), names[0] != NULL);
}

static void
show_offer (LsTextEditor *self)
{
  GPtrArray *pages = ls_document_get_selected_pages (self->document);
  g_autofree char *first = NULL, *label = NULL;
  gboolean has_several = FALSE;

  for (guint i = 0; i < pages->len && !has_several; i++)
    {
      const LsText *text = ls_page_get_text (pages->pdata[i]);
      g_auto (GStrv) offers = text != NULL ? ls_value_edit_list_offers (text) : NULL;

      for (char **name = offers; name != NULL && *name != NULL; name++)
        if (first == NULL)
          first = g_strdup (*name);
        else
          has_several |= !g_str_equal (first, *name);
    }
  gtk_widget_set_visible (self->values.offer, first != NULL);
  if (first == NULL)
    return;
  label = has_several ? g_strdup (_ ("Make These Live Values"))
                      : g_strdup_printf (_ ("Make “%s” a Live Value"), first);
  gtk_label_set_text (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (self->values.offer))), label);
  ls_ui_set_name (self->values.offer, label);
}

void
ls_text_editor_show_values (LsTextEditor *self)
{
  const char *followed = ls_template_get_bar_value (self->shown);

  show_offer (self);
  show_samples (self);
  gtk_check_button_set_active (self->values.follows, followed != NULL);
  gtk_widget_set_visible (self->values.bar_fields, followed != NULL);
  if (followed == NULL)
    return;
  show_text (self->values.bar_value, followed);
  show_number (self->values.empty, self->shown->bar_range.empty);
  show_number (self->values.full, self->shown->bar_range.full);
}

void
ls_text_editor_add_value_warnings (LsTextEditor *self, GString *warnings)
{
  const LsController *controller = ls_project_get_controller (get_project (self));

  if (!ls_template_is_live (self->shown) || controller->live != LS_LIVE_NONE)
    return;
  g_string_append_printf (
      warnings, _ ("The %s cannot show live values. Remove them, or change the controller."),
      controller->name);
  g_string_append_c (warnings, '\n');
}

void
ls_text_editor_connect_values (LsTextEditor *self)
{
  self->values.names = g_new0 (char *, 1);
  g_signal_connect_swapped (self->values.offer, "clicked", G_CALLBACK (on_offer_taken), self);
  g_signal_connect_swapped (self->values.follows, "toggled", G_CALLBACK (on_following_toggled),
                            self);
  watch_entry (self, self->values.bar_value, G_CALLBACK (on_bar_value_changed), TRUE);
  /* On the way to a new range, one end may equal the other's old number. */
  watch_entry (self, self->values.empty, G_CALLBACK (on_range_changed), FALSE);
  watch_entry (self, self->values.full, G_CALLBACK (on_range_changed), FALSE);
  g_signal_connect_object (gtk_menu_button_get_popover (self->bar_button), "closed",
                           G_CALLBACK (on_entry_left), self, G_CONNECT_SWAPPED);
}
