/* Downloading to and reading from an IS-C1603. Its flags can make it silent or deaf and take effect
 * only at a reboot, so a whole download runs between two: the first into plain flags and the
 * fastest rate, the second into the project's own. */
#include "controllers/c1603/ls-c1603-driver.h"

#include <glib/gi18n.h>

#include "controllers/c1603/ls-c1603-mark.h"
#include "controllers/c1603/ls-c1603-private.h"
#include "controllers/c1603/ls-c1603-run.h"
#include "device/ls-memory.h"

#define FASTEST_BAUD 57600
#define FAST_TIMERS_FIRMWARE 0x14
#define BOOT_TIME LS_MS (400)
/* What a change of rate must save to be worth its risk, beyond any reboots that it needs. */
#define LEAST_GAIN LS_MS (500)
/* Longer than a frame of an animation at the factory's pace. */
#define ANIMATION_WATCH LS_MS (1700)

/* The flags come last, so that a reboot at the wrong moment finds the rest in place. */
static const LsC1603Store settings[] = {
  LS_C1603_STORE_SWITCHES,  LS_C1603_STORE_ANIMATION_TIMER, LS_C1603_STORE_ANIMATION_MULTIPLIER,
  LS_C1603_STORE_BLINK_OFF, LS_C1603_STORE_BLINK_RATIO,     LS_C1603_STORE_PRESS_LIGHT,
  LS_C1603_STORE_WATCHDOG,  LS_C1603_STORE_REPEAT,          LS_C1603_STORE_FLAG_A,
  LS_C1603_STORE_FLAG_B,    LS_C1603_STORE_FLAG_C,
};

static GBytes *
get_start (LsMemory *memory)
{
  return ls_memory_get (memory, LS_REGION_SETUP, LS_C1603_STORE_START);
}

static LsCommand *
new_show_all (GBytes *addresses)
{
  return ls_c1603_protocol_set_block (ls_command_new (LS_C1603_ALL_ADDRESSES, LS_C1603_SET),
                                      addresses);
}

/* The rate is stored even where it stays, since another may be waiting for the next reboot. */
static void
add_reboot (guint baud, GPtrArray *commands)
{
  LsCommand *set_baud = ls_c1603_protocol_new_baud (baud);

  if (set_baud != NULL)
    g_ptr_array_add (commands, set_baud);
  g_ptr_array_add (commands, ls_command_new_reboot (set_baud != NULL ? baud : 0));
}

/* A device server cannot follow a change of rate, and even its present one is only assumed. */
static guint
allow_baud (const LsStatus *status, guint baud)
{
  return status->is_remote ? 0 : baud;
}

static gboolean
has_other_unit_id (const LsStatus *status, LsMemory *memory)
{
  return status->has_unit_id
         && status->unit_id != ls_c1603_get_setup (memory, LS_C1603_SETUP_UNIT_ID);
}

static LsCommand *
new_unit_id (LsMemory *memory)
{
  return ls_command_new (LS_C1603_OPTIONS, LS_C1603_OPTION_SET_UNIT_ID,
                         ls_c1603_get_setup (memory, LS_C1603_SETUP_UNIT_ID), LS_C1603_OPTION_EXIT);
}

/* Such a unit never leaves multi-drop, or a download that stopped would leave it obeying the
 * others' commands; and it keeps its rate, since to them another rate is noise, which may call
 * them. */
static gboolean
stays_on_shared_line (const LsPlanInput *input)
{
  return input->found.is_selected && ls_c1603_driver_shares_line (input->memory);
}

static void
plan_opening (const LsPlanInput *input, guint baud, GPtrArray *commands)
{
  /* From here on, the mark of another computer's download must vouch for nothing. */
  if (input->held == NULL && input->is_marked)
    g_ptr_array_add (commands,
                     ls_command_add_hex (ls_command_add_hex (ls_command_new (LS_C1603_DRAW),
                                                             LS_C1603_MARK_ADDRESS, 2),
                                         LS_C1603_DRAW_CLEAR, 2));

  g_ptr_array_add (commands,
                   ls_c1603_protocol_new_setting (LS_C1603_STORE_FLAG_A, LS_C1603_A_FACTORY));
  g_ptr_array_add (commands,
                   ls_c1603_protocol_new_setting (LS_C1603_STORE_FLAG_B, LS_C1603_B_FACTORY));
  g_ptr_array_add (
      commands, ls_c1603_protocol_new_setting (LS_C1603_STORE_FLAG_C, stays_on_shared_line (input)
                                                                          ? LS_C1603_C_MULTI_DROP
                                                                          : LS_C1603_C_FACTORY));
  g_ptr_array_add (commands, ls_c1603_protocol_new_setting (
                                 LS_C1603_STORE_SWITCHES, ls_memory_get_switches (input->memory)));
  /* Here, so that it is read back before multi-drop depends on it. */
  if (has_other_unit_id (&input->found, input->memory))
    g_ptr_array_add (commands, new_unit_id (input->memory));
  add_reboot (allow_baud (&input->found, baud), commands);
}

