/* Downloading to and reading from an Engineering Kit. Its NOR flash only clears bits and erases as
 * a whole, and touching it stops the kit until a reboot. */
#include "controllers/engkit/ls-engkit-request.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"
#include "controllers/engkit/ls-engkit-dialect.h"
#include "protocol/ls-answer.h"
#include "protocol/ls-running.h"

/* The answer to 26 52 58 is the kit code, a name such as S02L2, and two digits of version. */
#define NAME_PREFIX "S02"
#define VERSION_DIGITS 2
#define MAX_SURVEYS 5

#define READY_WAIT LS_SECONDS (3)

typedef struct
{
  guint8 code;
  char board[LS_ENGKIT_NAME_LENGTH + 1];
  guint firmware;
} Identity;

static gboolean
is_whole (const GByteArray *answer)
{
  int at = ls_answer_find (answer, NAME_PREFIX);

  return at >= 0 && answer->len > (guint) at + LS_ENGKIT_NAME_LENGTH + VERSION_DIGITS;
}

/* The code is a raw byte, and reports may come before the 61, so it is read from the name. */
static gboolean
survey (LsSession *session, Identity *identity, gboolean *is_kit)
{
  g_autoptr (GByteArray) answer =
      ls_stream_ask (session,
                     ls_command_new (LS_ENGKIT_CONTROL, LS_ENGKIT_CONTROL_IDENTIFY,
                                     LS_ENGKIT_CONTROL_IDENTIFY_END),
                     is_whole);
  int at = ls_answer_find (answer, NAME_PREFIX);

  *is_kit |= at >= 0;
  if (at < 2 || !is_whole (answer) || answer->data[at - 2] != LS_BYTE_ACK
      || !ls_answer_ends_with_done (answer))
    return FALSE;
  *identity = (Identity){ answer->data[at - 1] };
  memcpy (identity->board, answer->data + at, LS_ENGKIT_NAME_LENGTH);
  return ls_hex_parse_digits (answer->data + at + LS_ENGKIT_NAME_LENGTH, VERSION_DIGITS,
                              &identity->firmware);
}

/* One changed bit would turn one OLED kit into another, so two answers must agree. */
static gboolean
survey_surely (LsSession *session, Identity *identity)
{
  Identity last = { 0 };
  gboolean is_kit = ls_session_get_status (session)->controller != NULL;

  for (guint i = 0; i < MAX_SURVEYS && (i == 0 || is_kit); i++)
    {
      if (!survey (session, identity, &is_kit))
        continue;
      if (identity->code == last.code && identity->firmware == last.firmware
          && g_str_equal (identity->board, last.board))
        return TRUE;
      last = *identity;
    }
  return FALSE;
}

static LsPresence
identify (LsSession *session, LsStatus *status, const LsDriver *driver)
{
  gboolean knows_board = FALSE;
  Identity identity;

  if (ls_stream_ping (session, &(guint8){ LS_BYTE_PING }, 1) != LS_OUTCOME_DONE)
    return LS_PRESENCE_NONE;
  if (!survey_surely (session, &identity))
    return LS_PRESENCE_STRANGER;

  for (LsEngkitId id = 0; id < LS_ENGKIT_N_MODELS; id++)
    {
      const LsEngkitModel *model = &ls_engkit_models[id];

      if (model->controller->driver != driver || !g_str_equal (model->board, identity.board))
        continue;
      knows_board = TRUE;
      if (model->code == identity.code)
        status->controller = model->controller;
    }
  if (!knows_board)
    return LS_PRESENCE_STRANGER;
  if (status->controller == NULL)
    return ls_stream_object (
        session, g_strdup_printf (_ ("The %s board on %s has the kit code %02X, which no "
                                     "Engineering Kit has. Ask NKK which displays it is set for."),
                                  identity.board, ls_link_get_name (ls_session_get_link (session)),
                                  identity.code));

  status->firmware = identity.firmware;
  g_snprintf (status->version, sizeof status->version, "%s %u.%u", identity.board,
              identity.firmware >> 4, identity.firmware & 0xf);
  return LS_PRESENCE_FOUND;
}

static LsPresence
identify_lcd (LsSession *session, LsStatus *status, LsMemory *memory, gboolean thorough)
{
  return identify (session, status, &ls_engkit_lcd_driver);
}

static LsPresence
identify_oled (LsSession *session, LsStatus *status, LsMemory *memory, gboolean thorough)
{
  return identify (session, status, &ls_engkit_oled_driver);
}

static void
plan (const LsPlanInput *input, LsPlan *plan)
{
  gboolean rewrites = input->held == NULL || ls_plan_needs_anything (input);

  for (LsRegion region = 0; region < LS_N_REGIONS; region++)
    rewrites |= input->spoiled[region];
  for (LsRegion region = 0; region < LS_N_REGIONS; region++)
    plan->erased[region] = rewrites;
  if (rewrites)
    ls_engkit_protocol_add_rewrite (input->memory, plan->commands[LS_PHASE_STORE]);
  g_ptr_array_add (plan->commands[LS_PHASE_CLOSE], ls_command_new_reboot (0));
}

