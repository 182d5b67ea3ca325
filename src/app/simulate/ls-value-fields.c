#include "app/simulate/ls-value-fields.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/shell/ls-ui.h"
#include "device/ls-pixels.h"
#include "raster/paint/ls-value-painter.h"

/* At least so many positions of a slider. */
#define SLIDER_STEPS 100

/* What was last drawn for a switch. */
typedef struct
{
  LsOrigin origin;
  guint64 serial;
  LsImage *image;
} Drawn;

/* The widgets of one value, which are used again for others as the list scrolls. */
typedef struct
{
  LsValueFields *fields;
  const char *name; /* NULL while it stands for none */
  GtkLabel *title;
  GtkWidget *entry;
  GtkRange *slider;
} Row;

struct _LsValueFields
{
  AdwBin parent_instance;

  GtkListView *list;
  GtkWidget *reset;

  GtkStringList *names;
  GPtrArray *rows; /* the Row that stand for a value; borrowed */
  LsProject *snapshot;
  LsMemory *memory;
  LsValuePainter *painter;
  Drawn drawn[LS_MAX_SWITCHES];
  gboolean is_showing; /* the rows are being changed from here */
};

G_DEFINE_FINAL_TYPE (LsValueFields, ls_value_fields, ADW_TYPE_BIN)

static guint changed_signal;

static const char *
get_text (LsValueFields *self, const char *name)
{
  const char *text = ls_values_get (ls_value_painter_get_values (self->painter), name);

  return text != NULL ? text : ls_values_get (ls_value_painter_get_samples (self->painter), name);
}

/* As many as the sample has, or more if the range needs them. */
static int
count_decimals (const Row *row, const LsBarRange *range)
{
  const char *sample =
      ls_values_get (ls_value_painter_get_samples (row->fields->painter), row->name);
  const char *point = strchr (sample, '.');
  int needed = (int) floor (log10 (SLIDER_STEPS / fabs (range->full - range->empty)));

  return CLAMP (MAX (needed, point != NULL ? (int) strspn (point + 1, "0123456789") : 0), 0, 9);
}

static void
show_slider (const Row *row)
{
  const LsBarRange *range = ls_value_painter_get_range (row->fields->painter, row->name);
  double number, span;

  gtk_widget_set_visible (GTK_WIDGET (row->slider), range != NULL);
  gtk_widget_set_hexpand (row->entry, range == NULL);
  if (range == NULL)
    return;
  span = fabs (range->full - range->empty);
  gtk_range_set_range (row->slider, MIN (range->empty, range->full),
                       MAX (range->empty, range->full));
  gtk_range_set_increments (row->slider, span / SLIDER_STEPS, span / 10);
  if (ls_values_parse_number (get_text (row->fields, row->name), &number))
    gtk_range_set_value (row->slider, number);
}

static void
show_row (Row *row)
{
  row->fields->is_showing = TRUE;
  gtk_editable_set_text (GTK_EDITABLE (row->entry), get_text (row->fields, row->name));
  ls_ui_show_refusal (row->entry, NULL);
  show_slider (row);
  row->fields->is_showing = FALSE;
}

static void
announce (LsValueFields *self)
{
  gtk_widget_set_sensitive (self->reset,
                            ls_values_count (ls_value_painter_get_values (self->painter)) > 0);
  g_signal_emit (self, changed_signal, 0);
}

static void
set_from_entry (Row *row)
{
  g_autoptr (GError) error = NULL;

  ls_value_painter_set (row->fields->painter, row->name,
                        gtk_editable_get_text (GTK_EDITABLE (row->entry)), &error);
  ls_ui_show_refusal (row->entry, error);
  announce (row->fields);
}

static void
on_typed (Row *row)
{
  if (row->fields->is_showing || row->name == NULL)
    return;
  set_from_entry (row);
  row->fields->is_showing = TRUE;
  show_slider (row);
  row->fields->is_showing = FALSE;
}

