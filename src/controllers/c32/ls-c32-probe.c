/* Testing an IS-C3201 or IS-C32G1. Much can be seen on switch 1 without storing anything; an action
 * takes an erase. */
#include "controllers/c32/ls-c32-probe.h"

#include <glib/gi18n.h>

#include "controllers/c32/ls-c32-private.h"
#include "controllers/c32/ls-c32-protocol.h"
#include "protocol/ls-test-picture.h"

#define PROMISED_ADDRESSES 16000
#define FIRST_FIRMWARE_SERIES 0x0001

static const LsController *
get_controller (LsProbe *probe)
{
  return ls_probe_get_status (probe)->controller;
}

static LsCommand *
new_show (LsAddress address)
{
  return ls_c32_protocol_new_set (LS_C32_SET_ADDRESS, 0, address, 4);
}

static LsCommand *
new_light (guint8 code)
{
  return ls_c32_protocol_new_set (LS_C32_SET_LIGHT, 0, code, 2);
}

/* The address or the backlight code of switch 1. */
static guint
query (LsProbe *probe, LsC32Subcommand what)
{
  guint size = what == LS_C32_QUERY_ADDRESSES ? 2 : 1;
  g_autoptr (GBytes) reply =
      ls_probe_fetch (probe, ls_command_set_reply (ls_command_new (LS_C32_QUERY, what),
                                                   size * LS_C32_SWITCHES, TRUE));

  if (reply == NULL)
    return 0;

  const guint8 *data = g_bytes_get_data (reply, NULL);
  return size == 2 ? ls_byte_read_word (data) : data[0];
}

/* Takes over @commands. */
static void
send_all (LsProbe *probe, GPtrArray *commands)
{
  if (ls_probe_is_ok (probe))
    ls_session_run_all (ls_probe_get_session (probe), commands, ls_probe_get_error (probe));
  g_ptr_array_unref (commands);
}

static void
remember_first_switch (LsProbe *probe)
{
  LsAddress address = query (probe, LS_C32_QUERY_ADDRESSES);
  guint8 code = query (probe, LS_C32_QUERY_LIGHTS);

  if (!ls_probe_is_ok (probe))
    return;
  ls_probe_send_last (probe, new_show (MAX (address, 1)));
  ls_probe_send_last (probe, new_light (code));
}

static void
check_version (LsProbe *probe)
{
  const LsStatus *status = ls_probe_get_status (probe);

  if (status->firmware >> 16 == FIRST_FIRMWARE_SERIES)
    ls_probe_settle (probe, "firmware",
                     g_ascii_strtoll (status->version + strlen ("IS-C3201v0001."), NULL, 10));
  else
    ls_probe_rule_out (probe, "firmware");

  LsReplyShape reply = ls_probe_exchange (probe, ls_command_new (LS_C32_QUERY));
  if (reply.n_bytes == LS_C32_VERSION_LENGTH)
    ls_probe_settle (probe, "version-done", reply.done);

  /* Only silence tells a bare 26 from the start of a longer command. */
  ls_probe_put (probe, ls_command_new (LS_C32_QUERY));
  gint64 gap = ls_probe_await (probe, status->version[0], LS_SECONDS (2));
  ls_probe_listen (probe, LS_MS (100), NULL);
  if (gap >= 0)
    ls_probe_settle (probe, "gap-ms", gap / LS_MS (1));
}

static void
check_addresses (LsProbe *probe)
{
  LsReplyShape next = ls_probe_exchange (probe, new_show (LS_C32_MAX_ADDRESS + 1));
  LsReplyShape last = ls_probe_exchange (probe, new_show (PROMISED_ADDRESSES - 1));

  ls_probe_decide (probe, "all-addresses", next.refused && last.refused, next.done && last.done);
}

static guint8
read_light_after_show (LsProbe *probe, guint8 code)
{
  ls_probe_send (probe, new_light (code));
  ls_probe_send (probe, new_show (1));
  return query (probe, LS_C32_QUERY_LIGHTS);
}

static void
check_lights (LsProbe *probe)
{
  const LsController *controller = get_controller (probe);
  guint8 red = controller->encode_light (LS_LIGHT_STEADY (0xff0000));
  guint8 green = controller->encode_light (LS_LIGHT_STEADY (0x00ff00));
  guint8 marked = green ^ (controller == &ls_c3201_controller ? 0x88 : 0x03);

  guint8 after_red = read_light_after_show (probe, red);
  guint8 after_green = read_light_after_show (probe, green);
  ls_probe_decide (probe, "show-lights", after_red == red && after_green == green,
                   after_red == after_green);

  ls_probe_send (probe, new_light (marked));

  guint8 kept = query (probe, LS_C32_QUERY_LIGHTS);
  ls_probe_decide (probe, "drops-spare-bits", kept == marked, kept == green);
}

static void
check_mirror (LsProbe *probe)
{
  static const LsProbeChoice choices[] = {
    { "normal", N_ ("The Right Way Round") },
    { "mirrored", N_ ("Mirrored") },
    { "other", N_ ("Something Else") },
    { 0 },
  };
  LsAddress address;
  g_autoptr (LsMemory) picture = ls_test_picture_compile (get_controller (probe), &address);
  GPtrArray *commands = ls_command_list_new ();

  ls_c32_protocol_plan_preview (picture, address, address, 0, commands);
  send_all (probe, commands);

  int answer = ls_probe_ask (
      probe, &(LsProbeQuestion){
                 "mirror",
                 _ ("Switch 1 should show an F, with a block at the top left. How does it look?"),
                 choices });
  ls_probe_decide (probe, "mirrored", answer == 0, answer == 1);
}

