#include "app/design/ls-steps-editor.h"
#include "app/shell/ls-ui.h"

#include <glib/gi18n.h>

#include "app/design/ls-key-card.h"
#include "base/ls-error.h"
#include "edit/ls-edit-key.h"
#include "edit/ls-edit-stepper.h"

struct _LsStepsEditor
{
  LsDesignPart parent_instance;

  /* What the controls were last made to agree with. While it stays, what is half typed stays too.
   */
  char *shown;
  GStrv labels; /* of the steps, for the choice of the first */
  gboolean editing;

  GtkEditable *caption;
  GtkToggleButton *is_range;
  GtkToggleButton *is_list;
  GtkWidget *range;
  GtkEditable *from;
  GtkEditable *to;
  GtkEditable *step;
  GtkEditable *unit;
  GtkWidget *list;
  GtkTextBuffer *buffer;
  GtkLabel *problem;
  GtkDropDown *start;
  GtkDropDown *size;
  GtkCheckButton *bar;
  GtkCheckButton *wraps;
};

G_DEFINE_FINAL_TYPE (LsStepsEditor, ls_steps_editor, LS_TYPE_DESIGN_PART)

static LsKey *
find_stepper (LsStepsEditor *self)
{
  g_autoptr (LsKey) key = ls_key_card_find_key (ls_design_part_get_document (self));

  return key != NULL && key->kind == LS_KEY_STEPPER ? g_steal_pointer (&key) : NULL;
}

static void
show_problem (LsStepsEditor *self, const GError *error)
{
  gtk_label_set_text (self->problem, error != NULL ? error->message : "");
  gtk_widget_set_visible (GTK_WIDGET (self->problem), error != NULL);
}

static gboolean
read_number (GtkEditable *entry, int minimum, int *number, GError **error)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (entry)));
  gint64 value;

  if (!g_ascii_string_to_signed (text, 10, minimum, LS_RANGE_LIMIT, &value, NULL))
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("A level is in whole numbers, with a step of 1 or more. For other "
                            "values, choose List."));
  *number = (int) value;
  return TRUE;
}

static gboolean
read_values (LsStepsEditor *self, LsLadder *steps, GError **error)
{
  g_autofree char *unit = g_strchomp (g_strdup (gtk_editable_get_text (self->unit)));
  g_autofree char *lines = NULL;
  LsRange range = { .unit = unit };

  if (gtk_toggle_button_get_active (self->is_range))
    return read_number (self->from, -LS_RANGE_LIMIT, &range.from, error)
           && read_number (self->to, -LS_RANGE_LIMIT, &range.to, error)
           && read_number (self->step, 1, &range.step, error)
           && ls_ladder_set_range (steps, &range, error);
  g_object_get (self->buffer, "text", &lines, NULL);
  return ls_ladder_set_list (steps, lines, error);
}

static void
on_edited (LsStepsEditor *self, GObject *control)
{
  g_autoptr (LsKey) stepper = ls_design_part_is_listening (self) ? find_stepper (self) : NULL;
  g_autoptr (LsLadder) steps = NULL;
  g_autoptr (GError) error = NULL;
  LsProject *project;

  if (stepper == NULL)
    return;
  project = ls_design_part_get_project (self);
  steps = ls_ladder_read (stepper);
  g_free (steps->caption);
  steps->caption = g_strstrip (g_strdup (gtk_editable_get_text (self->caption)));
  steps->has_bar = gtk_check_button_get_active (self->bar);
  steps->wraps = gtk_check_button_get_active (self->wraps);

  self->editing = TRUE;
  /* A run of typing is one step, and a click is its own. */
  ls_history_begin_merging (ls_project_get_history (project), _ ("Change Steps"),
                            GTK_IS_ENTRY (control) || GTK_IS_TEXT_BUFFER (control) ? control
                                                                                   : NULL);
  if (control == G_OBJECT (self->is_range) && !gtk_toggle_button_get_active (self->is_range))
    g_clear_pointer (&steps, ls_ladder_free); /* the list begins as the values that there are */
  if (steps != NULL && read_values (self, steps, &error))
    ls_edit_stepper_set_steps (project, stepper, steps, &error);
  ls_history_end (ls_project_get_history (project));
  ls_design_part_refresh (self);
  self->editing = FALSE;
  show_problem (self, error);
}

static void
on_start (LsStepsEditor *self)
{
  g_autoptr (LsKey) stepper = ls_design_part_is_listening (self) ? find_stepper (self) : NULL;

  if (stepper != NULL && gtk_drop_down_get_selected (self->start) < stepper->states->len)
    ls_edit_key_set_start (ls_design_part_get_project (self), stepper,
                           gtk_drop_down_get_selected (self->start));
}

