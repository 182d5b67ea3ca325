/* Ports on the network, all on the loopback address and served by the test itself. */
#include "link/ls-port.h"
#include "link/ls-tcp-server.h"
#include "link/ls-tcp.h"
#include "port-fixture.h"

#define PATIENCE LS_SECONDS (20)

static void
test_addresses_are_read (void)
{
  static const char *const right[][2] = {
    { "tcp://127.0.0.1:4001", "tcp://127.0.0.1:4001" },
    { "TCP://LocalHost:65535/", "tcp://127.0.0.1:65535" },
    { "tcp://[0:0::1]:1", "tcp://[::1]:1" },
  };
  static const char *const wrong[][2] = {
    { "tcp://localhost", "lacks a port" },
    { "tcp://localhost:0", "1 to 65535" },
    { "tcp://localhost:65536", "1 to 65535" },
    { "tcp://localhost:http", "1 to 65535" },
    { "tcp://:4001", "HOST:PORT" },
    { "tcp://::1:4001", "brackets" },
    { "tcp:localhost:4001", "HOST:PORT" },
    { "tcp://127.0.0.300:1", "not a valid" },
    { "tcp://localhost:1/x", "not a valid" },
    { "tcp://me@localhost:1", "not a valid" },
    { "tcp://\xff:1", "not a valid" },
    { "udp://localhost:1", "plain TCP" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (right); i++)
    {
      g_autofree char *identity = ls_port_dup_identity (right[i][0]);

      g_assert_cmpstr (identity, ==, right[i][1]);
    }
  for (guint i = 0; i < G_N_ELEMENTS (wrong); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (ls_port_check (wrong[i][0], &error));
      g_assert_error (error, LS_ERROR, LS_ERROR_USAGE);
      ls_assert_contains (error->message, wrong[i][1]);
    }
  g_assert_true (ls_port_check ("/dev/serial/by-path/pci-0000:00:14.0-usb-0:1:1.0-port0", NULL));
  g_assert_false (ls_port_is_same ("tcp://localhost:1", "tcp://localhost:2"));
}

static void
test_loopback_is_the_default (void)
{
  static const char *const spellings[] = { "4001", ":4001", "localhost:4001",
                                           "tcp://127.0.0.1:4001" };

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autoptr (GInetSocketAddress) local = ls_tcp_parse_local (spellings[i], NULL);
      g_autofree char *text = g_socket_connectable_to_string (G_SOCKET_CONNECTABLE (local));

      g_assert_cmpstr (text, ==, "127.0.0.1:4001");
    }
  g_assert_null (ls_tcp_parse_local ("", NULL));
  g_assert_null (ls_tcp_parse_local ("70000", NULL));
}

static void
echo (LsServer *server, GBytes *bytes, gint64 when)
{
  ls_server_send (server, bytes);
}

/* The next byte; or -1, with @error. */
static int
await_byte (LsLink *link, GError **error)
{
  gint64 limit = g_get_monotonic_time () + PATIENCE;
  guint8 byte;
  gssize length;

  while ((length = ls_link_read (link, &byte, 1, g_get_monotonic_time () + LS_MS (1), error)) == 0)
    {
      g_assert_cmpint (g_get_monotonic_time (), <, limit);
      g_main_context_iteration (NULL, FALSE);
    }
  return length > 0 ? byte : -1;
}

static LsLink *
open_echoing (LsServer *server)
{
  LsLink *link = ls_port_open (ls_server_get_port (server), NULL, NULL);

  g_assert_true (ls_link_write (link, (const guint8 *) "\xff", 1, NULL));
  g_assert_cmpint (await_byte (link, NULL), ==, 0xff);
  return link;
}

