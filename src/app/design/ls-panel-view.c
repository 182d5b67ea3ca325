#include "app/design/ls-panel-view.h"

#include <glib/gi18n.h>

#include "app/design/ls-design-keys.h"
#include "app/exchange/ls-picture-dialog.h"
#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-marks.h"
#include "app/shell/ls-panel-grid.h"
#include "app/shell/ls-ui.h"
#include "edit/ls-edit-key.h"
#include "edit/ls-edit.h"
#include "edit/ls-slide.h"

#define GAP_OPACITY 0.3

typedef struct
{
  LsPanelView *view;
  guint sw;
  GtkWidget *button;
  GtkWidget *picture;
  GtkWidget *number;
  LsCapPaintable *paintable;
} Cap;

struct _LsPanelView
{
  LsDesignPart parent_instance;

  Cap caps[LS_MAX_SWITCHES];
  guint n_caps;
  LsSwitchSet marked; /* the switches picked here, until the selection changes elsewhere */
  guint cursor;       /* the one that has the keyboard */
  gboolean marking;
  GdkModifierType click_keys;
  gboolean double_click;
  Cap *dragged;

  LsPanelGrid *grid;
  GtkLabel *title;
  GtkLabel *shape;
  GtkWidget *grid_shape;
  GtkSpinButton *columns;
  GtkSpinButton *rows;
  GMenuModel *switch_menu;
};

static guint typed_signal;

G_DEFINE_FINAL_TYPE (LsPanelView, ls_panel_view, LS_TYPE_DESIGN_PART)

LsSwitchSet
ls_panel_view_get_switches (LsPanelView *self)
{
  return ls_marks_get_switches (ls_design_part_get_document (self));
}

void
ls_panel_view_focus_switch (LsPanelView *self)
{
  gtk_widget_grab_focus (self->caps[self->cursor].button);
}

static void
mark (LsPanelView *self, LsSwitchSet switches, guint cursor)
{
  if (switches == 0)
    switches = ls_switch_set_of (cursor);
  self->marking = TRUE;
  self->marked = switches;
  self->cursor = cursor;
  ls_marks_select (ls_design_part_get_document (self), switches);
  self->marking = FALSE;
  ls_panel_view_focus_switch (self);
}

void
ls_panel_view_select_switches (LsPanelView *self, LsSwitchSet switches)
{
  mark (self, switches,
        ls_switch_set_has (switches, self->cursor) ? self->cursor
                                                   : (guint) ls_switch_set_first (switches));
}

static void
on_selection_changed (LsPanelView *self)
{
  if (!self->marking)
    self->marked = 0;
}

static void
select_alone (Cap *cap)
{
  mark (cap->view, ls_switch_set_of (cap->sw), cap->sw);
}

static void
pop_up_menu (Cap *cap, double x, double y)
{
  gtk_widget_translate_coordinates (cap->button, GTK_WIDGET (cap->view), x, y, &x, &y);
  ls_ui_pop_up_menu (GTK_WIDGET (cap->view), cap->view->switch_menu, x, y);
}

/* A button's "clicked" does not say how it was clicked, so that is noted on the way. */
static void
on_pressed (GtkGestureClick *gesture, int n_presses, double x, double y, Cap *cap)
{
  LsPanelView *self = cap->view;
  LsSwitchSet selected = ls_panel_view_get_switches (self);

  if (gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture)) == GDK_BUTTON_SECONDARY)
    {
      mark (self, ls_switch_set_has (selected, cap->sw) ? selected : 0, cap->sw);
      pop_up_menu (cap, x, y);
      return;
    }
  self->click_keys = gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  self->double_click = n_presses == 2;
}

static void
on_clicked (Cap *cap)
{
  LsPanelView *self = cap->view;
  LsSwitchSet selected = ls_panel_view_get_switches (self);
  LsPlate plate = ls_project_get_plate (ls_design_part_get_project (self));

  if (self->click_keys & GDK_CONTROL_MASK)
    mark (self, selected ^ ls_switch_set_of (cap->sw), cap->sw);
  else if (self->click_keys & GDK_SHIFT_MASK)
    mark (self, selected | ls_plate_get_range (&plate, self->cursor, cap->sw), cap->sw);
  else if (self->double_click)
    gtk_widget_activate_action (GTK_WIDGET (self), "design.follow", NULL);
  else
    select_alone (cap);
  self->click_keys = 0;
  self->double_click = FALSE;
}

