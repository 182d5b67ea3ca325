/* Talking to an IS-Dev Kit-2. Its manual gives each block two lengths, and the session finds out
 * which it wants. One byte is all that can be read from it, which is too little for a mark, so
 * every download is a whole one. */
#include "controllers/kit2/ls-kit2.h"

#include <glib/gi18n.h>

#include "controllers/kit2/ls-kit2-paint.h"
#include "controllers/kit2/ls-kit2-private.h"
#include "controllers/kit2/ls-kit2-run.h"
#include "device/ls-memory.h"
#include "protocol/ls-answer.h"
#include "protocol/ls-stream.h"

#define LARGE_COLUMNS 4
#define LARGE_ROWS 2
#define SMALL_COLUMNS 6
#define SMALL_ROWS 3

#define TIMER_MARGIN LS_MS (250)

static const LsSyntax syntax[] = {
  { "01", N_ ("Ping") },
  { "22 02 <address:2>", N_ ("Store the legend of switch 1 at address {address}") },
  { "22 03 <address:2>", N_ ("Store the legend of switch 2 at address {address}") },
  { "22 04 <value:2>", N_ ("Set the data version to {value}") },
  { "22 05", N_ ("Ask for the data version"), LS_REPLY_RAW, 1 },
  { "22 06 *11", N_ ("Write text in the large font") },
  { "22 07 *21", N_ ("Write text in the small font") },
  { "22 15", N_ ("Ask for the version"), LS_REPLY_RAW, 1 },
  { "24", N_ ("Reboot") },
  { "28 <address:2> *250", N_ ("Store the legend at address {address}") },
  { "28 <address:2> *242", N_ ("Store the legend at address {address}") },
  { "2A <address:2> *32", N_ ("Store the attribute at address {address}") },
  { "2A <address:2> *12", N_ ("Store the attribute at address {address}") },
  { "2C 00 *4", N_ ("Set every backlight") },
  { "2D 00 *4", N_ ("Show an address on every switch") },
  { NULL },
};

static guint
measure_report (guint8 first)
{
  return first == LS_KIT2_TIMER_REPORT || ls_decoder_is_switch_report (first, LS_KIT2_SWITCHES);
}

static gsize
describe_report (LsReportContext *context, const guint8 *data, gsize length, LsMessage *message)
{
  if (data[0] != LS_KIT2_TIMER_REPORT)
    return ls_decoder_describe_switch_report (data[0], LS_KIT2_SWITCHES, message);
  message->text = g_strdup (_ ("Timer expired"));
  return 1;
}

static gboolean
has_firmware (const GByteArray *answer)
{
  return answer->len >= 3 && ls_answer_has_ack_before (answer, answer->len - 2, measure_report)
         && answer->data[answer->len - 2] != LS_BYTE_ERROR && ls_answer_ends_with_done (answer);
}

static int
read_firmware (LsSession *session)
{
  g_autoptr (GByteArray) answer = ls_stream_ask (
      session, ls_command_new (LS_KIT2_SERVICE, LS_KIT2_SERVICE_GET_FIRMWARE), has_firmware);

  return has_firmware (answer) ? answer->data[answer->len - 2] : LS_NO_BYTE;
}

/* It has no name to give, so the one byte of its version must come twice alike. */
static LsPresence
identify (LsSession *session, LsStatus *status, LsMemory *memory, gboolean thorough)
{
  if (ls_stream_ping (session, &(guint8){ LS_BYTE_PING }, 1) != LS_OUTCOME_DONE)
    return LS_PRESENCE_NONE;

  int firmware = read_firmware (session);
  if (firmware == LS_NO_BYTE || firmware != read_firmware (session))
    return LS_PRESENCE_STRANGER;

  status->controller = &ls_kit2_controller;
  status->firmware = firmware;
  g_snprintf (status->version, sizeof status->version, "%X.%X", firmware >> 4, firmware & 0xf);
  return LS_PRESENCE_FOUND;
}

