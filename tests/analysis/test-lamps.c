/* Logic boards with bicolour or single-colour backlights. */
#include "analysis/ls-check.h"
#include "raster/ls-cap.h"
#include "support/emulator-fixture.h"

typedef struct
{
  const char *lamps;
  LsColor blue, white, red; /* as they are seen */
  const char *warned;       /* the pages */
} Case;

static const Case cases[] = {
  { "rgb", 0x0000ff, 0xffffff, 0xff0000, "" },
  { "bicolor", 0x000000, 0xffff00, 0xff0000, "Blue Blinks " },
  { "single", 0x000000, 0xffff00, 0xffff00, "Blue Blinks On " },
};

static void
test_case (gconstpointer data)
{
  const Case *test = data;
  g_autofree char *text = g_strdup_printf (
      "{'format': 1, 'controller': 'is-c1603', 'switches': 4, 'settings': {'backlights': '%s'},"
      "'start': 'Main', 'screens': [{'name': 'Main', 'pages': ['Blue', 'Off', 'Red', 'Blinks']}],"
      "'pages': [{'name': 'Blue', 'backlight': '#0000ff'}, {'name': 'Red', 'backlight': '#ff0000'},"
      "{'name': 'Blinks', 'backlight': '#ff0000', 'blink': '#ff00ff'},"
      "{'name': 'Off', 'press': {'switches': {'2': 'On'}}},"
      "{'name': 'On', 'backlight': '#00ff00', 'press': {'switches': {'2': 'Off'}}}]}",
      test->lamps);
  g_autoptr (LsProject) project = ls_test_project (text);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  g_autoptr (GPtrArray) findings = ls_check (project, memory, NULL);
  g_autoptr (GString) warned = g_string_new (NULL);
  const LsColor seen[] = { test->blue, test->white, test->red };

  for (guint sw = 0; sw < G_N_ELEMENTS (seen); sw++)
    {
      LsPage *page = ls_screen_get_page (ls_project_get_start (project), sw);

      g_assert_cmphex (ls_cap_get_page_face (project, page, 0).backlight, ==, seen[sw]);
      assert_lit (emulator, sw, seen[sw]);
    }
  for (guint i = 0; i < findings->len; i++)
    g_string_append_printf (warned, "%s ", ((LsFinding *) findings->pdata[i])->page);
  g_assert_cmpstr (warned->str, ==, test->warned);

  /* The code that is stored has blue in both cycles, whatever is fitted. */
  GBytes *legend = ls_memory_get (memory, LS_REGION_IMAGES, ls_emulator_get_address (emulator, 0));
  g_assert_cmphex (((const guint8 *) g_bytes_get_data (legend, NULL))[120], ==, 0x44);
}

LS_TESTS
{
  for (const Case *test = cases; test < cases + G_N_ELEMENTS (cases); test++)
    {
      g_autofree char *path = g_strconcat ("/lamps/", test->lamps, NULL);

      g_test_add_data_func (path, test, test_case);
    }
}
