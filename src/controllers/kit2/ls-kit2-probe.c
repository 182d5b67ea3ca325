/* Testing an IS-Dev Kit-2. It changes only addresses FE and FF. */
#include "controllers/kit2/ls-kit2-probe.h"

#include <glib/gi18n.h>

#include "controllers/kit2/ls-kit2-private.h"

#define STILL 0xfe /* a press leads to the other */
#define TIMED 0xff /* its timer leaves switch 1 alone */
#define TIMER_UNITS 10
#define PERIOD ((gint64) TIMER_UNITS * LS_KIT2_TIMER_UNIT_US)
#define N_BLINKS 10

static LsCommand *
new_block (LsKit2Command command, LsAddress address, const guint8 *data, gsize length)
{
  g_autoptr (GBytes) body = g_bytes_new (data, length);

  return ls_command_set_body (ls_command_add_hex (ls_command_new (command), address, 2), body);
}

static void
set_both (LsProbe *probe, LsKit2Command command, guint8 value)
{
  ls_probe_send (
      probe, ls_command_add_hex (ls_command_new (command, LS_KIT2_BOTH), value << 8 | value, 4));
}

static void
check_identity (LsProbe *probe)
{
  const LsStatus *status = ls_probe_get_status (probe);

  if (status->is_remote)
    ls_probe_rule_out (probe, "baud");
  else
    ls_probe_settle (probe, "baud", status->baud);
  ls_probe_settle (probe, "firmware", (status->firmware >> 4) * 10 + (status->firmware & 0xf));
}

/* Stores a block at both addresses, and returns the length that the kit took; or 0. The short one
 * goes first, since the kit waits for the rest of a long one but ignores a surplus. */
static gsize
store_blocks (LsProbe *probe, LsKit2Command command, const guint8 *still, const guint8 *timed,
              gsize short_length, gsize long_length)
{
  gsize length = short_length;

  if (!ls_probe_exchange (probe, new_block (command, STILL, still, length)).done)
    {
      length = long_length;
      if (!ls_probe_exchange (probe, new_block (command, STILL, still, length)).done)
        return 0;
    }
  ls_probe_send (probe, new_block (command, TIMED, timed, length));
  return length;
}

static void
check_lengths (LsProbe *probe)
{
  const guint8 legend[LS_KIT2_LONG_LEGEND_SIZE] = { [LS_KIT2_IMAGE_SIZE] = LS_KIT2_LIGHT_GREEN };
  const guint8 still[LS_KIT2_LONG_ATTRIBUTE_SIZE] = { [LS_KIT2_ATTRIBUTE_PRESS] = TIMED };
  const guint8 timed[LS_KIT2_LONG_ATTRIBUTE_SIZE] = {
    [LS_KIT2_ATTRIBUTE_TIMER + 1] = STILL,
    [LS_KIT2_ATTRIBUTE_T1] = TIMER_UNITS,
    [LS_KIT2_ATTRIBUTE_T2] = 1,
  };

  ls_probe_send_last (probe, ls_command_new_reboot (0));

  gsize of_legend = store_blocks (probe, LS_KIT2_PUT_LEGEND, legend, legend, LS_KIT2_LEGEND_SIZE,
                                  LS_KIT2_LONG_LEGEND_SIZE);
  gsize of_attribute = store_blocks (probe, LS_KIT2_PUT_ATTRIBUTE, still, timed,
                                     LS_KIT2_ATTRIBUTE_SIZE, LS_KIT2_LONG_ATTRIBUTE_SIZE);
  ls_probe_decide (probe, "short-attributes", of_attribute == LS_KIT2_LONG_ATTRIBUTE_SIZE,
                   of_attribute == LS_KIT2_ATTRIBUTE_SIZE);
  ls_probe_decide (probe, "short-blocks", of_legend == LS_KIT2_LONG_LEGEND_SIZE,
                   of_legend == LS_KIT2_LEGEND_SIZE && of_attribute == LS_KIT2_ATTRIBUTE_SIZE);
}

/* A timer that is still running ends there. */
static void
show_still (LsProbe *probe)
{
  set_both (probe, LS_KIT2_SET_ADDRESSES, STILL);
  ls_probe_listen (probe, 3 * PERIOD / 2, NULL);
}

