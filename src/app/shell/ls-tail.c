#include "app/shell/ls-tail.h"

#define KEY "ls-tail"

typedef struct
{
  gboolean follows_end;
  gboolean is_due;
} Tail;

static Tail *
get_tail (gpointer scroller)
{
  return g_object_get_data (scroller, KEY);
}

static void
on_scrolled (GtkScrolledWindow *scroller, GtkAdjustment *adjustment)
{
  get_tail (scroller)->follows_end =
      gtk_adjustment_get_value (adjustment) + 1.5 * gtk_adjustment_get_page_size (adjustment)
      >= gtk_adjustment_get_upper (adjustment);
}

/* From the frame clock's tick, since a list cannot be scrolled while it is being laid out. */
static gboolean
scroll_to_end (GtkWidget *scroller, GdkFrameClock *clock, gpointer data)
{
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller));

  get_tail (scroller)->is_due = FALSE;
  gtk_adjustment_set_value (adjustment, gtk_adjustment_get_upper (adjustment));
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

void
ls_tail_attach (GtkScrolledWindow *scroller)
{
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (scroller);

  g_object_set_data_full (G_OBJECT (scroller), KEY, g_new0 (Tail, 1), g_free);
  g_signal_connect_object (adjustment, "value-changed", G_CALLBACK (on_scrolled), scroller,
                           G_CONNECT_SWAPPED);
  /* Not only when its height changes: a list that is full drops a row for each that it gains. */
  g_signal_connect_object (adjustment, "changed", G_CALLBACK (on_grown), scroller,
                           G_CONNECT_SWAPPED);
}

void
ls_tail_resume (GtkScrolledWindow *scroller)
{
  get_tail (scroller)->follows_end = TRUE;
  on_grown (scroller);
}
