#include "app/design/ls-action-editor.h"

#include <glib/gi18n.h>

#include "app/design/ls-chooser.h"
#include "app/shell/ls-ui.h"
#include "edit/ls-menu.h"

/* The choice of a page for one switch. Rows are made when first needed, and then kept. */
typedef struct
{
  LsActionEditor *editor;
  guint sw;
  GtkWidget *label;
  LsChooser *chooser;
  GtkWidget *jump;
} Row;

struct _LsActionEditor
{
  LsDesignPart parent_instance;

  LsTrigger trigger;
  Row rows[LS_MAX_SWITCHES];
  int pending;   /* the switch of a row that the user has added and not filled in, or -1 */
  LsPage *shown; /* only ever compared */

  LsChooser *screen;
  GtkWidget *jump;
  GtkGrid *grid;
  GtkMenuButton *add;
  GtkGrid *switches;
};

G_DEFINE_FINAL_TYPE (LsActionEditor, ls_action_editor, LS_TYPE_DESIGN_PART)

void
ls_action_editor_set_trigger (LsActionEditor *self, LsTrigger trigger)
{
  self->trigger = trigger;
}

static LsAction *
get_action (LsActionEditor *self)
{
  LsPage *page = ls_document_get_page (ls_design_part_get_document (self));

  return page != NULL ? ls_page_get_action (page, self->trigger) : NULL;
}

/* @target is a screen where @row is NULL. */
static void
set_target (LsActionEditor *self, Row *row, gpointer target)
{
  GPtrArray *pages = ls_design_part_begin_edit (self, _ ("Change Action"), FALSE);

  if (pages == NULL)
    return;
  self->pending = -1;
  for (guint i = 0; i < pages->len; i++)
    {
      LsAction *old = ls_page_get_action (pages->pdata[i], self->trigger);
      g_autoptr (LsAction) action = row != NULL ? ls_action_with_page (old, row->sw, target)
                                                : ls_action_with_screen (old, target);

      ls_page_set_action (pages->pdata[i], self->trigger, action);
    }
  ls_design_part_end_edit (self);
  ls_design_part_refresh (self);
}

static void
on_screen_chosen (LsActionEditor *self, LsScreen *screen)
{
  set_target (self, NULL, screen);
}
static void
on_page_chosen (Row *row, LsPage *page)
{
  set_target (row->editor, row, page);
}

static void
on_jump_to_screen (LsActionEditor *self)
{
  ls_document_select_screen (ls_design_part_get_document (self),
                             ls_action_get_screen (get_action (self)));
}
static void
on_jump_to_page (Row *row)
{
  ls_document_select_page (ls_design_part_get_document (row->editor),
                           ls_action_get_page (get_action (row->editor), row->sw));
}

static void
make_row (LsActionEditor *self, guint sw)
{
  Row *row = &self->rows[sw];
  g_autofree char *title = g_strdup_printf (_ ("Switch %u"), sw + 1);
  g_autofree char *name = g_strdup_printf (
      self->trigger == LS_TRIGGER_TOP      ? _ ("Page for switch %u on a press at the top")
      : self->trigger == LS_TRIGGER_BOTTOM ? _ ("Page for switch %u on a press at the bottom")
      : self->trigger == LS_TRIGGER_HOLD   ? _ ("Page for switch %u on a hold")
                                           : _ ("Page for switch %u"),
      sw + 1);

  *row = (Row){ self, sw, gtk_label_new (title), g_object_new (LS_TYPE_CHOOSER, NULL),
                ls_ui_icon_button_new ("go-next-symbolic", _ ("Go to This Page")) };
  gtk_label_set_xalign (GTK_LABEL (row->label), 0);
  ls_chooser_offer (row->chooser, ls_design_part_get_document (self),
                    ls_project_get_pages (ls_design_part_get_project (self)), name,
                    _ ("No change"));
  g_signal_connect_swapped (row->chooser, "chosen", G_CALLBACK (on_page_chosen), row);
  g_signal_connect_swapped (row->jump, "clicked", G_CALLBACK (on_jump_to_page), row);
  gtk_grid_attach (self->grid, row->label, 0, (int) sw + 1, 1, 1);
  gtk_grid_attach (self->grid, GTK_WIDGET (row->chooser), 1, (int) sw + 1, 1, 1);
  gtk_grid_attach (self->grid, row->jump, 2, (int) sw + 1, 1, 1);
}

