/* Words of many languages on the smallest display. The fonts of scripts/packages.sh are needed. */
#include "support/image-fixture.h"

#include "raster/paint/ls-cjk-font.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-transform.h"
#include "raster/paint/ls-wrap.h"

static const LsDisplay lcd = LS_PLAIN_DISPLAY (LS_PIXELS_MONO, 36, 24);

static LsText *
set (const char *string, const char *font)
{
  LsText *text = ls_text_new (string);

  text->font = g_strdup (font);
  ls_lettering_set (text, NULL, &lcd);
  return text;
}

static LsImage *
new_ink (const LsText *text)
{
  g_autoptr (LsImage) blank = ls_display_new_image (&lcd);
  g_autoptr (LsImage) image = ls_text_compose (text, blank);

  return ls_transform_crop (image, ls_draw_get_ink_bounds (image));
}

/* @string, left to itself, looks like @rows do in @font, and gives no warning. */
static void
assert_set_as (const char *string, const char *rows, const char *font)
{
  g_autoptr (LsText) text = set (string, NULL);
  g_autoptr (LsText) wanted = set (rows, font);

  g_test_message ("%s", string);
  g_assert_false (text->overflows);
  g_assert_false (text->is_tiny);
  g_assert_null (text->missing);
  g_assert_true (g_bytes_equal (text->mask, wanted->mask));
}

static gboolean
skip_without (int size, const char *characters)
{
  LsCjkFont *font = ls_cjk_font_choose (size, characters);

  if (font != NULL && ls_cjk_font_get_size (font) == size)
    return FALSE;
  g_test_skip ("the CJK pixel fonts are not installed");
  return TRUE;
}

static void
test_long_words (void)
{
  g_autoptr (LsText) number = set ("12345678901234", NULL);

  assert_set_as ("Lautstärke", "Laut-\nstärke", "narrow");
  assert_set_as ("Emergency", "Emer-\ngency", "narrow");
  assert_set_as ("Emergency stop", "Emer-\ngency\nstop", "small");
  assert_set_as ("Pre-amplifier", "Pre-\namplifier", "narrow");
  assert_set_as ("Head\u00adrooms", "Head-\nrooms", "narrow");
  assert_set_as ("Mu\u00adte", "Mute", "7x10");
  g_assert_true (number->overflows);
}

static void
test_condensing (void)
{
  /* 37 pixels wide, until the second T stands over the foot of the L. */
  g_autoptr (LsText) text = set ("TILTING", "5x7");
  g_autoptr (LsImage) ink = new_ink (text);

  g_assert_false (text->overflows);
  g_assert_cmpint (ls_image_get_height (ink), ==, 7);
}

static void
test_cyrillic_and_greek (void)
{
  assert_set_as ("Микрофон", "Микро-\nфон", "narrow");
  assert_set_as ("Ρυθμίσεις", "Ρυθ-\nμίσεις", "narrow");
  assert_set_as ("Стоп", "Стоп", "7x10");
  assert_set_as ("Ψύξη", "Ψύξη", "7x10");
}

static void
test_japanese (void)
{
  g_autoptr (LsText) one = NULL;
  g_autoptr (LsImage) ink = NULL;

  if (skip_without (12, "録") || skip_without (8, "録"))
    return;
  assert_set_as ("録画開始", "録画\n開始", "7x10");
  assert_set_as ("マイクミュート", "マイク\nミュート", "7x10");
  assert_set_as ("カメラ切替", "カメラ\n切替", "7x10");
  assert_set_as ("ﾏｲｸ", "マイク", NULL);

  /* Strokes of one pixel, with none lost or doubled. */
  one = set ("日", "5x7");
  ink = new_ink (one);
  assert_picture (ink, "###### #....# #....# ###### #....# #....# ######");
}

static void
test_chinese_and_korean (void)
{
  if (skip_without (12, "录") || skip_without (12, "녹"))
    return;
  assert_set_as ("开始录制", "开始\n录制", "7x10");
  assert_set_as ("녹화 시작", "녹화\n시작", "7x10");
}

static void
test_mixed_line (void)
{
  g_autoptr (LsText) mixed = set ("A音", "7x10");
  g_autoptr (LsText) letter = set ("A", "7x10");
  g_autoptr (LsImage) both = new_ink (mixed);
  g_autoptr (LsImage) alone = new_ink (letter);
  g_autoptr (LsImage) left = ls_transform_crop (both, (LsRect){ 0, 0, 8, 24 });
  g_autoptr (LsImage) first = ls_transform_crop (left, ls_draw_get_ink_bounds (left));

  if (skip_without (12, "音"))
    return;
  g_assert_null (mixed->missing);
  g_assert_true (ls_image_equal (first, alone));
  g_assert_cmpint (ls_image_get_width (both), ==, 7 + 1 + 11);
}

