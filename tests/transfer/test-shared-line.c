/* Several IS-C1603 on one RS-422 line, and the unit id. */
#include "model/ls-settings-table.h"
#include "support/download-fixture.h"
#include "transfer/ls-read-back.h"

static LsProject *
new_project (guint unit_id, guint32 seed)
{
  LsProject *project = ls_noise_project ("is-c1603", 2, 8, seed);

  ls_set_setting (project, "multi_drop", TRUE);
  ls_set_setting (project, "unit_id", unit_id);
  return project;
}

static LsMemory *
compile_unit (guint unit_id, guint32 seed)
{
  g_autoptr (LsProject) project = new_project (unit_id, seed);

  return ls_compile (project);
}

/* The rig's own unit is 65, and its neighbour 66. */
typedef struct
{
  LsRig *rig;
  LsMemory *first, *second;
  LsEmulator *neighbour;
} Line;

static void
set_up (Line *self, gconstpointer data)
{
  self->first = compile_unit (65, 1);
  self->second = compile_unit (66, 2);
  self->rig = ls_rig_new_running (self->first);
  self->neighbour = ls_emulator_new_running (self->second);
  ls_bench_add_unit (ls_virtual_link_get_bench (LS_VIRTUAL_LINK (self->rig->wire)),
                     self->neighbour);
}

static void
tear_down (Line *self, gconstpointer data)
{
  ls_rig_free (self->rig);
  g_object_unref (self->neighbour);
  g_object_unref (self->first);
  g_object_unref (self->second);
}

static void
assert_refused (Line *self, LsMemory *memory, const char *cause)
{
  g_autoptr (LsMemory) before = ls_emulator_dump (self->rig->emulator);
  g_autofree char *message = ls_rig_fail_download (self->rig, memory);

  ls_assert_contains (message, cause);
  ls_assert_holds (self->rig->emulator, before);
  ls_assert_holds (self->neighbour, self->second);
}

static void
test_only_the_unit_that_is_meant_changes (Line *self, gconstpointer data)
{
  g_autoptr (LsMemory) memory = compile_unit (65, 3);

  ls_rig_download (self->rig, memory, EVERYTHING);
  ls_assert_holds (self->neighbour, self->second);
  g_assert_cmpuint (ls_rig_count_writes (self->rig, "26 53 33")
                        + ls_rig_count_writes (self->rig, "26 42"),
                    ==, 0);
}

static void
cancel_at_a_legend (LsRig *rig)
{
  if (ls_rig_count_writes (rig, "28") == 2)
    g_cancellable_cancel (rig->data);
}

static void
test_a_cancel_leaves_the_unit_in_multi_drop (Line *self, gconstpointer data)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (LsMemory) next = compile_unit (66, 4);

  self->rig->meddle = cancel_at_a_legend;
  self->rig->data = cancellable;
  ls_session_set_cancellable (self->rig->session, cancellable);
  g_free (ls_rig_fail_download (self->rig, self->first));
  ls_session_set_cancellable (self->rig->session, NULL);
  self->rig->meddle = NULL;

  g_autoptr (LsMemory) left = ls_emulator_dump (self->rig->emulator);
  g_assert_true (ls_download (self->rig->session, next, NULL, NULL, NULL));
  ls_assert_holds (self->neighbour, next);

  g_autoptr (LsMemory) after = ls_emulator_dump (self->rig->emulator);
  g_assert_null (ls_find_difference (after, left, LS_ALL_REGIONS));
}

static void
test_a_string_that_calls_or_dismisses_is_refused (Line *self, gconstpointer data)
{
  static const char *const cases[][2] = { { "\xff\x42", "the byte FF" },
                                          { "\x01\xfe", "the byte FE" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsProject) project = new_project (65, 3);
      g_autoptr (GBytes) string = g_bytes_new_static (cases[i][0], 2);

      ls_page_set_report (ls_list_get (ls_project_get_pages (project), 0), LS_REPORT_PRESS, string);
      g_autoptr (LsMemory) memory = ls_compile (project);
      assert_refused (self, memory, cases[i][1]);
    }
}

static void
test_no_unit_is_guessed_at (Line *self, gconstpointer data)
{
  g_autoptr (LsMemory) absent = compile_unit (9, 3);
  g_autoptr (LsMemory) plain = compile_noise ("is-c1603", 2, 2, 3);

  /* Not even the one that this session has just called. */
  ls_rig_download (self->rig, self->first, EVERYTHING);
  assert_refused (self, absent, "Several controllers share");
  assert_refused (self, plain, "Several controllers share");
}

