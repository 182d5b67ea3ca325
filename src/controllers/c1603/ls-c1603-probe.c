/* Testing an IS-C1603. Of the legends, actions and strings, it changes only those at FF. */
#include "controllers/c1603/ls-c1603-probe.h"

#include <glib/gi18n.h>

#include "controllers/c1603/ls-c1603-driver.h"
#include "controllers/c1603/ls-c1603-private.h"
#include "controllers/c1603/ls-c1603-restore.h"
#include "protocol/ls-answer.h"
#include "protocol/ls-test-picture.h"

#define SCRATCH LS_C1603_RESTORE_ADDRESS
#define ELSEWHERE 0xfe /* is shown, but never written */
#define GROUP 0xf8
#define FEW_SWITCHES 4
#define LIGHT_WHITE 0x77
#define STRING_BYTE 'Z'
#define WATCHDOG_UNITS 100
#define REPEAT_UNITS 8
#define FRAME_UNITS 10
#define REPORTS (LS_C1603_A_REPORT_PRESS | LS_C1603_A_REPORT_RELEASE)

typedef struct
{
  guint8 a, b, c;
  guint n_switches; /* 0 for all */
} Mode;

static void
store (LsProbe *probe, LsC1603Store setting, guint8 value)
{
  ls_probe_send (probe, ls_c1603_protocol_new_setting (setting, value));
}

/* These flags, on top of both replies and the reports of the switches. */
static void
boot_into (LsProbe *probe, Mode mode)
{
  store (probe, LS_C1603_STORE_FLAG_A, mode.a | REPORTS);
  store (probe, LS_C1603_STORE_FLAG_B, mode.b | LS_C1603_B_FACTORY);
  store (probe, LS_C1603_STORE_FLAG_C, mode.c);
  store (probe, LS_C1603_STORE_SWITCHES,
         mode.n_switches != 0 ? mode.n_switches : LS_C1603_SWITCHES);
  ls_probe_send (probe, ls_command_new_reboot (0));
}

static LsCommand *
new_for_first_switch (LsC1603Command command, LsC1603Command direction)
{
  return ls_command_add_hex (ls_command_new (command, direction), 1, 2);
}

static LsCommand *
new_light (guint8 code)
{
  return ls_command_add_hex (new_for_first_switch (LS_C1603_ONE_LIGHT, LS_C1603_SET), code, 2);
}

static void
show (LsProbe *probe, LsAddress address)
{
  ls_probe_send (probe, ls_command_add_hex (
                            new_for_first_switch (LS_C1603_ONE_ADDRESS, LS_C1603_SET), address, 2));
  ls_probe_send (probe, new_light (LIGHT_WHITE));
}

static LsAddress
read_shown (LsProbe *probe)
{
  g_autoptr (GBytes) reply = ls_probe_fetch (
      probe,
      ls_command_set_reply (new_for_first_switch (LS_C1603_ONE_ADDRESS, LS_C1603_GET), 1, TRUE));

  return reply != NULL ? *(const guint8 *) g_bytes_get_data (reply, NULL) : LS_ADDRESS_NONE;
}

static void
write_scratch (LsProbe *probe, LsRegion region, const guint8 *data, gsize length)
{
  g_autoptr (GBytes) chunk = g_bytes_new (data, length);

  ls_probe_send (probe, ls_c1603_protocol_new_write (region, SCRATCH, chunk));
}

static void
read_scratch (LsProbe *probe, guint8 legend[LS_C1603_LEGEND_SIZE])
{
  g_autoptr (GBytes) chunk = NULL;

  memset (legend, 0, LS_C1603_LEGEND_SIZE);
  if (ls_probe_is_ok (probe)
      && ls_reading_get_chunk_surely (ls_probe_get_session (probe), LS_REGION_IMAGES, SCRATCH, NULL,
                                      &chunk, ls_probe_get_error (probe)))
    memcpy (legend, g_bytes_get_data (chunk, NULL), LS_C1603_LEGEND_SIZE);
}

