/* Testing an IS-CUXX01. Most can be seen on switch 1 without storing anything. The network settings
 * are never written. */
#include "controllers/cuxx/ls-cuxx-probe.h"

#include <glib/gi18n.h>

#include "controllers/cuxx/ls-cuxx-paint.h"
#include "controllers/cuxx/ls-cuxx-private.h"
#include "controllers/cuxx/ls-cuxx-protocol.h"
#include "protocol/ls-named.h"
#include "protocol/ls-test-picture.h"

/* Enough to time, and at the end of the flash, where they are the least likely to be in use. */
#define N_ERASED 50
/* A refusal that takes longer than this came after a wait for the picture. */
#define LEAST_DATA_TIMEOUT LS_MS (80)
#define LONGEST_WAIT LS_SECONDS (10)
/* Longer than any picture keeps its bank busy. */
#define BANK_REST LS_MS (150)

/* Where the bytes of a command's form are. */
#define AT_FORM 2

static void
check_version (LsProbe *probe)
{
  int release = ls_named_get_release (ls_probe_get_status (probe));
  LsReplyShape reply = ls_probe_exchange (probe, ls_command_new (LS_CUXX_VERSION));

  if (release >= 0)
    ls_probe_settle (probe, "firmware", release);
  else
    ls_probe_rule_out (probe, "firmware");
  if (reply.n_bytes == LS_CUXX_VERSION_LENGTH)
    ls_probe_settle (probe, "version-done", reply.done);
}

static LsCommand *
new_show (LsAddress address, gboolean is_bare)
{
  LsCommand *command = ls_cuxx_protocol_new_show (0, address);

  if (is_bare)
    g_byte_array_remove_index (command->head, AT_FORM);
  return command;
}

/* Whether it takes the command. */
static gboolean
try_show (LsProbe *probe, LsAddress address, gboolean is_bare)
{
  gboolean taken[2];

  /* Twice, since a lost byte would pass for a refusal. */
  for (gsize i = 0; i < G_N_ELEMENTS (taken); i++)
    {
      g_autoptr (GByteArray) heard = g_byte_array_new ();

      ls_probe_put (probe, new_show (address, is_bare));
      ls_probe_listen (probe, BANK_REST, heard);
      taken[i] = ls_probe_count (heard, LS_BYTE_DONE) > 0;
    }
  return taken[0] || taken[1];
}

static void
check_show (LsProbe *probe)
{
  gboolean takes_full = try_show (probe, 1, FALSE);

  ls_probe_decide (probe, "bare-show", takes_full, !takes_full && try_show (probe, 1, TRUE));
}

/* How long it waits for the pixels; negative where it does not take @form. */
static gint64
time_live (LsProbe *probe, guint8 form)
{
  ls_probe_put (probe, ls_command_new (LS_CUXX_LIVE, LS_CUXX_OLED, form, LS_CUXX_FIRST_BANK, 0));

  gint64 wait = ls_probe_await (probe, LS_BYTE_ERROR, LONGEST_WAIT);
  ls_probe_listen (probe, BANK_REST, NULL);
  if (wait < 0)
    return LONGEST_WAIT;
  return wait >= LEAST_DATA_TIMEOUT ? wait : -1;
}

static void
check_live (LsProbe *probe)
{
  LsAddress address;
  g_autoptr (LsMemory) picture = ls_test_picture_compile (&ls_cuxx_controller, &address);
  guint8 form = LS_CUXX_LIVE_WHOLE;
  gint64 wait = time_live (probe, form);

  if (wait < 0)
    wait = time_live (probe, form = LS_CUXX_LIVE_WHOLE_MISPRINT);
  if (wait < 0)
    return;
  ls_probe_settle (probe, "live-30", form != LS_CUXX_LIVE_WHOLE);

  LsCommand *command = ls_cuxx_paint_new_live (
      picture, 0, ls_memory_get (picture, LS_REGION_IMAGES, address), LS_CUXX_WHOLE);
  if (wait < LONGEST_WAIT)
    {
      ls_probe_settle (probe, "data-timeout-ms", wait / LS_MS (1));
      command->head->data[AT_FORM] = form;
      ls_probe_send (probe, command);
    }
  else
    {
      /* It is still waiting, so it gets the pixels alone. */
      g_byte_array_set_size (command->head, 0);
      ls_probe_put (probe, command);
    }
  ls_probe_listen (probe, BANK_REST, NULL);
  ls_probe_ask_red_or_green (
      probe, "block",
      _ ("Switch 1 should show an F, with a block at the top left. Which colour is the block?"),
      "low-byte-first");
}