static void
test_tiny (void)
{
  g_autoptr (LsText) ideographs = set ("緊急停止装置解除", NULL);
  g_autoptr (LsText) kana = set ("はい", "5x7");
  g_autoptr (LsText) outline = set ("Stop", "system:Sans 7px");
  g_autoptr (LsText) large = set ("Stop", "system:Sans");

  g_assert_true (outline->is_tiny);
  g_assert_false (large->is_tiny);
  if (skip_without (8, "緊"))
    return;
  g_assert_true (ideographs->is_tiny);
  g_assert_false (ideographs->overflows);
  g_assert_false (kana->is_tiny);
}

static int
count_characters (const char *row, gpointer data)
{
  return (int) g_utf8_strlen (row, -1);
}

static void
test_breaks (void)
{
  static const struct
  {
    const char *line;
    LsWrapLevel level;
    int width;
    const char *rows;
  } cases[] = {
    { "はい、どうぞ。", LS_WRAP_KANA, 2, "は|い、|どう|ぞ。" },
    { "「設定」へ", LS_WRAP_KANA, 3, "「設|定」へ" },
    { "ミュート", LS_WRAP_KANA, 2, "ミュー|ト" },
    { "Arrêt !", LS_WRAP_WORDS, 5, "Arrêt !" },
    { "a b c", LS_WRAP_WORDS, 3, "a b|c" },
    { "IN/OUT", LS_WRAP_WORDS, 3, "IN/OUT" },
    { "IN/OUT", LS_WRAP_MARKS, 3, "IN/|OUT" },
    { "Backlight", LS_WRAP_SYLLABLES, 6, "Back-|light" },
    { "Master", LS_WRAP_SYLLABLES, 5, "Mas-|ter" },
    { "Фильтры", LS_WRAP_SYLLABLES, 6, "Филь-|тры" },
    { "DVBTCTRLS", LS_WRAP_LETTERS, 5, "DVBT-|CTRLS" },
    { "10\u00a0dB", LS_WRAP_LETTERS, 3, "10\u00a0dB" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      gboolean was_cut;
      g_autoptr (GPtrArray) lines = ls_wrap_split_lines (cases[i].line, &was_cut);
      g_auto (GStrv) rows =
          ls_wrap_break (lines->pdata[0], cases[i].level, cases[i].width, count_characters, NULL);
      g_autofree char *joined = g_strjoinv ("|", rows);

      g_assert_cmpstr (joined, ==, cases[i].rows);
    }
}

static void
test_shared_font (void)
{
  g_autoptr (LsText) slow = ls_text_new ("SLOW");
  g_autoptr (LsText) mid = ls_text_new ("MID");
  g_autoptr (LsText) preview = ls_text_new ("PREVIEW");
  g_autoptr (LsText) hopeless = ls_text_new ("12345678901234");
  const LsText *texts[] = { mid, slow, hopeless, preview };
  g_autofree char *three = ls_lettering_choose_font (texts, 3, NULL, &lcd);
  g_autoptr (LsText) narrow = set ("MID", "narrow");

  g_assert_cmpstr (three, ==, "7x10");
  mid->shared_font = ls_lettering_choose_font (texts, 4, NULL, &lcd);
  g_assert_cmpstr (mid->shared_font, ==, "narrow");
  ls_lettering_set (mid, NULL, &lcd);
  g_assert_true (g_bytes_equal (mid->mask, narrow->mask));
  g_assert_null (ls_lettering_choose_font (texts, 0, NULL, &lcd));
}

LS_TESTS
{
  g_test_add_func ("/scripts/a-long-word-is-broken-and-a-number-never", test_long_words);
  g_test_add_func ("/scripts/a-word-is-condensed-before-it-is-broken", test_condensing);
  g_test_add_func ("/scripts/cyrillic-and-greek-are-in-our-own-fonts", test_cyrillic_and_greek);
  g_test_add_func ("/scripts/japanese-wraps-in-a-pixel-font", test_japanese);
  g_test_add_func ("/scripts/so-do-chinese-and-korean", test_chinese_and_korean);
  g_test_add_func ("/scripts/a-mixed-line-has-a-font-for-each-script", test_mixed_line);
  g_test_add_func ("/scripts/text-too-small-to-read-is-known", test_tiny);
  g_test_add_func ("/scripts/rows-break-where-a-reader-expects", test_breaks);
  g_test_add_func ("/scripts/texts-can-share-an-automatic-font", test_shared_font);
}
