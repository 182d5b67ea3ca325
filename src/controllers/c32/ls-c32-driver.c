/* Downloading to an IS-C3201 or IS-C32G1. Their NOR flash only ever clears bits, erases by whole
 * regions and cannot be read. They are never rebooted: that would drop a USB connection, and with
 * it the chance to send the settings that a reboot loses. */
#include "controllers/c32/ls-c32-protocol.h"

#include <glib/gi18n.h>

#include "controllers/c32/ls-c32-mark.h"
#include "controllers/c32/ls-c32-paint.h"
#include "controllers/c32/ls-c32-private.h"
#include "controllers/c32/ls-c32-run.h"
#include "device/ls-memory.h"
#include "protocol/ls-named.h"

#define LARGEST_CHUNK 256
#define MAX_LOOKS 3

static const struct
{
  LsRegion region;
  LsC32Erase erase;
} regions[] = {
  { LS_REGION_SMALL_FONT, LS_C32_ERASE_SMALL_FONT },
  { LS_REGION_LARGE_FONT, LS_C32_ERASE_LARGE_FONT },
  { LS_REGION_IMAGES, LS_C32_ERASE_IMAGES },
  { LS_REGION_ATTRIBUTES, LS_C32_ERASE_ATTRIBUTES },
  { LS_REGION_BACKLIGHTS, LS_C32_ERASE_LIGHTS },
};

static LsPresence
identify (LsSession *session, LsStatus *status, LsMemory *memory, gboolean thorough)
{
  static const LsController *const models[] = { &ls_c3201_controller, &ls_c32g1_controller, NULL };

  return ls_named_identify (session, models, status);
}

static gboolean
is_older_than (const LsStatus *status, LsC32Firmware firmware)
{
  return status->controller == &ls_c32g1_controller && status->firmware < firmware;
}

static gboolean
admit_erase (const LsStatus *status, GError **error)
{
  return !is_older_than (status, LS_C32G1_WHOLE_ERASE)
         || ls_session_fail_firmware (
             status, _ ("Before v0001.0003, an erase can stop half way, and nothing shows it."),
             error);
}

static gboolean
admit (const LsPlanInput *input, GError **error)
{
  if (is_older_than (&input->found, LS_C32G1_USER_FONTS)
      && (ls_memory_get_end (input->memory, LS_REGION_SMALL_FONT) > 0
          || ls_memory_get_end (input->memory, LS_REGION_LARGE_FONT) > 0))
    return ls_session_fail_firmware (
        &input->found, _ ("The project has user fonts, which need v0001.0004."), error);
  return admit_erase (&input->found, error);
}

static gboolean
admit_request (const LsStatus *status, const LsRequest *request, GError **error)
{
  return (request->verb != LS_VERB_ERASE && request->verb != LS_VERB_FACTORY_RESET)
         || admit_erase (status, error);
}

/* Whether what is left over in a chunk that the project does not fill would be noticed. */
static gboolean
must_be_blank (LsMemory *memory, LsRegion region, guint index)
{
  if (region == LS_REGION_SMALL_FONT || region == LS_REGION_LARGE_FONT)
    return TRUE;
  return index <= ls_memory_get_switches (memory)
         || ls_memory_get (memory, LS_REGION_IMAGES, index) != NULL;
}

static gboolean
needs_erase (const LsPlanInput *input, LsRegion region)
{
  for (guint index = 0; index < ls_memory_get_end (input->held, region); index++)
    {
      guint8 held[LARGEST_CHUNK], wanted[LARGEST_CHUNK];

      ls_memory_read (input->held, region, index, held, sizeof held, LS_C32_ERASED);
      if (!ls_memory_read (input->memory, region, index, wanted, sizeof wanted, LS_C32_ERASED)
          && !must_be_blank (input->memory, region, index))
        continue;
      for (gsize i = 0; i < sizeof held; i++)
        if ((wanted[i] & ~held[i]) != 0)
          return TRUE;
    }
  return input->spoiled[region];
}

/* Neighbours share a command. */
static void
add_lights (const LsPlanInput *input, GPtrArray *commands)
{
  LsCommand *run = NULL;

  for (guint address = 1; address < ls_memory_get_end (input->memory, LS_REGION_BACKLIGHTS);
       address++)
    {
      guint8 code;

      if (!ls_plan_needs_chunk (input, LS_REGION_BACKLIGHTS, address))
        {
          run = NULL;
          continue;
        }

      if (run != NULL && run->n_chunks < LS_C32_MAX_LIGHTS)
        run->n_chunks++;
      else
        {
          run = ls_command_add_hex (ls_command_new (LS_C32_SAVE_LIGHTS), address, 4);
          g_ptr_array_add (commands, ls_command_set_chunk (run, LS_REGION_BACKLIGHTS, address));
        }
      ls_memory_read (input->memory, LS_REGION_BACKLIGHTS, address, &code, 1, LS_C32_ERASED);
      ls_command_add_hex (run, code, 2);
    }
}

static void
plan_restore (const LsStatus *before, LsMemory *held, GPtrArray *commands)
{
  ls_c32_protocol_add_reload (commands);
}