static void
plan_settings (const LsPlanInput *input, guint baud, GPtrArray *commands)
{
  LsMemory *memory = input->memory;
  LsCommand *start = ls_command_add_hex (ls_command_new (LS_C1603_STORE), LS_C1603_STORE_START, 2);

  g_ptr_array_add (commands, ls_c1603_protocol_set_block (start, get_start (memory)));
  /* For a controller that resumes where it was, rather than at its start screen. */
  g_ptr_array_add (commands, new_show_all (get_start (memory)));
  if (!input->found.has_unit_id)
    g_ptr_array_add (commands, new_unit_id (memory));
  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    if (ls_memory_get (memory, LS_REGION_SETUP, settings[i]) != NULL)
      g_ptr_array_add (commands, ls_c1603_protocol_new_setting (
                                     settings[i], ls_memory_get_setup (memory, settings[i], 0)));
  add_reboot (allow_baud (&input->found, baud), commands);
}

static guint
choose_baud (const LsPlanInput *input, const LsPlan *chunks, gboolean reboots_anyway)
{
  LsPlanInput faster = *input;
  g_autoptr (LsCommand) asked = ls_c1603_protocol_new_baud (input->work_baud);

  if (stays_on_shared_line (input) || input->found.is_remote)
    return input->found.baud;
  if (asked != NULL)
    return input->work_baud;
  if (input->work_baud != 0 || input->found.baud == 0)
    return input->found.baud;

  faster.found.baud = FASTEST_BAUD;
  gint64 gain = ls_plan_estimate (chunks, input) - ls_plan_estimate (chunks, &faster);
  return gain > LEAST_GAIN + (reboots_anyway ? 0 : 2 * BOOT_TIME) ? FASTEST_BAUD
                                                                  : input->found.baud;
}

static gboolean
settings_differ (const LsPlanInput *input)
{
  for (guint key = 0; key < ls_memory_get_end (input->memory, LS_REGION_SETUP); key++)
    if (ls_plan_needs_chunk (input, LS_REGION_SETUP, key))
      return TRUE;
  return FALSE;
}

static void
plan (const LsPlanInput *input, LsPlan *plan)
{
  const LsStatus *found = &input->found;
  GPtrArray *chunks = plan->commands[LS_PHASE_STORE];

  /* Raw payloads go first: if one is misread as commands, verifying the rest shows the damage. */
  for (guint region = LS_REGION_PAGE_PRESS; region <= LS_REGION_LARGE_FONT; region++)
    ls_plan_add_chunks (input, region, ls_c1603_protocol_new_write, chunks);
  ls_plan_add_chunks (input, LS_REGION_IMAGES, ls_c1603_protocol_new_write, chunks);
  ls_plan_add_chunks (input, LS_REGION_ATTRIBUTES, ls_c1603_protocol_new_write, chunks);

  gboolean opens = input->held == NULL || !found->sends_ack || !found->sends_done
                   || found->n_switches != ls_memory_get_switches (input->memory)
                   || (found->is_selected && !stays_on_shared_line (input))
                   || has_other_unit_id (found, input->memory);
  plan->baud = choose_baud (input, plan, opens);
  opens |= plan->baud != found->baud;
  if (opens)
    plan_opening (input, plan->baud, plan->commands[LS_PHASE_OPEN]);

  guint last_baud = allow_baud (found, ls_c1603_protocol_get_baud (input->memory));
  if (last_baud == 0)
    last_baud = input->home_baud;
  if (opens || input->unsettled || last_baud != found->baud || settings_differ (input))
    plan_settings (input, last_baud, plan->commands[LS_PHASE_CLOSE]);
  g_ptr_array_add (plan->commands[LS_PHASE_CLOSE], new_show_all (get_start (input->memory)));
}