/* Asking it anything about its flash would stop it again, so its 11 is all the proof there is. */
static gboolean
confirm (LsSession *session, const LsPlanInput *input, const LsPlan *plan, GError **error)
{
  return ls_stream_has_heard (session, LS_BYTE_XON)
         || ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                          _ ("The kit has not said that it restarted, so presses may change "
                             "nothing. Switch it off and on again."));
}

/* A legend is written as it arrives, and a byte that is lost or gained shifts the rest. A block is
 * stored only once it is whole. */
static gboolean
spoils (const LsCommand *command, const LsAttempt *attempt)
{
  return command->head->data[0] == LS_ENGKIT_PUT_IMAGE && attempt->outcome == LS_OUTCOME_REFUSED;
}

static LsAddress
get_last_address (LsMemory *memory)
{
  return ls_memory_get_controller (memory)->max_address;
}

/* The mark is a block that nothing leads to, with no legend and no timer, and with 36 random bits
 * in place of its targets. */
static gboolean
add_mark (LsMemory *memory, guint64 mark)
{
  const LsController *controller = ls_memory_get_controller (memory);
  LsAddress parts[4];
  LsEntry entry;

  if (ls_entry_peek (memory, get_last_address (memory), &entry))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    parts[i] = mark >> (1 + 9 * i) & 0x1ff;
  entry = (LsEntry){
    .has_attribute = TRUE,
    .press = { parts[0], parts[1] },
    .timer = { parts[2], parts[3] },
    .top = { parts[1] },
    .bottom = { parts[3] },
  };
  ls_entry_put (memory, controller->max_address, &entry);
  return TRUE;
}

static void
remove_mark (LsMemory *memory)
{
  if (!ls_memory_has_legend (memory, get_last_address (memory)))
    ls_memory_put (memory, LS_REGION_ATTRIBUTES, get_last_address (memory), NULL);
}

static gboolean
find_mark (LsSession *session, LsMemory *held, guint64 mark, gboolean *found, GError **error)
{
  LsAddress last = get_last_address (held);

  return ls_reading_check_chunk (session, LS_REGION_ATTRIBUTES, last,
                                 ls_memory_get (held, LS_REGION_ATTRIBUTES, last), found, error);
}

static gboolean
guard (LsSession *session, LsMemory *held, GError **error)
{
  gboolean holds;

  return ls_reading_check_chunk (session, LS_REGION_SETUP, LS_ENGKIT_SETUP,
                                 ls_memory_get (held, LS_REGION_SETUP, LS_ENGKIT_SETUP), &holds,
                                 error)
         && (holds || ls_session_fail_not_held (error));
}

static gboolean
chunks_agree (LsRegion region, GBytes *wanted, GBytes *found)
{
  return g_bytes_equal (wanted, found);
}

static gboolean
read_setup (LsSession *session, LsMemory *memory, GError **error)
{
  g_autoptr (GBytes) block = NULL;

  if (!ls_reading_get_chunk_surely (session, LS_REGION_SETUP, LS_ENGKIT_SETUP, NULL, &block, error))
    return FALSE;
  ls_memory_put (memory, LS_REGION_SETUP, LS_ENGKIT_SETUP, block);
  return TRUE;
}

/* Appends what @address, or with LS_ADDRESS_NONE the start screen, puts on one switch. */
static void
list_jumps (LsMemory *memory, LsAddress address, guint sw, GArray *targets)
{
  LsAddress start[LS_MAX_SWITCHES];
  LsEntry entry;

  if (address == LS_ADDRESS_NONE)
    {
      ls_entry_get_start (memory, start);
      g_array_append_val (targets, start[sw]);
    }
  ls_engkit_block_read (memory, address, &entry);
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    {
      const LsAddress *stored = ls_engkit_block_get_targets (&entry, trigger);

      if (stored != NULL && stored[sw] != LS_ADDRESS_NONE
          && stored[sw] <= get_last_address (memory))
        g_array_append_val (targets, stored[sw]);
    }
}

static LsAddress
get_loop_end (LsMemory *memory, LsAddress address)
{
  LsEntry entry;

  ls_engkit_block_read (memory, address, &entry);
  return ls_engkit_block_get_end (memory, address, &entry);
}

static void
list_targets (LsMemory *memory, LsAddress address, GArray *targets)
{
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    list_jumps (memory, address, sw, targets);
  for (LsAddress end = get_loop_end (memory, address); address++ < end;)
    g_array_append_val (targets, address);
}

/* Marks the addresses that can come to be on a switch. */
static void
find_shown (LsMemory *memory, guint sw, LsSwitchSet *showers)
{
  g_autoptr (GArray) jumps = g_array_new (FALSE, FALSE, sizeof (LsAddress));
  LsEntry entry;

  for (LsAddress address = LS_ADDRESS_NONE; address <= get_last_address (memory); address++)
    list_jumps (memory, address, sw, jumps);
  for (guint i = 0; i < jumps->len; i++)
    {
      LsAddress first = g_array_index (jumps, LsAddress, i);

      /* Only a start address shows without a block. */
      if (i > 0 && !ls_engkit_block_read (memory, first, &entry))
        continue;
      for (LsAddress frame = get_loop_end (memory, first); frame >= first; frame--)
        showers[frame] |= ls_switch_set_of (sw);
    }
}

