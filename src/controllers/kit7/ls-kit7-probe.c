/* Testing an IS-Dev Kit-7 or 7D. It changes the set-up block and a few addresses near the top, and
 * never sends 2F, which can damage the displays. */
#include "controllers/kit7/ls-kit7-probe.h"

#include <glib/gi18n.h>

#include "controllers/kit7/ls-kit7-private.h"
#include "controllers/kit7/ls-kit7-protocol.h"
#include "protocol/ls-test-picture.h"

typedef enum
{
  PRESSED = 0xfff0, /* has the test picture; a press leads to LEFT and RIGHT */
  LEFT,             /* whose own target for switch 2 is CHAINED */
  RIGHT,
  CHAINED,
  LOOP,
  LOOP_END,
  FIRST_FACTOR, /* these two have a timer with only that factor */
  SECOND_FACTOR,
} Scratch;

/* Addresses that no project is likely to have written. */
static const LsAddress unwritten[] = { 0xfa57, 0xfc39, 0xfe6b };

#define ALL_REPORTS 0x00
#define NEW_FIRMWARE 0x26
#define USUAL_COLUMN 0x10
#define LAST_COLUMN 0x20
#define CHARACTER_WIDTH 8
#define N_ROWS 48

static LsCommand *
new_block (LsRegion region, guint index, const guint8 block[LS_KIT7_ATTRIBUTE_SIZE])
{
  g_autoptr (GBytes) chunk = g_bytes_new (block, LS_KIT7_ATTRIBUTE_SIZE);

  return ls_kit7_protocol_new_write (region, index, chunk);
}

static void
store_setup (LsProbe *probe, guint8 flags, LsAddress left, LsAddress right)
{
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE] = { LS_KIT7_SETUP_MAGIC, flags };

  ls_byte_write_word (block + LS_KIT7_SETUP_START, left);
  ls_byte_write_word (block + LS_KIT7_SETUP_START + 2, right);
  ls_probe_send (probe, new_block (LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, block));
}

static void
check_version_reply (LsProbe *probe)
{
  LsReplyShape reply =
      ls_probe_exchange (probe, ls_command_new (LS_KIT7_CONTROL, LS_KIT7_CONTROL_VERSION));

  if (reply.acked && reply.n_bytes == 1)
    ls_probe_settle (probe, "version-done", reply.done);
}

static void
check_identity (LsProbe *probe)
{
  const LsStatus *status = ls_probe_get_status (probe);

  ls_probe_settle (probe, "firmware", (status->firmware >> 4) * 10 + (status->firmware & 0xf));
  ls_probe_decide (probe, "old-name", g_str_has_prefix (status->version, "CL04"),
                   g_str_has_prefix (status->version, "CL01"));
  if (status->sends_ack && status->sends_done)
    check_version_reply (probe);
}

static void
check_unwritten (LsProbe *probe)
{
  guint n_other = 0, n_zeros = 0;

  /* Reading stops the timers and actions. */
  ls_probe_send_last (probe, ls_kit7_protocol_new_run (LS_KIT7_RUN_START));
  ls_probe_send (probe, ls_kit7_protocol_new_run (LS_KIT7_RUN_STOP));
  for (guint i = 0; i < G_N_ELEMENTS (unwritten) && ls_probe_is_ok (probe); i++)
    {
      g_autoptr (GBytes) chunk = NULL;

      ls_reading_get_chunk_surely (ls_probe_get_session (probe), LS_REGION_ATTRIBUTES, unwritten[i],
                                   NULL, &chunk, ls_probe_get_error (probe));
      n_other += chunk == NULL;
      n_zeros += chunk != NULL && ls_probe_is_blank (chunk);
    }
  ls_probe_decide (probe, "unwritten-zeros", n_other > 0, n_zeros == G_N_ELEMENTS (unwritten));
}

static void
prepare (LsProbe *probe)
{
  static const struct
  {
    Scratch address;
    LsAddress left, right, end;
    guint8 t1, t2;
  } attributes[] = {
    { PRESSED, LEFT, RIGHT },
    { LEFT, .right = CHAINED },
    { RIGHT },
    { CHAINED },
    { LOOP, .end = LOOP_END, .t1 = 20, .t2 = 20 },
    { LOOP_END },
    { FIRST_FACTOR, .end = FIRST_FACTOR, .t1 = 2 },
    { SECOND_FACTOR, .end = SECOND_FACTOR, .t2 = 2 },
  };

  ls_probe_send (probe, ls_kit7_protocol_new_run (LS_KIT7_RUN_STOP));
  for (guint i = 0; i < G_N_ELEMENTS (attributes); i++)
    {
      guint8 block[LS_KIT7_ATTRIBUTE_SIZE] = {
        [LS_KIT7_ATTRIBUTE_T1] = attributes[i].t1, [LS_KIT7_ATTRIBUTE_T2] = attributes[i].t2
      };

      ls_byte_write_word (block + LS_KIT7_ATTRIBUTE_TARGETS, attributes[i].left);
      ls_byte_write_word (block + LS_KIT7_ATTRIBUTE_TARGETS + 2, attributes[i].right);
      ls_byte_write_word (block + LS_KIT7_ATTRIBUTE_END, attributes[i].end);
      ls_probe_send (probe, new_block (LS_REGION_ATTRIBUTES, attributes[i].address, block));
    }
}

