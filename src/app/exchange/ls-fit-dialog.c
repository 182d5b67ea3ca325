#include "app/exchange/ls-fit-dialog.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/exchange/ls-crop-view.h"
#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-task.h"
#include "base/ls-color.h"

/* The preview plays no faster than this, whatever the frames ask for. */
#define MIN_PREVIEW_MS 20

struct _LsFitDialog
{
  AdwWindow parent_instance;

  LsPictureTarget *target;
  GPtrArray *sources;
  GPtrArray *legends; /* the latest result, or NULL after a failure */
  gboolean is_stale;  /* the options have changed since the fitting under way began */
  gboolean is_accepted;
  gboolean has_legend_size; /* the first picture, on a display whose pixels are not square */
  guint frame, play_source;
  LsCapPaintable *cap;

  AdwWindowTitle *heading;
  GtkWidget *import_button, *reset_button, *exact_row, *threshold_row, *join_row, *pace_row,
      *page_box;
  LsCropView *crop_view;
  GtkPicture *preview;
  GtkLabel *status, *warnings;
  GtkWidget *warnings_window;
  AdwComboRow *mode, *dither;
  GtkCheckButton *auto_background, *auto_threshold, *auto_pace;
  GtkColorChooser *background;
  GtkRange *threshold;
  GtkSwitch *exact, *invert, *join;
  GtkSpinButton *columns, *rows, *pace, *shown_page;
};

G_DEFINE_FINAL_TYPE (LsFitDialog, ls_fit_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  GPtrArray *sources;
  const LsController *controller;
  LsLegendOptions options;
  GPtrArray *warnings;
} Fitting;

static void
free_fitting (gpointer data)
{
  g_ptr_array_unref (((Fitting *) data)->sources);
  g_ptr_array_unref (((Fitting *) data)->warnings);
  g_free (data);
}

static gboolean
can_animate (LsFitDialog *self)
{
  return self->target->can_animate;
}

static LsLegendOptions
read_options (LsFitDialog *self)
{
  int columns = gtk_spin_button_get_value_as_int (self->columns);
  int rows = gtk_spin_button_get_value_as_int (self->rows);
  gboolean joins = can_animate (self) && gtk_switch_get_active (self->join);
  GdkRGBA ground;

  gtk_color_chooser_get_rgba (self->background, &ground);
  return (LsLegendOptions){
    .fit = {
      .mode = adw_combo_row_get_selected (self->mode),
      .crop = ls_crop_view_get_crop (self->crop_view),
      .stretch = gtk_switch_get_active (self->exact) ? 0 : 1,
      .has_background = !gtk_check_button_get_active (self->auto_background),
      .background = ls_color_rgb (lroundf (ground.red * 255), lroundf (ground.green * 255),
                                  lroundf (ground.blue * 255)),
      .threshold = gtk_check_button_get_active (self->auto_threshold)
                       ? LS_THRESHOLD_AUTO
                       : (int) gtk_range_get_value (self->threshold),
      .dither = adw_combo_row_get_selected (self->dither),
      .invert = gtk_switch_get_active (self->invert),
    },
    .joining = joins ? LS_JOIN_ALL : LS_JOIN_NONE,
    .display = self->target->display,
    .columns = columns * rows > 1 ? columns : 0,
    .rows = rows,
    .frame_ms = gtk_check_button_get_active (self->auto_pace)
                    ? 0
                    : gtk_spin_button_get_value_as_int (self->pace),
    .still = !can_animate (self),
    .hosted = self->target->is_hosted,
    .previewed = TRUE,
  };
}

static const LsLegend *
get_shown_legend (LsFitDialog *self)
{
  guint index = gtk_spin_button_get_value_as_int (self->shown_page) - 1;

  return self->legends->pdata[MIN (index, self->legends->len - 1)];
}

