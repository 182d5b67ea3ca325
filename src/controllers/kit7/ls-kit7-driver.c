/* Downloading to and reading from an IS-Dev Kit-7 or 7D. */
#include "controllers/kit7/ls-kit7-protocol.h"

#include <glib/gi18n.h>

#include "controllers/kit7/ls-kit7-paint.h"
#include "controllers/kit7/ls-kit7-private.h"
#include "controllers/kit7/ls-kit7-run.h"
#include "device/ls-memory.h"
#include "protocol/ls-answer.h"

/* The answer to 26 52 58 is the mode, a name such as CL04, and the version. */
#define NAME_PREFIX "CL0"
#define NAME_LENGTH 4
#define MAX_SURVEYS 4
/* The first with flow control and the drawing commands. */
#define NEW_FIRMWARE 0x26

/* The mark is an attribute that nothing leads to: 48 random bits, a timer that is off, and in place
 * of its second factor a byte that says whose the data version is. */
#define MARK_ADDRESS G_MAXUINT16
#define MARK_OF_CHECKSUM 0x4c
#define MARK_OF_OWN_VERSION 0x4d

/* The brightness screen lasts longer for every press. */
#define READY_WAIT LS_SECONDS (8)

static const guint8 factory_setup[LS_KIT7_ATTRIBUTE_SIZE] = {
  LS_KIT7_SETUP_MAGIC, LS_KIT7_FACTORY_FLAGS, 0x00, 0x01, 0x00, 0x10
};

static gboolean
has_identity (const GByteArray *answer)
{
  int at = ls_answer_find (answer, NAME_PREFIX);

  return at > 0 && answer->len > (guint) at + NAME_LENGTH + 1;
}

/* A ping is of no use here: the flags may have turned its 61 off. */
static LsPresence
survey (LsSession *session, LsStatus *status)
{
  g_autoptr (GByteArray) answer = ls_stream_ask (
      session, ls_command_new (LS_KIT7_CONTROL, LS_KIT7_CONTROL_IDENTIFY, LS_KIT7_CONTROL_END),
      has_identity);
  int at = ls_answer_find (answer, NAME_PREFIX);

  if (at <= 0 || answer->len <= (guint) at + NAME_LENGTH)
    return answer->len > 0 && answer->data[0] == LS_BYTE_ACK ? LS_PRESENCE_STRANGER
                                                             : LS_PRESENCE_NONE;

  const guint8 *name = answer->data + at;
  guint8 mode = name[-1], version = name[NAME_LENGTH];
  if ((mode != LS_KIT7_MODE_SWITCHES && mode != LS_KIT7_MODE_DISPLAYS)
      || !g_ascii_isdigit (name[NAME_LENGTH - 1]))
    return LS_PRESENCE_STRANGER;

  status->controller = mode == LS_KIT7_MODE_SWITCHES ? &ls_kit7_controller : &ls_kit7d_controller;
  status->firmware = version;
  status->sends_ack = ls_answer_has_ack_before (answer, at - 1, ls_kit7_protocol_measure_report);
  status->sends_done = has_identity (answer) && name[NAME_LENGTH + 1] == LS_BYTE_DONE;
  g_snprintf (status->version, sizeof status->version, "%.*s %X.%X", NAME_LENGTH, name,
              version >> 4, version & 0xf);
  return LS_PRESENCE_FOUND;
}

static LsPresence
identify (LsSession *session, LsStatus *status, LsMemory *memory, gboolean thorough)
{
  /* It may be deaf on its brightness screen. */
  gint64 deadline = ls_stream_now (session) + LS_MS (LS_KIT7_SPLASH_MS);
  LsPresence presence = survey (session, status);

  while (presence == LS_PRESENCE_NONE && thorough && ls_stream_now (session) < deadline
         && ls_session_check (session, NULL))
    presence = survey (session, status);

  /* A report may end in 61, and a 61 may be lost, so two answers must agree. */
  for (guint i = 0; presence == LS_PRESENCE_FOUND && i < MAX_SURVEYS; i++)
    {
      LsStatus last = *status;

      if (survey (session, status) == LS_PRESENCE_FOUND && status->controller == last.controller
          && status->firmware == last.firmware && status->sends_ack == last.sends_ack
          && status->sends_done == last.sends_done)
        return LS_PRESENCE_FOUND;
    }
  return presence == LS_PRESENCE_NONE ? presence : LS_PRESENCE_STRANGER;
}

