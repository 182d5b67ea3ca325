/* Ports on the network, in the window. */
#include "app/hardware/ls-hardware.h"
#include "app/shell/ls-ui.h"
#include "link/ls-port.h"
#include "support/ls-served.h"
#include "support/ls-test-app.h"
#include "support/panels.h"

static void
click (const char *key)
{
  ls_test_click (ls_test_await (key));
}

static void
enter (const char *key, const char *text)
{
  click (key);
  ls_test_input ("key", "ctrl+a");
  ls_test_input ("type", text);
  ls_test_input ("key", "Return");
}

static guint
count_remembered (void)
{
  g_auto (GStrv) addresses = g_settings_get_strv (ls_ui_get_settings (), "network-ports");

  return g_strv_length (addresses);
}

static void
test_address_is_typed_and_remembered (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c32g1", 1, "Main = A");
  g_autoptr (LsServed) served = ls_served_new_tcp ("is-c32g1", "erase-ms=50");
  const char *bare = served->path + strlen ("tcp://");
  LsWindow *window = ls_test_window_open (project);
  LsHardware *hardware = ls_hardware_for_window (window);

  ls_hardware_set_port (hardware, "");
  click ("port_button");
  enter ("port_path", "tcp://localhost");
  ls_assert_contains (gtk_label_get_text (GTK_LABEL (ls_test_await ("problem"))), "lacks a port");
  ls_test_photograph ("port-refused");
  enter ("port_path", bare);
  ls_test_wait_until (g_str_equal (ls_hardware_get_port (hardware), served->path));

  click ("Download");
  click ("Replace");
  ls_test_await ("Acknowledged");

  ls_hardware_set_port (hardware, "");
  click ("port_button");
  ls_test_await (bare);
  ls_test_photograph ("port-remembered");
  g_assert_cmpuint (count_remembered (), ==, 1);
  click ("Forget This Address");
  ls_test_wait_until (count_remembered () == 0);
  ls_test_input ("key", "Escape");
  ls_test_window_close (window);
}

static void
test_simulator_serves_on_tcp (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 1, "Main = A");
  LsWindow *window = ls_test_window_open (project);
  guint8 byte = 0x01;

  gtk_widget_activate_action (GTK_WIDGET (window), "win.view", "s", "simulate");
  click ("tcp_button");
  enter ("tcp_port", "70000");
  ls_test_await ("tcp_problem");
  ls_test_photograph ("serve-refused");
  enter ("tcp_port", "0");

  const char *address = gtk_label_get_text (
      GTK_LABEL (ls_test_find_type (ls_test_await ("port_box"), GTK_TYPE_LABEL)));
  g_assert_true (g_str_has_prefix (address, "tcp://127.0.0.1:"));

  g_autoptr (LsLink) link = ls_port_open (address, NULL, NULL);
  g_assert_true (ls_link_write (link, &byte, 1, NULL));
  ls_test_wait_until (ls_link_read (link, &byte, 1, 0, NULL) > 0);
  g_assert_cmphex (byte, ==, 0x61);
  ls_test_photograph ("serve-tcp");

  click ("serve");
  ls_test_wait_until (ls_link_read (link, &byte, 1, 0, NULL) < 0);
  ls_test_window_close (window);
}

LS_TESTS
{
  g_test_add_func ("/network/address-is-typed-and-remembered",
                   test_address_is_typed_and_remembered);
  g_test_add_func ("/network/simulator-serves-on-tcp", test_simulator_serves_on_tcp);
}
