#include "probe/ls-test-hand.h"

#include "base/ls-color.h"
#include "base/ls-time.h"

static const LsDisplay *
get_display (LsTestHand *self)
{
  return ls_controller_get_main_display (ls_emulator_get_controller (self->emulator));
}

/* From the top left of what shows on switch 1. */
static LsColor
get_pixel (LsTestHand *self, int x, int y)
{
  LsRect view = get_display (self)->visible;

  return ls_image_get_pixel (ls_emulator_get_face (self->emulator, 0).image, view.x + x,
                             view.y + y);
}

static const char *
name_color (LsColor color)
{
  if (ls_color_red (color) > 0xc0 && ls_color_green (color) < 0x40 && ls_color_blue (color) < 0x40)
    return "red";
  if (color == ls_color_rgb (0, 0, 0xff))
    return "blue";
  return ls_color_green (color) > 0xc0 && ls_color_red (color) < 0x40 ? "green" : "other";
}

static const char *
find_block (LsTestHand *self)
{
  LsColor ink = ls_image_get_ink (ls_emulator_get_face (self->emulator, 0).image);
  gboolean left = get_pixel (self, 2, 2) == ink;

  if (left == (get_pixel (self, get_display (self)->visible.width - 3, 2) == ink))
    return "other";
  return left ? "normal" : "mirrored";
}

static const char *
measure_white (LsTestHand *self)
{
  guint width = 0;

  for (int x = 0; x < get_display (self)->visible.width; x++)
    width += get_pixel (self, x, 2) != LS_COLOR_BLACK;
  if (width == 0)
    return "nothing";
  return width == 1 ? "line" : "block";
}

static void
note_look (LsTestHand *self, guint look)
{
  self->n_changes += look != self->last_look;
  self->last_look = look;
}

/* The questions of the Engineering Kits, whose picture may be wrong in several ways at once. */
static gboolean
look_at_kit (LsTestHand *self, const char *id, gboolean *yes)
{
  LsRect view = get_display (self)->visible;
  LsColor ground = get_pixel (self, view.width - 4, view.height - 4);

  if (g_str_equal (id, "plain-ground"))
    *yes = ground == ls_image_get_paper (ls_emulator_get_face (self->emulator, 0).image);
  else if (g_str_equal (id, "left-block"))
    *yes = get_pixel (self, 2, 2) != ground;
  else if (g_str_equal (id, "whole-frame"))
    *yes = get_pixel (self, 0, view.height / 2) != ground;
  else if (g_str_equal (id, "second-block"))
    *yes =
        ls_image_get_pixel (ls_emulator_get_face (self->emulator, 1).image, 2, 2) != LS_COLOR_WHITE;
  else
    return FALSE;
  return TRUE;
}

/* NULL while it is still watching. */
static const char *
look (LsTestHand *self, const char *id, gint64 elapsed)
{
  LsFace face = ls_emulator_get_face (self->emulator, 0);
  gboolean yes;

  if (g_str_equal (id, "mirror"))
    return find_block (self);
  if (g_str_equal (id, "lamp"))
    return name_color (face.backlight & ~self->missing_lamps);
  if (g_str_equal (id, "block"))
    return name_color (get_pixel (self, 2, 2));
  if (g_str_equal (id, "column"))
    return measure_white (self);
  if (g_str_equal (id, "dim") || g_str_equal (id, "still-dim"))
    return face.brightness < 0.5 ? "yes" : "no";
  if (g_str_equal (id, "white"))
    return get_pixel (self, 2, 2) == LS_COLOR_WHITE ? "yes" : "no";
  if (look_at_kit (self, id, &yes))
    return yes ? "yes" : "no";
  if (g_str_equal (id, "usb"))
    return "yes";

  g_assert_cmpstr (id, ==, "flashes");
  note_look (self, g_str_equal (find_block (self), "normal"));
  if (self->n_changes > 3)
    return "yes";
  return elapsed > LS_SECONDS (10) ? "no" : NULL;
}

static void
press (LsTestHand *self, const char *id, gint64 elapsed)
{
  gboolean down = elapsed < (g_str_equal (id, "tap") ? LS_MS (200) : LS_SECONDS (2));

  if (g_str_equal (id, "blinks"))
    {
      note_look (self, ls_emulator_get_face (self->emulator, 1).backlight);
      down = self->n_changes <= 20;
    }
  ls_emulator_set_switch (self->emulator, self->is_slipping, down);
}

static int
poll_hand (gpointer data)
{
  LsTestHand *self = data;
  const LsProbeQuestion *question = self->question;
  gint64 elapsed = ls_emulator_get_time (self->emulator) - self->posed_at;

  if (question->is_consent)
    return self->declines;
  if (self->skips || elapsed > LS_SECONDS (200))
    return LS_QUESTION_SKIPPED;
  if (question->choices == NULL)
    {
      press (self, question->id, elapsed);
      return LS_QUESTION_OPEN;
    }

  const char *answer = look (self, question->id, elapsed);
  for (int i = 0; question->choices[i].id != NULL; i++)
    if (g_strcmp0 (question->choices[i].id, answer) == 0)
      return i;
  g_assert_null (answer);
  return LS_QUESTION_OPEN;
}

static void
pose (const LsProbeQuestion *question, gpointer data)
{
  LsTestHand *self = data;

  self->question = question;
  self->posed_at = ls_emulator_get_time (self->emulator);
  self->n_changes = 0;
  self->last_look = G_MAXUINT;
  self->is_slipping = question->choices == NULL && self->n_slips > 0;
  self->n_slips -= self->is_slipping;
}

static void
withdraw (const char *answer, gpointer data)
{
  LsTestHand *self = data;

  ls_emulator_set_switch (self->emulator, self->is_slipping, FALSE);
}

static void
tell (const char *step, gpointer data)
{
  LsTestHand *self = data;

  if (++self->n_steps == self->fatal_step)
    g_cancellable_cancel (self->cancellable);
}

LsTester
ls_test_hand_get_tester (LsTestHand *self)
{
  return (LsTester){ pose, poll_hand, withdraw, tell, self };
}