static void
refresh (LsDesignPart *part)
{
  LsActionEditor *self = LS_ACTION_EDITOR (part);
  LsPage *page = ls_document_get_page (ls_design_part_get_document (self));
  LsAction *action = get_action (self);
  LsProject *project = ls_design_part_get_project (self);
  /* A lone rocker's actions mostly change its own page, and there is no other switch to add. */
  gboolean is_lone = ls_project_get_switches (project) == 1 && ls_menu_find_rocker (project) == 0;

  ls_design_part_set_visible (self->add, !is_lone);
  if (page != self->shown)
    self->pending = -1;
  self->shown = page;
  ls_chooser_show (self->screen, ls_action_get_screen (action));
  gtk_widget_set_sensitive (self->jump, ls_action_get_screen (action) != NULL);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      Row *row = &self->rows[sw];
      LsPage *target = ls_action_get_page (action, sw);
      gboolean visible = target != NULL || (int) sw == self->pending || (is_lone && sw == 0);

      if (row->editor == NULL && !visible)
        continue;
      if (row->editor == NULL)
        make_row (self, sw);
      gtk_widget_set_visible (row->label, visible);
      gtk_widget_set_visible (GTK_WIDGET (row->chooser), visible);
      gtk_widget_set_visible (row->jump, visible);
      gtk_widget_set_sensitive (row->jump, target != NULL);
      ls_chooser_show (row->chooser, target);
    }
}

static void
on_switch_picked (GtkButton *button, LsActionEditor *self)
{
  gtk_menu_button_popdown (self->add);
  self->pending = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (button), "switch"));
  ls_design_part_refresh (self);
  gtk_widget_child_focus (GTK_WIDGET (self->rows[self->pending].chooser), GTK_DIR_TAB_FORWARD);
}

/* The switches as they lie on the panel. */
static void
fill_switches (LsActionEditor *self)
{
  LsProject *project = ls_design_part_get_project (self);
  LsPlate plate = ls_project_get_plate (project);
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->switches))) != NULL)
    gtk_grid_remove (self->switches, child);
  /* So that a column or a row with no switch in it is a gap. */
  gtk_grid_set_column_homogeneous (self->switches, TRUE);
  gtk_grid_set_row_homogeneous (self->switches, TRUE);
  gtk_grid_attach (self->switches, g_object_new (ADW_TYPE_BIN, "can-target", FALSE, NULL), 0, 0,
                   plate.columns, plate.rows);
  for (int sw = 0; sw < (int) plate.n_switches; sw++)
    {
      g_autofree char *number = g_strdup_printf ("%d", sw + 1);
      GtkWidget *button = gtk_button_new_with_label (number);

      if (sw == ls_document_get_switch (ls_design_part_get_document (self)))
        gtk_widget_add_css_class (button, "accent");
      g_object_set_data (G_OBJECT (button), "switch", GINT_TO_POINTER (sw));
      g_signal_connect (button, "clicked", G_CALLBACK (on_switch_picked), self);
      gtk_grid_attach (self->switches, button, plate.places[sw].column, plate.places[sw].row, 1, 1);
    }
}

static void
prepare (LsDesignPart *part)
{
  LsActionEditor *self = LS_ACTION_EDITOR (part);
  static const char *const names[LS_N_TRIGGERS] = {
    [LS_TRIGGER_PRESS] = N_ ("Screen to show on a press"),
    [LS_TRIGGER_TIMER] = N_ ("Screen to show when the time is up"),
    [LS_TRIGGER_TOP] = N_ ("Screen to show on a press at the top"),
    [LS_TRIGGER_BOTTOM] = N_ ("Screen to show on a press at the bottom"),
    [LS_TRIGGER_HOLD] = N_ ("Screen to show on a hold"),
  };

  ls_chooser_offer (self->screen, ls_design_part_get_document (self),
                    ls_project_get_screens (ls_design_part_get_project (self)),
                    _ (names[self->trigger]), _ ("No change"));
}

static void
ls_action_editor_class_init (LsActionEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  LS_DESIGN_PART_CLASS (klass)->prepare = prepare;
  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  g_type_ensure (LS_TYPE_CHOOSER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               LS_DESIGN_RESOURCE ("action-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsActionEditor, screen);
  gtk_widget_class_bind_template_child (widget_class, LsActionEditor, jump);
  gtk_widget_class_bind_template_child (widget_class, LsActionEditor, grid);
  gtk_widget_class_bind_template_child (widget_class, LsActionEditor, add);
  gtk_widget_class_bind_template_child (widget_class, LsActionEditor, switches);
  gtk_widget_class_bind_template_callback (widget_class, on_screen_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_jump_to_screen);
}

static void
ls_action_editor_init (LsActionEditor *self)
{
  self->pending = -1;
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_ui_fill_on_opening (self->add, G_CALLBACK (fill_switches), self);
}