static void
test_clients_come_and_go (gconstpointer local)
{
  g_autoptr (LsServer) server = ls_tcp_server_new (115200, local, NULL);
  g_autoptr (GError) error = NULL;

  if (server == NULL && strchr (local, '[') != NULL)
    {
      g_test_skip ("There is no IPv6 here");
      return;
    }
  g_assert_false (ls_tcp_server_is_public (LS_TCP_SERVER (server)));
  g_signal_connect (server, "received", G_CALLBACK (echo), NULL);
  g_object_unref (open_echoing (server));

  g_autoptr (LsLink) first = open_echoing (server);
  g_autoptr (LsLink) second = ls_port_open (ls_server_get_port (server), NULL, NULL);
  g_assert_cmpint (await_byte (second, &error), ==, -1);
  g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_IN_USE);
  ls_assert_contains (error->message, "only one client");
  g_clear_error (&error);

  g_assert_null (ls_tcp_server_new (9600, ls_server_get_port (server), &error));
  g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_IN_USE);
  g_clear_error (&error);

  ls_tcp_server_hang_up (LS_TCP_SERVER (server));
  g_assert_cmpint (await_byte (first, &error), ==, -1);
  g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_UNPLUGGED);
  g_object_unref (open_echoing (server));
}

static void
test_connecting_can_be_cancelled (void)
{
  g_autoptr (LsServer) server = ls_tcp_server_new (9600, "0", NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (ls_port_open (ls_server_get_port (server), cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_errors_name_the_cure (void)
{
  /* Bound but not listening, so that the port is the test's own and refuses. */
  g_autoptr (GInetSocketAddress) any = ls_tcp_parse_local ("0", NULL);
  g_autoptr (GSocket) socket =
      g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
  g_assert_true (g_socket_bind (socket, G_SOCKET_ADDRESS (any), FALSE, NULL));
  g_autoptr (GSocketAddress) bound = g_socket_get_local_address (socket, NULL);
  g_autofree char *address =
      ls_tcp_format ("127.0.0.1", g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound)));

  ASSERT_RUN (ls_test_cli ("monitor", "--port", address, NULL), 3, err, "Check the port number");
  ASSERT_RUN (ls_test_cli ("monitor", "--port", address + strlen (LS_TCP_PREFIX), NULL), 3, err,
              address);
  ASSERT_RUN (ls_test_cli ("monitor", "--port", "tcp://localhost", NULL), 2, err, "lacks a port");
}

static void
test_download_to_two_ports_and_again (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c32g1", 2, 3, 1);
  g_autofree char *path = save (project);
  g_autoptr (LsServed) first = ls_served_new_tcp ("is-c32g1", "erase-ms=50");
  g_autoptr (LsServed) second = ls_served_new_tcp ("is-c32g1", "erase-ms=50");
  g_autofree char *by_name = g_strconcat ("tcp://localhost", strrchr (first->path, ':'), NULL);

  g_assert_true (g_str_has_prefix (first->path, "tcp://127.0.0.1:"));
  ASSERT_RUN (ls_test_cli ("download", path, "--port", first->path, "--port", by_name, NULL), 2,
              err, "same port");
  ASSERT_RUN (ls_test_cli ("download", path, "--port", first->path, "--port", second->path, NULL),
              0, out, "acknowledged");
  ASSERT_RUN (ls_test_cli ("download", path, "--port", by_name, "--changed", NULL), 0, out,
              "No page has changed");
  assert_served_holds (first, project);
  assert_served_holds (second, project);
}

LS_TESTS
{
  g_test_add_func ("/tcp/addresses-are-read", test_addresses_are_read);
  g_test_add_func ("/tcp/loopback-is-the-default", test_loopback_is_the_default);
  g_test_add_data_func ("/tcp/clients-come-and-go/ipv4", "0", test_clients_come_and_go);
  g_test_add_data_func ("/tcp/clients-come-and-go/ipv6", "[::1]:0", test_clients_come_and_go);
  g_test_add_func ("/tcp/connecting-can-be-cancelled", test_connecting_can_be_cancelled);
  g_test_add_func ("/tcp/errors-name-the-cure", test_errors_name_the_cure);
  g_test_add_func ("/tcp/download-to-two-ports-and-again", test_download_to_two_ports_and_again);
}