static const char *
explain_other (const LsController *wanted)
{
  if (wanted == &ls_kit7d_controller)
    return _ ("If it is a 7D, switch it off, set its Mode Select Switch to “Display” and switch it "
              "on again.");
  return _ ("If it has pushbuttons, switch it off, set its Mode Select Switch to “Switch” and "
            "switch it on again.");
}

static void
read_block (LsMemory *memory, guint8 block[LS_KIT7_ATTRIBUTE_SIZE])
{
  ls_memory_read (memory, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, block, LS_KIT7_ATTRIBUTE_SIZE, 0);
}

/* The set-up block as it is stored, with a data version. */
static void
stamp_block (LsMemory *memory, guint8 block[LS_KIT7_ATTRIBUTE_SIZE])
{
  read_block (memory, block);
  if (block[LS_KIT7_SETUP_DATA_VERSION] == 0)
    block[LS_KIT7_SETUP_DATA_VERSION] = ls_plan_checksum (memory);
}

/* Its last byte, or 0 for another attribute. */
static guint8
get_mark_kind (GBytes *attribute)
{
  const guint8 *block = attribute != NULL ? g_bytes_get_data (attribute, NULL) : NULL;

  if (block == NULL || g_bytes_get_size (attribute) != LS_KIT7_ATTRIBUTE_SIZE
      || block[LS_KIT7_ATTRIBUTE_T1] != 0)
    return 0;

  guint8 kind = block[LS_KIT7_ATTRIBUTE_T2];
  return kind == MARK_OF_CHECKSUM || kind == MARK_OF_OWN_VERSION ? kind : 0;
}

static GBytes *
get_last_attribute (LsMemory *memory)
{
  return ls_memory_get (memory, LS_REGION_ATTRIBUTES, MARK_ADDRESS);
}

static gboolean
add_mark (LsMemory *memory, guint64 mark)
{
  guint8 setup[LS_KIT7_ATTRIBUTE_SIZE], block[LS_KIT7_ATTRIBUTE_SIZE] = { 0 };

  if (get_last_attribute (memory) != NULL)
    return FALSE;

  read_block (memory, setup);
  block[LS_KIT7_ATTRIBUTE_T2] =
      setup[LS_KIT7_SETUP_DATA_VERSION] != 0 ? MARK_OF_OWN_VERSION : MARK_OF_CHECKSUM;
  for (guint i = 0; i < LS_KIT7_ATTRIBUTE_T1; i++)
    block[i] = mark >> 8 * (i + 1);

  /* The checksum is of the project alone, so that equal projects give equal versions. */
  stamp_block (memory, setup);
  ls_memory_put_data (memory, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, setup, sizeof setup);
  ls_memory_put_data (memory, LS_REGION_ATTRIBUTES, MARK_ADDRESS, block, sizeof block);
  return TRUE;
}

static void
remove_mark (LsMemory *memory)
{
  if (get_mark_kind (get_last_attribute (memory)) != 0)
    ls_memory_put (memory, LS_REGION_ATTRIBUTES, MARK_ADDRESS, NULL);
}

static gboolean
find_mark (LsSession *session, LsMemory *held, guint64 mark, gboolean *found, GError **error)
{
  return ls_reading_check_chunk (session, LS_REGION_ATTRIBUTES, MARK_ADDRESS,
                                 get_last_attribute (held), found, error);
}

/* A data version of the project's own stays the same whatever the contents. */
static gboolean
guard_is_weak (LsMemory *held)
{
  return get_mark_kind (get_last_attribute (held)) != MARK_OF_CHECKSUM;
}

static LsCommand *
new_setup (const guint8 block[LS_KIT7_ATTRIBUTE_SIZE])
{
  g_autoptr (GBytes) chunk = g_bytes_new (block, LS_KIT7_ATTRIBUTE_SIZE);

  return ls_kit7_protocol_new_write (LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, chunk);
}