static LsCommand *
new_write (LsRegion region, guint index, GBytes *chunk)
{
  gboolean is_legend = region == LS_REGION_IMAGES;
  LsCommand *command = ls_command_new (is_legend ? LS_KIT2_PUT_LEGEND : LS_KIT2_PUT_ATTRIBUTE);

  command->padding = is_legend ? LS_KIT2_LONG_LEGEND_SIZE - LS_KIT2_LEGEND_SIZE
                               : LS_KIT2_LONG_ATTRIBUTE_SIZE - LS_KIT2_ATTRIBUTE_SIZE;
  command->is_padded = TRUE;
  return ls_command_set_body (ls_command_add_hex (command, index, 2), chunk);
}

static LsCommand *
new_legend_write (LsAddress address, GBytes *chunk)
{
  return new_write (LS_REGION_IMAGES, address, chunk);
}

static LsCommand *
new_pair (LsKit2Command command, guint left, guint right)
{
  return ls_command_add_hex (ls_command_add_hex (ls_command_new (command, LS_KIT2_BOTH), left, 2),
                             right, 2);
}

static LsCommand *
new_show (guint sw, LsAddress address)
{
  return new_pair (LS_KIT2_SET_ADDRESSES, sw == 0 ? address : 0, sw == 1 ? address : 0);
}

static LsCommand *
new_data_version (guint8 version)
{
  return ls_command_add_hex (ls_command_new (LS_KIT2_SERVICE, LS_KIT2_SERVICE_PUT_DATA_VERSION),
                             version, 2);
}

static guint8
get_data_version (LsMemory *memory)
{
  return ls_memory_get_setup (memory, LS_KIT2_SETUP_DATA_VERSION, ls_plan_checksum (memory));
}

static guint8
get_field (LsMemory *memory, LsAddress address, guint field)
{
  guint8 attribute[LS_KIT2_ATTRIBUTE_SIZE];

  ls_memory_read (memory, LS_REGION_ATTRIBUTES, address, attribute, sizeof attribute, 0);
  return attribute[field];
}

static LsAddress
get_start (LsMemory *memory, guint sw)
{
  return get_field (memory, LS_KIT2_DIMMER_ADDRESS, LS_KIT2_ATTRIBUTE_TIMER + sw);
}

static gint64
get_period (LsMemory *memory, LsAddress address)
{
  guint t2 = get_field (memory, address, LS_KIT2_ATTRIBUTE_T2);

  return (gint64) get_field (memory, address, LS_KIT2_ATTRIBUTE_T1) * (t2 != 0 ? t2 : 256)
         * LS_KIT2_TIMER_UNIT_US;
}

static gboolean
starts_timed (LsMemory *memory)
{
  return get_period (memory, get_start (memory, 0)) > 0;
}

/* The manual does not say that 2D arms the timer; the splash that follows a reboot does. */
static void
plan_restore (const LsStatus *before, LsMemory *held, GPtrArray *commands)
{
  g_ptr_array_add (commands,
                   new_pair (LS_KIT2_SET_ADDRESSES, get_start (held, 0), get_start (held, 1)));
  if (starts_timed (held))
    g_ptr_array_add (commands, ls_command_new_reboot (0));
}

static void
plan (const LsPlanInput *input, LsPlan *plan)
{
  /* While the contents are mixed, the data version must vouch for nothing. */
  g_ptr_array_add (plan->commands[LS_PHASE_OPEN], new_data_version (0));
  ls_plan_add_chunks (input, LS_REGION_IMAGES, new_write, plan->commands[LS_PHASE_STORE]);
  ls_plan_add_chunks (input, LS_REGION_ATTRIBUTES, new_write, plan->commands[LS_PHASE_STORE]);
  g_ptr_array_add (plan->commands[LS_PHASE_CLOSE],
                   new_data_version (get_data_version (input->memory)));
  plan_restore (NULL, input->memory, plan->commands[LS_PHASE_CLOSE]);
}

static gboolean
guard (LsSession *session, LsMemory *held, GError **error)
{
  LsCommand *command = ls_command_new (LS_KIT2_SERVICE, LS_KIT2_SERVICE_GET_DATA_VERSION);
  g_autoptr (GBytes) reply =
      ls_session_fetch (session, ls_command_set_reply (command, 1, FALSE), error);

  return reply != NULL
         && (*(const guint8 *) g_bytes_get_data (reply, NULL) == get_data_version (held)
             || ls_session_fail_not_held (error));
}