static void
test_a_unit_that_obeys_everything_is_noticed (Line *self, gconstpointer data)
{
  g_autoptr (LsMemory) memory = compile_unit (66, 3);

  ls_rig_poke (self->rig, "FF 41 21 \"ED0000\" 24", 500);
  assert_refused (self, memory, "has multi-drop off");
}

static void
test_a_lone_unit_is_not_renumbered (void)
{
  g_autoptr (LsMemory) before = compile_unit (7, 1);
  g_autoptr (LsMemory) absent = compile_unit (9, 2);
  g_autoptr (LsRig) rig = ls_rig_new_running (before);
  g_autofree char *message = ls_rig_fail_download (rig, absent);

  ls_assert_contains (message, "for unit 9, but only unit 7 answers");
  ls_assert_holds (rig->emulator, before);
}

static void
test_the_id_is_written_where_it_differs_and_verified (void)
{
  /* Among them a reply, a report and a command. */
  static const guint ids[] = { 0x79, 0x6e, 0x81, 0x24, 0x00 };

  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      g_autoptr (LsMemory) memory = compile_unit (ids[i], 1);
      g_autoptr (LsRig) rig = ls_rig_new ("is-c1603");

      ls_rig_set_option (rig, "fixed-unit-id", TRUE);
      g_autofree char *message = ls_rig_fail_download (rig, memory);
      ls_assert_contains (message, "keeps the unit id 65");

      ls_rig_set_option (rig, "fixed-unit-id", FALSE);
      for (int n_writes = 1; n_writes >= 0; n_writes--)
        {
          ls_rig_download (rig, memory, EVERYTHING);
          g_assert_cmpuint (ls_rig_count_writes (rig, "26 42"), ==, n_writes);
        }
    }
}

static void
test_other_models_are_not_called (void)
{
  g_autoptr (LsMemory) memory = compile_unit (0x24, 1);

  for (guint is_starting = 0; is_starting < 2; is_starting++)
    {
      g_autoptr (LsRig) rig = ls_rig_new ("is-dev-kit-7");

      ls_rig_set_option (rig, "splash-ms", 5000);
      ls_rig_poke (rig, is_starting ? "24" : "01", 0);
      g_autofree char *message = ls_rig_fail_download (rig, memory);
      ls_assert_contains (message, "is an IS-Dev Kit-7");
      g_assert_cmpuint (ls_rig_count_writes (rig, "FF") + ls_rig_count_writes (rig, "FE FF"), ==,
                        0);
    }
}

static void
test_read_back_keeps_what_it_detected (void)
{
  g_autoptr (LsProject) project = new_project (7, 1);

  ls_set_setting (project, "send_done", FALSE);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsRig) rig = ls_rig_new_running (memory);
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  g_autoptr (LsProject) read =
      ls_read_back_project (rig->session, ls_memory_get_controller (memory),
                            &(LsReadOptions){ .follow = TRUE }, findings, NULL);

  g_assert_cmpint (ls_project_get_setting (read, "unit_id"), ==, 7);
  g_assert_true (ls_project_get_setting (read, "multi_drop"));
  g_assert_true (ls_project_get_setting (read, "send_ack"));
  g_assert_false (ls_project_get_setting (read, "send_done"));
}

LS_TESTS
{
  g_test_add ("/line/only-the-unit-that-is-meant-changes", Line, NULL, set_up,
              test_only_the_unit_that_is_meant_changes, tear_down);
  g_test_add ("/line/a-cancel-leaves-the-unit-in-multi-drop", Line, NULL, set_up,
              test_a_cancel_leaves_the_unit_in_multi_drop, tear_down);
  g_test_add ("/line/a-string-that-calls-or-dismisses-is-refused", Line, NULL, set_up,
              test_a_string_that_calls_or_dismisses_is_refused, tear_down);
  g_test_add ("/line/no-unit-is-guessed-at", Line, NULL, set_up, test_no_unit_is_guessed_at,
              tear_down);
  g_test_add ("/line/a-unit-that-obeys-everything-is-noticed", Line, NULL, set_up,
              test_a_unit_that_obeys_everything_is_noticed, tear_down);
  g_test_add_func ("/line/a-lone-unit-is-not-renumbered", test_a_lone_unit_is_not_renumbered);
  g_test_add_func ("/line/the-id-is-written-where-it-differs-and-verified",
                   test_the_id_is_written_where_it_differs_and_verified);
  g_test_add_func ("/line/other-models-are-not-called", test_other_models_are_not_called);
  g_test_add_func ("/line/read-back-keeps-what-it-detected", test_read_back_keeps_what_it_detected);
}
