/* Testing an Engineering Kit. Switch 1 always starts at 0001, and only an erase frees that, so the
 * test erases the flash and the backup is written again. Even reading stops the kit until a reboot,
 * so nearly every step is a writing one. */
#include "controllers/engkit/ls-engkit-probe.h"

#include <glib/gi18n.h>

#include "controllers/engkit/ls-engkit-protocol.h"
#include "protocol/ls-test-picture.h"

/* Power-up leads switch 1 through these by its timer alone. */
typedef enum
{
  LOOP = LS_ENGKIT_FIRST_START,
  LOOP_END,
  FROM_FIRST = 0x10, /* where the block of LOOP leads; its second factor is 0 */
  FROM_LAST,         /* the same, for that of LOOP_END */
  LEAVES_ITSELF,     /* its end changes only switch 2 */
  PICTURE,
  SHOWN, /* only the host shows it; its end leads to PICTURE */
} Scratch;

#define FRAME_MS 400
#define SLICE LS_MS (20)
#define GREEN_LIGHT 0x3333
#define RED 0xff0000

static const LsEngkitModel *
get_model (LsProbe *probe)
{
  return ls_engkit_get_model (ls_probe_get_status (probe)->controller);
}

static void
check_identity (LsProbe *probe)
{
  ls_probe_settle (probe, "firmware", (int) ls_probe_get_status (probe)->firmware);
}

static void
store_block (LsProbe *probe, Scratch address, LsEntry entry)
{
  const LsController *controller = get_model (probe)->controller;
  g_autoptr (GBytes) block = ls_engkit_block_pack (controller, address, &entry);

  ls_probe_send (probe,
                 ls_engkit_protocol_new_write (controller, LS_REGION_ATTRIBUTES, address, block));
}

static void
prepare (LsProbe *probe)
{
  const LsController *controller = get_model (probe)->controller;
  const LsEraseTimes *times = &ls_session_get_tally (ls_probe_get_session (probe))->erase_times;
  LsAddress address;
  g_autoptr (LsMemory) picture = ls_test_picture_compile (controller, &address);
  LsEntry loop = { .loop_end = LOOP_END, .factors = { 20, FRAME_MS / 20 } };

  ls_probe_send (probe, ls_engkit_protocol_new_erase ());
  ls_probe_settle (probe, "erase-ms", (int) (times->of[LS_N_REGIONS] / LS_MS (1)));

  loop.timer[0] = FROM_FIRST;
  store_block (probe, LOOP, loop);
  loop.timer[0] = FROM_LAST;
  store_block (probe, LOOP_END, loop);
  for (Scratch from = FROM_FIRST; from <= FROM_LAST; from++)
    store_block (probe, from, (LsEntry){ .factors = { 3, 0 }, .timer = { LEAVES_ITSELF } });
  store_block (probe, LEAVES_ITSELF, (LsEntry){ .factors = { 20, 10 }, .timer = { 0, PICTURE } });
  store_block (probe, PICTURE, (LsEntry){ 0 });
  store_block (probe, SHOWN, (LsEntry){ .factors = { 20, 10 }, .timer = { PICTURE } });
  ls_probe_send (probe,
                 ls_engkit_protocol_new_write (controller, LS_REGION_IMAGES, PICTURE,
                                               ls_memory_get (picture, LS_REGION_IMAGES, address)));
}