static LsCommand *
new_start (guint n_switches)
{
  LsCommand *command =
      ls_command_add_hex (ls_command_new (LS_C1603_STORE), LS_C1603_STORE_START, 2);

  for (guint sw = 0; sw < n_switches; sw++)
    ls_command_add_hex (command, ELSEWHERE, 2);
  return command;
}

static LsCommand *
new_option (LsC1603Option option)
{
  return ls_command_new (LS_C1603_OPTIONS, option, LS_C1603_OPTION_EXIT);
}

static void
check_identity (LsProbe *probe)
{
  const LsStatus *status = ls_probe_get_status (probe);

  if (status->is_remote)
    ls_probe_rule_out (probe, "baud");
  else
    ls_probe_settle (probe, "baud", status->baud);
  ls_probe_settle (probe, "no-version", FALSE);
  ls_probe_settle (probe, "old-name",
                   g_str_has_prefix (status->version, "C1601")
                       || g_str_has_prefix (status->version, "4331363031"));
}

static LsSeenColor
ask_lamp (LsProbe *probe, LsColor color, const char *text)
{
  ls_probe_send (probe, new_light (ls_c1603_controller.encode_light (LS_LIGHT_STEADY (color))));
  return ls_probe_ask_color (probe, "lamp", text);
}

/* The lamps are on the switches, so only eyes can tell which there are. */
static void
check_lamps (LsProbe *probe)
{
  g_autoptr (GBytes) before = ls_probe_fetch (
      probe,
      ls_command_set_reply (new_for_first_switch (LS_C1603_ONE_LIGHT, LS_C1603_GET), 1, TRUE));

  if (before == NULL)
    return;
  ls_probe_send_last (probe, new_light (*(const guint8 *) g_bytes_get_data (before, NULL)));

  LsSeenColor for_blue =
      ask_lamp (probe, 0x0000ff, _ ("Which colour is switch 1? It may be dark."));
  if (for_blue == LS_SEEN_BLUE)
    ls_probe_add_sighting (probe, "backlights", "rgb");
  if (for_blue != LS_SEEN_OTHER)
    return;

  LsSeenColor for_red = ask_lamp (probe, 0xff0000, _ ("Which colour is switch 1 now?"));
  LsSeenColor for_green = ask_lamp (probe, 0x00ff00, _ ("And which colour is it now?"));
  if (for_red == LS_SEEN_RED && for_green == LS_SEEN_GREEN)
    ls_probe_add_sighting (probe, "backlights", "bicolor");
  else if (for_red == for_green && for_red != LS_SEEN_NOTHING)
    ls_probe_add_sighting (probe, "backlights", "single");
}

static void
prepare (LsProbe *probe)
{
  /* Another rate may be waiting for the next reboot. */
  if (!ls_probe_get_status (probe)->is_remote)
    ls_probe_send (probe, ls_c1603_protocol_new_baud (ls_probe_get_status (probe)->baud));
  boot_into (probe, (Mode){ 0 });
}

/* A byte that does not come may have been lost, so each is tried twice. */
static void
check_reboots (LsProbe *probe)
{
  guint n_acks = 0, n_reloads = 0, n_reboots = 0;
  gint64 duration = 0;

  for (guint i = 0; i < 2 && duration >= 0; i++)
    {
      LsReboot reboot = ls_probe_time_reboot (probe);

      duration = reboot.duration;
      n_acks += reboot.acked;
      ls_probe_find_again (probe);

      ls_probe_put (probe, ls_command_new (LS_C1603_RELOAD_LIGHTS));
      n_reloads += ls_probe_await (probe, LS_BYTE_ACK, LS_SECONDS (1)) >= 0;
      n_reboots += ls_probe_await (probe, LS_BYTE_XON, duration + LS_MS (500)) >= 0;
      ls_probe_find_again (probe);
    }
  if (duration < 0)
    return;
  ls_probe_settle (probe, "reboot-ms", duration / LS_MS (1));
  ls_probe_decide (probe, "reboot-ack", n_acks == 0, n_acks == 2);
  ls_probe_decide (probe, "reload-reboots", n_reloads == 2 && n_reboots == 0, n_reboots == 2);
}

