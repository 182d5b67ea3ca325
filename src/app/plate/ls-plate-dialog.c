/* The Front Plate dialog, and the upkeep that has legends follow their switches after any edit. */
#include <glib/gi18n.h>

#include "app/plate/ls-plate-editor.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-window.h"
#include "edit/ls-remount.h"

#define LS_TYPE_PLATE_DIALOG (ls_plate_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsPlateDialog, ls_plate_dialog, LS, PLATE_DIALOG, AdwWindow)

struct _LsPlateDialog
{
  AdwWindow parent_instance;

  LsDocument *document;
  gboolean refreshing;

  LsPlateEditor *editor;
  GtkBox *turns; /* a toggle button for each LsTurn */
  GtkSpinButton *switches;
  GtkCheckButton *stored;
  GtkLabel *losses;
  GtkWidget *misfit_bar;
};

G_DEFINE_FINAL_TYPE (LsPlateDialog, ls_plate_dialog, ADW_TYPE_WINDOW)

void ls_plate_attach (LsWindow *window);

static LsProject *
get_project (gpointer self)
{
  return ls_document_get_project (LS_PLATE_DIALOG (self)->document);
}

static void
show_losses (LsPlateDialog *self, GPtrArray *losses)
{
  g_autofree char *text = losses != NULL ? ls_findings_to_string (losses) : g_strdup ("");

  gtk_label_set_text (self->losses, text);
}

/* A button is down where all that are selected have its turn. */
static void
show_turns (LsPlateDialog *self)
{
  LsPlate plate = ls_project_get_plate (get_project (self));
  LsSwitchSet selection = ls_plate_editor_get_selection (self->editor);
  GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (self->turns));

  for (LsTurn turn = 0; button != NULL; turn++, button = gtk_widget_get_next_sibling (button))
    {
      gboolean all = TRUE;

      LS_FOR_EACH_SWITCH (sw, selection)
        all &= plate.places[sw].turn == turn;
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), all);
    }
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "plate.turn-board",
                                 ls_switch_set_count (selection) > 1);
}

static void
refresh (LsPlateDialog *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  LsProject *project = get_project (self);
  const LsController *controller = ls_project_get_controller (project);
  LsHistory *history = ls_project_get_history (project);

  self->refreshing = TRUE;
  ls_plate_editor_update (self->editor, self->document);
  gtk_spin_button_set_range (self->switches, controller->min_switches, controller->max_switches);
  gtk_spin_button_set_value (self->switches, ls_project_get_switches (project));
  gtk_widget_set_sensitive (GTK_WIDGET (self->switches),
                            controller->min_switches < controller->max_switches);
  gtk_widget_set_visible (self->misfit_bar, ls_remount_is_needed (project));
  gtk_widget_action_set_enabled (widget, "plate.undo", ls_history_get_undo_label (history) != NULL);
  gtk_widget_action_set_enabled (widget, "plate.redo", ls_history_get_redo_label (history) != NULL);
  gtk_widget_action_set_enabled (widget, "plate.reset", ls_project_has_plate (project));
  show_losses (self, NULL);
  self->refreshing = FALSE;
}

static void
on_proposed (LsPlateDialog *self, const LsPlate *plate)
{
  g_autoptr (GPtrArray) losses = ls_findings_new ();

  ls_remount_set_plate (
      get_project (self), plate,
      gtk_check_button_get_active (self->stored) ? LS_REMOUNT_STORED : LS_REMOUNT_UPRIGHT, losses);
  show_losses (self, losses);
}

static void
on_turn_clicked (LsPlateDialog *self, GtkWidget *button)
{
  LsTurn turn = LS_TURN_NONE;

  while ((button = gtk_widget_get_prev_sibling (button)) != NULL)
    turn++;
  ls_plate_editor_set_turn (self->editor, turn);
  show_turns (self);
}

static void
on_switches_changed (LsPlateDialog *self)
{
  g_autoptr (GPtrArray) losses = ls_findings_new ();
  LsProject *project;

  if (self->refreshing)
    return;
  project = get_project (self);
  ls_history_begin_merging (ls_project_get_history (project), _ ("Resize Panel"), self);
  ls_project_set_switches (project, gtk_spin_button_get_value_as_int (self->switches));
  ls_remount (project, losses);
  ls_history_end (ls_project_get_history (project));
  show_losses (self, losses);
}

