/* `legendsmith-cli network`, against a served IS-CUXX01. */
#include "support/ls-served.h"

static void
test_setting_and_reading (void)
{
  g_autoptr (LsServed) served = ls_served_new ("is-cuxx01", NULL);
  const char *port = served->path;
  g_auto (LsTestRun) partial =
      ls_test_cli ("network", "--port", port, "--ip-port", "2222", "--address", "10.0.0.5", NULL);
  g_auto (LsTestRun) whole = ls_test_cli ("network", "--port", port, "--ip-port", "2222",
                                          "--address", "10.0.0.5", "--mask", "255.0.0.0", NULL);
  g_auto (LsTestRun) named =
      ls_test_cli ("network", "--port", port, "--name", "Desk \"1\"", "--json", NULL);

  g_assert_cmpint (partial.status, ==, 2);
  ls_assert_contains (partial.err, "--mask: Without DHCP");
  g_assert_cmpint (whole.status, ==, 0);
  ls_assert_contains (whole.out, "address   10.0.0.5\n");
  ls_assert_contains (whole.err, "tcp://10.0.0.5:2222");
  g_assert_cmpstr (named.out, ==,
                   "{\"stored\":true,\"protocol\":\"tcp\",\"ip_port\":2222,\"dhcp\":false,"
                   "\"address\":\"10.0.0.5\",\"mask\":\"255.0.0.0\",\"gateway\":null,\"dns\":null,"
                   "\"mac\":\"01\",\"host\":null,\"name\":\"Desk \\\"1\\\"\"}\n");
}

static void
test_a_change_over_the_network_needs_a_yes (void)
{
  g_autoptr (LsServed) served = ls_served_new_tcp ("is-cuxx01", NULL);
  g_auto (LsTestRun) unasked = ls_test_cli ("network", "--port", served->path, "--erase", NULL);
  g_auto (LsTestRun) agreed =
      ls_test_cli ("network", "--port", served->path, "--erase", "--yes", NULL);

  g_assert_cmpint (unasked.status, ==, 2);
  ls_assert_contains (unasked.err, "only over USB. Add --yes");
  g_assert_cmpint (agreed.status, ==, 0);
  ls_assert_contains (agreed.err, "has no network settings");
}

LS_TESTS
{
  g_test_add_func ("/network/setting-and-reading", test_setting_and_reading);
  g_test_add_func ("/network/over-the-network", test_a_change_over_the_network_needs_a_yes);
}
