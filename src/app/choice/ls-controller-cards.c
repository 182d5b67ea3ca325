#include "app/choice/ls-controller-cards.h"

#include <glib/gi18n.h>

#include "app/choice/ls-choice.h"
#include "raster/ls-cap.h"
#include "raster/paint/ls-lettering.h"

/* Groups share a row while their cards are no more than this. */
#define CARDS_PER_ROW 7
/* About a real switch's width on the screen: small displays have large pixels. */
#define CAP_WIDTH 100
#define SAMPLE_LIGHT 0x00ffff

struct _LsControllerCards
{
  AdwBin parent_instance;

  GPtrArray *controllers;
  GPtrArray *buttons; /* in step with them */
};

G_DEFINE_FINAL_TYPE (LsControllerCards, ls_controller_cards, ADW_TYPE_BIN)

typedef struct
{
  const LsController *controller;
  LsFace face; /* owns its image */
  int width, height, scale;
} Sample;

static void
free_sample (gpointer data)
{
  g_object_unref (((Sample *) data)->face.image);
  g_free (data);
}

static void
draw_sample (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const Sample *sample = data;

  ls_cap_draw (cr, sample->controller, &sample->face, sample->width, sample->height, sample->scale);
}

static GtkWidget *
new_sample (const LsController *controller, const LsDisplay *display)
{
  g_autoptr (LsProject) project = ls_project_new (controller, controller->min_switches);
  g_autoptr (LsPage) page = ls_page_new ("sample", display);
  g_autoptr (LsText) text = ls_lettering_new_text (project, page, _ ("ON"));
  Sample *sample = g_new0 (Sample, 1);
  GtkWidget *area;

  text->icon = g_strdup ("power");
  ls_lettering_apply (project, page, text);
  ls_page_set_light (page, LS_LIGHT_STEADY (SAMPLE_LIGHT));
  sample->controller = controller;
  sample->face = ls_cap_get_page_face (project, page, 0);
  g_object_ref (sample->face.image);
  ls_cap_get_own_size (controller, display, &sample->width, &sample->height);
  sample->scale = MAX (CAP_WIDTH / sample->width, 1);

  area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", sample->width * sample->scale,
                       "content-height", sample->height * sample->scale, "valign", GTK_ALIGN_CENTER,
                       "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_sample, sample, free_sample);
  return area;
}

static void
on_toggled (LsControllerCards *self, GtkCheckButton *button)
{
  if (gtk_check_button_get_active (button))
    g_signal_emit_by_name (self, "changed");
}

static GtkWidget *
new_card (LsControllerCards *self, const LsController *controller)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/app/legendsmith/Legendsmith/choice/controller-card.ui");
  GtkCheckButton *button = GTK_CHECK_BUTTON (gtk_builder_get_object (builder, "card"));
  GtkBox *caps = GTK_BOX (gtk_builder_get_object (builder, "caps"));
  const LsDisplay *other = ls_controller_get_other_display (controller);
  g_autofree char *sizes = ls_choice_dup_sizes (controller);
  g_autofree char *switches = ls_choice_dup_switches (controller);
  g_autofree char *details =
      g_strdup_printf ("%s %s\n%s", sizes, ls_choice_get_technology (controller), switches);

  gtk_box_append (caps, new_sample (controller, ls_controller_get_main_display (controller)));
  if (other != NULL)
    gtk_box_append (caps, new_sample (controller, other));
  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (builder, "name")), controller->name);
  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (builder, "details")), details);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  controller->name, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, details,
                                  -1);
  if (self->buttons->len > 0)
    gtk_check_button_set_group (button, self->buttons->pdata[0]);
  gtk_check_button_set_active (button, self->buttons->len == 0);
  g_signal_connect_object (button, "toggled", G_CALLBACK (on_toggled), self, G_CONNECT_SWAPPED);
  g_ptr_array_add (self->buttons, g_object_ref (button));
  return GTK_WIDGET (button);
}

/* Adds the group of the controllers from @first up to @end. */
static void
add_group (LsControllerCards *self, GtkBox *row, guint first, guint end)
{
  GtkWidget *group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title",
                                   ls_choice_get_heading (self->controllers, first), "hexpand",
                                   end - first > 1, NULL);
  GtkWidget *cards = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  for (guint i = first; i < end; i++)
    gtk_box_append (GTK_BOX (cards), new_card (self, self->controllers->pdata[i]));
  adw_preferences_group_add (ADW_PREFERENCES_GROUP (group), cards);
  gtk_box_append (row, group);
}

const LsController *
ls_controller_cards_get_chosen (LsControllerCards *self)
{
  guint i = 0;

  while (i + 1 < self->buttons->len && !gtk_check_button_get_active (self->buttons->pdata[i]))
    i++;
  return self->controllers->pdata[i];
}

void
ls_controller_cards_choose (LsControllerCards *self, const LsController *controller)
{
  guint index;

  if (!g_ptr_array_find (self->controllers,
                         controller != NULL ? controller : ls_controller_cards_get_chosen (self),
                         &index))
    return;
  gtk_check_button_set_active (self->buttons->pdata[index], TRUE);
  gtk_widget_grab_focus (self->buttons->pdata[index]);
}

/* Left and right read on from one row to the next. A card is chosen as the arrows reach it, so
 * Enter is free to go on. */
static gboolean
on_key_pressed (LsControllerCards *self, guint key)
{
  int step = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  guint index = 0, count = self->controllers->len;

  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    return gtk_widget_activate_action (GTK_WIDGET (self), "default.activate", NULL);
  if (step == 0)
    return GDK_EVENT_PROPAGATE;
  if (gtk_widget_get_direction (GTK_WIDGET (self)) == GTK_TEXT_DIR_RTL)
    step = -step;
  g_ptr_array_find (self->controllers, ls_controller_cards_get_chosen (self), &index);
  ls_controller_cards_choose (self, self->controllers->pdata[(index + count + step) % count]);
  return GDK_EVENT_STOP;
}

static void
ls_controller_cards_finalize (GObject *object)
{
  g_ptr_array_unref (LS_CONTROLLER_CARDS (object)->controllers);
  g_ptr_array_unref (LS_CONTROLLER_CARDS (object)->buttons);
  G_OBJECT_CLASS (ls_controller_cards_parent_class)->finalize (object);
}

static void
ls_controller_cards_class_init (LsControllerCardsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_controller_cards_finalize;
  g_signal_new ("changed", LS_TYPE_CONTROLLER_CARDS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
ls_controller_cards_init (LsControllerCards *self)
{
  GtkWidget *rows = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12), *row = NULL;
  GtkEventController *keys = gtk_event_controller_key_new ();
  guint row_start = 0;

  self->controllers = ls_choice_list (0);
  self->buttons = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint first = 0, end = 1; first < self->controllers->len; first = end++)
    {
      while (end < self->controllers->len && ls_choice_get_heading (self->controllers, end) == NULL)
        end++;
      /* The first group is the newcomer's, and stands alone. */
      if (row == NULL || row_start == 0 || end - row_start > CARDS_PER_ROW)
        {
          row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 18);
          row_start = first;
          gtk_box_append (GTK_BOX (rows), row);
        }
      add_group (self, GTK_BOX (row), first, end);
    }
  adw_bin_set_child (ADW_BIN (self), rows);

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
