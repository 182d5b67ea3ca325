/* Controllers behind a serial device server, on virtual time: its serial side keeps one rate that
 * the host is not told, and the network delays each packet differently. */
#include "port-fixture.h"
#include "protocol/ls-request.h"
#include "support/download-fixture.h"
#include "transfer/ls-read-back.h"
#include "transfer/ls-send.h"

#define LEAST_DELAY LS_MS (150)
#define MOST_DELAY LS_MS (280)

#define LS_TYPE_DEVICE_SERVER (ls_device_server_get_type ())
G_DECLARE_FINAL_TYPE (LsDeviceServer, ls_device_server, LS, DEVICE_SERVER, LsLink)

typedef struct
{
  gint64 due;
  GBytes *bytes;
} Packet;

struct _LsDeviceServer
{
  LsLink parent_instance;

  LsLink *wire;
  GQueue packets;
  GRand *rand;
};

G_DEFINE_FINAL_TYPE (LsDeviceServer, ls_device_server, LS_TYPE_LINK)

static void
packet_free (gpointer packet)
{
  g_bytes_unref (((Packet *) packet)->bytes);
  g_free (packet);
}

static gssize
server_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  LsDeviceServer *self = LS_DEVICE_SERVER (link);
  Packet *next;

  while ((next = g_queue_peek_head (&self->packets)) == NULL || next->due > ls_link_get_time (link))
    {
      gssize length = ls_link_read (self->wire, buffer, size,
                                    next != NULL ? MIN (next->due, deadline) : deadline, error);

      if (length < 0 || (length == 0 && ls_link_get_time (link) >= deadline))
        return length;
      if (length == 0)
        continue;

      Packet packet = { ls_link_get_time (link)
                            + g_rand_int_range (self->rand, LEAST_DELAY, MOST_DELAY),
                        g_bytes_new (buffer, length) };
      g_queue_push_tail (&self->packets, g_memdup2 (&packet, sizeof packet));
    }

  gsize length = g_bytes_get_size (next->bytes);
  memcpy (buffer, g_bytes_get_data (next->bytes, NULL), length);
  packet_free (g_queue_pop_head (&self->packets));
  return length;
}

static gboolean
server_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  return ls_link_write (LS_DEVICE_SERVER (link)->wire, data, length, error);
}

static gboolean
server_set_baud (LsLink *link, guint baud, GError **error)
{
  return TRUE;
}

static gint64
server_get_time (LsLink *link)
{
  return ls_link_get_time (LS_DEVICE_SERVER (link)->wire);
}

static void
server_finalize (GObject *object)
{
  g_queue_clear_full (&LS_DEVICE_SERVER (object)->packets, packet_free);
  g_rand_free (LS_DEVICE_SERVER (object)->rand);
  G_OBJECT_CLASS (ls_device_server_parent_class)->finalize (object);
}

static void
ls_device_server_class_init (LsDeviceServerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = server_finalize;
  LS_LINK_CLASS (klass)->read = server_read;
  LS_LINK_CLASS (klass)->write = server_write;
  LS_LINK_CLASS (klass)->set_baud = server_set_baud;
  LS_LINK_CLASS (klass)->get_time = server_get_time;
}

static void
ls_device_server_init (LsDeviceServer *self)
{
  self->rand = g_rand_new_with_seed (1);
}

static void
put_behind_server (LsRig *rig, guint baud)
{
  g_autoptr (LsDeviceServer) server = g_object_new (LS_TYPE_DEVICE_SERVER, NULL);
  LsObserver observer = ls_session_get_observer (rig->session);

  server->wire = rig->wire;
  ls_link_set_baud (rig->wire, baud, NULL);
  ls_link_set_remote (LS_LINK (server), TRUE);
  ls_link_set_names (LS_LINK (server), "the server", rig->port);
  ls_session_free (rig->session);
  rig->session = ls_session_new (LS_LINK (server), ls_controllers_list ());
  ls_session_set_observer (rig->session, observer);
}

static LsRig *
new_rig_at (const char *id, guint baud)
{
  LsRig *rig = ls_rig_new (id);

  ls_rig_set_option (rig, "baud", baud);
  put_behind_server (rig, baud);
  return rig;
}

static void
test_download_needs_no_second_try (gconstpointer id)
{
  g_autoptr (LsRig) rig = ls_rig_new (id);
  const LsController *controller = ls_emulator_get_controller (rig->emulator);
  g_autoptr (LsMemory) memory = compile_noise (id, MIN (controller->max_switches, 2), 2, 1);

  put_behind_server (rig, ls_emulator_get_baud (rig->emulator));
  g_assert_cmpuint (ls_rig_download (rig, memory, EVERYTHING).n_troubles, ==, 0);
}