static gboolean
confirm (LsSession *session, const LsPlanInput *input, const LsPlan *plan, GError **error)
{
  gboolean ticks = TRUE;

  if (starts_timed (input->memory))
    {
      ls_stream_await_away (session,
                            get_period (input->memory, LS_KIT2_DIMMER_ADDRESS) + TIMER_MARGIN);
      ticks = ls_stream_has_heard (session, LS_KIT2_TIMER_REPORT);
    }
  return guard (session, input->memory, error) && (ticks || ls_session_fail_not_started (error));
}

static void
explain_download (const LsStatus *status, LsMemory *memory, GStrvBuilder *sentences)
{
  g_strv_builder_add (sentences,
                      _ ("The data version was checked. Legends and actions cannot be read back."));
}

static const char *
explain_request (const LsStatus *status, const LsRequest *request)
{
  if (request->verb == LS_VERB_TEXT && request->sw == 1
      && status->firmware < LS_KIT2_TEXT_LIGHT_FIRMWARE)
    return _ ("Before firmware 1.1, text can leave switch 2 with the wrong backlight.");
  return NULL;
}

static void
plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw, GPtrArray *commands)
{
  g_ptr_array_add (commands,
                   new_legend_write (place, ls_memory_get (memory, LS_REGION_IMAGES, address)));
  g_ptr_array_add (commands, new_show (sw, place));
}

static LsCommand *
new_text (const LsRequest *request)
{
  gboolean large = g_bytes_get_size (request->bytes) <= LARGE_COLUMNS;
  LsCommand *command = ls_command_new (LS_KIT2_SERVICE, large ? LS_KIT2_SERVICE_LARGE_TEXT
                                                              : LS_KIT2_SERVICE_SMALL_TEXT);

  ls_command_add_hex (
      command, LS_KIT2_LIGHT_GREEN | (request->sw == 1 ? LS_KIT2_LIGHT_SECOND_SWITCH : 0), 2);
  ls_request_add_text (request, large ? LARGE_COLUMNS : SMALL_COLUMNS,
                       large ? LARGE_ROWS : SMALL_ROWS, command);
  return ls_command_add_raw (command, &(guint8){ LS_KIT2_TEXT_END }, 1);
}

static void
plan_request (const LsStatus *status, const LsRequest *request, GPtrArray *commands)
{
  if (request->verb == LS_VERB_SHOW)
    g_ptr_array_add (commands, new_show (request->sw, request->address));
  else if (request->verb == LS_VERB_TEXT)
    g_ptr_array_add (commands, new_text (request));
  else /* The command sets both, and the other's cannot be asked for. */
    g_ptr_array_add (commands, new_pair (LS_KIT2_SET_LIGHTS, request->light, request->light));
}

const LsDriver ls_kit2_driver = {
  .identify = identify,
  .plan = plan,
  .confirm = confirm,
  .measure_report = measure_report,
  .describe_report = describe_report,
  .syntax = syntax,
  .command_gap = LS_MS (LS_KIT2_TIMEOUT_MS + 30),
  .patience = LS_SECONDS (3),

  .replies = { LS_USUAL_REPLIES },
  .boot_time = LS_SECONDS (2), /* with the splash */

  .guard = guard,

  .explain_download = explain_download,

  .plan_preview = plan_preview,
  .new_legend_write = new_legend_write,
  .plan_restore = plan_restore,
  .preview_delay_ms = 1500, /* its EEPROM wears */
  .spare_address = G_MAXUINT8,

  .plan_show = ls_kit2_run_plan_show,
  .plan_paint = ls_kit2_paint_plan,
  .running = &ls_kit2_running,

  .verbs = LS_VERB_BIT (SHOW) | LS_VERB_BIT (TEXT) | LS_VERB_BIT (BACKLIGHT),
  .storing_verbs = LS_VERB_BIT (TEST_PICTURE),
  .plan_request = plan_request,
  .explain_request = explain_request,
};