static void
on_slid (Row *row)
{
  char format[8], number[G_ASCII_DTOSTR_BUF_SIZE];
  int decimals;
  double unit;

  if (row->fields->is_showing || row->name == NULL)
    return;
  decimals = count_decimals (row, ls_value_painter_get_range (row->fields->painter, row->name));
  unit = pow (10, decimals);
  g_snprintf (format, sizeof format, "%%.%df", decimals);
  /* Adding zero takes the sign off a negative one. */
  g_ascii_formatd (number, sizeof number, format,
                   round (gtk_range_get_value (row->slider) * unit) / unit + 0.0);
  row->fields->is_showing = TRUE;
  gtk_editable_set_text (GTK_EDITABLE (row->entry), number);
  row->fields->is_showing = FALSE;
  set_from_entry (row);
}

static void
on_setup (LsValueFields *self, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  Row *row = g_new0 (Row, 1);

  row->fields = self;
  row->title = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                             "width-chars", 9, "max-width-chars", 9, NULL);
  row->entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", 6, "max-width-chars", 6, "max-length",
                             LS_VALUE_MAX_LENGTH, "name", "value-field", NULL);
  row->slider = g_object_new (GTK_TYPE_SCALE, "hexpand", TRUE, "name", "value-slider", NULL);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (row->title));
  gtk_box_append (GTK_BOX (box), row->entry);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (row->slider));
  g_signal_connect_swapped (row->entry, "changed", G_CALLBACK (on_typed), row);
  g_signal_connect_swapped (row->slider, "value-changed", G_CALLBACK (on_slid), row);
  g_object_set_data_full (G_OBJECT (box), "row", row, g_free);
  gtk_list_item_set_child (item, box);
  gtk_list_item_set_activatable (item, FALSE);
}

static Row *
get_row (GtkListItem *item)
{
  return g_object_get_data (G_OBJECT (gtk_list_item_get_child (item)), "row");
}

static void
on_bind (LsValueFields *self, GtkListItem *item)
{
  Row *row = get_row (item);

  row->name = gtk_string_object_get_string (gtk_list_item_get_item (item));
  gtk_label_set_text (row->title, row->name);
  gtk_widget_set_tooltip_text (GTK_WIDGET (row->title), row->name);
  ls_ui_set_name (gtk_widget_get_parent (gtk_list_item_get_child (item)), row->name);
  ls_ui_set_name (row->entry, row->name);
  ls_ui_set_name (row->slider, row->name);
  g_ptr_array_add (self->rows, row);
  show_row (row);
}

static void
on_unbind (LsValueFields *self, GtkListItem *item)
{
  get_row (item)->name = NULL;
  g_ptr_array_remove_fast (self->rows, get_row (item));
}

static void
forget_drawn (LsValueFields *self)
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    g_clear_object (&self->drawn[sw].image);
}

static gboolean
lists (LsValueFields *self, const LsValues *samples)
{
  for (guint i = 0; i < ls_values_count (samples); i++)
    if (g_strcmp0 (gtk_string_list_get_string (self->names, i), ls_values_get_name (samples, i))
        != 0)
      return FALSE;
  return g_list_model_get_n_items (G_LIST_MODEL (self->names)) == ls_values_count (samples);
}

/* @kept may be NULL. */
static void
start_afresh (LsValueFields *self, const LsValues *kept)
{
  LsValuePainter *old = self->painter;
  const LsValues *samples;

  self->painter = ls_value_painter_new (self->snapshot);
  samples = ls_value_painter_get_samples (self->painter);
  forget_drawn (self);
  for (guint i = 0; i < ls_values_count (kept); i++)
    ls_value_painter_set (self->painter, ls_values_get_name (kept, i), ls_values_get_text (kept, i),
                          NULL);
  ls_value_painter_free (old);
  if (!lists (self, samples))
    {
      g_autofree const char **names = g_new0 (const char *, ls_values_count (samples) + 1);

      for (guint i = 0; i < ls_values_count (samples); i++)
        names[i] = ls_values_get_name (samples, i);
      gtk_string_list_splice (self->names, 0, g_list_model_get_n_items (G_LIST_MODEL (self->names)),
                              names);
    }
  for (guint i = 0; i < self->rows->len; i++)
    show_row (self->rows->pdata[i]);
  gtk_widget_set_visible (GTK_WIDGET (self), ls_values_count (samples) > 0);
  announce (self);
}

