#include "support/emulator-fixture.h"
#include "base/ls-hex.h"

LsEmulator *
new_emulator (const char *id)
{
  return ls_emulator_new (ls_controllers_find (id, NULL));
}

LsMemory *
compile_text (const char *json)
{
  g_autoptr (LsProject) project = ls_test_project (json);

  return ls_compile (project);
}

LsEmulator *
run_text (const char *json)
{
  g_autoptr (LsMemory) memory = compile_text (json);
  g_autoptr (GError) error = NULL;

  ls_memory_check_sound (memory, &error);
  g_assert_no_error (error);
  return ls_emulator_new_running (memory);
}

void
set_frames (LsProject *project, const char *page, guint count)
{
  g_autoptr (GPtrArray) frames = ls_image_array_new ();

  while (frames->len < count)
    g_ptr_array_add (frames, ls_display_new_image (ls_controller_get_main_display (
                                 ls_project_get_controller (project))));
  ls_page_set_drawing (ls_list_find (ls_project_get_pages (project), page), frames);
}

void
put_dot (LsPage *page, int x, int y, LsColor color)
{
  g_autoptr (LsImage) image = ls_image_copy (ls_page_get_drawing (page)->pdata[0]);

  ls_image_set_pixel (image, x, y, color);
  ls_page_set_drawing_frame (page, 0, image);
}

static GBytes *
parse (const char *text)
{
  g_autofree char *quoted = g_strdelimit (g_strdup (text), "'", '"');
  g_autoptr (GError) error = NULL;
  GBytes *bytes = ls_hex_parse (quoted, &error);

  g_assert_no_error (error);
  return bytes;
}

void
send_bytes (LsEmulator *emulator, const char *bytes)
{
  g_autoptr (GBytes) data = parse (bytes);

  ls_emulator_receive (emulator, g_bytes_get_data (data, NULL), g_bytes_get_size (data));
}

void
wait_ms (LsEmulator *emulator, guint ms)
{
  ls_emulator_advance (emulator, (gint64) ms * 1000);
}

void
run_steps (LsEmulator *emulator, const char *steps)
{
  g_auto (GStrv) words = g_strsplit (steps, " ", -1);

  for (char **word = words; *word != NULL; word++)
    {
      LsStep step;

      g_assert_true (ls_step_parse (*word, LS_MAX_SWITCHES, &step, NULL));
      ls_emulator_run_step (emulator, step);
    }
}

void
set_option (LsEmulator *emulator, const char *name, int value)
{
  g_assert_true (ls_emulator_set_option (emulator, name, value, NULL));
}

const char *
repeat (const char *head, const char *unit, guint count, const char *tail)
{
  static char *recent[4];
  static guint next;
  GString *text = g_string_new (head);

  for (guint i = 0; i < count; i++)
    g_string_append (text, unit);
  g_string_append (text, tail);
  next = (next + 1) % G_N_ELEMENTS (recent);
  g_free (recent[next]);
  return recent[next] = g_string_free (text, FALSE);
}

void
assert_bytes_at (const char *where, GBytes *bytes, const char *expected)
{
  g_autoptr (GBytes) wanted = expected != NULL ? parse (expected) : NULL;
  g_autofree char *got = bytes != NULL ? ls_hex_format_bytes (bytes) : g_strdup ("no chunk");
  g_autofree char *text = wanted != NULL ? ls_hex_format_bytes (wanted) : g_strdup ("no chunk");

  if (!g_str_equal (got, text))
    g_error ("%s: got [%s], not [%s]", where, got, text);
}

void
assert_sent_at (const char *where, LsEmulator *emulator, const char *expected)
{
  g_autoptr (GBytes) sent = ls_emulator_take_sent (emulator);

  assert_bytes_at (where, sent, expected);
}

void
assert_stored_at (const char *where, LsEmulator *emulator, LsRegion region, guint index,
                  const char *expected)
{
  g_autoptr (LsMemory) dump = ls_emulator_dump (emulator);

  assert_bytes_at (where, ls_memory_get (dump, region, index), expected);
}

LsColor
get_pixel (LsEmulator *emulator, guint sw, int x, int y)
{
  return ls_image_get_pixel (ls_emulator_get_face (emulator, sw).image, x, y);
}

guint
count_ink (LsEmulator *emulator, guint sw, LsRect area)
{
  LsImage *image = ls_emulator_get_face (emulator, sw).image;
  guint count = 0;

  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      count += ls_image_get_pixel (image, x, y) != ls_image_get_paper (image);
  return count;
}

void
assert_glass (LsEmulator *emulator, guint sw, int left, int top, const char *rows)
{
  g_autofree char *seen = g_strdup (rows);
  int x = left, y = top;

  for (char *c = seen; *c != '\0'; c++)
    if (*c == ' ')
      {
        x = left;
        y++;
      }
    else
      *c = get_pixel (emulator, sw, x++, y) == LS_COLOR_BLACK ? '#' : '.';
  g_assert_cmpstr (seen, ==, rows);
}

void
assert_same_chunks (LsMemory *a, LsMemory *b)
{
  for (LsRegion region = 0; region < LS_N_REGIONS; region++)
    for (guint i = 0; i < MAX (ls_memory_get_end (a, region), ls_memory_get_end (b, region)); i++)
      {
        GBytes *first = ls_memory_get (a, region, i), *second = ls_memory_get (b, region, i);

        if (first != second && (first == NULL || second == NULL || !g_bytes_equal (first, second)))
          g_error ("Cell %X of region %d differs", i, region);
      }
}

const LsFinding *
find_finding (GPtrArray *findings, LsFindingCode code)
{
  for (guint i = 0; i < findings->len; i++)
    if (((LsFinding *) findings->pdata[i])->code == code)
      return findings->pdata[i];
  return NULL;
}