static void
test_rate_is_never_changed (void)
{
  static const guint rates[] = { 9600, 19200, 57600 };

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    {
      g_autoptr (LsRig) rig = new_rig_at ("is-c1603", rates[i]);
      g_autoptr (LsMemory) memory = compile_noise ("is-c1603", 2, 12, 1);
      const LsController *controller = ls_memory_get_controller (memory);
      LsReadOptions range = { .first = 1, .last = 2 };
      g_autoptr (GPtrArray) findings = ls_findings_new ();

      /* Even where the user names a wrong one. */
      ls_rig_download (rig, memory, (LsDownloadOptions){ .baud = i == 1 ? 57600 : 0 });
      g_autoptr (LsMemory) read = ls_read_back (rig->session, controller, &range, findings, NULL);
      g_assert_nonnull (read);
      g_assert_cmpuint (ls_rig_count_writes (rig, "26 53"), ==, 0);
      g_assert_cmpuint (ls_emulator_get_baud (rig->emulator), ==, rates[i]);
    }
}

static void
test_project_rate_is_left_out_and_told (void)
{
  g_autoptr (LsRig) rig = new_rig_at ("is-c1603", 19200);
  g_autoptr (LsMemory) memory =
      ls_compile_text ("{'format': 1, 'controller': 'is-c1603', 'switches': 1, 'start': 'S',"
                       " 'settings': {'baud': '57600'}, 'pages': [{'name': 'A'}],"
                       " 'screens': [{'name': 'S', 'pages': ['A']}]}");
  LsDownloadResult result;

  g_assert_true (ls_download (rig->session, memory, NULL, &result, NULL));
  ls_emulator_power_cycle (rig->emulator);
  g_assert_cmpuint (ls_emulator_get_baud (rig->emulator), ==, 19200);

  g_autofree char *told = ls_download_explain (&result, memory);
  ls_assert_contains (told, "speed was not set");
}

static void
test_factory_reset_is_refused (void)
{
  g_autoptr (LsRig) rig = new_rig_at ("is-c1603", 57600);
  const LsController *controller = ls_emulator_get_controller (rig->emulator);
  g_autoptr (LsRequest) request = ls_request_parse ("factory-reset", controller, NULL, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_true (ls_session_connect (rig->session, controller, 0, NULL, NULL));
  g_assert_false (ls_send (rig->session, request, &error));
  ls_assert_contains (error->message, "over a serial port");
  g_assert_cmpuint (ls_emulator_get_baud (rig->emulator), ==, 57600);
}

/* The board's time-out then comes long before the bytes are reckoned to have left the wire. */
static void
test_padding_is_learnt_on_a_faster_wire (void)
{
  g_autoptr (LsRig) rig = new_rig_at ("is-dev-kit-2", 115200);
  g_autoptr (LsMemory) memory = compile_noise ("is-dev-kit-2", 2, 3, 1);

  ls_rig_set_option (rig, "short-blocks", FALSE);
  ls_rig_download (rig, memory, EVERYTHING);
}

static void
test_very_slow_wire_is_told (void)
{
  g_autoptr (LsRig) rig = new_rig_at ("is-dev-kit-2", 1200);
  g_autoptr (LsMemory) memory = compile_noise ("is-dev-kit-2", 2, 3, 1);

  ls_rig_download (rig, memory, (LsDownloadOptions){ .baud = 1200 });
}

static void
test_wrong_rate_names_the_server (void)
{
  g_autoptr (LsRig) rig = ls_rig_new ("is-dev-kit-2");
  g_autoptr (LsMemory) memory = compile_noise ("is-dev-kit-2", 2, 2, 1);

  put_behind_server (rig, 38400);
  g_autofree char *message = ls_rig_fail_download (rig, memory);
  ls_assert_contains (message, "8N1 and the controller’s baud rate");
}

LS_TESTS
{
  add_for_ids ("/device-server/download-needs-no-second-try", NULL,
               test_download_needs_no_second_try);
  g_test_add_func ("/device-server/rate-is-never-changed", test_rate_is_never_changed);
  g_test_add_func ("/device-server/project-rate-is-left-out-and-told",
                   test_project_rate_is_left_out_and_told);
  g_test_add_func ("/device-server/factory-reset-is-refused", test_factory_reset_is_refused);
  g_test_add_func ("/device-server/padding-is-learnt-on-a-faster-wire",
                   test_padding_is_learnt_on_a_faster_wire);
  g_test_add_func ("/device-server/very-slow-wire-is-told", test_very_slow_wire_is_told);
  g_test_add_func ("/device-server/wrong-rate-names-the-server", test_wrong_rate_names_the_server);
}