static void
plan (const LsPlanInput *input, LsPlan *plan)
{
  GPtrArray *opening = plan->commands[LS_PHASE_OPEN];
  GPtrArray *chunks = plan->commands[LS_PHASE_STORE];
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];

  g_ptr_array_add (opening, ls_kit7_protocol_new_run (LS_KIT7_RUN_STOP));
  g_ptr_array_add (plan->commands[LS_PHASE_CLOSE], ls_command_new_reboot (0));

  ls_plan_add_chunks (input, LS_REGION_IMAGES, ls_kit7_protocol_new_write, chunks);
  ls_plan_add_chunks (input, LS_REGION_ATTRIBUTES, ls_kit7_protocol_new_write, chunks);
  if (chunks->len == 0 && !ls_plan_needs_chunk (input, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK))
    return;

  stamp_block (input->memory, block);
  g_ptr_array_add (chunks, new_setup (block));

  /* Until then it has plain flags, and a data version that vouches for nothing. */
  block[LS_KIT7_SETUP_FLAGS] = LS_KIT7_FACTORY_FLAGS;
  block[LS_KIT7_SETUP_DATA_VERSION] = 0;
  g_ptr_array_add (opening, new_setup (block));
  if (!input->found.sends_ack || !input->found.sends_done)
    {
      g_ptr_array_add (opening, ls_command_new_reboot (0));
      g_ptr_array_add (opening, ls_kit7_protocol_new_run (LS_KIT7_RUN_STOP));
    }
}

static gboolean
confirm (LsSession *session, const LsPlanInput *input, const LsPlan *plan, GError **error)
{
  const LsStatus *status = ls_session_get_status (session);
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];

  read_block (input->memory, block);
  return (status->sends_ack == ((block[LS_KIT7_SETUP_FLAGS] & LS_KIT7_NO_ACK) == 0)
          && status->sends_done == ((block[LS_KIT7_SETUP_FLAGS] & LS_KIT7_NO_DONE) == 0))
         || ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                          _ ("The controller has not taken the project’s settings."));
}

static gboolean
guard (LsSession *session, LsMemory *held, GError **error)
{
  g_autoptr (GBytes) found = NULL;
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];

  stamp_block (held, block);
  if (!ls_reading_get_chunk (session, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, &found, error))
    return FALSE;
  return (found != NULL && memcmp (g_bytes_get_data (found, NULL), block, sizeof block) == 0)
         || ls_session_fail_not_held (error);
}

/* A project with no data version of its own agrees with any. */
static gboolean
chunks_agree (LsRegion region, GBytes *wanted, GBytes *found)
{
  const guint8 *data = g_bytes_get_data (wanted, NULL);

  if (region != LS_REGION_SETUP || data[LS_KIT7_SETUP_DATA_VERSION] != 0)
    return g_bytes_equal (wanted, found);
  return memcmp (data, g_bytes_get_data (found, NULL), LS_KIT7_SETUP_DATA_VERSION) == 0;
}

static gboolean
read_setup (LsSession *session, LsMemory *memory, GError **error)
{
  g_autoptr (GBytes) block = NULL;
  g_autoptr (GBytes) last = NULL;
  guint8 setup[LS_KIT7_ATTRIBUTE_SIZE];

  if (!ls_reading_get_chunk_surely (session, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, NULL, &block,
                                    error)
      || !ls_reading_get_chunk_surely (session, LS_REGION_ATTRIBUTES, MARK_ADDRESS, NULL, &last,
                                       error))
    return FALSE;

  memcpy (setup, block != NULL ? g_bytes_get_data (block, NULL) : factory_setup, sizeof setup);
  if (get_mark_kind (last) == MARK_OF_CHECKSUM)
    setup[LS_KIT7_SETUP_DATA_VERSION] = 0;
  ls_memory_put_data (memory, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, setup, sizeof setup);
  return TRUE;
}

static void
list_targets (LsMemory *memory, LsAddress address, GArray *targets)
{
  gboolean is_start = address == LS_ADDRESS_NONE;
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];
  const guint8 *pair = block + (is_start ? LS_KIT7_SETUP_START : LS_KIT7_ATTRIBUTE_TARGETS);

  ls_memory_read (memory, is_start ? LS_REGION_SETUP : LS_REGION_ATTRIBUTES, address, block,
                  sizeof block, 0);
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    g_array_append_vals (targets, &(LsAddress){ ls_byte_read_word (pair + 2 * sw) }, 1);

  if (!is_start && (block[LS_KIT7_ATTRIBUTE_T1] != 0 || block[LS_KIT7_ATTRIBUTE_T2] != 0))
    while (++address <= ls_byte_read_word (block + LS_KIT7_ATTRIBUTE_END))
      g_array_append_val (targets, address);
}