static void
choose_legends (LsMemory *memory, LsRegion region, LsLegendNeed *needs)
{
  const LsController *controller = ls_memory_get_controller (memory);
  g_autofree LsSwitchSet *showers = g_new0 (LsSwitchSet, controller->max_address + 1);
  LsSwitchSet sized = 0;
  LsEntry entry;

  for (guint sw = 0; sw < controller->max_switches; sw++)
    {
      find_shown (memory, sw, showers);
      if (ls_pixels_get_region (controller, ls_controller_get_display (controller, sw)) == region)
        sized |= ls_switch_set_of (sw);
    }
  for (LsAddress address = 1; address <= controller->max_address; address++)
    {
      gboolean has_block = ls_engkit_block_read (memory, address, &entry);
      /* What nothing leads to is for the host, in whichever size it has; or it is the mark. */
      gboolean has_one_size = ls_controller_get_other_display (controller) == NULL;

      if ((showers[address] & sized) != 0)
        needs[address] = has_block ? LS_LEGEND_IN_USE : LS_LEGEND_IF_WRITTEN;
      else if (showers[address] != 0 || !has_block)
        needs[address] = LS_LEGEND_UNUSED;
      else
        needs[address] = has_one_size && address < controller->max_address ? LS_LEGEND_IN_USE
                                                                           : LS_LEGEND_IF_WRITTEN;
    }
}

static void
plan_hold (const LsStatus *status, gboolean at_length, GPtrArray *commands)
{
  g_ptr_array_add (commands, ls_engkit_protocol_new_pause ());
}

static void
plan_resume (guint home_baud, gboolean baud_touched, GPtrArray *commands)
{
  g_ptr_array_add (commands, ls_command_new_reboot (0));
}

static gboolean
check_for_running (LsSession *session, LsMemory *memory, gboolean *is_sure, GError **error)
{
  return guard (session, memory, error);
}

static const LsRunning running = { .check = check_for_running,
                                   .shows_together = TRUE,
                                   .describe_dialect = ls_engkit_dialect_describe };

#define FAMILY(largest_image)                                                                      \
  .plan = plan, .confirm = confirm, .measure_report = ls_engkit_protocol_measure_report,           \
  .measure_whole_report = ls_engkit_protocol_measure_whole_report,                                 \
  .describe_report = ls_engkit_protocol_describe_report,                                           \
  .command_gap = LS_MS (LS_ENGKIT_TIMEOUT_MS + 30), .patience = READY_WAIT,                        \
  .replies = { LS_USUAL_REPLIES }, .byte_time = LS_ENGKIT_TICK_US,                                 \
  .longest_reply = (gint64) 2 * (largest_image) *LS_ENGKIT_TICK_US, .ready_wait = READY_WAIT,      \
  .boot_time = LS_MS (300), .erase_time = LS_SECONDS (1), .longest_erase = LS_SECONDS (240),       \
  .spoils = spoils, .erases_whole = TRUE, .guard = guard, .add_mark = add_mark,                    \
  .remove_mark = remove_mark, .find_mark = find_mark, .new_read = ls_engkit_protocol_new_read,     \
  .parse_chunk = ls_engkit_protocol_parse_chunk, .chunks_agree = chunks_agree,                     \
  .read_setup = read_setup, .list_targets = list_targets, .choose_legends = choose_legends,        \
  .erased = LS_ENGKIT_ERASED, .plan_hold = plan_hold, .plan_resume = plan_resume,                  \
  .running = &running, .plan_show = ls_engkit_request_plan_show,                                   \
  .plan_request = ls_engkit_request_plan, .explain_request = ls_engkit_request_explain,            \
  .judge_raw = ls_engkit_request_judge_raw,                                                        \
  .forbidden = N_ ("Command 26 44 sets the kit code, and a wrong code can damage the displays "    \
                   "for good, so it is never sent.")
#define VERBS (LS_VERB_BIT (SHOW) | LS_VERB_BIT (BRIGHTNESS) | LS_VERB_BIT (ERASE))

const LsDriver ls_engkit_lcd_driver = {
  .identify = identify_lcd,
  .syntax = ls_engkit_lcd_syntax,
  .verbs = VERBS | LS_VERB_BIT (BACKLIGHT),
  .max_brightness = 7,
  FAMILY (256),
};

const LsDriver ls_engkit_oled_driver = {
  .identify = identify_oled,
  .syntax = ls_engkit_oled_syntax,
  .verbs = VERBS | LS_VERB_BIT (TEXT),
  .max_brightness = 15,
  .plan_paint = ls_engkit_request_plan_paint,
  FAMILY (LS_ENGKIT_LARGEST_IMAGE),
};
