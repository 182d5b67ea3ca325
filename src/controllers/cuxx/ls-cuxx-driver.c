/* Downloading to an IS-CUXX01. Its NOR flash only ever clears bits, erases by ranges of addresses
 * and cannot be read. It is never rebooted, which might drop its USB port and would blank it. */
#include <glib/gi18n.h>

#include "controllers/cuxx/ls-cuxx-dialect.h"
#include "controllers/cuxx/ls-cuxx-network.h"
#include "controllers/cuxx/ls-cuxx-paint.h"
#include "controllers/cuxx/ls-cuxx-private.h"
#include "controllers/cuxx/ls-cuxx-protocol.h"
#include "controllers/cuxx/ls-cuxx-report.h"
#include "protocol/ls-named.h"

/* It is not stated how long it waits for the rest of a picture. */
#define LONGEST_DATA_TIMEOUT LS_MS (2100)

static LsPresence
identify (LsSession *session, LsStatus *status, LsMemory *memory, gboolean thorough)
{
  /* Half a live picture takes every ping for a pixel, until the line is left in peace. */
  if (thorough)
    ls_stream_settle (session, LONGEST_DATA_TIMEOUT);
  return ls_named_identify (session, (const LsController *[]){ &ls_cuxx_controller, NULL }, status);
}

/* It is not stored, so it is sent after every reboot too. */
static void
plan_brightness (LsMemory *memory, GPtrArray *commands)
{
  g_ptr_array_add (commands, ls_cuxx_protocol_new_brightness (ls_memory_get_setup (
                                 memory, LS_CUXX_SETUP_BRIGHTNESS, LS_CUXX_MAX_BRIGHTNESS)));
}

static gboolean
needs_write (const LsPlanInput *input, LsAddress address)
{
  return ls_memory_get (input->memory, LS_REGION_IMAGES, address) != NULL;
}

/* With no evidence of what it holds, `held` can only be a download's own first try. A write that
 * went wrong there may have landed on any address, so that is all done again. */
static void
plan (const LsPlanInput *input, LsPlan *plan)
{
  GPtrArray *chunks = plan->commands[LS_PHASE_STORE];
  GPtrArray *closing = plan->commands[LS_PHASE_CLOSE];
  LsAddress end = ls_memory_get_end (input->memory, LS_REGION_IMAGES);

  plan->erased[LS_REGION_IMAGES] = TRUE;
  for (LsAddress first = 1, next; first < end; first = next + 1)
    {
      for (next = first; needs_write (input, next);)
        next++;
      ls_cuxx_protocol_add_erase (first, next - 1, chunks);
    }
  ls_plan_add_chunks (&(LsPlanInput){ input->memory }, LS_REGION_IMAGES, ls_cuxx_protocol_new_write,
                      chunks);

  plan_brightness (input->memory, closing);
  ls_cuxx_paint_plan_start (input->memory, closing);
}

/* It cannot be asked what it shows, so the 79 of each command is all that there is. */
static gboolean
confirm (LsSession *session, const LsPlanInput *input, const LsPlan *plan, GError **error)
{
  return ls_session_check (session, error);
}

/* Nothing that it answers depends on its legends. Its network settings could bear a mark, but are
 * not ours to change, and would outlast another program's download. */
static gboolean
guard (LsSession *session, LsMemory *held, GError **error)
{
  return ls_session_fail_not_held (error);
}

static gboolean
guard_is_weak (LsMemory *held)
{
  return TRUE;
}

static void
explain_download (const LsStatus *status, LsMemory *memory, GStrvBuilder *sentences)
{
  g_strv_builder_add (sentences, _ ("Its legends cannot be read back."));
  g_strv_builder_add (sentences, _ ("It only shows pictures and reports presses: run the project "
                                    "from a computer for its switches to act."));
}

/* It cannot be asked what it showed before. The start screen of the last download is the likeliest.
 */
static void
plan_restore (const LsStatus *before, LsMemory *held, GPtrArray *commands)
{
  if (held != NULL && ls_memory_get_controller (held) == &ls_cuxx_controller)
    ls_cuxx_paint_plan_start (held, commands);
}

static const char *
explain_request (const LsStatus *status, const LsRequest *request)
{
  if (request->verb == LS_VERB_ERASE)
    return _ ("Its network settings were kept.");
  if (request->verb == LS_VERB_FACTORY_RESET)
    return _ ("Its network settings were erased too: set them again over USB.");
  return NULL;
}

const LsDriver ls_cuxx_driver = {
  .identify = identify,
  .plan = plan,
  .confirm = confirm,
  .measure_report = ls_cuxx_report_measure,
  .describe_report = ls_cuxx_report_describe,
  .syntax = ls_cuxx_syntax,
  .command_gap = LONGEST_DATA_TIMEOUT,
  .patience = LS_SECONDS (3),

  .replies = { LS_USUAL_REPLIES, .busy = LS_BYTE_BUSY },
  .errors_have_code = TRUE,
  .ignores_baud = TRUE,
  .busy_wait = LS_MS (1),
  .measure_whole_report = ls_cuxx_report_measure_whole,
  .boot_time = LS_MS (500),
  .describe_code = ls_named_describe_refusal,
  .spoils = ls_named_spoils,

  .guard = guard,
  .guard_is_weak = guard_is_weak,
  .explain_download = explain_download,

  .plan_preview = ls_cuxx_paint_plan_preview,
  .plan_restore = plan_restore,
  .plan_show = ls_cuxx_paint_plan_show,
  .plan_paint = ls_cuxx_paint_plan,
  .running = &(const LsRunning){ .describe_dialect = ls_cuxx_dialect_describe,
                                 .plan_begin = plan_brightness },

  .read_network = ls_cuxx_network_read,
  .write_network = ls_cuxx_network_write,

  .verbs = LS_VERB_BIT (SHOW) | LS_VERB_BIT (TEXT) | LS_VERB_BIT (BRIGHTNESS) | LS_VERB_BIT (ERASE)
           | LS_VERB_BIT (FACTORY_RESET),
  .max_brightness = LS_CUXX_MAX_BRIGHTNESS,
  .plan_request = ls_cuxx_protocol_plan_request,
  .explain_request = explain_request,
  .judge_raw = ls_cuxx_protocol_judge_raw,
};
