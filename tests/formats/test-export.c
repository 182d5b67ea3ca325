#include <json-glib/json-glib.h>
#include <signal.h>
#include <sys/resource.h>

#include "base/ls-hex.h"
#include "device/ls-emulator.h"
#include "formats/project/ls-project-file.h"
#include "link/ls-wire.h"
#include "raster/ls-cap.h"
#include "support/exchange-fixture.h"
#include "support/panels.h"

static const char *const hostile_names[] = {
  "Mute",  "mute", "MUTE 2", "*/ x /*", "?\?/", "a\"b\\", "two\nlines\x1f",
  "Größe", "停止", "1st",    "int",     "...",  "%s%n",   "<b>&",
};

static LsProject *
make_hostile (const char *id)
{
  LsProject *project = ls_project_new (controller (id), 2);
  g_autofree char *long_name = g_strnfill (5000, 'x');

  for (guint i = 0; i < G_N_ELEMENTS (hostile_names); i++)
    {
      LsPage *page = ls_project_add_page (project, hostile_names[i]);
      LsScreen *screen = ls_project_add_screen (project, hostile_names[i]);
      g_autoptr (LsAction) action = ls_action_with_screen (NULL, screen);

      ls_screen_set_page (i < 2 ? ls_project_get_start (project) : screen, i % 2, page);
      ls_page_set_action (page, LS_TRIGGER_PRESS, action);
    }
  ls_project_add_page (project, long_name);
  return project;
}

static LsProject *
make_reporting (void)
{
  LsProject *project = make_hostile ("is-c1603");
  LsPage *mute = ls_list_find (ls_project_get_pages (project), "Mute");
  g_autoptr (GBytes) report = ls_hex_parse ("4D 31 0D", NULL);

  ls_page_set_address (mute, 0x2a);
  ls_page_set_report (mute, LS_REPORT_PRESS, report);
  return project;
}