/* The rocker's is dim, to show whether it counts. */
static void
check_setup (LsProbe *probe)
{
  const LsEngkitModel *model = get_model (probe);
  g_autoptr (GBytes) block = ls_engkit_block_pack_setup (
      (LsEngkitSetup){ PICTURE, ls_engkit_is_rocker (model) ? 0 : model->usual_level });
  LsReplyShape reply =
      ls_probe_exchange (probe, ls_engkit_protocol_new_write (model->controller, LS_REGION_SETUP,
                                                              LS_ENGKIT_SETUP, block));

  if (model->id != LS_ENGKIT_6)
    return;
  ls_probe_decide (probe, "long-setup", reply.done, reply.refused);
  /* Without one, switch 2 would start inside the loop that is to be timed. */
  if (reply.refused)
    {
      LsCommand *longer = ls_command_add_hex (ls_command_new (LS_ENGKIT_PUT_BLOCK, model->setup),
                                              LS_ENGKIT_SETUP, 4);
      g_autoptr (GBytes) from_level = g_bytes_new_from_bytes (block, 4, LS_ENGKIT_BLOCK_SIZE - 4);

      ls_probe_send (
          probe, ls_command_set_body (ls_command_add_hex (longer, PICTURE << 8, 6), from_level));
    }
}

static LsReplyShape
exchange_at (LsProbe *probe, LsEngkitCommand command, LsEngkitType type, LsAddress address)
{
  return ls_probe_exchange (probe, ls_command_add_hex (ls_command_new (command, type), address, 4));
}

static void
check_addresses (LsProbe *probe)
{
  const LsEngkitModel *model = get_model (probe);
  /* Every OLED board has the rocker's legends, which are the quickest to read. */
  LsEngkitType type = ls_engkit_is_oled (model) ? LS_ENGKIT_TYPE_ROCKER : model->blocks;
  LsReplyShape reply;

  if (model->id != LS_ENGKIT_5)
    {
      g_autoptr (GByteArray) heard = g_byte_array_new ();

      ls_probe_put (probe, ls_command_add_hex (ls_command_new (LS_ENGKIT_GET_IMAGE, type),
                                               model->controller->max_address + 2, 4));
      ls_probe_listen (probe, LS_MS (1500), heard);
      ls_probe_decide (probe, "wide-addresses", ls_probe_count (heard, LS_BYTE_ERROR) > 0,
                       ls_probe_count (heard, LS_BYTE_DONE) > 0);
    }
  if (model->id == LS_ENGKIT_6)
    {
      reply = exchange_at (probe, LS_ENGKIT_GET_BLOCK, type, PICTURE);
      ls_probe_decide (
          probe, "read-as-56", reply.done,
          reply.refused
              && exchange_at (probe, LS_ENGKIT_GET_BLOCK, LS_ENGKIT_TYPE_96X64, PICTURE).done);
    }
  if (ls_engkit_is_rocker (model))
    {
      reply = exchange_at (probe, LS_ENGKIT_SHOW, type, model->controller->max_address);
      ls_probe_decide (probe, "one-address", reply.refused, reply.done);
    }
}

/* What the kit reports over a while. */
typedef struct
{
  gint64 shown_at[SHOWN + 1]; /* when switch 1 first showed each; 0 if it did not */
  guint n_shown[LS_ENGKIT_MAX_SWITCHES];
  guint n_timers, n_raw, n_ascii;
} Watch;

static Watch
watch (LsProbe *probe, gint64 duration)
{
  g_autoptr (GByteArray) heard = g_byte_array_new ();
  LsSession *session = ls_probe_get_session (probe);
  gint64 start = ls_stream_now (session);
  Watch seen = { 0 };
  guint at = 0;

  while (ls_probe_is_ok (probe) && ls_stream_now (session) < start + duration)
    for (ls_probe_listen (probe, SLICE, heard); at < heard->len;)
      {
        const guint8 *item = heard->data + at;
        LsAddress address = ls_engkit_protocol_read_address (item, heard->len - at);
        gboolean is_second = item[0] == LS_ENGKIT_REPORT_ADDRESS - 1;

        seen.n_timers += item[0] == LS_ENGKIT_REPORT_TIMER;
        at += address != LS_ADDRESS_NONE
                  ? ls_engkit_protocol_measure_whole_report (NULL, item, heard->len - at)
                  : 1;
        if (address == LS_ADDRESS_NONE)
          continue;
        ++*(item[1] == '0' ? &seen.n_ascii : &seen.n_raw);
        seen.n_shown[is_second]++;
        if (!is_second && address <= SHOWN && seen.shown_at[address] == 0)
          seen.shown_at[address] = ls_stream_now (session) - start;
      }
  return seen;
}

