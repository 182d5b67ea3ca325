/* The lines that a running panel reads and writes. */
#include "base/ls-error.h"
#include "device/ls-compile.h"
#include "formats/run/ls-event-line.h"
#include "formats/run/ls-order-reader.h"
#include "support/ls-test.h"
#include "support/panels.h"

static LsMemory *
compile_panel (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c3201", 3, "Main = A Bü; Sub = a\"\\b");

  return ls_compile (project);
}

static void
describe (guint64 number, const LsOrder *order, const GError *error, gpointer text)
{
  g_string_append_printf (text, "%u:", (guint) number);
  if (error != NULL)
    g_string_append_printf (text, " !%s", error->message);
  if (order != NULL && order->screen != LS_PROGRAM_NONE)
    g_string_append_printf (text, " screen %d", order->screen);
  LS_FOR_EACH_SWITCH (sw, order != NULL ? order->switches : 0)
    g_string_append_printf (text, " %u=%d", sw + 1, order->pages[sw]);
  for (guint i = 0; order != NULL && i < ls_values_count (order->values); i++)
    g_string_append_printf (text, " %s=%s", ls_values_get_name (order->values, i),
                            ls_values_get_text (order->values, i));
  g_string_append (text, "\n");
}

/* However the bytes are cut into pieces. */
static char *
read_bytes (const char *data, gsize length)
{
  g_autoptr (LsMemory) memory = compile_panel ();
  GString *whole = g_string_new (NULL);
  g_autoptr (GString) piecewise = g_string_new (NULL);
  g_autoptr (LsOrderReader) first =
      ls_order_reader_new (ls_memory_get_program (memory), describe, whole);
  g_autoptr (LsOrderReader) second =
      ls_order_reader_new (ls_memory_get_program (memory), describe, piecewise);

  ls_order_reader_feed (first, (const guint8 *) data, length);
  ls_order_reader_finish (first);
  for (gsize i = 0; i < length; i++)
    ls_order_reader_feed (second, (const guint8 *) data + i, 1);
  ls_order_reader_finish (second);
  g_assert_cmpstr (whole->str, ==, piecewise->str);
  return g_string_free (whole, FALSE);
}

static char *
read_text (const char *text)
{
  g_autofree char *json = g_strdelimit (g_strdup (text), "'", '"');

  return read_bytes (json, strlen (json));
}

static void
test_orders (void)
{
  g_autofree char *read =
      read_text ("{'screen': 'Sub'}\n\n \t\r\n"
                 "{'switches': {'3': 'B\\u00fc', '1': null}, 'screen': 'Main'}\r"
                 "\xef\xbb\xbf{'set': {'t': '21.5', 'n': 70, 'x': -0.25}}");

  g_assert_cmpstr (read, ==, "1: screen 1\n4: screen 0 3=1\n5: t=21.5 n=70 x=-0.25\n");
}

static void
test_utf16 (void)
{
  static const char *const encodings[] = { "UTF-16LE", "UTF-16BE" };

  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize length;
      g_autofree char *data = g_convert (
          "\xef\xbb\xbf{\"set\": {\"t\": \"上ĊĀ\"}}\r\n{\"switches\": {\"1\": \"Bü\"}}\r\n", -1,
          encodings[i], "UTF-8", NULL, &length, NULL);
      g_autofree char *read = read_bytes (data, length);

      g_assert_cmpstr (read, ==, "1: t=上ĊĀ\n2: 1=1\n");
    }
}

static void
test_bad_lines_cost_no_other (void)
{
  g_autofree char *deep = g_strnfill (30000, '[');
  g_autofree char *spaces =
      g_strnfill (LS_ORDER_READER_MAX_LINE - strlen ("{'screen': 'Sub'}"), ' ');
  g_autofree char *longest = g_strconcat (spaces, "{'screen': 'Sub'}", NULL);
  g_autofree char *too_long = g_strconcat (" ", longest, NULL);
  const char *const cases[][2] = {
    { "{'screen': 'sub'}", "no screen named “sub”" },
    { "{'screen': 3}", "!screen: " },
    { "{'switches': {'1': 'C'}}", "switches.1: There is no page named “C”" },
    { "{'switches': {'4': 'A'}}", "switches.4: This key must be a switch’s number, from 1 to 3" },
    { "{'switches': {'0': 'A'}}", "switches.0: " },
    { "{'switches': ['A']}", "switches: Expected an object" },
    { "{'set': {'t': null}}", "set.t: A value must be" },
    { "{'set': {'t': [1]}}", "set.t: A value must be" },
    { "{'screen': 'Sub', 'colour': 1}", "colour: This key is unknown" },
    { "{}", "asks for nothing" },
    { "[]", "no valid JSON object" },
    { "{'screen': 'Sub'", "no valid JSON object" },
    { "{'screen': 'Sub'} {'screen': 'Sub'}", "no valid JSON object" },
    { "{'screen': '\xff'}", "not text in UTF-8" },
    { "\xff\xfe", "not text in UTF-8" },
    { "\xff\xfe{'screen': 'Sub'}", "not text in UTF-8" },
    { deep, "nested too deeply" },
    { too_long, "longer than 65536 bytes" },
    { longest, "1: screen 1" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *input = g_strconcat (cases[i][0], "\n{'screen': 'Main'}\n", NULL);
      g_autofree char *read = read_text (input);

      ls_assert_contains (read, cases[i][1]);
      g_assert_cmpstr (strchr (read, '\n'), ==, "\n2: screen 0\n");
    }

  g_autofree char *read = read_bytes ("{\"screen\": \"Sub\"}\0x\n", 20);
  ls_assert_contains (read, "not text in UTF-8");
}

static void
assert_line (const LsProgram *program, LsEvent event, const char *expected)
{
  g_autofree char *line = ls_event_line_format (program, &event);
  g_autofree char *json = g_strdelimit (g_strconcat (expected, "\n", NULL), "'", '"');

  g_assert_cmpstr (line, ==, json);
}

static void
test_event_lines (void)
{
  g_autoptr (LsMemory) memory = compile_panel ();
  const LsProgram *program = ls_memory_get_program (memory);
  g_autoptr (GError) error =
      g_error_new_literal (LS_RUNNER_ERROR, LS_RUNNER_ERROR_UNSUPPORTED, "a\nb\xe2\x80\xa8");

  assert_line (program, (LsEvent){ LS_EVENT_PRESS, 2, .origin = { -1 } },
               "{'event': 'press', 'switch': 3, 'page': null}");
  assert_line (program, (LsEvent){ LS_EVENT_RELEASE, 0, LS_CONTACT_BOTTOM, { 1 } },
               "{'event': 'release', 'switch': 1, 'page': 'Bü', 'contact': 'bottom'}");
  assert_line (program, (LsEvent){ LS_EVENT_HOLD }, "{'event': 'hold', 'switch': 1, 'page': 'A'}");
  assert_line (program, (LsEvent){ LS_EVENT_SHOWN, .pages = (const int[]){ 2, -1, 0 } },
               "{'event': 'shown', 'pages': ['a\\'\\\\b', null, 'A']}");
  assert_line (program, (LsEvent){ LS_EVENT_ERROR, .error = error },
               "{'event': 'error', 'message': 'a\\u000ab\\u2028', 'code': 'unsupported'}");
}

LS_TESTS
{
  g_test_add_func ("/orders/read", test_orders);
  g_test_add_func ("/orders/utf-16", test_utf16);
  g_test_add_func ("/orders/bad-lines-cost-no-other", test_bad_lines_cost_no_other);
  g_test_add_func ("/orders/event-lines", test_event_lines);
}
