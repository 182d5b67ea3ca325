/* The window with an IS-CUXX01 on a pseudo-terminal or a TCP port. */
#include "app/hardware/ls-hardware.h"
#include "app/shell/ls-ui.h"
#include "formats/project/ls-project-file.h"
#include "support/ls-rig.h"
#include "support/ls-served.h"
#include "support/ls-test-app.h"

static LsWindow *
open_on (LsProject *project, LsServed *served)
{
  g_settings_set_string (ls_ui_get_settings (), "last-port", served->path);
  return ls_test_window_open (project);
}

static void
fill (const char *id, const char *text)
{
  gtk_editable_set_text (GTK_EDITABLE (ls_test_await (id)), text);
}

static gboolean
notes (gpointer dialog, const char *text)
{
  GtkWidget *note = ls_test_find (dialog, "note");

  return note != NULL && strstr (gtk_label_get_text (GTK_LABEL (note)), text) != NULL;
}

static void
test_settings_are_checked_and_stored (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-cuxx01", 1, 1, 1);
  g_autoptr (LsServed) served = ls_served_new_tcp ("is-cuxx01", NULL);
  LsWindow *window = open_on (project, served);

  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (window), "win.network", NULL));
  GtkWidget *dhcp = ls_test_await ("dhcp");
  GtkRoot *dialog = gtk_widget_get_root (dhcp);
  GtkWidget *store = ls_test_find (dialog, "Store");

  g_assert_true (notes (dialog, "has no network settings"));
  g_assert_false (gtk_widget_get_sensitive (ls_test_find (dialog, "address")));
  gtk_switch_set_active (GTK_SWITCH (dhcp), FALSE);
  fill ("address", "10.0.0.5");
  fill ("mask", "255.0.255.0");
  g_assert_true (notes (dialog, "Subnet mask: A mask is"));
  g_assert_false (gtk_widget_is_sensitive (store));
  ls_test_photograph ("network-mistake");

  fill ("mask", "255.255.0.0");
  ls_test_click (store);
  GtkRoot *question = gtk_widget_get_root (ls_test_await ("Store over the Network?"));
  ls_test_click (ls_test_find (question, "Store"));
  ls_test_wait_until (notes (dialog, "read back. Its port is tcp://10.0.0.5:2222."));
  ls_test_photograph ("network-stored");
  gtk_window_close (GTK_WINDOW (dialog));
  ls_test_window_close (window);
}

static void
test_the_example_downloads (void)
{
  g_autofree char *path =
      g_test_build_filename (G_TEST_DIST, "data", "examples", "live-studio.panel", NULL);
  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsServed) served = ls_served_new ("is-cuxx01", "erase-ms=0");
  LsWindow *window = open_on (project, served);

  ls_test_click (ls_test_await ("Download"));
  ls_test_click (ls_test_await ("Replace"));
  ls_test_await ("Acknowledged");
  ls_test_photograph ("live-studio");
  ls_test_window_close (window);

  g_autoptr (LsMemory) held = ls_served_stop (served);
  g_assert_cmpstr (ls_find_difference (held, memory, LS_ALL_REGIONS), ==, NULL);
}

LS_TESTS
{
  g_test_add_func ("/cuxx/network-dialog", test_settings_are_checked_and_stored);
  g_test_add_func ("/cuxx/the-example-downloads", test_the_example_downloads);
}