static GBytes *
read_shown (LsSession *session, GError **error)
{
  LsCommand *command = ls_command_new (LS_C1603_ALL_ADDRESSES, LS_C1603_GET);

  ls_command_set_reply (command, ls_session_get_status (session)->n_switches, TRUE);
  return ls_session_fetch (session, command, error);
}

/* An animated switch may have moved on within its group. */
static gboolean
is_same_page (LsAddress wanted, LsAddress shown)
{
  return wanted == shown
         || (wanted >= LS_C1603_FIRST_ANIMATED
             && wanted / LS_C1603_GROUP == shown / LS_C1603_GROUP);
}

static gboolean
has_settings_of (const LsStatus *status, LsMemory *memory)
{
  guint8 flags = ls_memory_get_setup (memory, LS_C1603_STORE_FLAG_B, LS_C1603_B_FACTORY);

  return status->n_switches == ls_memory_get_switches (memory)
         && !has_other_unit_id (status, memory)
         && status->is_selected == ls_c1603_driver_shares_line (memory)
         && status->sends_ack == ((flags & LS_C1603_B_ACK) != 0)
         && status->sends_done == ((flags & LS_C1603_B_DONE) != 0);
}

static gboolean
check_opening (const LsStatus *status, LsMemory *memory, GError **error)
{
  if (status->n_switches != ls_memory_get_switches (memory))
    return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                         _ ("The controller keeps a switch count of %u, where the project has %u. "
                            "Give the project that count."),
                         status->n_switches, ls_memory_get_switches (memory));
  return !has_other_unit_id (status, memory)
         || ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                          _ ("The controller keeps the unit id %u, where the project has %u. Give "
                             "the project that id."),
                          status->unit_id, ls_c1603_get_setup (memory, LS_C1603_SETUP_UNIT_ID));
}

static gboolean
confirm (LsSession *session, const LsPlanInput *input, const LsPlan *plan, GError **error)
{
  /* After a reboot, this has what the controller came up with by itself. */
  const LsStatus at_boot = *ls_session_get_status (session);
  gboolean rebooted = plan->commands[LS_PHASE_CLOSE]->len > 1;
  const guint8 *start = g_bytes_get_data (get_start (input->memory), NULL);

  if (!has_settings_of (&at_boot, input->memory))
    return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                         _ ("The controller has not taken the project’s settings."));

  g_autoptr (GBytes) reply = read_shown (session, error);
  if (reply == NULL)
    return FALSE;

  gsize n_shown;
  const guint8 *shown = g_bytes_get_data (reply, &n_shown);
  for (guint sw = 0; sw < MIN (at_boot.n_switches, n_shown); sw++)
    if (!is_same_page (start[sw], shown[sw])
        || (rebooted && !is_same_page (start[sw], at_boot.shown[sw])))
      return ls_session_fail_not_started (error);
  return TRUE;
}

static gboolean
guard (LsSession *session, LsMemory *held, GError **error)
{
  return has_settings_of (ls_session_get_status (session), held)
         || ls_session_fail_not_held (error);
}

static void
explain_download (const LsStatus *status, LsMemory *memory, GStrvBuilder *sentences)
{
  g_strv_builder_add (
      sentences, _ ("Flags, timers, fonts and report strings cannot be read back, so those are "
                    "only acknowledged."));
  if (status->is_remote && ls_c1603_protocol_get_baud (memory) != 0)
    g_strv_builder_add (sentences,
                        _ ("The project’s speed was not set, since a device server cannot follow "
                           "a change. To set it, download once over a serial port, then give the "
                           "server the same rate."));
  if (!ls_c1603_uses_timers (memory))
    return;
  if (status->firmware == FAST_TIMERS_FIRMWARE)
    g_strv_builder_add (sentences,
                        _ ("NKK says that firmware 1.4 runs its timers faster than stated."));
  if (ls_memory_get_switches (memory) < ls_c1603_get_timer_share (memory))
    g_strv_builder_add (sentences, _ ("Fewer than 16 switches shorten its timers: if they run too "
                                      "fast, turn on “Make up for fewer switches”."));
}

