#include "app/shell/ls-tail.h"

#define KEY "ls-tail"

typedef struct
{
  gboolean follows_end;
  gboolean is_due;
  gboolean is_scrolling; /* from here */
  gboolean may_jump;     /* rows have come or gone, so the next move need not be the user's */
} Tail;

static Tail *
get_tail (gpointer scroller)
{
  return g_object_get_data (scroller, KEY);
}

/* From the frame clock's tick, since a list cannot be scrolled while it is being laid out. */
static gboolean
scroll_to_end (GtkWidget *scroller, GdkFrameClock *clock, gpointer data)
{
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller));
  Tail *tail = get_tail (scroller);

  tail->is_due = FALSE;
  tail->is_scrolling = TRUE;
  if (tail->follows_end)
    gtk_adjustment_set_value (adjustment, gtk_adjustment_get_upper (adjustment));
  tail->is_scrolling = FALSE;
  return G_SOURCE_REMOVE;
}

static void
on_grown (GtkScrolledWindow *scroller)
{
  Tail *tail = get_tail (scroller);

  if (!tail->follows_end || tail->is_due)
    return;
  tail->is_due = TRUE;
  gtk_widget_add_tick_callback (GTK_WIDGET (scroller), scroll_to_end, NULL, NULL);
}

static void
on_scrolled (GtkScrolledWindow *scroller, GtkAdjustment *adjustment)
{
  Tail *tail = get_tail (scroller);

  if (tail->is_scrolling)
    return;
  if (tail->may_jump)
    on_grown (scroller);
  else
    tail->follows_end =
        gtk_adjustment_get_value (adjustment) + 1.5 * gtk_adjustment_get_page_size (adjustment)
        >= gtk_adjustment_get_upper (adjustment);
  tail->may_jump = FALSE;
}

/* A list that is full drops a row for each that it gains, and then moves without growing. */
static void
on_items_changed (GtkScrolledWindow *scroller, guint position, guint n_removed)
{
  get_tail (scroller)->may_jump |= n_removed > 0;
}

static void
on_model_set (GtkScrolledWindow *scroller, GParamSpec *spec, GtkListView *list)
{
  if (gtk_list_view_get_model (list) != NULL)
    g_signal_connect_object (gtk_list_view_get_model (list), "items-changed",
                             G_CALLBACK (on_items_changed), scroller, G_CONNECT_SWAPPED);
}

void
ls_tail_attach (GtkScrolledWindow *scroller)
{
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (scroller);

  g_object_set_data_full (G_OBJECT (scroller), KEY, g_new0 (Tail, 1), g_free);
  g_signal_connect_object (adjustment, "value-changed", G_CALLBACK (on_scrolled), scroller,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (gtk_scrolled_window_get_child (scroller), "notify::model",
                           G_CALLBACK (on_model_set), scroller, G_CONNECT_SWAPPED);
  g_signal_connect_object (adjustment, "changed", G_CALLBACK (on_grown), scroller,
                           G_CONNECT_SWAPPED);
}

void
ls_tail_resume (GtkScrolledWindow *scroller)
{
  get_tail (scroller)->follows_end = TRUE;
  on_grown (scroller);
}