static void
reload (LsProbe *probe)
{
  GPtrArray *commands = ls_command_list_new ();

  ls_c32_protocol_add_reload (commands);
  send_all (probe, commands);
}

/* Leaves the test picture at address 1, whose action puts address 2 on switch 1. */
static void
erase_and_store (LsProbe *probe)
{
  LsAddress address;
  g_autoptr (LsMemory) picture = ls_test_picture_compile (get_controller (probe), &address);
  guint8 block[LS_C32_ATTRIBUTE_SIZE];

  memset (block, LS_C32_ERASED, sizeof block);
  ls_byte_write_word (block, 2);

  g_autoptr (GBytes) attribute = g_bytes_new (block, sizeof block);
  ls_probe_send (probe, ls_c32_protocol_new_erase (LS_C32_ERASE_ALL, LS_N_REGIONS));
  for (LsAddress at = 1; at <= 2; at++)
    ls_probe_send (probe,
                   ls_c32_protocol_new_write (LS_REGION_IMAGES, at,
                                              ls_memory_get (picture, LS_REGION_IMAGES, address)));
  ls_probe_send (probe, ls_c32_protocol_new_write (LS_REGION_ATTRIBUTES, 1, attribute));
  ls_probe_settle (probe, "erase-ms",
                   ls_session_get_tally (ls_probe_get_session (probe))->erase_times.of[LS_N_REGIONS]
                       / LS_MS (1));
}

static void
read_address (LsProbe *probe, gpointer address)
{
  *(LsAddress *) address = query (probe, LS_C32_QUERY_ADDRESSES);
}

/* Only the action of switch 1 leads to address 2. */
static gboolean
has_acted (LsProbe *probe)
{
  return query (probe, LS_C32_QUERY_ADDRESSES) == 2;
}

static void
check_press (LsProbe *probe)
{
  LsAddress while_down = LS_ADDRESS_NONE;
  LsPress press = { .is_long = TRUE,
                    .was_first = has_acted,
                    .prepare = reload,
                    .while_down = read_address,
                    .user_data = &while_down };

  if (!ls_probe_ask_press (probe, &press, NULL))
    return;
  ls_probe_decide (probe, "act-on-release", while_down == 2, while_down == 1);
  ls_probe_decide (probe, "mask-rotated", press.switches == ls_switch_set_of (0),
                   press.switches == ls_switch_set_of (LS_C32_SWITCHES - 1));
}

/* It comes last, since it may take the port away. */
static void
check_reboot (LsProbe *probe)
{
  gboolean is_dim = FALSE, stays_dim, is_usb;

  ls_probe_send_last (probe, ls_c32_protocol_new_brightness (LS_C32_MAX_BRIGHTNESS));
  ls_probe_send (probe, ls_c32_protocol_new_brightness (0));
  ls_probe_ask_if (probe, "dim", _ ("Has switch 1 become dim?"), &is_dim);
  if (!ls_probe_is_ok (probe))
    return;

  LsReboot reboot = ls_probe_time_reboot (probe);
  ls_probe_find_again (probe);
  if (ls_probe_forgive_unplugging (probe))
    {
      ls_probe_settle (probe, "reboot-drops-usb", TRUE);
      ls_probe_rule_out (probe, "reboot-ms");
      ls_probe_rule_out (probe, "keeps-settings");
      return;
    }

  if (reboot.duration >= 0)
    ls_probe_settle (probe, "reboot-ms", reboot.duration / LS_MS (1));
  if (is_dim
      && ls_probe_ask_if (probe, "still-dim",
                          _ ("The controller has rebooted. Is switch 1 still dim?"), &stays_dim))
    ls_probe_settle (probe, "keeps-settings", stays_dim);

  /* An adapter's port survives in any case. */
  if (!ls_probe_ask_if (probe, "usb", _ ("Is the cable in the controller’s own USB socket?"),
                        &is_usb))
    return;
  if (is_usb)
    ls_probe_settle (probe, "reboot-drops-usb", FALSE);
  else
    ls_probe_rule_out (probe, "reboot-drops-usb");
}

const LsProbeSteps ls_c32_probe = {
  .driver = &ls_c32_driver,
  .reading =
      (const LsProbeStep[]){
          { N_ ("Asking for its version"),
            check_version,
            { "firmware", "version-done", "gap-ms" } },
          { N_ ("Preparing"), remember_first_switch },
          { N_ ("Trying its addresses"), check_addresses, { "all-addresses" } },
          { N_ ("Trying its backlights"), check_lights, { "show-lights", "drops-spare-bits" } },
          { N_ ("Showing a picture"), check_mirror, { "mirrored" } },
          { 0 },
      },
  .writing =
      (const LsProbeStep[]){
          { N_ ("Erasing"), erase_and_store, { "erase-ms" } },
          { N_ ("Trying a press"), check_press, { "act-on-release", "mask-rotated" } },
          { N_ ("Timing a reboot"),
            check_reboot,
            { "reboot-ms", "keeps-settings", "reboot-drops-usb" } },
          { 0 },
      },
  .consequences =
      (const LsConsequence[]){
          { "mirrored", TRUE, "mirror" },
          { "mirrored", FALSE, "mirror" },
          { "act-on-release", TRUE },
          { "mask-rotated", TRUE },
          { 0 },
      },
  .loss = N_ ("The test erases all its legends, backlights, actions and fonts."),
  .erases = TRUE,
};