/* A selected switch takes the others that are selected along. */
static void
swap (LsPanelView *self, guint from, guint to)
{
  LsDocument *document = ls_design_part_get_document (self);
  LsSwitchSet switches = ls_panel_view_get_switches (self);

  switches =
      ls_slide (ls_document_get_project (document), ls_document_get_screen (document),
                ls_switch_set_has (switches, from) ? switches : ls_switch_set_of (from), from, to);
  if (switches != 0)
    mark (self, switches, to);
}

static gboolean
on_key (LsPanelView *self, guint key, guint code, GdkModifierType keys)
{
  gunichar character = gdk_keyval_to_unicode (key);
  LsPlateDirection direction;
  char text[8] = "";

  if (keys & GDK_CONTROL_MASK)
    return GDK_EVENT_PROPAGATE;
  if (ls_panel_grid_get_direction (key, &direction))
    {
      LsPlate plate = ls_project_get_plate (ls_design_part_get_project (self));
      int to = ls_plate_find_neighbour (&plate, self->cursor, direction);

      if (to < 0)
        return GDK_EVENT_STOP;
      if (keys & GDK_ALT_MASK)
        swap (self, self->cursor, to);
      else
        mark (self,
              (keys & GDK_SHIFT_MASK ? ls_panel_view_get_switches (self) : 0)
                  | ls_switch_set_of (to),
              to);
    }
  else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (keys & GDK_SHIFT_MASK)))
    pop_up_menu (&self->caps[self->cursor], 0,
                 gtk_widget_get_height (self->caps[self->cursor].button));
  else if (key == GDK_KEY_Return || key == GDK_KEY_F2)
    g_signal_emit (self, typed_signal, 0, NULL);
  else if (g_unichar_isgraph (character) && !(keys & GDK_ALT_MASK))
    {
      g_unichar_to_utf8 (character, text);
      g_signal_emit (self, typed_signal, 0, text);
    }
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static GdkContentProvider *
on_drag_prepare (GtkDragSource *source, double x, double y, Cap *cap)
{
  LsPage *page = ls_edit_get_own_page (
      ls_document_get_screen (ls_design_part_get_document (cap->view)), cap->sw);

  if (page == NULL)
    return NULL;
  gtk_drag_source_set_icon (source, GDK_PAINTABLE (cap->paintable), 0, 0);
  return gdk_content_provider_new_typed (LS_TYPE_PAGE, page);
}

static void
on_drag_begin (Cap *cap)
{
  cap->view->dragged = cap;
}
static void
on_drag_end (Cap *cap)
{
  cap->view->dragged = NULL;
}

static gboolean
drop_page (Cap *cap, LsPage *page)
{
  LsPanelView *self = cap->view;
  LsDocument *document = ls_design_part_get_document (self);

  if (ls_list_index_of (ls_project_get_pages (ls_document_get_project (document)), page) < 0)
    return FALSE;
  if (self->dragged != NULL)
    {
      swap (self, self->dragged->sw, cap->sw);
      return TRUE;
    }
  ls_history_begin (ls_document_get_history (document), _ ("Place Page"));
  ls_screen_set_page (ls_document_get_screen (document), cap->sw, page);
  ls_history_end (ls_document_get_history (document));
  select_alone (cap);
  return TRUE;
}

static gboolean
on_drop (Cap *cap, const GValue *value)
{
  LsDocument *document = ls_design_part_get_document (cap->view);

  if (G_VALUE_HOLDS (value, LS_TYPE_PAGE))
    return drop_page (cap, g_value_get_object (value));
  select_alone (cap);
  if (G_VALUE_HOLDS (value, GDK_TYPE_FILE_LIST))
    ls_picture_dialog_open_files (GTK_WIDGET (cap->view), document, g_value_get_boxed (value));
  else
    ls_picture_dialog_open_texture (GTK_WIDGET (cap->view), document, g_value_get_object (value));
  return TRUE;
}

