#include "support/ls-test-app.h"

#include <gdk/x11/gdkx.h>

#include "app/shell/ls-application.h"

/* Some conditions, such as a file being there, come true without waking the main loop. */
#define RECHECK_MS 5

static GtkApplication *application;
static guint n_lingering_documents; /* whose windows have closed */

static void
on_document_finalized (gpointer unused)
{
  n_lingering_documents--;
}

static void
on_window_removed (GtkApplication *unused, GtkWindow *window)
{
  LsDocument *document = LS_IS_WINDOW (window) ? ls_window_get_document (LS_WINDOW (window)) : NULL;

  if (document == NULL)
    return;
  n_lingering_documents++;
  g_object_set_data_full (G_OBJECT (document), "ls-test-closed", document, on_document_finalized);
}

static void
tear_down (gpointer unused)
{
  for (GList *windows; (windows = gtk_application_get_windows (application)) != NULL;)
    gtk_window_destroy (windows->data);
  ls_test_wait_until (n_lingering_documents == 0);
}

static void
on_window_added (GtkApplication *unused, GtkWindow *window)
{
  g_test_queue_destroy (tear_down, NULL);
}

void
ls_test_app_init (int *argc, char ***argv)
{
  g_autoptr (GError) error = NULL;

  ls_test_init (argc, argv);
  /* GTK warns about what a bare display lacks; its criticals stay fatal. */
  g_log_set_always_fatal (G_LOG_FATAL_MASK | G_LOG_LEVEL_CRITICAL);
  application = ls_application_new (G_APPLICATION_NON_UNIQUE);
  g_application_register (G_APPLICATION (application), NULL, &error);
  g_assert_no_error (error);
  g_signal_connect (application, "window-added", G_CALLBACK (on_window_added), NULL);
  g_signal_connect (application, "window-removed", G_CALLBACK (on_window_removed), NULL);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                FALSE, NULL);
}

GtkApplication *
ls_test_app_get (void)
{
  return application;
}

static gboolean
wake (gpointer unused)
{
  return G_SOURCE_CONTINUE;
}

static void
shoot (const char *name)
{
  if (g_getenv ("LS_SCREENSHOTS") == NULL)
    return;

  g_autofree char *path = g_strdup_printf ("%s/%s.png", g_getenv ("LS_SCREENSHOTS"), name);
  const char *argv[] = { "import", "-window", "root", path, NULL };
  g_assert_true (g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, NULL, NULL));
}

void
ls_test_spin (gint64 deadline, const char *what)
{
  guint recheck = g_timeout_add (RECHECK_MS, wake, NULL);

  if (g_get_monotonic_time () > deadline)
    {
      shoot ("in-vain");
      g_error ("waited in vain for %s", what);
    }
  g_main_context_iteration (NULL, TRUE);
  g_source_remove (recheck);
}

static void
set_flag (gboolean *flag)
{
  *flag = TRUE;
}

/* Input is handled, and widgets are placed, as a window is painted: so wait for that. */
static void
await_paint (GtkWidget *window)
{
  g_autoptr (GdkFrameClock) clock = NULL;
  gboolean painted = FALSE;
  gulong handler;

  if (!gtk_widget_get_mapped (window))
    return;
  clock = g_object_ref (gtk_widget_get_frame_clock (window));
  handler = g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (set_flag), &painted);
  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  ls_test_wait_until (painted || !gtk_widget_get_mapped (window));
  g_clear_signal_handler (&handler, clock);
}

void
ls_test_settle (void)
{
  for (int round = 0; round < 2; round++)
    {
      GListModel *windows = gtk_window_get_toplevels ();

      gdk_display_sync (gdk_display_get_default ());
      for (int i = 0; i < 1000 && g_main_context_iteration (NULL, FALSE); i++)
        continue;
      for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
        {
          g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);

          await_paint (window);
        }
    }
}

static void
on_xdotool_done (GObject *process, GAsyncResult *result, gpointer done)
{
  g_autoptr (GError) error = NULL;

  g_subprocess_wait_check_finish (G_SUBPROCESS (process), result, &error);
  g_assert_no_error (error);
  set_flag (done);
}

/* With the descriptors inherited GLib can spawn without a fork, which is slow under ASan. */
static void
run_xdotool (const char *const *argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process =
      g_subprocess_newv (argv, G_SUBPROCESS_FLAGS_INHERIT_FDS, &error);
  gboolean done = FALSE;

  g_assert_no_error (error);
  g_subprocess_wait_check_async (process, NULL, on_xdotool_done, &done);
  ls_test_wait_until (done);
  ls_test_settle ();
}

void
ls_test_input (const char *command, const char *argument)
{
  run_xdotool ((const char *const[]){ "xdotool", command, argument, NULL });
}

static char *
dup_xid (gpointer native)
{
  return g_strdup_printf ("%lu", gdk_x11_surface_get_xid (gtk_native_get_surface (native)));
}

void
ls_test_focus (gpointer window)
{
  g_autofree char *xid = NULL;

  ls_test_wait_until (gtk_widget_get_mapped (window));
  ls_test_settle ();
  if (gtk_window_is_active (window))
    return;
  xid = dup_xid (window);
  ls_test_input ("windowfocus", xid);
}