/* Its standard output. It must succeed. */
static char *
run_shell (const char *command)
{
  g_autofree char *folder = ls_test_path (".");
  const char *argv[] = { "sh", "-c", command, NULL };
  char *out = NULL;
  int status;

  g_assert_true (g_spawn_sync (folder, (char **) argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out,
                               NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
  return out;
}

static void
test_header_compiles (void)
{
  g_autoptr (LsProject) project = make_reporting ();
  g_autofree char *out = NULL;

  g_assert_true (export_to (project, "header", "panel.h", NULL));
  write_text ("host.c",
              "#include <stdio.h>\n#include \"panel.h\"\n#include \"panel.h\"\n"
              "#define SHOW(address, name) printf (\"[%.20s]\", name);\n"
              "int main (void) { unsigned start[] = PANEL_SCREEN_MAIN;\n"
              "printf (\"%X %X %X %d %s\", PANEL_PAGE_MUTE, start[0],\n"
              "  (unsigned char) PANEL_SWITCH_2_PRESS[0], (int) PANEL_LENGTH (PANEL_PRESS_MUTE),\n"
              "  PANEL_NAME_GROSSE PANEL_NAME_U505CU6B62 PANEL_TITLE);\n"
              "PANEL_FOR_EACH_PAGE (SHOW) return 0; }\n");
  out = run_shell ("cc -std=c89 -pedantic -Wall -Wextra -Werror host.c -o host && ./host");
  ls_assert_contains (out, "2A 2A 82 3 Größe停止");
  for (guint i = 0; i < G_N_ELEMENTS (hostile_names); i++)
    {
      g_autofree char *shown = g_strdup_printf ("[%s]", hostile_names[i]);

      ls_assert_contains (out, shown);
    }
}

static void
test_every_variant_is_listed (void)
{
  g_autoptr (LsProject) project = panel_new_remembering ("is-c1603", 4);
  g_autofree char *out = NULL, *map = NULL;

  g_assert_true (export_to (project, "header", "panel.h", NULL));
  write_text ("host.c", "#include <stdio.h>\n#include \"panel.h\"\n"
                        "#define COUNT(address, page, name) n += page == PANEL_PAGE_BACK;\n"
                        "int main (void) { unsigned all[] = PANEL_ADDRESSES_BACK, n = 0;\n"
                        "PANEL_FOR_EACH_ADDRESS (COUNT)\n"
                        "printf (\"%d %u %u %d\", PANEL_N_PAGES, n,\n"
                        "  (unsigned) (sizeof all / sizeof *all), all[0] == PANEL_PAGE_BACK);\n"
                        "return 0; }\n");
  out = run_shell ("cc -std=c89 -pedantic -Wall -Wextra -Werror host.c -o host && ./host");
  g_assert_cmpstr (out, ==, "11 16 16 1");
  g_assert_true (export_to (project, "json", "map.json", NULL));
  map = read_text ("map.json");
  g_assert_true (g_regex_match_simple (
      "\"Back\", \"address\": 2, \"addresses\": \\[2(, \\d+){15}\\]", map, 0, 0));
}

static void
test_json_map (void)
{
  g_autoptr (LsProject) project = make_reporting ();
  g_autofree char *text = NULL;
  g_autoptr (JsonNode) root = NULL;
  JsonArray *pages;
  JsonObject *map, *mute;

  g_assert_true (export_to (project, "json", "map.json", NULL));
  text = read_text ("map.json");
  root = json_from_string (text, NULL);
  map = json_node_get_object (root);
  pages = json_object_get_array_member (map, "pages");
  for (guint i = 0; i < G_N_ELEMENTS (hostile_names); i++)
    g_assert_cmpstr (
        json_object_get_string_member (json_array_get_object_element (pages, i), "name"), ==,
        hostile_names[i]);

  mute = json_array_get_object_element (pages, 0);
  g_assert_cmpint (json_object_get_int_member (mute, "address"), ==, 0x2a);
  g_assert_cmpstr (json_object_get_string_member (mute, "press_report"), ==, "4D 31 0D");
  ls_assert_contains (text, "\"addresses\": [42]");
  ls_assert_contains (text, "\"switch\": 2, \"press_report\": \"82\", \"release_report\": \"B2\"");
}

static void
wait_for_byte (LsEmulator *emulator, GByteArray *heard, guint8 wanted, guint64 limit_ms)
{
  for (guint64 waited = 0;; waited += 10)
    {
      g_autoptr (GBytes) sent = ls_emulator_take_sent (emulator);

      g_byte_array_append (heard, g_bytes_get_data (sent, NULL), g_bytes_get_size (sent));
      while (heard->len > 0)
        {
          guint8 byte = heard->data[0];

          g_assert_cmphex (byte, !=, 0x6e);
          g_byte_array_remove_index (heard, 0);
          if (byte == wanted)
            return;
        }
      g_assert_cmpuint (waited, <, limit_ms);
      ls_emulator_advance (emulator, 10 * G_TIME_SPAN_MILLISECOND);
    }
}

/* As the script's own heading tells a host to. */
static void
replay_line (LsEmulator *emulator, GByteArray *heard, const char *line)
{
  g_auto (GStrv) words = g_strsplit (line, " ", 3);

  if (g_str_equal (words[0], "send"))
    {
      g_autoptr (GBytes) bytes = ls_hex_parse (line + strlen ("send"), NULL);

      ls_emulator_receive (emulator, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
    }
  else if (g_str_equal (words[0], "until"))
    wait_for_byte (emulator, heard, g_ascii_strtoull (words[1], NULL, 16),
                   g_ascii_strtoull (words[2], NULL, 10));
  else if (g_str_equal (words[0], "wait"))
    {
      ls_emulator_advance (emulator,
                           g_ascii_strtoll (words[1], NULL, 10) * G_TIME_SPAN_MILLISECOND);
      g_bytes_unref (ls_emulator_take_sent (emulator));
      g_byte_array_set_size (heard, 0);
    }
  else
    {
      g_assert_cmpstr (words[0], ==, "baud");
      g_assert_cmpuint (
          ls_wire_get_baud (g_ascii_strtoull (words[1], NULL, 10), ls_emulator_get_baud (emulator)),
          ==, ls_emulator_get_baud (emulator));
    }
}

static void
check_script (LsProject *project, const char *variant)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) emulator = ls_emulator_new (ls_project_get_controller (project));
  g_autoptr (GByteArray) heard = g_byte_array_new ();
  g_autoptr (LsMemory) held = NULL;
  g_autofree char *script = NULL;
  g_auto (GStrv) lines = NULL;

  if (variant != NULL)
    g_assert_true (ls_emulator_set_option (emulator, variant, 1, NULL));
  g_assert_true (export_to (project, "script", "download.txt", NULL));
  script = read_text ("download.txt");
  lines = g_strsplit (script, "\n", -1);
  for (guint i = 0; lines[i] != NULL; i++)
    if (lines[i][0] != '\0' && lines[i][0] != '#')
      replay_line (emulator, heard, lines[i]);

  held = ls_emulator_dump (emulator);
  for (LsRegion region = LS_REGION_IMAGES; region <= LS_REGION_ATTRIBUTES; region++)
    for (guint i = 0; i < ls_memory_get_end (memory, region); i++)
      if (ls_memory_get (memory, region, i) != NULL && ls_memory_get (held, region, i) != NULL)
        g_assert_true (
            g_bytes_equal (ls_memory_get (memory, region, i), ls_memory_get (held, region, i)));
      else if (region == LS_REGION_IMAGES)
        g_assert_null (ls_memory_get (memory, region, i));
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    if (ls_screen_get_page (ls_project_get_start (project), sw) != NULL)
      g_assert_cmpstr (ls_memory_get_page_name (memory, ls_emulator_get_address (emulator, sw)), ==,
                       ls_page_get_name (ls_screen_get_page (ls_project_get_start (project), sw)));
}

static void
test_script_waits_for_busy_banks (void)
{
  g_autoptr (LsProject) project = panel_new ("is-cuxx01", 4, "Main = A B C D");

  check_script (project, "show-busy");
}

static void
test_script_replays (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      const LsController *each = ls_controllers_get (i);
      g_autoptr (LsProject) project = make_hostile (each->id);

      g_test_message ("%s", each->id);
      check_script (project, NULL);

      /* Among the flags are those that silence the controller's answers. */
      for (guint s = 0; s < each->n_settings; s++)
        if (each->settings[s].type == LS_SETTING_FLAG)
          {
            g_autoptr (LsProject) changed = ls_project_copy (project);
            g_autoptr (LsMemory) memory = NULL;

            g_test_message ("%s", each->settings[s].key);
            ls_settings_set (ls_project_get_settings (changed), &each->settings[s],
                             !each->settings[s].fallback);
            memory = ls_compile (changed);
            if (ls_memory_check_sound (memory, NULL))
              check_script (changed, NULL);
          }
    }
}