static gboolean
is_near (gint64 time, guint ms)
{
  return ABS (time - LS_MS (ms)) < LS_MS (ms) / 4;
}

static void
check_loop (LsProbe *probe)
{
  LsReboot reboot = ls_probe_time_reboot (probe);
  Watch seen = watch (probe, LS_MS (2600));
  const gint64 *at = seen.shown_at;
  gint64 ended = MAX (at[FROM_FIRST], at[FROM_LAST]);
  /* Those of the loop's two frames, of the zero factor, and the first of LEAVES_ITSELF. */
  const guint n_sure_timers = 4;

  if (reboot.duration >= 0)
    ls_probe_settle (probe, "reboot-ms", (int) (reboot.duration / LS_MS (1)));
  ls_probe_decide (probe, "ascii-addresses", seen.n_raw > 0, seen.n_ascii > 0);
  ls_probe_decide (probe, "last-targets", at[FROM_FIRST] > 0, at[FROM_LAST] > 0);
  ls_probe_decide (probe, "half-ms", is_near (ended - at[LOOP_END], FRAME_MS),
                   is_near (ended - at[LOOP_END], FRAME_MS / 2));
  if (at[LEAVES_ITSELF] > 0)
    {
      ls_probe_settle (probe, "zero-is-256", at[LEAVES_ITSELF] - ended > LS_MS (250));
      if (!ls_engkit_is_rocker (get_model (probe)))
        ls_probe_decide (probe, "loop-stops", seen.n_timers > n_sure_timers,
                         seen.n_timers == n_sure_timers);
    }
  ls_probe_find_again (probe);
}

static void
check_reboot_reply (LsProbe *probe)
{
  g_autoptr (GByteArray) heard = g_byte_array_new ();

  ls_probe_send (probe, ls_engkit_protocol_new_pause ());
  ls_probe_put (probe, ls_command_new (LS_BYTE_REBOOT));
  ls_probe_listen (probe, LS_MS (FRAME_MS / 2), heard);
  if (ls_probe_count (heard, LS_BYTE_XON) == 0)
    ls_probe_await (probe, LS_BYTE_XON, LS_SECONDS (60));
  ls_probe_settle (probe, "reboot-done", ls_probe_count (heard, LS_BYTE_DONE) > 0);
  ls_probe_find_again (probe);
}

static void
check_reading (LsProbe *probe)
{
  ls_probe_send (probe, ls_command_new_reboot (0));
  ls_probe_send (probe, ls_engkit_protocol_new_read (ls_probe_get_status (probe),
                                                     LS_REGION_ATTRIBUTES, PICTURE));
  ls_probe_settle (probe, "reads-run", watch (probe, LS_MS (2 * FRAME_MS)).n_timers > 0);
}

static void
check_showing (LsProbe *probe)
{
  const LsController *controller = get_model (probe)->controller;

  ls_probe_send (probe, ls_command_new_reboot (0));
  ls_probe_put (probe, ls_engkit_protocol_new_show (controller, SHOWN, PICTURE));

  Watch seen = watch (probe, LS_MS (2 * FRAME_MS));
  if (seen.shown_at[SHOWN] == 0)
    return;
  ls_probe_settle (probe, "show-only", seen.shown_at[PICTURE] == 0);
  if (ls_controller_get_other_display (controller) != NULL)
    ls_probe_settle (probe, "show-one-type", seen.n_shown[1] == 0);
}

/* Settles @variant as 1 where the answer is @answer. */
static void
ask (LsProbe *probe, const char *id, const char *text, const char *variant, gboolean answer)
{
  gboolean yes;

  if (ls_probe_ask_if (probe, id, text, &yes))
    ls_probe_settle (probe, variant, yes == answer);
}

static void
show_picture (LsProbe *probe)
{
  ls_probe_send (probe, ls_engkit_protocol_new_pause ());
  ls_probe_send (probe,
                 ls_engkit_protocol_new_show (get_model (probe)->controller, PICTURE, PICTURE));
}

