#include "app/hardware/ls-run-mirror.h"

#include <glib/gi18n.h>

#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-panel-grid.h"
#include "app/shell/ls-ui.h"
#include "raster/ls-cap.h"

struct _LsRunMirror
{
  AdwBin parent_instance;

  LsPanelGrid *grid;
  LsProject *snapshot;
  LsPlate plate;
  GtkWidget *pictures[LS_MAX_SWITCHES];
  guint n_switches;
};

G_DEFINE_FINAL_TYPE (LsRunMirror, ls_run_mirror, ADW_TYPE_BIN)

static void
show_face (LsRunMirror *self, guint sw, const LsRunFace *shown)
{
  const LsController *controller = ls_project_get_controller (self->snapshot);
  GtkWidget *picture = self->pictures[sw];
  LsCapPaintable *cap = LS_CAP_PAINTABLE (gtk_picture_get_paintable (GTK_PICTURE (picture)));
  LsPage *page = shown->origin.page != LS_PROGRAM_NONE
                     ? ls_list_get (ls_project_get_pages (self->snapshot), shown->origin.page)
                     : NULL;
  LsFace face = ls_cap_get_page_face (self->snapshot, page, shown->origin.frame);
  g_autofree char *name =
      page != NULL ? g_strdup_printf (_ ("Switch %u: %s"), sw + 1, ls_page_get_name (page))
                   : g_strdup_printf (_ ("Switch %u"), sw + 1);

  if (shown->legend != NULL)
    {
      face.image = shown->legend;
      ls_cap_paintable_set_stored_face (cap, controller, &face, self->plate.places[sw].turn);
    }
  else
    {
      ls_cap_paintable_set_place (cap, sw, self->plate.places[sw].turn);
      ls_cap_paintable_set_face (cap, controller, &face);
    }
  /* Frames and values leave the name alone, and a screen reader with it. */
  if (g_strcmp0 (name, gtk_widget_get_tooltip_text (picture)) != 0)
    {
      ls_ui_set_name (picture, name);
      gtk_widget_set_tooltip_text (picture, name);
    }
}

void
ls_run_mirror_set_project (LsRunMirror *self, LsProject *snapshot)
{
  const LsController *controller = ls_project_get_controller (snapshot);

  g_set_object (&self->snapshot, snapshot);
  self->plate = ls_project_get_plate (snapshot);
  self->n_switches = ls_project_get_switches (snapshot);
  ls_panel_grid_clear (self->grid);
  ls_panel_grid_set_plate (self->grid, controller, &self->plate);
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      g_autoptr (LsCapPaintable) cap = ls_cap_paintable_new (controller);

      self->pictures[sw] = gtk_picture_new_for_paintable (GDK_PAINTABLE (cap));
      gtk_widget_add_css_class (self->pictures[sw], "cap");
      ls_panel_grid_append (self->grid, self->pictures[sw]);
      show_face (self, sw, &(LsRunFace){ { LS_PROGRAM_NONE } });
    }
}

void
ls_run_mirror_mark (LsRunMirror *self, LsSwitchSet pressed)
{
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (ls_switch_set_has (pressed, sw))
      gtk_widget_add_css_class (self->pictures[sw], "selected");
    else
      gtk_widget_remove_css_class (self->pictures[sw], "selected");
}

void
ls_run_mirror_show (LsRunMirror *self, const LsRunNews *news)
{
  LS_FOR_EACH_SWITCH (sw, news->changed)
    show_face (self, sw, &news->faces[sw]);
  ls_run_mirror_mark (self, news->pressed);
}

static void
ls_run_mirror_finalize (GObject *object)
{
  g_clear_object (&LS_RUN_MIRROR (object)->snapshot);
  G_OBJECT_CLASS (ls_run_mirror_parent_class)->finalize (object);
}

static void
ls_run_mirror_class_init (LsRunMirrorClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_run_mirror_finalize;
}

static void
ls_run_mirror_init (LsRunMirror *self)
{
  self->grid = LS_PANEL_GRID (ls_panel_grid_new ());
  ls_ui_set_name (self->grid, _ ("What the panel shows"));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->grid));
}