static void
release (LsSession *session)
{
  if (ls_session_get_status (session)->is_selected)
    ls_stream_send (session, &(guint8){ LS_C1603_DESELECT }, 1);
}

/* A controller need not store the reserved bytes of a legend, and may give anything for them. But a
 * single wrong digit there is what noise on the way to it leaves. */
static gboolean
legends_agree (const guint8 *wanted, const guint8 *found)
{
  const guint reserved = LS_C1603_LEGEND_CONTROL + 1;
  guint n_wrong_digits = 0;

  for (guint i = reserved; i < LS_C1603_LEGEND_SIZE; i++)
    n_wrong_digits += ((wanted[i] ^ found[i]) >> 4 != 0) + (((wanted[i] ^ found[i]) & 0xf) != 0);
  return memcmp (wanted, found, reserved) == 0 && n_wrong_digits != 1;
}

/* An attribute has as many targets as the controller has switches. */
static gboolean
chunks_agree (LsRegion region, GBytes *wanted, GBytes *found)
{
  gsize length;
  const guint8 *data = g_bytes_get_data (wanted, &length);

  if (g_bytes_get_size (found) < length)
    return FALSE;
  if (region == LS_REGION_IMAGES && length == LS_C1603_LEGEND_SIZE)
    {
      guint8 ours[LS_C1603_LEGEND_SIZE], theirs[LS_C1603_LEGEND_SIZE];

      /* A mark is no part of the legend, and a board need not store it. */
      ls_c1603_mark_strip (memcpy (ours, data, length));
      ls_c1603_mark_strip (memcpy (theirs, g_bytes_get_data (found, NULL), length));
      return legends_agree (ours, theirs);
    }
  return memcmp (data, g_bytes_get_data (found, NULL), length) == 0;
}

/* The start screen cannot be asked for, but it is what shows after a reboot. */
static gboolean
read_setup (LsSession *session, LsMemory *memory, GError **error)
{
  const LsStatus at_boot = *ls_session_get_status (session);
  guint8 start[LS_C1603_SWITCHES] = { 0 };
  gboolean may_animate = FALSE, animates = FALSE;

  for (guint sw = 0; sw < at_boot.n_switches; sw++)
    may_animate |= at_boot.shown[sw] >= LS_C1603_FIRST_ANIMATED;
  if (may_animate && !ls_session_listen (session, ANIMATION_WATCH, error))
    return FALSE;

  g_autoptr (GBytes) reply = read_shown (session, error);
  if (reply == NULL)
    return FALSE;
  memcpy (start, g_bytes_get_data (reply, NULL), g_bytes_get_size (reply));

  for (guint sw = 0; sw < at_boot.n_switches; sw++)
    {
      if (!is_same_page (at_boot.shown[sw], start[sw]))
        return ls_session_fail_not_started (error);
      animates |= start[sw] != at_boot.shown[sw];
    }
  for (guint sw = 0; animates && sw < at_boot.n_switches; sw++)
    if (start[sw] >= LS_C1603_FIRST_ANIMATED)
      start[sw] -= start[sw] % LS_C1603_GROUP;

  ls_memory_put_data (memory, LS_REGION_SETUP, LS_C1603_STORE_START, start, at_boot.n_switches);
  ls_memory_put_setup (memory, LS_C1603_STORE_FLAG_B,
                       (at_boot.sends_ack ? LS_C1603_B_ACK : 0)
                           | (at_boot.sends_done ? LS_C1603_B_DONE : 0));
  ls_memory_put_setup (memory, LS_C1603_STORE_FLAG_C,
                       at_boot.is_selected ? LS_C1603_C_MULTI_DROP : 0);
  if (at_boot.has_unit_id)
    ls_memory_put_setup (memory, LS_C1603_SETUP_UNIT_ID, at_boot.unit_id);
  if (animates)
    ls_memory_put_setup (memory, LS_C1603_STORE_FLAG_A, LS_C1603_A_FACTORY | LS_C1603_A_ANIMATE);
  return TRUE;
}

