#include "app/navigation/suites.h"
#include "app/simulate/ls-simulate-panel.h"
#include "app/simulate/ls-simulate-view.h"

#ifdef G_OS_UNIX
#include <fcntl.h>
#include <termios.h>
#include <unistd.h>
#endif

static LsPlayer *
get_player (Fixture *fixture)
{
  GtkWidget *view = gtk_widget_get_ancestor (GTK_WIDGET (fixture->pane), LS_TYPE_SIMULATE_VIEW);

  return ls_simulate_view_get_player (LS_SIMULATE_VIEW (view));
}

static LsEmulator *
get_emulator (Fixture *fixture)
{
  return ls_simulation_get_emulator (ls_player_get_simulation (get_player (fixture)));
}

static gboolean
shows (Fixture *fixture, guint sw, const char *page)
{
  LsMemory *memory = ls_document_get_memory (fixture->document);

  return g_strcmp0 (ls_machine_read_page_name (get_emulator (fixture), memory, sw), page) == 0;
}

static GtkWidget *
get_switch (Fixture *fixture, guint sw)
{
  return ls_simulate_panel_get_switch (
      LS_SIMULATE_PANEL (ls_test_find_type (fixture->window, LS_TYPE_SIMULATE_PANEL)), sw);
}

static gboolean
log_has (Fixture *fixture, const char *part)
{
  GtkWidget *view = ls_test_find_type (fixture->window, GTK_TYPE_TEXT_VIEW);
  g_autofree char *text = NULL;

  g_object_get (gtk_text_view_get_buffer (GTK_TEXT_VIEW (view)), "text", &text, NULL);
  return strstr (text, part) != NULL;
}

static void
test_rocking_and_holding (void)
{
  LsProject *project = panel_new ("is-eng-kit-8-r", 1,
                                  "Main = A; A bottom> 1:B; B bottom> 1:C; C top> 1:B; B top> 1:A; "
                                  "A > 1:B; A hold> 1:Held; Held > Main");

  ls_project_set_hosted (project, TRUE);
  ls_page_set_hold_ms (panel_page (project, "A"), 50);
  g_auto (Fixture) f = fixture_open (project, "simulate");

  ls_test_move_to (get_switch (&f, 0), 20, 1.5 * gtk_widget_get_height (get_switch (&f, 0)));
  ls_test_input ("click", "1");
  g_assert_true (shows (&f, 0, "B"));
  ls_test_wait_until (log_has (&f, "Press the bottom of switch 1, “A”"));
  ls_test_input ("keydown", "Down");
  g_assert_true (shows (&f, 0, "C"));
  g_assert_true (ls_emulator_is_closed (get_emulator (&f), 0, LS_CONTACT_BOTTOM));
  ls_test_photograph ("rocker");
  ls_test_input ("keyup", "Down");
  g_assert_false (ls_emulator_is_closed (get_emulator (&f), 0, LS_CONTACT_BOTTOM));
  ls_test_input ("key", "Page_Up");
  g_signal_emit_by_name (f.document, "hardware-switch", 0, TRUE, LS_CONTACT_TOP);
  g_assert_true (shows (&f, 0, "A"));

  ls_test_input ("keydown", "space");
  ls_test_wait_until (shows (&f, 0, "Held"));
  ls_test_input ("keyup", "space");
  g_assert_true (shows (&f, 0, "Held"));
}