static void
check_lcd_picture (LsProbe *probe)
{
  show_picture (probe);
  ask (probe, "plain-ground", _ ("Switch 1 should show an F. Is it dark, on a light ground?"),
       "inverted", FALSE);
  if (get_model (probe)->id == LS_ENGKIT_6)
    {
      ask (probe, "left-block", _ ("Is the block in the top left corner?"), "mirrored", FALSE);
      return;
    }

  ls_probe_send (probe, ls_engkit_protocol_new_lights (GREEN_LIGHT, GREEN_LIGHT));
  LsSeenColor seen = ls_probe_ask_color (probe, "lamp", _ ("Which colour is switch 1 lit in?"));
  ls_probe_decide (probe, "bicolor", seen == LS_SEEN_GREEN, seen == LS_SEEN_RED);
  if (seen == LS_SEEN_RED)
    ls_probe_add_sighting (probe, LS_LAMPS_KEY, "first-bicolor");
}

static void
check_rocker_picture (LsProbe *probe)
{
  const LsEngkitModel *model = get_model (probe);

  ask (probe, "dim", _ ("Is the rocker’s display very dim?"), "rocker-setup", FALSE);
  ls_probe_send (probe, ls_engkit_protocol_new_level (model->controller, model->max_level));
  ask (probe, "plain-ground", _ ("Switch 1 should show an F. Is it lit, on a dark ground?"),
       "inverted", FALSE);
  ask (probe, "whole-frame", _ ("Do the sides of its frame lie at the very edges of the display?"),
       "low-bit-first", FALSE);
}

static void
check_oled_picture (LsProbe *probe)
{
  show_picture (probe);
  if (ls_engkit_is_rocker (get_model (probe)))
    check_rocker_picture (probe);
  else
    ls_probe_ask_red_or_green (probe, "block",
                               _ ("Switch 1 should show an F, with a block at the top left. Which "
                                  "colour is the block?"),
                               "low-byte-first");
}

static void
check_drawing (LsProbe *probe)
{
  const LsController *controller = get_model (probe)->controller;
  g_autofree char *spaces = g_strnfill (LS_CELL_RUN_MAX, ' ');
  const guint top_rows = 0x0008;

  if (ls_engkit_is_rocker (get_model (probe)))
    return;

  ls_probe_send (probe, ls_engkit_protocol_new_text_colors (RED, RED));
  ls_probe_send (probe, ls_engkit_protocol_new_text (0, (LsPoint){ 0 }, spaces, strlen (spaces)));
  LsSeenColor seen =
      ls_probe_ask_color (probe, "block", _ ("Which colour is the bar at the top of switch 1?"));
  ls_probe_decide (probe, "rgb-text", seen == LS_SEEN_RED, seen == LS_SEEN_BLUE);

  ls_probe_send (
      probe, ls_command_add_hex (ls_command_new (LS_ENGKIT_DISPLAY, LS_ENGKIT_DISPLAY_BAND_COLOR),
                                 G_MAXUINT16, 4));
  ls_probe_send (
      probe,
      ls_command_add_hex (ls_command_new (LS_ENGKIT_DISPLAY, LS_ENGKIT_DISPLAY_BAND), top_rows, 4));
  ask (probe, "white", _ ("Has most of that bar turned white?"), "count-first", FALSE);

  if (ls_controller_get_other_display (controller) == NULL)
    return;
  ls_probe_send (probe, ls_engkit_protocol_new_text (1, (LsPoint){ 0 }, spaces, 1));
  ask (probe, "second-block", _ ("Is there a coloured block at the top left of switch 2?"),
       "memory-columns", FALSE);
}

static void
check_press (LsProbe *probe)
{
  LsPress press = { 0 };

  if (!ls_engkit_is_rocker (get_model (probe)) && ls_probe_ask_press (probe, &press, NULL))
    ls_probe_decide (probe, "old-releases", press.release == LS_ENGKIT_REPORT_RELEASE,
                     press.release == LS_ENGKIT_REPORT_OLD_RELEASE);
}

