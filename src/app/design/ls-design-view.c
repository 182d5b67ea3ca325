#include <glib/gi18n.h>

#include "app/design/ls-design-keys.h"
#include "app/design/ls-design-view-private.h"
#include "app/editor/ls-legend-editor.h"
#include "app/shell/ls-access.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-window.h"
#include "edit/ls-upkeep.h"

/* The panel's share of a window 720 pixels high; the most is four rows at twice life size. */
#define MIN_PANEL_HEIGHT 260
#define MAX_PANEL_HEIGHT 338

void ls_design_attach (LsWindow *window);

G_DEFINE_FINAL_TYPE (LsDesignView, ls_design_view, LS_TYPE_DESIGN_PART)

/* Only when the panel changes its shape, so that a divider which the user has dragged stays put. */
static void
make_room_for_panel (LsDesignView *self)
{
  int wanted;

  gtk_widget_measure (GTK_WIDGET (self->panel), GTK_ORIENTATION_VERTICAL, -1, NULL, &wanted, NULL,
                      NULL);
  wanted = CLAMP (wanted, MIN_PANEL_HEIGHT, MAX_PANEL_HEIGHT);
  if (wanted != self->panel_height)
    gtk_paned_set_position (self->split, wanted);
  self->panel_height = wanted;
}

static void
refresh (LsDesignPart *part)
{
  LsDesignView *self = LS_DESIGN_VIEW (part);
  LsMemory *memory = ls_document_get_memory (ls_design_part_get_document (self));
  const LsController *controller;
  g_autofree char *usage = NULL;

  ls_design_view_update_actions (self);
  make_room_for_panel (self);
  if (memory == NULL)
    return;
  controller = ls_memory_get_controller (memory);
  usage = g_strdup_printf (_ ("%s: %u of %u addresses"), controller->name,
                           ls_memory_count_addresses (memory), controller->max_address);
  if (!g_str_equal (usage, gtk_label_get_text (self->usage)))
    gtk_label_set_text (self->usage, usage);
}

static void
prepare (LsDesignPart *part)
{
  LsDesignView *self = LS_DESIGN_VIEW (part);
  LsDocument *document = ls_design_part_get_document (self);

  ls_upkeep_start (ls_document_get_project (document));
  ls_design_part_set_document (self->sidebar, document);
  ls_design_part_set_document (self->panel, document);
  ls_design_part_set_document (self->inspector, document);
  adw_bin_set_child (self->editor_slot, ls_legend_editor_new (document));
}

static void
on_typed (LsDesignView *self, const char *initial)
{
  ls_inspector_start_typing (self->inspector, initial);
}

static gboolean
ls_design_view_grab_focus (GtkWidget *widget)
{
  ls_panel_view_focus_switch (LS_DESIGN_VIEW (widget)->panel);
  return TRUE;
}

static void
ls_design_view_finalize (GObject *object)
{
  LsDesignView *self = LS_DESIGN_VIEW (object);

  g_object_unref (self->actions);
  g_object_unref (self->usage);
  G_OBJECT_CLASS (ls_design_view_parent_class)->finalize (object);
}

static void
ls_design_view_class_init (LsDesignViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_design_view_finalize;
  widget_class->grab_focus = ls_design_view_grab_focus;
  widget_class->focus = ls_access_focus_children;
  LS_DESIGN_PART_CLASS (klass)->prepare = prepare;
  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  g_type_ensure (LS_TYPE_SIDEBAR);
  g_type_ensure (LS_TYPE_PANEL_VIEW);
  g_type_ensure (LS_TYPE_INSPECTOR);
  gtk_widget_class_set_template_from_resource (widget_class, LS_DESIGN_RESOURCE ("design-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsDesignView, sidebar);
  gtk_widget_class_bind_template_child (widget_class, LsDesignView, split);
  gtk_widget_class_bind_template_child (widget_class, LsDesignView, panel);
  gtk_widget_class_bind_template_child (widget_class, LsDesignView, editor_slot);
  gtk_widget_class_bind_template_child (widget_class, LsDesignView, inspector);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
}

static void
ls_design_view_init (LsDesignView *self)
{
  static const LsShortcut keys[] = {
    { "<Control>f", "design.search" },
    { "<Control>t", "design.make-toggle" },
    { "<Control>r", "design.make-radio-group" },
    { "<Control>e", "design.make-stepper" },
    { "<Control>k", "design.ask-first" },
    { "<Control>m", "design.make-submenu" },
    { "<Control><Shift>n", "design.add-screen" },
    { "<Control>Page_Down", "design.next-screen" },
    { "<Control>Page_Up", "design.previous-screen" },
    { "Escape", "design.focus-panel" },
  };

  self->usage = g_object_ref_sink (GTK_LABEL (gtk_label_new (NULL)));
  gtk_widget_add_css_class (GTK_WIDGET (self->usage), "dim-label");
  ls_design_view_add_actions (self);
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_design_keys_add (self, keys, G_N_ELEMENTS (keys));
}

void
ls_design_attach (LsWindow *window)
{
  LsDesignView *self;

  ls_ui_add_style (LS_DESIGN_RESOURCE ("style.css"));
  self = g_object_new (LS_TYPE_DESIGN_VIEW, NULL);
  ls_design_part_set_document (self, ls_window_get_document (window));
  ls_window_add_view (window, "design", _ ("Design"), GTK_WIDGET (self));
  ls_window_add_widget (window, LS_SLOT_STATUS_START, GTK_WIDGET (self->usage));
}