/* Reboots, and gathers what it reports in its first moments. */
static GByteArray *
watch_start (LsProbe *probe)
{
  GByteArray *heard = g_byte_array_new ();
  LsReboot reboot = ls_probe_time_reboot (probe);

  if (reboot.duration >= 0)
    ls_probe_settle (probe, "splash-ms", reboot.duration / LS_MS (1));
  ls_probe_listen (probe, LS_MS (1400), heard);
  ls_probe_find_again (probe);
  return heard;
}

/* The addresses that are reported for @sw after the end of its timer's nth run, counted from 1;
 * with 0, before any. Returns their number. */
static guint
find_addresses (const GByteArray *heard, guint sw, guint nth, LsAddress *last)
{
  guint n_ends = 0, count = 0;

  *last = LS_ADDRESS_NONE;
  for (guint at = 0, length; at < heard->len; at += MAX (length, 1))
    {
      length = ls_kit7_protocol_measure_report (heard->data[at]);
      n_ends += heard->data[at] == LS_KIT7_TIMER_REPORT + sw;
      if (n_ends == nth && heard->data[at] == LS_KIT7_ADDRESS_REPORT + sw
          && at + length <= heard->len)
        {
          *last = ls_byte_read_word (heard->data + at + 1);
          count++;
        }
    }
  return count;
}

static void
check_loop (LsProbe *probe)
{
  LsAddress second, third;

  store_setup (probe, ALL_REPORTS, LOOP, RIGHT);

  g_autoptr (GByteArray) heard = watch_start (probe);
  guint n_reports = find_addresses (heard, 0, 1, &second);
  find_addresses (heard, 0, 2, &third);
  if (second == LOOP_END)
    {
      ls_probe_decide (probe, "double-report", n_reports == 1, n_reports == 2);
      ls_probe_decide (probe, "loop-to-first", third == LOOP, third == 1);
    }
  ls_probe_send (probe, ls_kit7_protocol_new_run (LS_KIT7_RUN_STOP));
  check_version_reply (probe);
}

/* A first factor of 0 turns a timer off, whereas a second one counts as 256. */
static void
check_factors (LsProbe *probe)
{
  store_setup (probe, LS_KIT7_FACTORY_FLAGS | LS_KIT7_NO_ACK, FIRST_FACTOR, SECOND_FACTOR);

  g_autoptr (GByteArray) heard = watch_start (probe);
  ls_probe_decide (probe, "swapped-factors", ls_probe_count (heard, LS_KIT7_TIMER_REPORT) > 0,
                   ls_probe_count (heard, LS_KIT7_TIMER_REPORT + 1) > 0);

  ls_probe_send (probe, ls_kit7_protocol_new_run (LS_KIT7_RUN_STOP));
  if (!ls_probe_get_status (probe)->sends_ack)
    ls_probe_settle (probe, "quiet-ping",
                     !ls_probe_exchange (probe, ls_command_new (LS_BYTE_PING)).acked);
}

static void
start_at_pressed (LsProbe *probe)
{
  store_setup (probe, ALL_REPORTS, PRESSED, CHAINED);
  ls_probe_send (probe, ls_command_new_reboot (0));
}

static void
check_colors (LsProbe *probe)
{
  const LsController *controller = ls_probe_get_status (probe)->controller;
  LsAddress address;
  g_autoptr (LsMemory) picture = ls_test_picture_compile (controller, &address);

  start_at_pressed (probe);
  ls_probe_send (probe,
                 ls_kit7_protocol_new_write (LS_REGION_IMAGES, PRESSED,
                                             ls_memory_get (picture, LS_REGION_IMAGES, address)));
  ls_probe_send (probe,
                 ls_command_add_hex (ls_command_new (LS_KIT7_SHOW, LS_KIT7_SHOW_LEFT), PRESSED, 4));
  /* Red, 00 1F, is a green with its bytes swapped. */
  ls_probe_ask_red_or_green (probe, "block",
                             _ ("Switch 1 should show an F, with a block at the top left. Which "
                                "colour is the block?"),
                             "low-byte-first");
}

static void
draw (LsProbe *probe, LsKit7Draw what, guint value, int n_digits)
{
  ls_probe_send (probe, ls_command_add_hex (ls_command_new (LS_KIT7_DRAW, what), value, n_digits));
}

