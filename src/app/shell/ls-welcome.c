#include "app/shell/ls-welcome.h"

#include <glib/gi18n.h>

#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-open.h"
#include "app/shell/ls-panel-grid.h"
#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "base/ls-install.h"
#include "formats/project/ls-project-file.h"
#include "raster/ls-cap.h"

#define PREVIEW_WIDTH 224
#define PREVIEW_HEIGHT 100 /* for the tallest switch */
#define OPENING_POLL_MS 100

struct _LsWelcome
{
  AdwBin parent_instance;

  GtkFlowBox *cards;
  GtkWidget *new_button;
  guint cards_source;
};

G_DEFINE_FINAL_TYPE (LsWelcome, ls_welcome, ADW_TYPE_BIN)

static const struct
{
  const char *file;
  const char *title;
} examples[] = {
  { "broadcast-console.panel", N_ ("Broadcast Console") },
  { "machine-panel.panel", N_ ("Machine Panel") },
  { "video-router.panel", N_ ("Video Router") },
  { "kitchen-timer.panel", N_ ("Kitchen Timer") },
  { "oled-menu.panel", N_ ("Animated OLED Menu") },
  { "tank-display.panel", N_ ("Tank Display") },
  { "door-release.panel", N_ ("Door Release") },
  { "mood-light.panel", N_ ("Mood Light") },
  { "fan-speed.panel", N_ ("Fan Speed") },
  { "test-patterns.panel", N_ ("Test Patterns") },
  { "battery-charger.panel", N_ ("Battery Charger") },
  { "rocker-menu.panel", N_ ("Rocker Menu") },
  { "live-studio.panel", N_ ("Live Studio") },
};

static char *
dup_example_path (guint index)
{
  g_autofree char *folder = ls_install_dup_examples_dir ();

  return g_canonicalize_filename (examples[index].file, folder);
}

const char *
ls_welcome_get_example_title (const char *path)
{
  for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      g_autofree char *example = dup_example_path (i);

      if (g_str_equal (example, path))
        return _ (examples[i].title);
    }
  return NULL;
}

/* As much of the start screen's top left corner as the card has room for. */
static void
fill_preview (LsPanelGrid *grid, LsProject *project)
{
  const LsController *controller = ls_project_get_controller (project);
  LsPlate plate = ls_project_get_plate (project), corner = { 0 };
  int columns, rows, width, height;

  ls_cap_get_tile_size (controller, &plate, &width, &height);
  columns = PREVIEW_WIDTH / (width + 2 * LS_PANEL_GRID_MARGIN);
  rows = MAX (1, PREVIEW_HEIGHT / (height + 2 * LS_PANEL_GRID_MARGIN));
  for (guint sw = 0; sw < plate.n_switches; sw++)
    if (plate.places[sw].column < columns && plate.places[sw].row < rows)
      {
        g_autoptr (LsCapPaintable) cap = ls_cap_paintable_new (controller);
        LsFace face = ls_cap_get_page_face (
            project, ls_screen_get_page (ls_project_get_start (project), sw), 0);

        corner.places[corner.n_switches++] = plate.places[sw];
        ls_cap_paintable_set_place (cap, sw, plate.places[sw].turn);
        ls_cap_paintable_set_face (cap, controller, &face);
        ls_panel_grid_append (grid, gtk_picture_new_for_paintable (GDK_PAINTABLE (cap)));
      }
  if (corner.n_switches == 0)
    return;
  corner = ls_plate_make (corner.places, corner.n_switches);
  ls_panel_grid_set_plate (grid, controller, &corner);
}

static gpointer
load_in_thread (gpointer path, GCancellable *cancellable, GError **error)
{
  return ls_project_file_load (path, error);
}

static void
on_example_loaded (gpointer preview, gpointer path, gpointer project, const GError *error)
{
  if (project == NULL)
    return;
  fill_preview (preview, project);
  gtk_label_set_text (g_object_get_data (preview, "controller"),
                      ls_project_get_controller (project)->name);
}

static const LsTaskKind loading = {
  .policy = LS_TASK_LATEST,
  .run = load_in_thread,
  .done = on_example_loaded,
  .free_job = g_free,
  .free_result = g_object_unref,
};

static void
add_card (LsWelcome *self, guint index)
{
  g_autoptr (GtkBuilder) card =
      gtk_builder_new_from_resource ("/app/legendsmith/Legendsmith/shell/example-card.ui");
  GtkWidget *button = GTK_WIDGET (gtk_builder_get_object (card, "card"));
  GObject *preview = gtk_builder_get_object (card, "preview");
  g_autofree char *path = dup_example_path (index);

  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (card, "title")),
                      _ (examples[index].title));
  gtk_widget_set_size_request (GTK_WIDGET (gtk_builder_get_object (card, "preview_area")),
                               PREVIEW_WIDTH, PREVIEW_HEIGHT);
  ls_ui_set_name (button, _ (examples[index].title));
  gtk_actionable_set_action_target_value (GTK_ACTIONABLE (button), g_variant_new_bytestring (path));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "app.open-path");
  gtk_flow_box_insert (self->cards, button, -1);
  /* The button takes the focus, and its cell would be a second stop. */
  gtk_widget_set_focusable (gtk_widget_get_parent (button), FALSE);
  g_object_set_data (preview, "controller", gtk_builder_get_object (card, "controller"));
  ls_task_start (preview, &loading, g_steal_pointer (&path));
}

/* A project that is being opened takes this page's place, and need not wait for the examples. */
static void
add_cards (gpointer data)
{
  LsWelcome *self = data;

  self->cards_source = 0;
  if (ls_open_is_pending ())
    self->cards_source = g_timeout_add_once (OPENING_POLL_MS, add_cards, self);
  else
    for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
      add_card (self, i);
}

/* A window that is made for a document never shows this. */
static void
ls_welcome_realize (GtkWidget *widget)
{
  LsWelcome *self = LS_WELCOME (widget);

  GTK_WIDGET_CLASS (ls_welcome_parent_class)->realize (widget);
  if (gtk_flow_box_get_child_at_index (self->cards, 0) != NULL)
    return;
  gtk_widget_grab_focus (self->new_button);
  self->cards_source = g_timeout_add_once (0, add_cards, self);
}

static void
ls_welcome_unrealize (GtkWidget *widget)
{
  g_clear_handle_id (&LS_WELCOME (widget)->cards_source, g_source_remove);
  GTK_WIDGET_CLASS (ls_welcome_parent_class)->unrealize (widget);
}

static void
ls_welcome_class_init (LsWelcomeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->realize = ls_welcome_realize;
  widget_class->unrealize = ls_welcome_unrealize;
  g_type_ensure (LS_TYPE_PANEL_GRID);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/shell/welcome.ui");
  gtk_widget_class_bind_template_child (widget_class, LsWelcome, cards);
  gtk_widget_class_bind_template_child (widget_class, LsWelcome, new_button);
}

static void
ls_welcome_init (LsWelcome *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