static void
on_reset (LsValueFields *self)
{
  start_afresh (self, NULL);
}

void
ls_value_fields_set_project (LsValueFields *self, LsProject *snapshot, LsMemory *memory)
{
  g_set_object (&self->snapshot, snapshot);
  if (g_set_object (&self->memory, memory))
    start_afresh (self, self->painter != NULL ? ls_value_painter_get_values (self->painter) : NULL);
}

const LsValues *
ls_value_fields_get_values (LsValueFields *self)
{
  return ls_value_painter_get_values (self->painter);
}

const LsValues *
ls_value_fields_get_samples (LsValueFields *self)
{
  return ls_value_painter_get_samples (self->painter);
}

/* In the colours that the controller will be sent. */
static LsImage *
draw (LsValueFields *self, LsOrigin origin)
{
  g_autoptr (LsImage) legend = ls_value_painter_draw (self->painter, origin.page, origin.frame);
  g_autoptr (GBytes) pixels = ls_pixels_pack (self->memory, legend);

  return ls_pixels_unpack (
      self->memory, ls_controller_find_display (ls_memory_get_controller (self->memory), legend),
      g_bytes_get_data (pixels, NULL), g_bytes_get_size (pixels));
}

LsFace
ls_value_fields_get_face (LsValueFields *self, LsEmulator *emulator, guint sw)
{
  LsOrigin origin = ls_emulator_get_origin (emulator, sw);
  LsFace face = ls_emulator_get_face (emulator, sw);
  Drawn *drawn = &self->drawn[sw];
  guint64 serial;

  if (self->painter == NULL || origin.page < 0 || face.image == NULL
      || ls_emulator_get_controller (emulator)->live == LS_LIVE_NONE)
    return face;
  serial = ls_value_painter_get_serial (self->painter, origin.page);
  if (serial == 0)
    return face;
  if (drawn->image == NULL || drawn->serial != serial || drawn->origin.page != origin.page
      || drawn->origin.frame != origin.frame)
    {
      g_clear_object (&drawn->image);
      *drawn = (Drawn){ origin, serial, draw (self, origin) };
    }
  face.image = drawn->image;
  return face;
}

static void
ls_value_fields_finalize (GObject *object)
{
  LsValueFields *self = LS_VALUE_FIELDS (object);

  forget_drawn (self);
  ls_value_painter_free (self->painter);
  g_clear_object (&self->snapshot);
  g_clear_object (&self->memory);
  g_clear_object (&self->names);
  g_ptr_array_unref (self->rows);
  G_OBJECT_CLASS (ls_value_fields_parent_class)->finalize (object);
}

static void
ls_value_fields_class_init (LsValueFieldsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_value_fields_finalize;
  changed_signal = g_signal_new ("changed", LS_TYPE_VALUE_FIELDS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/simulate/value-fields.ui");
  gtk_widget_class_bind_template_child (widget_class, LsValueFields, list);
  gtk_widget_class_bind_template_child (widget_class, LsValueFields, reset);
  gtk_widget_class_bind_template_callback (widget_class, on_reset);
}

static void
ls_value_fields_init (LsValueFields *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkNoSelection) model = NULL;

  self->rows = g_ptr_array_new ();
  self->names = gtk_string_list_new (NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_object (factory, "setup", G_CALLBACK (on_setup), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (factory, "bind", G_CALLBACK (on_bind), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (factory, "unbind", G_CALLBACK (on_unbind), self, G_CONNECT_SWAPPED);
  model = gtk_no_selection_new (G_LIST_MODEL (g_object_ref (self->names)));
  gtk_list_view_set_factory (self->list, factory);
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (model));
}