static gboolean
show_next_frame (gpointer data)
{
  LsFitDialog *self = data;
  const LsController *controller = self->target->controller;
  GPtrArray *frames = get_shown_legend (self)->frames;
  LsLight light = LS_LIGHT_STEADY (LS_COLOR_WHITE);
  LsFace face = { .image = frames->pdata[self->frame++ % frames->len], .brightness = 1 };

  if (self->target->page != NULL)
    light = ls_controller_fit_light (controller, ls_page_get_light (self->target->page));
  /* Nothing could be judged on a dark switch. */
  face.backlight = light.color != LS_COLOR_BLACK ? light.color : LS_COLOR_WHITE;
  face.inverse = light.inverse;
  ls_cap_paintable_set_face (self->cap, controller, &face);
  return G_SOURCE_CONTINUE;
}

static char *
describe_result (LsFitDialog *self, const LsLegend *legend)
{
  guint n_frames = legend->frames->len, n_pages = self->legends->len;

  if (n_frames > 1)
    return g_strdup_printf (ngettext ("%u frame of %u ms", "%u frames of %u ms each", n_frames),
                            n_frames, legend->frame_ms);
  if (n_pages > 1)
    return g_strdup_printf (ngettext ("%u page", "%u pages", n_pages), n_pages);
  return g_strdup_printf (_ ("%d×%d pixels"), self->target->display->visible.width,
                          self->target->display->visible.height);
}

static void
show_result (LsFitDialog *self)
{
  g_autofree char *status = NULL;
  const LsLegend *legend;

  g_clear_handle_id (&self->play_source, g_source_remove);
  if (self->legends == NULL)
    return;

  legend = get_shown_legend (self);
  status = describe_result (self, legend);
  gtk_label_set_text (self->status, status);
  gtk_widget_set_visible (self->pace_row, legend->frames->len > 1);
  self->frame = 0;
  show_next_frame (self);
  if (legend->frames->len > 1)
    self->play_source =
        g_timeout_add (MAX (legend->frame_ms, MIN_PREVIEW_MS), show_next_frame, self);
}

static void
finish (LsFitDialog *self)
{
  g_autoptr (GPtrArray) legends = g_steal_pointer (&self->legends);
  g_autoptr (LsPictureTarget) target = g_steal_pointer (&self->target);

  g_clear_handle_id (&self->play_source, g_source_remove);
  gtk_window_destroy (GTK_WINDOW (self));
  ls_picture_target_fill (target, legends);
}

static gpointer
fit_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Fitting *fitting = data;

  return ls_legends_read (fitting->sources, fitting->controller, &fitting->options,
                          fitting->warnings, cancellable, error);
}

static void start_fitting (LsFitDialog *self);

static void
on_fitted (gpointer owner, gpointer job, gpointer legends, const GError *error)
{
  LsFitDialog *self = owner;
  g_autofree char *warnings = ls_findings_to_string (((Fitting *) job)->warnings);

  gtk_label_set_text (self->warnings, warnings);
  gtk_widget_set_visible (self->warnings_window, warnings[0] != '\0');
  g_clear_pointer (&self->legends, g_ptr_array_unref);
  self->legends = legends != NULL ? g_ptr_array_ref (legends) : NULL;

  gtk_widget_set_sensitive (self->import_button, error == NULL);
  gtk_widget_set_visible (self->page_box, error == NULL && self->legends->len > 1);
  if (error != NULL)
    gtk_label_set_text (self->status, error->message);
  else
    gtk_spin_button_set_range (self->shown_page, 1, self->legends->len);
  show_result (self);

  if (self->is_stale)
    start_fitting (self);
  else if (self->is_accepted && error == NULL)
    finish (self);
  else
    self->is_accepted = FALSE;
}

static const LsTaskKind fitting_pictures = {
  .policy = LS_TASK_LATEST,
  .run = fit_in_thread,
  .done = on_fitted,
  .free_job = free_fitting,
  .free_result = (GDestroyNotify) g_ptr_array_unref,
};

/* One at a time, so that a drag over a large photo shows progress rather than a queue. */
static void
start_fitting (LsFitDialog *self)
{
  Fitting fitting = { g_ptr_array_ref (self->sources), self->target->controller,
                      read_options (self), ls_findings_new () };

  self->is_stale = FALSE;
  ls_task_start (self, &fitting_pictures, g_memdup2 (&fitting, sizeof fitting));
}

