/* The exported C code as text, and in the hands of other compilers. */
#include "formats/project/ls-project-file.h"
#include "host-fixture.h"
#include "protocol/ls-driver.h"
#include "support/download-fixture.h"
#include "support/panels.h"

static const char *const odd_names[] = {
  "Mute",
  "mute",
  "MUTE 2",
  "*/ x /*",
  "?\?/",
  "a\"b\\",
  "two\nlines\x1f",
  "Größe",
  "停止",
  "1st",
  "int",
  "...",
  "%s%n",
  "panel_init",
  "@tables@",
  "#endif",
  "\342\200\256back",
};

static void
test_names_stay_text (void)
{
  g_autoptr (LsProject) project = ls_project_new (controller ("is-c1603"), 2);
  g_autofree char *long_name = g_strnfill (5000, '*');

  for (guint i = 0; i < G_N_ELEMENTS (odd_names); i++)
    ls_screen_set_page (ls_project_add_screen (project, odd_names[i]), 0,
                        ls_project_add_page (project, odd_names[i]));
  ls_project_add_page (project, long_name);
  g_assert_true (export_to (project, "c", "2 Größen.h", NULL));
  g_assert_true (export_to (project, "c", "int", NULL));
  g_assert_true (export_to (project, "c-images", "art.h", NULL));
  write_text ("main.c", "#include <stdio.h>\n#include \"2 Größen.h\"\n#include \"int.h\"\n"
                        "#include \"art.h\"\n"
                        "#define SHOW(page, name) printf (\"[%s]\", name);\n"
                        "int main (void) { int_state one; panel_2_grossen_state other;\n"
                        "int_init (&one, NULL, NULL); panel_2_grossen_init (&other, NULL, NULL);\n"
                        "INT_FOR_EACH_PAGE (SHOW)\n"
                        "printf (\"%u %u %u\", INT_PAGE_MUTE_2, INT_PAGE_GROSSE, ART_LEGEND_INT);\n"
                        "return 0; }\n");

  g_autofree char *out = run_in_folder ("cc -std=c99 " STRICT_FLAGS " *.c -o main && ./main");
  ls_assert_contains (out, "]1 7 10");
  for (guint i = 0; i < G_N_ELEMENTS (odd_names); i++)
    {
      g_autofree char *shown = g_strdup_printf ("[%s]", odd_names[i]);

      ls_assert_contains (out, shown);
    }

  g_autoptr (GError) error = NULL;
  g_assert_false (export_to (project, "c", "a\"b.c", &error));
  ls_assert_contains (error->message, "without quotes");
}

static gboolean
skip_without (const char *program)
{
  g_autofree char *path = g_find_program_in_path (program);

  if (path == NULL)
    g_test_skip_printf ("%s is not installed", program);
  return path == NULL;
}

/* The usage in the manual is its only block of C. */
static void
test_manual_example (gconstpointer compiler)
{
  g_autofree char *page = NULL;
  g_autoptr (LsProject) project =
      panel_new ("is-c3201", 2, "Main = Start Stop; Alarm = Stop Stop; Stop > Main");

  if (skip_without (compiler))
    return;
  g_assert_true (g_file_get_contents (
      g_test_get_filename (G_TEST_DIST, "docs", "host-code.md", NULL), &page, NULL, NULL));

  char *code = strstr (page, "```c\n") + strlen ("```c\n");
  *strstr (code, "```") = '\0';
  write_text ("main.c", code);
  write_text ("board.h",
              "#include <stddef.h>\n#include <stdint.h>\n"
              "int uart_read (void); void uart_write (const uint8_t *, size_t);\n"
              "uint16_t take_elapsed_ms (void); void set_motor (int); int is_hot (void);\n");
  /* Switch 1 is pressed, and then the machine overheats. */
  write_text ("board.c",
              "#include <stdio.h>\n#include <stdlib.h>\n#include \"board.h\"\n"
              "static const char *in = \"P00000001\"; static int turns;\n"
              "int uart_read (void) { return *in ? *in++ : -1; }\n"
              "void uart_write (const uint8_t *bytes, size_t n)\n"
              "{ if (n == 8) printf (\" %.8s\", (const char *) bytes); in = \"ay\"; }\n"
              "uint16_t take_elapsed_ms (void) { if (++turns > 30) exit (0); return 1; }\n"
              "void set_motor (int on) { printf (\"motor %d\", on); }\n"
              "int is_hot (void) { return turns == 15; }\n");
  g_assert_true (export_to (project, "c", "panel.c", NULL));

  g_autofree char *out =
      run_in_folder ("cc -std=c99 -c panel.c && %s " STRICT_FLAGS
                     " -x %s main.c board.c -x none panel.o -o main && ./main",
                     (const char *) compiler, g_str_equal (compiler, "cc") ? "c" : "c++");
  g_assert_cmpstr (out, ==, "motor 1 -Q000001 -Q010002 -Q000002");
}