void
ls_test_move_to (GtkWidget *widget, double x, double y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  g_autofree char *xid = dup_xid (native);
  g_autofree char *left = NULL;
  g_autofree char *top = NULL;
  double shadow_x, shadow_y;

  ls_test_settle ();
  g_assert_true (gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), x, y, &x, &y));
  gtk_native_get_surface_transform (native, &shadow_x, &shadow_y);
  left = g_strdup_printf ("%d", (int) (x + shadow_x));
  top = g_strdup_printf ("%d", (int) (y + shadow_y));
  run_xdotool ((const char *const[]){ "xdotool", "mousemove", "--window", xid, left, top, NULL });
}

/* Empty for a widget that has left its window. */
static graphene_rect_t
locate (GtkWidget *widget)
{
  GtkNative *native = gtk_widget_get_native (widget);
  graphene_rect_t bounds;

  if (native == NULL || !gtk_widget_compute_bounds (widget, GTK_WIDGET (native), &bounds))
    return *graphene_rect_zero ();
  return bounds;
}

/* A dialog or a page that has just appeared may still be finding its size. */
static void
point_at_centre (GtkWidget *widget)
{
  g_autoptr (GtkWidget) held = g_object_ref (widget);
  graphene_rect_t before, after = locate (held);

  do
    {
      before = after;
      ls_test_move_to (held, gtk_widget_get_width (held) / 2.0, gtk_widget_get_height (held) / 2.0);
      after = locate (held);
    }
  while (gtk_widget_get_mapped (held) && !graphene_rect_equal (&before, &after));
}

void
ls_test_click (GtkWidget *widget)
{
  g_assert_nonnull (widget);
  if (GTK_IS_WINDOW (gtk_widget_get_native (widget)))
    ls_test_focus (gtk_widget_get_native (widget));
  ls_test_wait_until (gtk_widget_get_width (widget) > 0);
  point_at_centre (widget);
  ls_test_input ("click", "1");
}

static gboolean
is_dragged (GtkWidget *widget)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_DRAG_SOURCE (controller)
          && gtk_drag_source_get_drag (GTK_DRAG_SOURCE (controller)) != NULL)
        return TRUE;
    }
  return gtk_widget_get_parent (widget) != NULL && is_dragged (gtk_widget_get_parent (widget));
}

void
ls_test_begin_drag (GtkWidget *widget)
{
  gint64 deadline = g_get_monotonic_time () + G_TIME_SPAN_MINUTE;

  ls_test_move_to (widget, 10, 10);
  ls_test_input ("mousedown", "1");
  /* GTK ignores the movements that come within a moment of the press. */
  for (int pull = 0; !is_dragged (widget); pull++)
    {
      ls_test_spin (deadline, "a drag to begin");
      ls_test_move_to (widget, 30 + pull % 2, 10);
    }
}

LsWindow *
ls_test_window_open (LsProject *project)
{
  g_autoptr (LsDocument) document = ls_document_new (project, NULL, "Test");
  LsWindow *window = ls_window_present_document (application, document);

  ls_test_wait_until (ls_document_is_compiled (document));
  ls_test_focus (window);
  return window;
}

void
ls_test_window_close (LsWindow *window)
{
  gtk_window_destroy (GTK_WINDOW (window));
  ls_test_settle ();
}

typedef gboolean (*MatchFunc) (GtkWidget *widget, gconstpointer wanted);

static GtkWidget *
search (GtkWidget *widget, MatchFunc matches, gconstpointer wanted)
{
  GtkWidget *found = NULL;

  if (!gtk_widget_get_mapped (widget))
    return NULL;
  if (matches (widget, wanted))
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = search (child, matches, wanted);
  return found;
}

static gboolean
has_key (GtkWidget *widget, gconstpointer key)
{
  return g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), key) == 0
         || g_strcmp0 (gtk_widget_get_name (widget), key) == 0
         || g_strcmp0 (gtk_widget_get_tooltip_text (widget), key) == 0
         || (GTK_IS_BUTTON (widget)
             && g_strcmp0 (gtk_button_get_label (GTK_BUTTON (widget)), key) == 0)
         || (GTK_IS_LABEL (widget) && g_strcmp0 (gtk_label_get_text (GTK_LABEL (widget)), key) == 0)
         || (ADW_IS_PREFERENCES_ROW (widget)
             && g_strcmp0 (adw_preferences_row_get_title (ADW_PREFERENCES_ROW (widget)), key) == 0);
}

static gboolean
has_type (GtkWidget *widget, gconstpointer type)
{
  return G_TYPE_CHECK_INSTANCE_TYPE (widget, *(const GType *) type);
}

GtkWidget *
ls_test_find (gpointer root, const char *key)
{
  return search (root, has_key, key);
}
GtkWidget *
ls_test_find_type (gpointer root, GType type)
{
  return search (root, has_type, &type);
}

/* The newest window first, since a dialog covers its parent. */
static GtkWidget *
find_anywhere (const char *key)
{
  GListModel *windows = gtk_window_get_toplevels ();
  GtkWidget *found = NULL;

  for (guint i = g_list_model_get_n_items (windows); i > 0 && found == NULL; i--)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i - 1);

      found = ls_test_find (window, key);
    }
  return found;
}

GtkWidget *
ls_test_await (const char *key)
{
  gint64 deadline = g_get_monotonic_time () + G_TIME_SPAN_MINUTE;

  while (find_anywhere (key) == NULL)
    ls_test_spin (deadline, key);
  return find_anywhere (key);
}

void
ls_test_photograph (const char *name)
{
  if (g_getenv ("LS_SCREENSHOTS") != NULL)
    ls_test_settle ();
  shoot (name);
}