static void
on_changed (LsFitDialog *self)
{
  int columns, rows;

  if (self->target == NULL)
    return;
  columns = gtk_spin_button_get_value_as_int (self->columns);
  rows = gtk_spin_button_get_value_as_int (self->rows);
  ls_crop_view_set_grid (self->crop_view, columns, rows);
  ls_crop_view_set_stretch (self->crop_view, self->has_legend_size
                                                     && gtk_switch_get_active (self->exact)
                                                     && columns * rows == 1
                                                 ? ls_display_get_stretch (self->target->display)
                                                 : 1);
  gtk_widget_set_visible (self->exact_row,
                          self->has_legend_size
                              || (ls_display_get_stretch (self->target->display) != 1
                                  && (self->sources->len > 1 || columns * rows > 1)));
  gtk_widget_set_sensitive (self->reset_button, ls_crop_view_get_crop (self->crop_view).width > 0);
  gtk_widget_set_visible (self->join_row,
                          can_animate (self) && (self->sources->len > 1 || columns * rows > 1));

  self->is_stale = TRUE;
  if (!ls_task_is_pending (self, &fitting_pictures))
    start_fitting (self);
}

static void
on_reset (LsFitDialog *self)
{
  ls_crop_view_reset (self->crop_view);
}

static void
on_import (LsFitDialog *self)
{
  gtk_spin_button_update (self->columns);
  gtk_spin_button_update (self->rows);
  gtk_spin_button_update (self->pace);
  self->is_accepted = TRUE;
  if (!ls_task_is_pending (self, &fitting_pictures) && self->legends != NULL)
    finish (self);
}

void
ls_fit_dialog_present (LsPictureTarget *target, GPtrArray *sources)
{
  LsFitDialog *self = g_object_new (LS_TYPE_FIT_DIALOG, "transient-for", target->window, NULL);
  const LsSource *first = sources->pdata[0];
  g_autofree char *several =
      g_strdup_printf (ngettext ("%u picture", "%u pictures", sources->len), sources->len);

  self->sources = g_ptr_array_ref (sources);
  self->cap = ls_cap_paintable_new (target->controller);
  gtk_picture_set_paintable (self->preview, GDK_PAINTABLE (self->cap));
  adw_window_title_set_subtitle (self->heading, sources->len > 1 ? several : first->name);
  ls_crop_view_set_picture (self->crop_view, first->picture->frames->pdata[0]);
  self->has_legend_size =
      ls_display_get_stretch (target->display) != 1
      && ls_fit_has_legend_size (first->picture->frames->pdata[0], target->display);
  gtk_widget_set_visible (self->threshold_row, target->display->pixels == LS_PIXELS_MONO);
  gtk_switch_set_active (self->join, ls_legends_are_sequence (sources));

  self->target = target;
  on_changed (self);
  gtk_window_present (GTK_WINDOW (self));
}

static void
ls_fit_dialog_dispose (GObject *object)
{
  LsFitDialog *self = LS_FIT_DIALOG (object);

  g_clear_handle_id (&self->play_source, g_source_remove);
  g_clear_pointer (&self->target, ls_picture_target_free);
  g_clear_pointer (&self->sources, g_ptr_array_unref);
  g_clear_pointer (&self->legends, g_ptr_array_unref);
  g_clear_object (&self->cap);
  G_OBJECT_CLASS (ls_fit_dialog_parent_class)->dispose (object);
}

static void
ls_fit_dialog_class_init (LsFitDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_fit_dialog_dispose;
  g_type_ensure (LS_TYPE_CROP_VIEW);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/exchange/fit-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, import_button);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, reset_button);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, exact_row);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, exact);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, threshold_row);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, join_row);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, pace_row);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, page_box);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, crop_view);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, status);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, warnings);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, warnings_window);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, mode);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, dither);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, auto_background);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, auto_threshold);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, auto_pace);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, background);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, threshold);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, invert);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, join);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, columns);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, rows);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, pace);
  gtk_widget_class_bind_template_child (widget_class, LsFitDialog, shown_page);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_reset);
  gtk_widget_class_bind_template_callback (widget_class, on_import);
  gtk_widget_class_bind_template_callback (widget_class, show_result);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_fit_dialog_init (LsFitDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