static void
plan_hold (const LsStatus *status, gboolean at_length, GPtrArray *commands)
{
  g_ptr_array_add (commands, ls_kit7_protocol_new_run (LS_KIT7_RUN_STOP));
}

static void
plan_resume (guint home_baud, gboolean baud_touched, GPtrArray *commands)
{
  g_ptr_array_add (commands, ls_kit7_protocol_new_run (LS_KIT7_RUN_START));
}

static LsCommand *
new_legend_write (LsAddress address, GBytes *chunk)
{
  return ls_kit7_protocol_new_write (LS_REGION_IMAGES, address, chunk);
}

static void
plan_restore (const LsStatus *before, LsMemory *held, GPtrArray *commands)
{
  g_ptr_array_add (commands, ls_command_new_reboot (0));
}

static gboolean
is_old (const LsStatus *status)
{
  return status->firmware < NEW_FIRMWARE;
}

static void
explain_download (const LsStatus *status, LsMemory *memory, GStrvBuilder *sentences)
{
  if (is_old (status))
    g_strv_builder_add (
        sentences,
        _ ("Firmware before 2.6 can corrupt legends silently, so they are always read back."));
}

static gboolean
admit_request (const LsStatus *status, const LsRequest *request, GError **error)
{
  return !is_old (status) || (request->verb != LS_VERB_TEXT && request->verb != LS_VERB_BRIGHTNESS)
         || ls_session_fail_firmware (status, _ ("The commands for text and brightness need 2.6."),
                                      error);
}

static const char *
explain_request (const LsStatus *status, const LsRequest *request)
{
  guint8 first =
      request->verb == LS_VERB_HEX ? *(const guint8 *) g_bytes_get_data (request->bytes, NULL) : 0;

  if (request->verb == LS_VERB_SHOW || request->verb == LS_VERB_TEXT
      || request->verb == LS_VERB_TEST_PICTURE
      || (first >= LS_KIT7_PUT_IMAGE && first <= LS_BYTE_LAST_COMMAND))
    return _ ("This has stopped the timers and actions, so presses change nothing. Send “reboot” "
              "to start them again.");
  return NULL;
}

const LsDriver ls_kit7_driver = {
  .identify = identify,
  .plan = plan,
  .confirm = confirm,
  .measure_report = ls_kit7_protocol_measure_report,
  .describe_report = ls_kit7_protocol_describe_report,
  .syntax = ls_kit7_syntax,
  .command_gap = LS_MS (LS_KIT7_TIMEOUT_MS + 30),
  .patience = READY_WAIT,
  .thorough = LS_THOROUGH_WAITS,
  .must_verify = is_old,

  .replies = { LS_USUAL_REPLIES, .fault = LS_KIT7_CARD_FAULT },
  .pauses = TRUE,
  .ready_wait = READY_WAIT,
  .boot_time = LS_MS (LS_KIT7_SPLASH_MS),
  .explain_other = explain_other,

  .guard = guard,
  .guard_is_weak = guard_is_weak,
  .add_mark = add_mark,
  .remove_mark = remove_mark,
  .find_mark = find_mark,
  .explain_download = explain_download,

  .new_read = ls_kit7_protocol_new_read,
  .parse_chunk = ls_kit7_protocol_parse_chunk,
  .chunks_agree = chunks_agree,
  .read_setup = read_setup,
  .list_targets = list_targets,
  .plan_hold = plan_hold,
  .plan_resume = plan_resume,

  .plan_preview = ls_kit7_protocol_plan_preview,
  .new_legend_write = new_legend_write,
  .plan_restore = plan_restore,
  .preview_delay_ms = 500,
  .spare_address = G_MAXUINT16,

  .plan_show = ls_kit7_run_plan_show,
  .plan_paint = ls_kit7_paint_plan,
  .running = &ls_kit7_running,

  .verbs = LS_VERB_BIT (SHOW) | LS_VERB_BIT (TEXT) | LS_VERB_BIT (BRIGHTNESS),
  .storing_verbs = LS_VERB_BIT (TEST_PICTURE),
  .max_brightness = LS_KIT7_MAX_BRIGHTNESS,
  .plan_request = ls_kit7_protocol_plan_request,
  .admit_request = admit_request,
  .explain_request = explain_request,
  .judge_raw = ls_kit7_protocol_judge_raw,
};