static void
test_pressing (void)
{
  g_auto (Fixture) f = fixture_open (panel_new ("is-c1603", 3, MENU), "simulate");

  ls_test_click (get_switch (&f, 1));
  g_assert_true (shows (&f, 1, "Zoom"));
  g_assert_cmpstr (fixture_get_title (&f, ls_graph_canvas_get_current (f.canvas)), ==, "Picture");
  ls_test_wait_until (log_has (&f, "To the host: Switch 2 pressed"));
  g_assert_false (log_has (&f, "pressed  82"));
  ls_test_click (ls_test_find (f.window, "show_bytes"));
  g_assert_true (log_has (&f, "To the host: Switch 2 pressed  82"));
  ls_test_move_to (get_switch (&f, 1), 20, 20);
  g_assert_false (log_has (&f, "Zoom"));

  ls_test_input ("click", "3");
  ls_test_input ("keydown", "3");
  g_assert_true (ls_emulator_is_down (get_emulator (&f), 1));
  g_assert_true (ls_emulator_is_down (get_emulator (&f), 2));
  ls_test_input ("keyup", "3");
  ls_test_input ("key", "space");
  g_assert_false (ls_emulator_is_down (get_emulator (&f), 1));
  g_assert_false (ls_emulator_is_down (get_emulator (&f), 2));
  g_assert_true (shows (&f, 2, "On"));

  ls_test_input ("key", "alt+Left");
  g_assert_true (shows (&f, 2, "Off"));
  panel_edit (f.project, "Picture = Back Focus");
  fixture_settle (&f);
  g_assert_nonnull (strstr (gtk_widget_get_tooltip_text (get_switch (&f, 1)), "Focus"));
  ls_test_input ("key", "shift+F5");
  ls_test_wait_until (shows (&f, 1, "Video"));
}

static void
test_time (void)
{
  g_auto (Fixture) f = fixture_open (
      panel_new ("is-dev-kit-7", 2,
                 "Main = Quick Slow; Brief = A B; Long = C B; Quick > Brief; Slow > Long; "
                 "A 100> Long; C 60000> Main"),
      "simulate");

  g_assert_false (ls_player_is_ticking (get_player (&f)));
  ls_test_input ("key", "1");
  ls_test_wait_until (shows (&f, 0, "C"));
  ls_test_wait_until (log_has (&f, "A timer puts “C” on switch 1"));
  g_assert_true (ls_player_is_ticking (get_player (&f)));

  ls_window_show_view (f.window, "design");
  g_assert_false (ls_player_is_ticking (get_player (&f)));
  ls_window_show_view (f.window, "simulate");
  ls_test_input ("key", "ctrl+p");
  g_assert_false (ls_player_is_ticking (get_player (&f)));
  ls_test_input ("key", "alt+Right");
  g_assert_true (shows (&f, 0, "Quick"));
}

static void
test_other_controller (void)
{
  g_auto (Fixture) f = fixture_open (panel_new ("is-c1603", 3, MENU), "simulate");

  ls_test_input ("key", "1");
  ls_history_begin (ls_document_get_history (f.document), "Convert");
  ls_project_set_controller (f.project, ls_controllers_find ("is-dev-kit-2", NULL));
  ls_project_set_switches (f.project, 2);
  ls_history_end (ls_document_get_history (f.document));
  fixture_settle (&f);
  g_assert_null (get_switch (&f, 2));
  ls_test_click (get_switch (&f, 1));
  g_assert_cmpstr (fixture_get_title (&f, ls_graph_canvas_get_current (f.canvas)), ==, "Picture");

  ls_test_input ("key", "ctrl+z");
  fixture_settle (&f);
  g_assert_nonnull (get_switch (&f, 2));
}

static void
test_hardware (void)
{
  g_auto (Fixture) f = fixture_open (panel_new ("is-c1603", 3, MENU), "simulate");

  ls_window_show_view (f.window, "design");
  g_signal_emit_by_name (f.document, "hardware-switch", 0, TRUE, LS_CONTACT_MIDDLE);
  g_signal_emit_by_name (f.document, "hardware-switch", 0, FALSE, LS_CONTACT_MIDDLE);
  ls_window_show_view (f.window, "simulate");
  fixture_settle (&f);
  g_assert_cmpstr (fixture_get_title (&f, ls_graph_canvas_get_current (f.canvas)), ==, "Sound");
}