static void
add_cap (LsPanelView *self, guint sw)
{
  Cap *cap = &self->caps[sw];
  g_autoptr (LsCapPaintable) paintable =
      ls_cap_paintable_new (ls_document_get_controller (ls_design_part_get_document (self)));
  g_autofree char *number = g_strdup_printf ("%u", sw + 1);
  g_autofree char *id = g_strdup_printf ("switch-%u", sw + 1);
  GType types[] = { LS_TYPE_PAGE, GDK_TYPE_FILE_LIST, GDK_TYPE_TEXTURE };
  GtkWidget *overlay = gtk_overlay_new ();
  GtkEventController *click = g_object_new (GTK_TYPE_GESTURE_CLICK, "button", 0,
                                            "propagation-phase", GTK_PHASE_CAPTURE, NULL);
  GtkEventController *drag =
      g_object_new (GTK_TYPE_DRAG_SOURCE, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);

  *cap = (Cap){ self,
                sw,
                g_object_new (GTK_TYPE_BUTTON, "child", overlay, "name", id, NULL),
                gtk_picture_new_for_paintable (GDK_PAINTABLE (paintable)),
                gtk_label_new (number),
                paintable };
  gtk_overlay_set_child (GTK_OVERLAY (overlay), cap->picture);
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), cap->number);
  gtk_widget_add_css_class (cap->button, "cap");
  gtk_widget_add_css_class (cap->number, "switch-number");
  gtk_drop_target_set_gtypes (drop, types, G_N_ELEMENTS (types));

  g_signal_connect_swapped (cap->button, "clicked", G_CALLBACK (on_clicked), cap);
  g_signal_connect (click, "pressed", G_CALLBACK (on_pressed), cap);
  g_signal_connect (drag, "prepare", G_CALLBACK (on_drag_prepare), cap);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), cap);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), cap);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), cap);
  gtk_widget_add_controller (cap->button, click);
  gtk_widget_add_controller (cap->button, drag);
  gtk_widget_add_controller (cap->button, GTK_EVENT_CONTROLLER (drop));
  ls_panel_grid_append (self->grid, cap->button);
}

static char *
describe_cap (guint sw, LsPage *page, gboolean unchanged)
{
  if (page != NULL)
    return g_strdup_printf (_ ("Switch %u: %s"), sw + 1, ls_page_get_name (page));
  return g_strdup_printf (unchanged ? _ ("Switch %u: stays as it was") : _ ("Switch %u: empty"),
                          sw + 1);
}

static void
refresh_cap (Cap *cap, LsDocument *document, gboolean selected)
{
  LsScreen *screen = ls_document_get_screen (document);
  gboolean unchanged = ls_screen_get_page (screen, cap->sw) == NULL
                       && screen != ls_project_get_start (ls_document_get_project (document));
  LsPage *page = ls_edit_get_own_page (screen, cap->sw);
  g_autofree char *name = NULL;

  /* The other state of a toggle shows in its place while it is being edited. */
  if ((int) cap->sw == ls_document_get_switch (document) && ls_document_get_page (document) != NULL)
    page = ls_document_get_page (document);
  name = describe_cap (cap->sw, page, unchanged);
  ls_cap_paintable_set_page (cap->paintable, document, page, TRUE);
  gtk_widget_set_visible (cap->number, page == NULL);
  gtk_widget_set_opacity (cap->picture, page == NULL && unchanged ? GAP_OPACITY : 1);
  gtk_widget_set_focusable (cap->button, cap->sw == cap->view->cursor);
  ls_ui_set_selected (cap->button, selected);
  if (g_strcmp0 (name, gtk_widget_get_tooltip_text (cap->button)) == 0)
    return;
  gtk_widget_set_tooltip_text (cap->button, name);
  ls_ui_set_name (cap->button, name);
}

static void
on_shape (LsPanelView *self)
{
  LsProject *project;
  const LsController *controller;
  guint columns = gtk_spin_button_get_value_as_int (self->columns);
  guint rows = gtk_spin_button_get_value_as_int (self->rows);

  if (!ls_design_part_is_listening (self))
    return;
  project = ls_design_part_get_project (self);
  controller = ls_project_get_controller (project);
  ls_history_begin_merging (ls_project_get_history (project), _ ("Resize Panel"), self);
  ls_project_set_switches (
      project, CLAMP (rows * columns, controller->min_switches, controller->max_switches));
  ls_project_set_columns (project, columns);
  ls_history_end (ls_project_get_history (project));
  ls_design_part_refresh (self);
}