static void
list_targets (LsMemory *memory, LsAddress address, GArray *targets)
{
  GBytes *chunk = address == LS_ADDRESS_NONE
                      ? get_start (memory)
                      : ls_memory_get (memory, LS_REGION_ATTRIBUTES, address);
  gsize length = 0;
  const guint8 *data = chunk != NULL ? g_bytes_get_data (chunk, &length) : NULL;

  for (gsize sw = 0; sw < MIN (length, ls_memory_get_switches (memory)); sw++)
    g_array_append_vals (targets, &(LsAddress){ data[sw] }, 1);

  /* It may be a frame of an animation. */
  for (guint i = 0; address >= LS_C1603_FIRST_ANIMATED && i < LS_C1603_GROUP; i++)
    g_array_append_vals (targets, &(LsAddress){ address - address % LS_C1603_GROUP + i }, 1);
}

static void
plan_hold (const LsStatus *status, gboolean at_length, GPtrArray *commands)
{
  if (at_length)
    add_reboot (allow_baud (status, status->is_selected ? status->baud : FASTEST_BAUD), commands);
}

static void
plan_resume (guint home_baud, gboolean baud_touched, GPtrArray *commands)
{
  if (baud_touched)
    add_reboot (home_baud, commands);
}

static LsCommand *
new_legend_write (LsAddress address, GBytes *chunk)
{
  return ls_c1603_protocol_new_write (LS_REGION_IMAGES, address, chunk);
}

static void
plan_restore (const LsStatus *before, LsMemory *held, GPtrArray *commands)
{
  LsCommand *command = ls_command_new (LS_C1603_ALL_ADDRESSES, LS_C1603_SET);

  for (guint sw = 0; sw < before->n_switches; sw++)
    ls_command_add_hex (command, before->shown[sw], 2);
  g_ptr_array_add (commands, command);
}

static gboolean
admit_request (const LsStatus *status, const LsRequest *request, GError **error)
{
  return request->verb != LS_VERB_FACTORY_RESET || !status->is_remote
         || ls_link_fail (error, LS_LINK_ERROR_REFUSED,
                          _ ("A factory reset sets 9600 baud, which a device server cannot follow. "
                             "Reset the controller over a serial port."));
}

const LsDriver ls_c1603_driver = {
  .identify = ls_c1603_driver_identify,
  .plan = plan,
  .confirm = confirm,
  .measure_report = ls_c1603_protocol_measure_report,
  .describe_report = ls_c1603_protocol_describe_report,
  .syntax = ls_c1603_syntax,
  .command_gap = LS_MS (LS_C1603_TIMEOUT_MS + 30),
  .patience = LS_SECONDS (3),
  .thorough = LS_THOROUGH_CALLS,
  .admit = ls_c1603_driver_admit,
  .check_opening = check_opening,

  .replies = { LS_USUAL_REPLIES },
  .ready_wait = LS_MS (1500),
  .boot_time = BOOT_TIME,
  .has_switch_count = TRUE,
  .release = release,

  .guard = guard,
  .marked_legend = LS_C1603_MARK_ADDRESS,
  .add_mark = ls_c1603_mark_add,
  .remove_mark = ls_c1603_mark_remove,
  .find_mark = ls_c1603_mark_find,
  .explain_download = explain_download,

  .new_read = ls_c1603_protocol_new_read,
  .chunks_agree = chunks_agree,
  .read_setup = read_setup,
  .list_targets = list_targets,
  .unreadable = N_ (
      "Timers, fonts, report strings and most flags cannot be read from an IS-C1603, so the "
      "project has the factory’s. It has the unit id, multi-drop and the reply flags as they were "
      "found. An animation that is not on the start screen may come back as eight still pages."),
  .plan_hold = plan_hold,
  .plan_resume = plan_resume,

  .plan_preview = ls_c1603_protocol_plan_preview,
  .new_legend_write = new_legend_write,
  .plan_restore = plan_restore,
  .preview_delay_ms = 300,
  .spare_address = LS_C1603_FIRST_ANIMATED - 1,

  .plan_show = ls_c1603_run_plan_show,
  .running = &ls_c1603_running,

  .verbs = LS_VERB_BIT (SHOW) | LS_VERB_BIT (TEXT) | LS_VERB_BIT (BACKLIGHT)
           | LS_VERB_BIT (BRIGHTNESS) | LS_VERB_BIT (ERASE) | LS_VERB_BIT (FACTORY_RESET),
  .storing_verbs = LS_VERB_BIT (TEXT) | LS_VERB_BIT (TEST_PICTURE),
  .plan_request = ls_c1603_protocol_plan_request,
  .admit_request = admit_request,
  .judge_raw = ls_c1603_protocol_judge_raw,
};