/* Narrows it down with a white space, of which one column shows where the guess is right. */
static void
check_column (LsProbe *probe)
{
  static const LsProbeChoice choices[] = {
    { "line", N_ ("A Line, One Pixel Wide") },
    { "block", N_ ("Something Wider") },
    { "nothing", N_ ("Nothing") },
    { 0 },
  };
  const LsStatus *status = ls_probe_get_status (probe);
  int shift = ls_controller_get_main_display (status->controller)->visible.x - CHARACTER_WIDTH + 1;
  int low = MAX (0, -shift), high = LAST_COLUMN;

  if (status->firmware < NEW_FIRMWARE)
    {
      ls_probe_rule_out (probe, "picture-column");
      return;
    }

  draw (probe, LS_KIT7_DRAW_LINE_COLOR, 0x0000, 4);
  draw (probe, LS_KIT7_DRAW_TEXT_COLORS, 0xffffffff, 8);
  for (int guess = USUAL_COLUMN; low <= high; guess = (low + high) / 2)
    {
      LsCommand *space = ls_command_new (LS_KIT7_DRAW, LS_KIT7_DRAW_TEXT_LEFT);

      draw (probe, LS_KIT7_DRAW_LINES_LEFT, N_ROWS << 8, 4);
      ls_command_add_hex (ls_command_add_hex (ls_command_add_hex (space, 1, 2), 0, 2),
                          guess + shift, 2);
      ls_probe_send (probe, ls_command_add_raw (space, " ", 1));

      int answer = ls_probe_ask (
          probe, &(LsProbeQuestion){
                     "column", _ ("What shows in white at the top left of switch 1?"), choices });
      if (answer == 0)
        ls_probe_settle (probe, "picture-column", guess);
      if (answer <= 0)
        return;
      *(answer == 1 ? &high : &low) = answer == 1 ? guess - 1 : guess + 1;
    }
}

static void
check_press (LsProbe *probe)
{
  g_autoptr (GByteArray) heard = g_byte_array_new ();
  LsAddress right;

  if (!ls_probe_ask_press (probe, &(LsPress){ .prepare = start_at_pressed }, heard))
    return;
  ls_probe_listen (probe, LS_MS (300), heard);
  find_addresses (heard, 1, 0, &right);
  ls_probe_decide (probe, "chained-targets", right == RIGHT, right == CHAINED);
}

/* The set-up block comes last, so that it never leads to what is not yet back. */
static const LsProbeChunk touched[] = {
  { LS_REGION_IMAGES, PRESSED },
  { LS_REGION_ATTRIBUTES, PRESSED },
  { LS_REGION_ATTRIBUTES, LEFT },
  { LS_REGION_ATTRIBUTES, RIGHT },
  { LS_REGION_ATTRIBUTES, CHAINED },
  { LS_REGION_ATTRIBUTES, LOOP },
  { LS_REGION_ATTRIBUTES, LOOP_END },
  { LS_REGION_ATTRIBUTES, FIRST_FACTOR },
  { LS_REGION_ATTRIBUTES, SECOND_FACTOR },
  { LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK },
  { 0 },
};

/* Nothing can be unwritten. What comes nearest is an action that does nothing, and the set-up block
 * of the factory. */
static gboolean
restore (LsSession *session, LsMemory *kept, const LsStatus *found, GError **error)
{
  static const guint8 zeros[LS_KIT7_ATTRIBUTE_SIZE];
  g_autoptr (LsCommand) reboot = ls_command_new_reboot (0);
  guint8 setup[LS_KIT7_ATTRIBUTE_SIZE];

  ls_kit7_read_setup (kept, setup);
  ls_memory_put_data (kept, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, setup, sizeof setup);
  if (!ls_reading_hold (session, FALSE, error))
    return FALSE;
  for (guint i = 0; i + 1 < G_N_ELEMENTS (touched); i++)
    {
      LsProbeChunk at = touched[i];
      GBytes *chunk = ls_memory_get (kept, at.region, at.index);
      LsCommand *write = chunk != NULL ? ls_kit7_protocol_new_write (at.region, at.index, chunk)
                                       : new_block (at.region, at.index, zeros);

      if (!ls_probe_restore_chunk (session, write, chunk, error))
        return FALSE;
    }
  return ls_session_run (session, reboot, NULL, error);
}

const LsProbeSteps ls_kit7_probe = {
  .driver = &ls_kit7_driver,
  .reading =
      (const LsProbeStep[]){
          { N_ ("Asking for its version"),
            check_identity,
            { "firmware", "old-name", "version-done" } },
          { N_ ("Trying its addresses"), check_unwritten, { "unwritten-zeros" } },
          { 0 },
      },
  .writing =
      (const LsProbeStep[]){
          { N_ ("Preparing"), prepare },
          { N_ ("Running an animation"),
            check_loop,
            { "splash-ms", "double-report", "loop-to-first", "version-done" } },
          { N_ ("Timing its timers"), check_factors, { "swapped-factors", "quiet-ping" } },
          { N_ ("Showing a picture"), check_colors, { "low-byte-first" } },
          { N_ ("Drawing text"), check_column, { "picture-column" } },
          { N_ ("Trying a press"), check_press, { "chained-targets" } },
          { 0 },
      },
  .consequences =
      (const LsConsequence[]){
          { "low-byte-first", TRUE },
          { "loop-to-first", TRUE },
          { "chained-targets", TRUE },
          { 0 },
      },
  .loss = N_ ("Nothing is lost: the test uses only the set-up block and addresses FFF0 to FFF7."),
  .touched = touched,
  .restore = restore,
};