/* A chunk that reads back wrong cannot be mended, but the caller starts again. */
static gboolean
restore (LsSession *session, LsMemory *kept, const LsStatus *found, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();

  ls_engkit_protocol_add_rewrite (kept, commands);
  for (guint i = 0; i < commands->len; i++)
    {
      const LsCommand *command = commands->pdata[i];
      gboolean holds = TRUE;

      if (!ls_session_run (session, command, NULL, error)
          || (command->n_chunks > 0
              && !ls_reading_check_chunk (session, command->region, command->index, command->body,
                                          &holds, error)))
        return FALSE;
      if (!holds)
        return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                             _ ("Address %04X of the backup reads back wrong."), command->index);
    }
  return ls_reading_resume (session, found->baud, FALSE, error);
}

static const LsProbeStep reading[] = {
  { N_ ("Asking for its version"), check_identity, { "firmware" } },
  { 0 },
};

#define FIRST_STEPS                                                                                \
  { N_ ("Preparing"), prepare, { "erase-ms" } },                                                   \
      { N_ ("Storing its set-up block"), check_setup, { "long-setup" } },                          \
      { N_ ("Trying its addresses"),                                                               \
        check_addresses,                                                                           \
        { "wide-addresses", "read-as-56", "one-address" } },                                       \
      { N_ ("Running an animation"),                                                               \
        check_loop,                                                                                \
        { "reboot-ms", "ascii-addresses", "last-targets", "half-ms", "zero-is-256",                \
          "loop-stops" } },                                                                        \
      { N_ ("Rebooting"), check_reboot_reply, { "reboot-done" } },                                 \
      { N_ ("Reading"), check_reading, { "reads-run" } },                                          \
  {                                                                                                \
    N_ ("Showing an address"), check_showing, { "show-only", "show-one-type" }                     \
  }

static const LsProbeStep lcd_writing[] = {
  FIRST_STEPS,
  { N_ ("Showing a picture"), check_lcd_picture, { "inverted", "mirrored", "bicolor" } },
  { N_ ("Trying a press"), check_press, { "old-releases" } },
  { 0 },
};

static const LsProbeStep oled_writing[] = {
  FIRST_STEPS,
  { N_ ("Showing a picture"),
    check_oled_picture,
    { "rocker-setup", "inverted", "low-bit-first", "low-byte-first" } },
  { N_ ("Drawing text"), check_drawing, { "rgb-text", "count-first", "memory-columns" } },
  { N_ ("Trying a press"), check_press, { "old-releases" } },
  { 0 },
};

static const LsConsequence consequences[] = {
  { "mirrored", TRUE, "mirror" },
  { "half-ms", TRUE },
  { "loop-stops", TRUE },
  { "show-only", TRUE },
  { "long-setup", TRUE },
  { "inverted", TRUE },
  { "low-bit-first", TRUE },
  { "low-byte-first", TRUE },
  { "rgb-text", TRUE },
  { "memory-columns", TRUE },
  { "show-one-type", TRUE },
  { "rocker-setup", TRUE },
  { 0 },
};

static const LsProbeChunk touched[] = { { 0 } };

#define STEPS(own_driver, own_writing)                                                             \
  {                                                                                                \
    .driver = (own_driver), .reading = reading, .writing = (own_writing),                          \
    .consequences = consequences,                                                                  \
    .loss = N_ ("The test erases the whole flash, so a legend is lost if it has no attribute, or " \
                "is not in the size of the switch that shows it."),                                \
    .erases = TRUE, .touched = touched, .restore = restore,                                        \
  }

const LsProbeSteps ls_engkit_lcd_probe = STEPS (&ls_engkit_lcd_driver, lcd_writing);
const LsProbeSteps ls_engkit_oled_probe = STEPS (&ls_engkit_oled_driver, oled_writing);