/* Whether the column arrives at the left of a blank legend. */
static gboolean
takes_column (LsProbe *probe, const char *code)
{
  guint8 legend[LS_C1603_LEGEND_SIZE] = { 0 };
  LsCommand *command = ls_command_add_hex (ls_command_new (LS_C1603_DRAW), SCRATCH, 2);

  write_scratch (probe, LS_REGION_IMAGES, legend, sizeof legend);
  ls_command_add_hex (ls_command_add_raw (command, code, strlen (code)), 0xffffff, 6);

  gboolean done = ls_probe_exchange (probe, command).done;
  read_scratch (probe, legend);
  return done && (legend[0] & 0x80) != 0;
}

static void
check_legends (LsProbe *probe)
{
  guint8 legend[LS_C1603_LEGEND_SIZE] = { 0 };
  const guint n_rows = LS_C1603_IMAGE_SIZE / LS_C1603_ROW_SIZE;
  guint n_kept = 0, n_dropped = 0;

  memset (legend, 0x55, LS_C1603_IMAGE_SIZE);
  write_scratch (probe, LS_REGION_IMAGES, legend, sizeof legend);
  read_scratch (probe, legend);
  for (guint end = LS_C1603_ROW_SIZE; end <= LS_C1603_IMAGE_SIZE; end += LS_C1603_ROW_SIZE)
    {
      n_kept += legend[end - 1] == 0x55;
      n_dropped += legend[end - 1] == (0x55 & ~LS_C1603_ROW_SPARE);
    }
  ls_probe_decide (probe, "drops-spare-bits", n_kept == n_rows, n_dropped == n_rows);

  gboolean takes_hex = takes_column (probe, "07");
  ls_probe_decide (probe, "raw-column", takes_hex, !takes_hex && takes_column (probe, "\x07"));
}

static LsAddress
read_shown_after_reboot (LsProbe *probe, guint8 flag_b)
{
  boot_into (probe, (Mode){ .b = flag_b });
  show (probe, SCRATCH);
  ls_probe_send (probe, ls_command_new_reboot (0));
  return read_shown (probe);
}

static void
check_power_up (LsProbe *probe)
{
  const LsStatus before = *ls_probe_get_status (probe);
  guint8 other_id = LS_C1603_FACTORY_UNIT_ID + (before.unit_id == LS_C1603_FACTORY_UNIT_ID);

  ls_probe_send (probe, new_start (LS_C1603_SWITCHES));

  LsAddress when_clear = read_shown_after_reboot (probe, 0);
  LsAddress when_set = read_shown_after_reboot (probe, LS_C1603_B_RESUME);
  ls_probe_decide (probe, "resume-inverted", when_clear == ELSEWHERE && when_set == SCRATCH,
                   when_clear == SCRATCH && when_set == ELSEWHERE);

  /* An id that cannot be read could not be put back. */
  if (!before.has_unit_id)
    return;
  ls_probe_send (probe, ls_c1603_restore_new_unit_id (other_id));
  boot_into (probe, (Mode){ 0 });

  const LsStatus *after = ls_probe_get_status (probe);
  ls_probe_decide (probe, "fixed-unit-id", after->has_unit_id && after->unit_id == other_id,
                   after->has_unit_id && after->unit_id == before.unit_id);
}

/* The one timer whose end can be heard with no finger: that on which command 26 gives up. Returns
 * how much of its stated time it took, in percent; or -1. */
static int
time_timer (LsProbe *probe, guint n_switches)
{
  const gint64 stated = LS_MS (WATCHDOG_UNITS * LS_C1603_WATCHDOG_UNIT_MS);

  store (probe, LS_C1603_STORE_WATCHDOG, WATCHDOG_UNITS);
  boot_into (probe, (Mode){ .c = LS_C1603_C_OPTIONS_TIMEOUT, .n_switches = n_switches });
  ls_probe_put (probe, ls_command_new (LS_C1603_OPTIONS));

  gint64 taken = ls_probe_await (probe, LS_BYTE_ACK, LS_SECONDS (1)) >= 0
                     ? ls_probe_await (probe, LS_BYTE_ERROR, 2 * stated)
                     : -1;
  if (taken >= 0)
    return (100 * taken + stated / 2) / stated;
  ls_probe_put (probe, ls_command_new (LS_C1603_OPTION_EXIT));
  ls_probe_listen (probe, LS_MS (200), NULL);
  return -1;
}