static void
check_timer (LsProbe *probe)
{
  g_autoptr (GByteArray) heard = g_byte_array_new ();
  guint n_on_time = 0;
  gint64 taken = -1;

  /* Twice, since a timer of the kit's own contents may run out just then. */
  for (guint i = 0; i < 2; i++)
    {
      show_still (probe);
      set_both (probe, LS_KIT2_SET_ADDRESSES, TIMED);
      taken = ls_probe_await (probe, LS_KIT2_TIMER_REPORT, 3 * PERIOD);
      n_on_time += taken > PERIOD / 2 && taken < 2 * PERIOD;
    }

  /* Silence counts only if the same timer does run after a press. */
  gboolean shown_starts = n_on_time == 2;
  if (!shown_starts
      && (taken >= 0 || !ls_probe_ask_press (probe, &(LsPress){ .prepare = show_still }, heard)))
    return;
  ls_probe_listen (probe, 9 * PERIOD / 2, heard);

  guint n_ends = ls_probe_count (heard, LS_KIT2_TIMER_REPORT) + shown_starts;
  ls_probe_decide (probe, "show-keeps-timer", shown_starts, !shown_starts && n_ends > 0);
  ls_probe_decide (probe, "timer-repeats", n_ends == 1, n_ends > 2);
}

static void
check_lamps (LsProbe *probe)
{
  show_still (probe);
  set_both (probe, LS_KIT2_SET_LIGHTS, LS_KIT2_LIGHT_RED);
  ls_probe_ask_red_or_green (probe, "lamp", _ ("Which colour is switch 1?"), "swapped-lamps");
}

static void
start_blinking (LsProbe *probe)
{
  show_still (probe);
  set_both (probe, LS_KIT2_SET_LIGHTS, LS_KIT2_LIGHT_RED | LS_KIT2_LIGHT_BLINK_RED);
}

static void
check_blinking (LsProbe *probe)
{
  const guint8 nothing[LS_KIT2_ATTRIBUTE_SIZE] = { 0 };
  LsPress press = { .is_long = TRUE,
                    .id = "blinks",
                    .text = _ ("Hold switch 1 down while switch 2 blinks ten times, then let go."),
                    .prepare = start_blinking };

  /* The press must change nothing, and the kit is left with no action at either address. */
  for (LsAddress address = STILL; address <= TIMED; address++)
    {
      LsCommand *command = new_block (LS_KIT2_PUT_ATTRIBUTE, address, nothing, sizeof nothing);

      command->padding = LS_KIT2_LONG_ATTRIBUTE_SIZE - LS_KIT2_ATTRIBUTE_SIZE;
      ls_probe_send (probe, command);
    }
  if (ls_probe_ask_press (probe, &press, NULL))
    ls_probe_settle (probe, "blink-ms", press.duration / LS_MS (2 * N_BLINKS));
}

static void
check_reboot (LsProbe *probe)
{
  LsReboot reboot = ls_probe_time_reboot (probe);

  ls_probe_find_again (probe);
  if (reboot.duration >= 0)
    ls_probe_settle (probe, "reboot-ms", reboot.duration / LS_MS (1));
}

const LsProbeSteps ls_kit2_probe = {
  .driver = &ls_kit2_driver,
  .reading =
      (const LsProbeStep[]){
          { N_ ("Asking for its version"), check_identity, { "baud", "firmware" } },
          { 0 },
      },
  .writing =
      (const LsProbeStep[]){
          { N_ ("Storing a legend"), check_lengths, { "short-blocks", "short-attributes" } },
          { N_ ("Timing its timers"), check_timer, { "show-keeps-timer", "timer-repeats" } },
          { N_ ("Trying its backlights"), check_lamps, { "swapped-lamps" } },
          { N_ ("Trying a press"), check_blinking, { "blink-ms" } },
          { N_ ("Timing a reboot"), check_reboot, { "reboot-ms" } },
          { 0 },
      },
  .consequences = (const LsConsequence[]){ { "swapped-lamps", TRUE }, { 0 } },
  .loss = N_ ("The test overwrites the legends and actions at addresses FE and FF, and no others."),
};