static void
test_host_command (void)
{
  g_auto (Fixture) f = fixture_open (panel_new ("is-c3201", 3, MENU), "simulate");

  ls_test_click (ls_test_find (f.window, "command"));
  /* Show address 2 on the first switch. */
  ls_test_input ("type", "2D 51 \"000002\"");
  ls_test_input ("key", "Return");
  ls_test_wait_until (log_has (&f, "79"));
  g_assert_true (shows (&f, 0, "Video"));
  g_assert_false (log_has (&f, "Press switch"));
}

#ifdef G_OS_UNIX
static gboolean
has_read (int fd, GString *heard, gsize length)
{
  char byte;

  while (read (fd, &byte, 1) == 1)
    g_string_append_c (heard, byte);
  return heard->len >= length;
}

static void
test_serving (void)
{
  g_auto (Fixture) f = fixture_open (panel_new ("is-c1603", 3, MENU), "simulate");
  g_autoptr (GString) heard = g_string_new (NULL);
  struct termios settings;
  int fd;

  ls_test_click (ls_test_find (f.window, "serve"));
  fd = open (ls_player_get_port (get_player (&f)), O_RDWR | O_NOCTTY | O_NONBLOCK);
  g_assert_no_errno (tcgetattr (fd, &settings));
  cfmakeraw (&settings);
  cfsetspeed (&settings, B9600);
  g_assert_no_errno (tcsetattr (fd, TCSANOW, &settings));

  g_assert_cmpint (write (fd, "\x01", 1), ==, 1);
  ls_test_wait_until (has_read (fd, heard, 1));
  ls_test_click (get_switch (&f, 2));
  ls_test_wait_until (has_read (fd, heard, 3));
  g_assert_cmpstr (heard->str, ==, "\x61\x83\xb3");
  ls_test_wait_until (log_has (&f, "From the host"));
  close (fd);
}
#endif

static void
test_scenarios (void)
{
  g_auto (Fixture) f = fixture_open (panel_new ("is-c1603", 3, MENU), "simulate");
  LsList *scenarios = ls_project_get_scenarios (f.project);

  ls_test_click (ls_test_find (f.window, "record"));
  ls_test_input ("type", "213");
  ls_test_input ("key", "ctrl+r");
  ls_test_await ("Passed, 3 steps");

  panel_edit (f.project, "Back > Sound");
  ls_test_await ("After step 2 (tap:1), switch 1 shows “Back” instead of “Audio”.");
  ls_test_click (ls_test_find (f.window, "Play Scenario"));
  ls_test_wait_until (!ls_player_is_replaying (get_player (&f)));
  g_assert_true (shows (&f, 1, "Volume") && shows (&f, 2, "Off"));

  ls_test_click (ls_test_find (f.window, "Rename Scenario"));
  gtk_editable_set_text (GTK_EDITABLE (ls_test_find_type (
                             gtk_widget_get_root (ls_test_await ("_Rename")), GTK_TYPE_ENTRY)),
                         "A <b> & more");
  ls_test_click (ls_test_await ("_Rename"));
  ls_test_wait_until (ls_list_find (scenarios, "A <b> & more") != NULL);
  ls_test_click (ls_test_await ("Delete Scenario"));
  ls_test_wait_until (ls_list_get_length (scenarios) == 0);
}

void
add_simulate_view_tests (void)
{
  g_test_add_func ("/simulate/rocking-and-holding", test_rocking_and_holding);
  g_test_add_func ("/simulate/switches-are-pressed-and-held", test_pressing);
  g_test_add_func ("/simulate/time-runs-only-while-it-is-watched", test_time);
  g_test_add_func ("/simulate/follows-a-change-of-controller", test_other_controller);
  g_test_add_func ("/simulate/real-switches-move-it", test_hardware);
  g_test_add_func ("/simulate/a-host-command-is-obeyed", test_host_command);
#ifdef G_OS_UNIX
  g_test_add_func ("/simulate/host-software-talks-to-it", test_serving);
#endif
  g_test_add_func ("/simulate/scenarios-are-recorded-run-renamed-and-deleted", test_scenarios);
}