static void
decide_length (LsProbe *probe, const char *variant, LsCommand *read)
{
  LsReplyShape reply = ls_probe_exchange (probe, read);

  ls_probe_decide (probe, variant, reply.done && reply.n_bytes == 2 * FEW_SWITCHES,
                   reply.done && reply.n_bytes == 2 * LS_C1603_SWITCHES);
}

static void
check_fewer_switches (LsProbe *probe)
{
  int with_all = time_timer (probe, LS_C1603_SWITCHES);
  int with_few = time_timer (probe, FEW_SWITCHES);

  if (with_all > 0)
    ls_probe_settle (probe, "timer-percent", with_all);
  if (with_all > 0 && with_few > 0)
    {
      double share = (double) with_few / with_all;

      ls_probe_decide (probe, "short-timers", ABS (share - 1) < 0.15,
                       ABS (share - (double) FEW_SWITCHES / LS_C1603_SWITCHES) < 0.08);
    }

  decide_length (probe, "long-live", ls_command_new (LS_C1603_ALL_ADDRESSES, LS_C1603_GET));
  decide_length (probe, "long-attributes",
                 ls_command_add_hex (ls_command_new (LS_C1603_GET_ATTRIBUTE), SCRATCH, 2));

  gboolean takes_few = ls_probe_exchange (probe, new_start (FEW_SWITCHES)).done;
  ls_probe_decide (probe, "long-start", takes_few,
                   !takes_few && ls_probe_exchange (probe, new_start (LS_C1603_SWITCHES)).done);
}

static void
check_animation (LsProbe *probe)
{
  LsAddress address;
  g_autoptr (LsMemory) picture = ls_test_picture_compile (&ls_c1603_controller, &address);
  gboolean steps = FALSE, stays = TRUE, flashes = FALSE;

  ls_probe_send (probe,
                 ls_c1603_protocol_new_write (LS_REGION_IMAGES, SCRATCH,
                                              ls_memory_get (picture, LS_REGION_IMAGES, address)));
  store (probe, LS_C1603_STORE_ANIMATION_TIMER, FRAME_UNITS);
  store (probe, LS_C1603_STORE_ANIMATION_MULTIPLIER, 1);
  boot_into (probe, (Mode){ .a = LS_C1603_A_ANIMATE });
  show (probe, GROUP);
  for (guint i = 0; i < LS_C1603_GROUP && !steps; i++)
    {
      ls_probe_listen (probe, LS_MS (130), NULL);
      address = read_shown (probe);
      steps = address > GROUP;
      stays &= address == GROUP;
    }

  /* An address that stands still says nothing unless the picture moves. */
  if (stays)
    ls_probe_ask_if (probe, "flashes", _ ("Does an F flash up on switch 1, again and again?"),
                     &flashes);
  ls_probe_decide (probe, "still-address", steps, flashes);
}

static void
show_scratch (LsProbe *probe)
{
  show (probe, SCRATCH);
}

static void
boot_with_string (LsProbe *probe, Mode mode)
{
  const guint8 string[] = { 1 | LS_C1603_STRING_REPEATS, STRING_BYTE };

  write_scratch (probe, LS_REGION_PAGE_PRESS, string, sizeof string);
  mode.a |= LS_C1603_A_PAGE_PRESS_STRINGS;
  boot_into (probe, mode);
}

/* How often the page's string comes in one press; -1 where there was none. */
static int
count_strings (LsProbe *probe, gboolean is_long)
{
  g_autoptr (GByteArray) heard = g_byte_array_new ();

  if (!ls_probe_ask_press (probe, &(LsPress){ is_long, .prepare = show_scratch }, heard))
    return -1;
  return ls_probe_count (heard, STRING_BYTE);
}