static void
test_pngs (void)
{
  g_autoptr (LsProject) project = make_hostile ("is-c3201");
  g_autoptr (LsPicture) page = NULL;
  g_autoptr (LsPicture) screen = NULL;
  g_autofree char *page_path = ls_test_path ("all/page-002 mute.png");
  g_autofree char *screen_path = ls_test_path ("all/screen-001 Main.png");
  int width, height;

  ls_page_set_light (ls_list_find (ls_project_get_pages (project), "mute"),
                     LS_LIGHT_STEADY (0x00ff00));
  g_assert_true (export_to (project, "png", "all", NULL));
  page = ls_picture_load (page_path, NULL);
  screen = ls_picture_load (screen_path, NULL);

  ls_cap_get_size (controller ("is-c3201"), &width, &height);
  g_assert_cmpint (gdk_pixbuf_get_width (page->frames->pdata[0]), ==, 4 * width);
  g_assert_cmphex (pixbuf_get (page->frames->pdata[0], 2 * width, 2 * height) & 0x80ff8000, ==,
                   0x00ff0000);
  g_assert_cmphex (pixbuf_get (screen->frames->pdata[0], 2 * width, 2 * height), ==, 0xffffffff);
  g_assert_cmphex (pixbuf_get (screen->frames->pdata[0], 6 * width, 2 * height), ==,
                   pixbuf_get (page->frames->pdata[0], 2 * width, 2 * height));
}