static void
on_size (LsStepsEditor *self)
{
  g_autoptr (LsKey) stepper = ls_design_part_is_listening (self) ? find_stepper (self) : NULL;
  g_autoptr (GError) error = NULL;
  LsSwitchSet switches;

  if (stepper == NULL)
    return;
  switches = ls_edit_stepper_resize (ls_design_part_get_project (self), stepper,
                                     gtk_drop_down_get_selected (self->size) + 1, &error);
  if (switches != 0)
    ls_document_select_switch (ls_design_part_get_document (self), ls_switch_set_first (switches));
  ls_design_part_refresh (self);
  show_problem (self, error);
}

static void
show_number (GtkEditable *entry, int number)
{
  g_autofree char *text = g_strdup_printf ("%d", number);

  gtk_editable_set_text (entry, text);
}

static void
show_steps (LsStepsEditor *self, const LsLadder *steps)
{
  LsRange range = { 0, 100, 25, "" };
  gboolean is_range = ls_ladder_get_range (steps, &range);

  gtk_editable_set_text (self->caption, steps->caption);
  gtk_toggle_button_set_active (is_range ? self->is_range : self->is_list, TRUE);
  show_number (self->from, range.from);
  show_number (self->to, range.to);
  show_number (self->step, range.step);
  gtk_editable_set_text (self->unit, range.unit);
  gtk_check_button_set_active (self->bar, steps->has_bar);
  gtk_check_button_set_active (self->wraps, steps->wraps);
  show_problem (self, NULL);
}

static void
show_start (LsStepsEditor *self, const LsKey *stepper, const LsLadder *steps)
{
  if (self->labels == NULL
      || !g_strv_equal ((const char *const *) self->labels, (const char *const *) steps->values))
    {
      g_autoptr (GtkStringList) model = gtk_string_list_new ((const char *const *) steps->values);

      g_strfreev (self->labels);
      self->labels = g_strdupv (steps->values);
      gtk_drop_down_set_model (self->start, G_LIST_MODEL (model));
    }
  gtk_drop_down_set_selected (self->start, stepper->start);
}

static void
refresh (LsDesignPart *part)
{
  LsStepsEditor *self = LS_STEPS_EDITOR (part);
  g_autoptr (LsKey) stepper = find_stepper (self);
  g_autoptr (LsLadder) steps = NULL;
  g_autofree char *lines = NULL;
  g_autofree char *before = g_steal_pointer (&self->shown);
  gboolean is_new;

  ls_design_part_set_visible (self, stepper != NULL);
  if (stepper == NULL)
    return;
  steps = ls_ladder_read (stepper);
  lines = g_strjoinv ("\n", steps->values);
  self->shown = g_strdup_printf ("%p %d %d %d %s\n%s", (void *) stepper->screen, stepper->up,
                                 steps->has_bar, steps->wraps, steps->caption, lines);
  is_new = !self->editing && g_strcmp0 (before, self->shown) != 0;
  if (is_new)
    show_steps (self, steps);
  if (is_new || gtk_toggle_button_get_active (self->is_range))
    gtk_text_buffer_set_text (self->buffer, lines, -1);
  gtk_widget_set_visible (self->range, gtk_toggle_button_get_active (self->is_range));
  gtk_widget_set_visible (self->list, !gtk_toggle_button_get_active (self->is_range));
  gtk_widget_set_sensitive (GTK_WIDGET (self->wraps), stepper->down >= 0);
  show_start (self, stepper, steps);
  gtk_drop_down_set_selected (
      self->size, MIN (ls_switch_set_count (stepper->switches), LS_STEPPER_MAX_SWITCHES) - 1);
}

static void
ls_steps_editor_finalize (GObject *object)
{
  LsStepsEditor *self = LS_STEPS_EDITOR (object);

  g_free (self->shown);
  g_strfreev (self->labels);
  G_OBJECT_CLASS (ls_steps_editor_parent_class)->finalize (object);
}

static void
ls_steps_editor_class_init (LsStepsEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_steps_editor_finalize;
  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               LS_DESIGN_RESOURCE ("steps-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, caption);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, is_range);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, is_list);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, range);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, from);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, to);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, step);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, unit);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, list);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, buffer);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, problem);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, start);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, size);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, bar);
  gtk_widget_class_bind_template_child (widget_class, LsStepsEditor, wraps);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_start);
  gtk_widget_class_bind_template_callback (widget_class, on_size);
}

static void
ls_steps_editor_init (LsStepsEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  /* A long value must not widen the inspector. */
  ls_ui_shorten_choices (self->start, 12);
  ls_design_part_watch_entry (self, self->caption);
  ls_design_part_watch_entry (self, self->from);
  ls_design_part_watch_entry (self, self->to);
  ls_design_part_watch_entry (self, self->step);
  ls_design_part_watch_entry (self, self->unit);
}