static void
plan (const LsPlanInput *input, LsPlan *plan)
{
  GPtrArray *chunks = plan->commands[LS_PHASE_STORE];
  GPtrArray *closing = plan->commands[LS_PHASE_CLOSE];

  if (input->held == NULL)
    g_ptr_array_add (chunks, ls_c32_protocol_new_erase (LS_C32_ERASE_ALL, LS_N_REGIONS));
  for (guint i = 0; i < G_N_ELEMENTS (regions); i++)
    {
      plan->erased[regions[i].region] =
          input->held == NULL || needs_erase (input, regions[i].region);
      if (input->held != NULL && plan->erased[regions[i].region])
        g_ptr_array_add (chunks, ls_c32_protocol_new_erase (regions[i].erase, regions[i].region));
    }

  for (guint i = 0; i < G_N_ELEMENTS (regions); i++)
    {
      LsPlanInput remaining = *input;

      if (plan->erased[regions[i].region])
        remaining.held = NULL;
      if (regions[i].region == LS_REGION_BACKLIGHTS)
        add_lights (&remaining, chunks);
      else
        ls_plan_add_chunks (&remaining, regions[i].region, ls_c32_protocol_new_write, chunks);
    }

  ls_c32_protocol_add_reload (closing);
  ls_c32_running.plan_begin (input->memory, closing);
}

static gboolean
lights_agree (LsMemory *memory, GBytes *reply)
{
  const LsController *controller = ls_memory_get_controller (memory);
  const guint8 *shown = g_bytes_get_data (reply, NULL);

  for (guint sw = 0; sw < LS_C32_SWITCHES; sw++)
    {
      guint8 code;

      if (ls_memory_read (memory, LS_REGION_BACKLIGHTS, sw + 1, &code, 1, LS_C32_ERASED)
          && !ls_light_equal (controller->decode_light (code),
                              controller->decode_light (shown[sw])))
        return FALSE;
    }
  return TRUE;
}

/* All that can be learnt of the flash: the backlights of the first 32 addresses, by showing them. A
 * press or a damaged answer spoils one look, so there are several. */
static gboolean
guard (LsSession *session, LsMemory *held, GError **error)
{
  g_autoptr (GPtrArray) reload = ls_command_list_new ();

  ls_c32_protocol_add_reload (reload);
  for (guint look = 0; look < MAX_LOOKS; look++)
    {
      if (!ls_session_run_all (session, reload, error))
        return FALSE;

      g_autoptr (GBytes) reply = ls_c32_protocol_fetch_lights (session, error);
      if (reply == NULL)
        return FALSE;
      if (lights_agree (held, reply))
        return TRUE;
    }
  return ls_session_fail_not_held (error);
}

/* Erased flash shows white, and a project that has chosen no colours white and dark. */
static gboolean
guard_is_weak (LsMemory *held)
{
  for (guint address = 1; address <= LS_C32_SWITCHES; address++)
    {
      guint8 code;

      ls_memory_read (held, LS_REGION_BACKLIGHTS, address, &code, 1, LS_C32_ERASED);
      LsLight light = ls_memory_get_controller (held)->decode_light (code);
      if (light.blinks || (light.color != LS_COLOR_WHITE && light.color != LS_COLOR_BLACK))
        return FALSE;
    }
  return TRUE;
}

static gboolean
confirm (LsSession *session, const LsPlanInput *input, const LsPlan *plan, GError **error)
{
  g_autoptr (GError) problem = NULL;

  if (guard (session, input->memory, &problem))
    return TRUE;
  if (g_error_matches (problem, LS_LINK_ERROR, LS_LINK_ERROR_MISMATCH))
    return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                         _ ("The controller shows other backlights than it was sent."));
  g_propagate_error (error, g_steal_pointer (&problem));
  return FALSE;
}

static void
explain_download (const LsStatus *status, LsMemory *memory, GStrvBuilder *sentences)
{
  gboolean blinks = ls_memory_get (memory, LS_REGION_SETUP, LS_C32_SETUP_BLINK) != NULL;
  gboolean dimmed = ls_memory_get_setup (memory, LS_C32_SETUP_BRIGHTNESS, LS_C32_MAX_BRIGHTNESS)
                    != LS_C32_MAX_BRIGHTNESS;

  g_strv_builder_add (sentences,
                      _ ("The backlights of the first 32 addresses were checked. Legends, actions, "
                         "fonts and the other backlights cannot be read back."));
  if (blinks || dimmed)
    g_strv_builder_add (sentences, _ ("Its brightness and blink times may not survive a reboot: "
                                      "have the host send them at start-up."));
}

const LsDriver ls_c32_driver = {
  .identify = identify,
  .plan = plan,
  .confirm = confirm,
  .measure_report = ls_c32_protocol_measure_report,
  .describe_report = ls_c32_protocol_describe_report,
  .syntax = ls_c32_syntax,
  .command_gap = LS_MS (LS_C32_DATA_TIMEOUT_MS + 50),
  .patience = LS_SECONDS (3),
  .admit = admit,

  .replies = { LS_USUAL_REPLIES, .busy = LS_BYTE_BUSY },
  .errors_have_code = TRUE,
  .boot_time = LS_MS (500),
  .erase_time = LS_SECONDS (2),
  .describe_code = ls_named_describe_refusal,
  .spoils = ls_named_spoils,

  .guard = guard,
  .guard_is_weak = guard_is_weak,
  .leave_mark = ls_c32_mark_leave,
  .find_mark = ls_c32_mark_find,
  .explain_download = explain_download,

  .plan_preview = ls_c32_protocol_plan_preview,
  .plan_restore = plan_restore,
  .plan_paint = ls_c32_paint_plan,
  .plan_show = ls_c32_run_plan_show,
  .running = &ls_c32_running,

  .verbs = LS_VERB_BIT (SHOW) | LS_VERB_BIT (TEXT) | LS_VERB_BIT (BACKLIGHT)
           | LS_VERB_BIT (BRIGHTNESS) | LS_VERB_BIT (ERASE) | LS_VERB_BIT (FACTORY_RESET),
  .max_brightness = LS_C32_MAX_BRIGHTNESS,
  .plan_request = ls_c32_protocol_plan_request,
  .admit_request = admit_request,
  .judge_raw = ls_c32_protocol_judge_raw,
};