static void
refresh_shape (LsPanelView *self, LsProject *project)
{
  const LsController *controller = ls_project_get_controller (project);
  LsPlate plate = ls_project_get_plate (project);
  g_autofree char *shape = g_strdup_printf ("%d × %d", plate.columns, plate.rows);

  ls_panel_grid_set_plate (self->grid, controller, &plate);
  for (guint sw = 0; sw < self->n_caps; sw++)
    ls_cap_paintable_set_place (self->caps[sw].paintable, sw, plate.places[sw].turn);
  gtk_widget_set_visible (self->grid_shape, !ls_project_has_plate (project));
  if (!g_str_equal (shape, gtk_label_get_text (self->shape)))
    gtk_label_set_text (self->shape, shape);
  gtk_spin_button_set_range (self->columns, 1, controller->max_switches);
  gtk_spin_button_set_range (self->rows, 1, controller->max_switches);
  gtk_spin_button_set_value (self->columns, plate.columns);
  gtk_spin_button_set_value (self->rows, plate.rows);
}

static void
refresh (LsDesignPart *part)
{
  LsPanelView *self = LS_PANEL_VIEW (part);
  LsDocument *document = ls_design_part_get_document (self);
  LsProject *project = ls_document_get_project (document);
  const char *title = ls_screen_get_name (ls_document_get_screen (document));
  gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self->grid)) != NULL;
  LsSwitchSet selected, related;

  if (self->n_caps != ls_project_get_switches (project))
    {
      self->n_caps = ls_project_get_switches (project);
      self->dragged = NULL;
      ls_panel_grid_clear (self->grid);
      for (guint sw = 0; sw < self->n_caps; sw++)
        add_cap (self, sw);
    }
  selected = ls_panel_view_get_switches (self);
  if (self->marked == 0 || self->cursor >= self->n_caps)
    self->cursor = CLAMP (ls_document_get_switch (document), 0, (int) self->n_caps - 1);
  related = ls_edit_key_widen (project, ls_document_get_screen (document), selected) & ~selected;
  for (guint sw = 0; sw < self->n_caps; sw++)
    {
      refresh_cap (&self->caps[sw], document, ls_switch_set_has (selected, sw));
      (ls_switch_set_has (related, sw) ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (
          self->caps[sw].button, "related");
    }
  if (had_focus)
    ls_panel_view_focus_switch (self);
  if (!g_str_equal (title, gtk_label_get_text (self->title)))
    gtk_label_set_text (self->title, title);
  refresh_shape (self, project);
}

static void
prepare (LsDesignPart *part)
{
  g_signal_connect_swapped (ls_design_part_get_document (part), "selection-changed",
                            G_CALLBACK (on_selection_changed), part);
}

static void
ls_panel_view_class_init (LsPanelViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  LS_DESIGN_PART_CLASS (klass)->prepare = prepare;
  typed_signal = g_signal_new ("typed", LS_TYPE_PANEL_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_STRING);
  g_type_ensure (LS_TYPE_PANEL_GRID);
  gtk_widget_class_set_template_from_resource (widget_class, LS_DESIGN_RESOURCE ("panel-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsPanelView, grid);
  gtk_widget_class_bind_template_child (widget_class, LsPanelView, title);
  gtk_widget_class_bind_template_child (widget_class, LsPanelView, shape);
  gtk_widget_class_bind_template_child (widget_class, LsPanelView, grid_shape);
  gtk_widget_class_bind_template_child (widget_class, LsPanelView, columns);
  gtk_widget_class_bind_template_child (widget_class, LsPanelView, rows);
  gtk_widget_class_bind_template_child (widget_class, LsPanelView, switch_menu);
  gtk_widget_class_bind_template_callback (widget_class, on_shape);
  gtk_widget_class_bind_template_callback (widget_class, gtk_popover_popdown);
}

static void
ls_panel_view_init (LsPanelView *self)
{
  static const LsShortcut keys[] = {
    { "<Control>c", "design.copy" },        { "<Control>x", "design.cut" },
    { "<Control>v", "design.paste" },       { "<Control>d", "design.duplicate" },
    { "Delete|BackSpace", "design.clear" }, { "<Control>Return", "design.follow" },
  };
  GtkEventController *controller =
      g_object_new (GTK_TYPE_EVENT_CONTROLLER_KEY, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (controller, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self->grid), controller);
  ls_design_keys_add (self->grid, keys, G_N_ELEMENTS (keys));
}