/* Each target's own helpers for tables and arithmetic would show as undefined symbols too. */
static void
test_needs_no_library (gconstpointer data)
{
  const char *const *target = data;
  g_autofree char *compiler = g_strconcat (target[0], "gcc", NULL);

  if (skip_without (compiler))
    return;
  for (guint i = 0; i < ls_controllers_count (); i++)
    for (int hosted = ls_controllers_get (i)->needs_host; hosted <= TRUE; hosted++)
      {
        if (i > 0 && ls_controllers_get (i)->driver == ls_controllers_get (i - 1)->driver)
          continue;

        g_autoptr (LsProject) project = host_random_project (ls_controllers_get (i), 5, hosted);
        g_assert_true (export_to (project, "c", "panel.c", NULL));

        g_autofree char *unwanted =
            run_in_folder ("%s %s -Os -std=c99 " STRICT_FLAGS " -c panel.c && %snm -u panel.o && "
                           "%ssize -A panel.o | awk '/^\\.(%s)/ && $2 > 0'",
                           compiler, target[1], target[0], target[0], target[2]);
        g_assert_cmpstr (unwanted, ==, "");
      }
}

static void
test_losses_are_told (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      "{'format': 1, 'controller': 'is-c32g1', 'switches': 1, 'start': 'S', 'pages': [{'name': "
      "'Oven', 'text': {'string': '{temp}', 'values': {'temp': '20'}}}], 'screens': [{'name': 'S', "
      "'pages': ['Oven']}]}");
  static const char *const formats[] = { "c", "c-images" };
  g_autofree char *path = ls_test_path ("panel.h");

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_autoptr (GPtrArray) warnings = ls_findings_new ();

      g_assert_true (ls_export (ls_export_format_find (formats[i], NULL),
                                &(LsExportRequest){ project, "", path }, warnings, NULL));

      g_autofree char *told = ls_findings_to_string (warnings);
      ls_assert_contains (told, "sample");
      ls_assert_contains (told, "Oven");
    }
}

LS_TESTS
{
  /* The tools' prefix, their options, and the sections that would take RAM. */
  static const char *const avr[] = { "avr-", "-mmcu=atmega328p", "data|bss|rodata" };
  static const char *const arm[] = { "arm-none-eabi-", "-mcpu=cortex-m0 -mthumb -ffreestanding",
                                     "data|bss" };

  g_test_add_func ("/c-files/names-stay-text", test_names_stay_text);
  g_test_add_func ("/c-files/losses-are-told", test_losses_are_told);
  g_test_add_data_func ("/c-files/manual-example-in-c", "cc", test_manual_example);
  g_test_add_data_func ("/c-files/manual-example-in-c++", "c++", test_manual_example);
  g_test_add_data_func ("/c-files/needs-no-library-on-avr", avr, test_needs_no_library);
  g_test_add_data_func ("/c-files/needs-no-library-on-arm", arm, test_needs_no_library);
}