static void
test_pdf (void)
{
  g_autoptr (LsProject) project = make_hostile ("is-dev-kit-7");
  g_autofree char *reader = g_find_program_in_path ("pdftotext");
  g_autofree char *text = NULL;

  /* Cairo leaks when it embeds some Japanese fonts. */
  ls_object_set_name (ls_list_find (ls_project_get_pages (project), "停止"), "Stop");
  ls_object_set_name (ls_list_find (ls_project_get_screens (project), "停止"), "Stop");
  g_assert_true (export_to (project, "pdf", "review.pdf", NULL));
  if (reader == NULL)
    {
      g_test_skip ("needs pdftotext");
      return;
    }
  text = run_shell ("pdftotext -enc UTF-8 review.pdf -");
  ls_assert_contains (text, "Main (start screen)");
  ls_assert_contains (text, "Press: Größe");
  ls_assert_contains (text, "<b>&");
  ls_assert_contains (text, "Pages that are on no screen");
  ls_assert_contains (text, "Navigation");
}

static void
test_command_line (void)
{
  g_autoptr (LsProject) project = make_hostile ("is-c1603");
  g_autofree char *path = ls_test_path ("a.panel");
  g_autofree char *output = ls_test_path ("out.png");
  const struct
  {
    const char *format, *option;
    int status;
    const char *expected; /* in the file or the message */
  } cases[] = {
    { "dot", "--level=pages", 0, "Größe" },    { "svg", NULL, 0, "<svg" },
    { "graph-png", NULL, 0, "PNG" },           { "png", NULL, 0, "PNG" },
    { "png", "--page=Gone", 1, "“Gone”" },     { "bmp", NULL, 2, "graph-png" },
    { "json", "--level=pages", 2, "--level" },
  };

  g_assert_true (ls_project_file_save (project, path, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (LsTestRun) run = { 0 };
      g_autofree char *written = NULL;

      write_text ("out.png", "old");
      run = ls_test_cli ("export", path, "--format", cases[i].format, "-o", output, cases[i].option,
                         NULL);
      written = read_text ("out.png");
      g_assert_cmpint (run.status, ==, cases[i].status);
      ls_assert_contains (run.status == 0 ? written : run.err, cases[i].expected);
      g_assert_true (g_str_equal (written, "old") == (run.status != 0));
    }
}

static void
test_unsound_project_is_refused (void)
{
  g_autoptr (LsProject) project = make_reporting ();
  g_autoptr (GError) error = NULL;

  ls_page_set_address (ls_list_find (ls_project_get_pages (project), "int"), 0x2a);
  g_assert_false (export_to (project, "header", "panel.h", &error));
  ls_assert_contains (error->message, "Mute");
}

/* A limit on the size of files makes writes fail half way, as a full disk does. */
static void
test_full_disk (void)
{
  g_autoptr (LsProject) project = make_hostile ("is-c3201");
  g_autofree char *before = NULL, *after = NULL;
  const char *digest = "find . -type f -exec cksum {} + | sort; find . | sort";
  struct rlimit usual, tight;
  gboolean file_written, folder_written, new_folder_written;

  write_text ("map.json", "old");
  g_assert_true (export_to (project, "nkk", "out", NULL));
  before = run_shell (digest);
  ls_project_add_page (project, "New");

  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  tight = (struct rlimit){ 1000, usual.rlim_max };
  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &tight));
  file_written = export_to (project, "json", "map.json", NULL);
  folder_written = export_to (project, "nkk", "out", NULL);
  new_folder_written = export_to (project, "nkk", "new", NULL);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));

  g_assert_false (file_written || folder_written || new_folder_written);
  after = run_shell (digest);
  g_assert_cmpstr (after, ==, before);
}

LS_TESTS
{
  g_test_add_func ("/export/header-compiles", test_header_compiles);
  g_test_add_func ("/export/json-map", test_json_map);
  g_test_add_func ("/export/every-variant-of-a-page-is-listed", test_every_variant_is_listed);
  g_test_add_func ("/export/script-replays", test_script_replays);
  g_test_add_func ("/export/script-waits-for-busy-banks", test_script_waits_for_busy_banks);
  g_test_add_func ("/export/pngs", test_pngs);
  g_test_add_func ("/export/pdf", test_pdf);
  g_test_add_func ("/export/command-line", test_command_line);
  g_test_add_func ("/export/unsound-project-is-refused", test_unsound_project_is_refused);
  g_test_add_func ("/export/full-disk", test_full_disk);
}