static void
on_fit (GtkWidget *self, const char *name, GVariant *parameter)
{
  g_autoptr (GPtrArray) losses = ls_findings_new ();

  ls_remount (get_project (self), losses);
  show_losses (LS_PLATE_DIALOG (self), losses);
}

static void
on_reset (GtkWidget *self, const char *name, GVariant *parameter)
{
  LsProject *project = get_project (self);
  LsPlate grid = ls_project_get_plain_plate (project);

  on_proposed (LS_PLATE_DIALOG (self), &grid);
}

static void
on_turn_board (GtkWidget *self, const char *name, GVariant *parameter)
{
  ls_plate_editor_turn_board (LS_PLATE_DIALOG (self)->editor);
}

static void
on_undo (GtkWidget *self, const char *name, GVariant *parameter)
{
  ls_history_undo (ls_project_get_history (get_project (self)));
}

static void
on_redo (GtkWidget *self, const char *name, GVariant *parameter)
{
  ls_history_redo (ls_project_get_history (get_project (self)));
}

static void
ls_plate_dialog_dispose (GObject *object)
{
  LsPlateDialog *self = LS_PLATE_DIALOG (object);

  /* A spin button that loses the focus says what was typed in it. */
  self->refreshing = TRUE;
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ls_plate_dialog_parent_class)->dispose (object);
}

static void
ls_plate_dialog_class_init (LsPlateDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_plate_dialog_dispose;
  g_type_ensure (LS_TYPE_PLATE_EDITOR);
  ls_ui_add_style ("/app/legendsmith/Legendsmith/plate/style.css");
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/plate/plate-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsPlateDialog, editor);
  gtk_widget_class_bind_template_child (widget_class, LsPlateDialog, turns);
  gtk_widget_class_bind_template_child (widget_class, LsPlateDialog, switches);
  gtk_widget_class_bind_template_child (widget_class, LsPlateDialog, stored);
  gtk_widget_class_bind_template_child (widget_class, LsPlateDialog, losses);
  gtk_widget_class_bind_template_child (widget_class, LsPlateDialog, misfit_bar);
  gtk_widget_class_bind_template_callback (widget_class, on_proposed);
  gtk_widget_class_bind_template_callback (widget_class, on_switches_changed);
  gtk_widget_class_bind_template_callback (widget_class, show_turns);
  gtk_widget_class_install_action (widget_class, "plate.fit", NULL, on_fit);
  gtk_widget_class_install_action (widget_class, "plate.reset", NULL, on_reset);
  gtk_widget_class_install_action (widget_class, "plate.turn-board", NULL, on_turn_board);
  gtk_widget_class_install_action (widget_class, "plate.undo", NULL, on_undo);
  gtk_widget_class_install_action (widget_class, "plate.redo", NULL, on_redo);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "plate.undo",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                       "plate.redo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_plate_dialog_init (LsPlateDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (LsTurn turn = 0; turn < LS_N_TURNS; turn++)
    {
      g_autofree char *label = g_strdup_printf ("%u°", ls_turn_to_degrees (turn));
      GtkWidget *button = gtk_toggle_button_new_with_label (label);

      gtk_widget_set_focus_on_click (button, FALSE);
      g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_turn_clicked), self);
      gtk_box_append (self->turns, button);
    }
}

static void
on_arrange (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  LsPlateDialog *self = g_object_new (LS_TYPE_PLATE_DIALOG, "transient-for", window, NULL);

  self->document = g_object_ref (ls_window_get_document (window));
  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (refresh), self);
  refresh (self);
  ls_plate_editor_focus (self->editor);
  gtk_window_present (GTK_WINDOW (self));
}

/* Whatever put a page on a switch of another turn, the page follows in the same undo step. */
static void
on_edit_closing (LsWindow *window)
{
  g_autoptr (GPtrArray) losses = ls_findings_new ();
  g_autofree char *text = NULL;

  if (ls_window_get_document (window) == NULL)
    return;
  ls_remount (ls_document_get_project (ls_window_get_document (window)), losses);
  if (losses->len == 0)
    return;
  text = ls_findings_to_string (losses);
  ls_window_toast (GTK_WIDGET (window), g_strdelimit (text, "\n", ' '));
}

void
ls_plate_attach (LsWindow *window)
{
  static const GActionEntry actions[] = { { "arrange-plate", on_arrange } };

  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
  g_signal_connect_object (ls_document_get_history (ls_window_get_document (window)), "closing",
                           G_CALLBACK (on_edit_closing), window, G_CONNECT_SWAPPED);
}