static void
check_repeating (LsProbe *probe)
{
  store (probe, LS_C1603_STORE_REPEAT, REPEAT_UNITS);
  boot_with_string (probe, (Mode){ .c = LS_C1603_C_REPEAT });

  int without = count_strings (probe, TRUE);
  if (without == 1)
    boot_with_string (probe, (Mode){ .a = LS_C1603_A_PRESS_ADDRESS, .c = LS_C1603_C_REPEAT });
  ls_probe_decide (probe, "repeat-needs-address", without > 1,
                   without == 1 && count_strings (probe, TRUE) > 1);
}

/* Option 6D turns off either the page's string, which is bit 4, or its action, which is bit 5. */
static void
check_options (LsProbe *probe)
{
  const guint8 attribute[LS_C1603_SWITCHES] = { ELSEWHERE };

  boot_with_string (probe, (Mode){ .a = LS_C1603_A_ATTRIBUTES });
  write_scratch (probe, LS_REGION_ATTRIBUTES, attribute, sizeof attribute);
  ls_probe_send (probe, new_option (LS_C1603_OPTION_PAGE_STRINGS_OFF));

  int n_strings = count_strings (probe, FALSE);
  LsAddress shown = read_shown (probe);
  ls_probe_decide (probe, "options-bit-5", n_strings == 0 && shown == ELSEWHERE,
                   n_strings == 1 && shown == SCRATCH);
}

static const char *
explain_stranger (LsSession *session)
{
  static const guint8 refusal[] = { LS_BYTE_ACK, LS_BYTE_ERROR };
  g_autoptr (GByteArray) version =
      ls_stream_ask (session, new_option (LS_C1603_OPTION_VERSION), ls_answer_ends_with_done);

  if (version->len < sizeof refusal || memcmp (version->data, refusal, sizeof refusal) != 0)
    return NULL;

  /* No other model has the option that gives the unit id. */
  g_autoptr (GByteArray) id =
      ls_stream_ask (session, new_option (LS_C1603_OPTION_GET_UNIT_ID), ls_answer_ends_with_done);
  return id->len == 3 && ls_answer_ends_with_done (id) ? "no-version" : NULL;
}

static gboolean
repeats_strings (LsProject *project)
{
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    if (ls_page_get_repeats (ls_list_get (pages, i)))
      return TRUE;
  return FALSE;
}

const LsProbeSteps ls_c1603_probe = {
  .driver = &ls_c1603_driver,
  .reading =
      (const LsProbeStep[]){
          { N_ ("Asking for its version"), check_identity, { "baud", "no-version", "old-name" } },
          { N_ ("Trying its backlights"), check_lamps },
          { 0 },
      },
  .writing =
      (const LsProbeStep[]){
          { N_ ("Preparing"), prepare },
          { N_ ("Timing a reboot"),
            check_reboots,
            { "reboot-ms", "reboot-ack", "reload-reboots" } },
          { N_ ("Storing a legend"), check_legends, { "drops-spare-bits", "raw-column" } },
          { N_ ("Watching it power up"), check_power_up, { "resume-inverted", "fixed-unit-id" } },
          { N_ ("Timing its timers"),
            check_fewer_switches,
            { "timer-percent", "short-timers", "long-live", "long-attributes", "long-start" } },
          { N_ ("Running an animation"), check_animation, { "still-address" } },
          { N_ ("Trying a press"), check_repeating, { "repeat-needs-address" } },
          { N_ ("Trying its options"), check_options, { "options-bit-5" } },
          { 0 },
      },
  .consequences =
      (const LsConsequence[]){
          { "short-timers", TRUE, "short_timers" },
          { "short-timers", FALSE, "short_timers" },
          { "repeat-needs-address", TRUE, "report_press_address", repeats_strings },
          { "no-version", TRUE },
          { "long-live", TRUE },
          { "fixed-unit-id", TRUE },
          { 0 },
      },
  .loss = N_ ("Most of its flags, its animation, repeat and watchdog times and the press string at "
              "address FF cannot be read, and return to the factory’s."),
  .touched = (const LsProbeChunk[]){ { LS_REGION_IMAGES, SCRATCH },
                                     { LS_REGION_ATTRIBUTES, SCRATCH },
                                     { 0 } },
  .restore = ls_c1603_restore,
  .explain_stranger = explain_stranger,
};