static void
check_press (LsProbe *probe)
{
  LsPress press = { 0 };

  if (!ls_probe_ask_press (probe, &press, NULL))
    return;

  gboolean is_bare = press.report[0] != LS_CUXX_REPORT;
  ls_probe_settle (probe, "bare-reports", is_bare);
  ls_probe_settle (probe, "list-reports", !g_ascii_isxdigit (press.report[is_bare ? 1 : 2]));
}

/* A flash that is too small may refuse its last address, or take it and keep nothing there. */
static void
check_flash (LsProbe *probe)
{
  gboolean is_bare = !try_show (probe, 1, FALSE);
  LsAddress last = try_show (probe, LS_CUXX_MAX_ADDRESS, is_bare) ? LS_CUXX_MAX_ADDRESS
                                                                  : LS_CUXX_SMALL_FLASH_ADDRESSES;
  LsAddress address;
  g_autoptr (LsMemory) picture = ls_test_picture_compile (&ls_cuxx_controller, &address);
  g_autoptr (GPtrArray) erase = ls_command_list_new ();
  const LsTally *tally = ls_session_get_tally (ls_probe_get_session (probe));

  ls_cuxx_protocol_add_erase (last - N_ERASED + 1, last, erase);
  ls_probe_send (probe, g_ptr_array_steal_index (erase, 0));
  ls_probe_settle (probe, "erase-ms",
                   tally->erase_times.of[LS_REGION_IMAGES] * LS_CUXX_MAX_ADDRESS / N_ERASED
                       / LS_MS (1));

  ls_probe_send (probe,
                 ls_cuxx_protocol_new_write (LS_REGION_IMAGES, last,
                                             ls_memory_get (picture, LS_REGION_IMAGES, address)));
  ls_probe_send (probe, new_show (last, is_bare));

  LsSeenColor seen = ls_probe_ask_color (
      probe, "block",
      _ ("Switch 1 should show an F, with a block at the top left. Which colour is the block?"));
  gboolean holds = seen == LS_SEEN_RED || seen == LS_SEEN_GREEN;
  ls_probe_decide (probe, "small-flash", holds && last == LS_CUXX_MAX_ADDRESS,
                   holds && last != LS_CUXX_MAX_ADDRESS);
}

/* It comes last, since it may take the port away. */
static void
check_reboot (LsProbe *probe)
{
  LsReboot reboot = ls_probe_time_reboot (probe);
  gboolean is_white, is_usb;

  ls_probe_find_again (probe);
  if (ls_probe_forgive_unplugging (probe))
    {
      ls_probe_settle (probe, "reboot-drops-usb", TRUE);
      ls_probe_rule_out (probe, "reboot-ms");
      ls_probe_rule_out (probe, "starts-white");
      return;
    }

  if (reboot.duration >= 0)
    ls_probe_settle (probe, "reboot-ms", reboot.duration / LS_MS (1));
  if (ls_probe_ask_if (probe, "white", _ ("The controller has rebooted. Is switch 1 all white?"),
                       &is_white))
    ls_probe_settle (probe, "starts-white", is_white);
  if (!ls_probe_ask_if (probe, "usb", _ ("Is the cable in the controller’s own USB socket?"),
                        &is_usb))
    return;
  if (is_usb)
    ls_probe_settle (probe, "reboot-drops-usb", FALSE);
  else
    ls_probe_rule_out (probe, "reboot-drops-usb");
}

const LsProbeSteps ls_cuxx_probe = {
  .driver = &ls_cuxx_driver,
  .reading =
      (const LsProbeStep[]){
          { N_ ("Asking for its version"), check_version, { "firmware", "version-done" } },
          { N_ ("Trying its addresses"), check_show, { "bare-show" } },
          { N_ ("Showing a picture"),
            check_live,
            { "live-30", "data-timeout-ms", "low-byte-first" } },
          { N_ ("Trying a press"), check_press, { "bare-reports", "list-reports" } },
          { 0 },
      },
  .writing =
      (const LsProbeStep[]){
          { N_ ("Erasing"), check_flash, { "erase-ms", "small-flash" } },
          { N_ ("Timing a reboot"),
            check_reboot,
            { "reboot-ms", "starts-white", "reboot-drops-usb" } },
          { 0 },
      },
  .consequences =
      (const LsConsequence[]){
          { "low-byte-first", TRUE, "swap_bytes" },
          { "low-byte-first", FALSE, "swap_bytes" },
          { "live-30", TRUE },
          { "bare-show", TRUE },
          { "small-flash", TRUE },
          { 0 },
      },
  .loss = N_ ("The test erases the legends at its last 50 addresses, and leaves the switches "
              "blank. It keeps the other legends and the network settings."),
  .erases = TRUE,
};
