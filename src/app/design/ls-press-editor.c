#include "app/design/ls-press-editor.h"

#include <glib/gi18n.h>

#include "app/design/ls-action-editor.h"
#include "model/ls-trigger.h"

struct _LsPressEditor
{
  LsDesignPart parent_instance;

  LsActionEditor *editors[LS_N_TRIGGERS]; /* made when first needed */

  GtkBox *top, *middle, *bottom, *hold;
  GtkLabel *middle_title;
  GtkExpander *hold_expander;
  GtkSpinButton *hold_ms;
  GtkWidget *hold_note;
};

G_DEFINE_FINAL_TYPE (LsPressEditor, ls_press_editor, LS_TYPE_DESIGN_PART)

static void
on_hold_ms (LsPressEditor *self)
{
  guint hold_ms = gtk_spin_button_get_value_as_int (self->hold_ms);
  GPtrArray *pages = ls_design_part_begin_edit (self, _ ("Change Hold Time"), TRUE);

  if (pages == NULL)
    return;
  for (guint i = 0; i < pages->len; i++)
    ls_page_set_hold_ms (pages->pdata[i], hold_ms);
  ls_design_part_end_edit (self);
}

static gboolean
has_action (LsPressEditor *self, LsTrigger trigger)
{
  LsPage *page = ls_document_get_page (ls_design_part_get_document (self));

  return page != NULL && ls_page_get_action (page, trigger) != NULL;
}

/* @box, in @section, is where the trigger's editor goes. Returns whether it shows. */
static gboolean
refresh_section (LsPressEditor *self, LsTrigger trigger, gpointer section, GtkBox *box)
{
  gboolean shows = has_action (self, trigger)
                   || ls_trigger_is_offered (trigger, ls_design_part_get_project (self));

  if (shows && self->editors[trigger] == NULL)
    {
      self->editors[trigger] = g_object_new (LS_TYPE_ACTION_EDITOR, NULL);
      ls_action_editor_set_trigger (self->editors[trigger], trigger);
      gtk_box_insert_child_after (box, GTK_WIDGET (self->editors[trigger]),
                                  gtk_widget_get_first_child (GTK_WIDGET (box)));
      ls_design_part_set_document (self->editors[trigger], ls_design_part_get_document (self));
    }
  ls_design_part_set_visible (section, shows);
  return shows;
}

static void
refresh_hold (LsPressEditor *self)
{
  LsPage *page = ls_document_get_page (ls_design_part_get_document (self));
  guint hold_ms = page != NULL ? ls_page_get_hold_ms (page) : LS_PAGE_DEFAULT_HOLD_MS;
  gboolean holds = has_action (self, LS_TRIGGER_HOLD);

  refresh_section (self, LS_TRIGGER_HOLD, self->hold_expander, self->hold);
  if (holds && !gtk_widget_get_visible (self->hold_note))
    gtk_expander_set_expanded (self->hold_expander, TRUE);
  gtk_widget_set_visible (self->hold_note, holds);
  if (gtk_spin_button_get_value_as_int (self->hold_ms) != (int) hold_ms)
    gtk_spin_button_set_value (self->hold_ms, hold_ms);
}

static void
refresh (LsDesignPart *part)
{
  LsPressEditor *self = LS_PRESS_EDITOR (part);
  gboolean has_top = refresh_section (self, LS_TRIGGER_TOP, self->top, self->top);
  gboolean has_bottom = refresh_section (self, LS_TRIGGER_BOTTOM, self->bottom, self->bottom);
  const char *title = has_top || has_bottom ? _ ("On Middle Press") : _ ("On Press");

  refresh_section (self, LS_TRIGGER_PRESS, self->middle, self->middle);
  if (!g_str_equal (title, gtk_label_get_text (self->middle_title)))
    gtk_label_set_text (self->middle_title, title);
  refresh_hold (self);
}

static void
ls_press_editor_class_init (LsPressEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               LS_DESIGN_RESOURCE ("press-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsPressEditor, top);
  gtk_widget_class_bind_template_child (widget_class, LsPressEditor, middle);
  gtk_widget_class_bind_template_child (widget_class, LsPressEditor, middle_title);
  gtk_widget_class_bind_template_child (widget_class, LsPressEditor, bottom);
  gtk_widget_class_bind_template_child (widget_class, LsPressEditor, hold_expander);
  gtk_widget_class_bind_template_child (widget_class, LsPressEditor, hold);
  gtk_widget_class_bind_template_child (widget_class, LsPressEditor, hold_ms);
  gtk_widget_class_bind_template_child (widget_class, LsPressEditor, hold_note);
  gtk_widget_class_bind_template_callback (widget_class, on_hold_ms);
}

static void
ls_press_editor_init (LsPressEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_spin_button_set_range (self->hold_ms, 1, LS_PAGE_MAX_HOLD_MS);
}
