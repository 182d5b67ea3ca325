#include "analysis/ls-check.h"
#include "analysis/ls-machine.h"
#include "device/ls-compile.h"
#include "raster/paint/ls-lettering.h"
#include "support/ls-test.h"
#include "support/panels.h"

/* "code page/screen steps", joined by "; ". */
static char *
summarize (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GPtrArray) findings = ls_check (project, memory, NULL);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < findings->len; i++)
    {
      const LsFinding *finding = g_ptr_array_index (findings, i);
      g_autofree char *steps = finding->steps != NULL ? ls_steps_to_string (finding->steps) : NULL;

      g_string_append_printf (text, "%s%s %s", i > 0 ? "; " : "",
                              ls_finding_code_to_id (finding->code),
                              finding->page != NULL ? finding->page : "");
      if (finding->screen != NULL)
        g_string_append_printf (text, "/%s", finding->screen);
      if (steps != NULL)
        g_string_append_printf (text, " %s", steps);
    }
  return g_string_free (text, FALSE);
}

#define assert_findings(project, expected)                                                         \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *found = summarize (project);                                                  \
    g_assert_cmpstr (found, ==, expected);                                                         \
  }                                                                                                \
  G_STMT_END

typedef struct
{
  const char *name, *controller;
  guint n_switches;
  const char *lines, *findings;
} Case;

static const Case cases[] = {
  { "a-sound-menu-has-no-finding", "is-c1603", 2,
    "Main = Audio Off; Sub = Back X; Audio > Sub; Back > Main; Off > 2:On; On > 2:Off; "
    "Main remembers 2",
    "" },
  { "a-toggle-that-back-resets-is-lost", "is-c1603", 2,
    "Main = Audio Off; Sub = Back _; Audio > Sub; Back > Main; Off > 2:On; On > 2:Off",
    "state-lost Off/Main tap:2 tap:1 tap:1" },
  { "a-remembered-toggle-that-is-set-through-a-gap-is-lost", "is-c1603", 2,
    "Main = Audio Off; Sub = Back _; Audio > Sub; Back > Main; Off > 2:On; On > 2:Off; "
    "Main remembers 2",
    "state-lost Off/Main tap:1 tap:2 tap:1" },
  { "a-reset-can-be-meant", "is-c1603", 2,
    "Main = Audio Off; Sub = Back _; Audio > Sub; Back > Main; Off > 2:On; On > 2:Off; "
    "Main remembers",
    "" },
  { "a-radio-group-in-a-submenu-is-lost-once", "is-c3201", 3,
    "Main = Go X Y; Sub = Back A1 B0; Go > Sub; Back > Main; A0 > 2:A1 3:B0; B0 > 2:A0 3:B1",
    "state-lost A1/Sub tap:1 tap:3 tap:1 tap:1" },
  { "a-level-is-lost-by-a-time-out", "is-dev-kit-7", 2,
    "Main = Go L1; Sub = Idle X; Go > Sub; Idle 700> Main; L1 > 2:L2; L2 > 2:L3; L3 > 2:L1",
    "state-lost L1/Main tap:2 tap:1 wait:700" },
  { "a-reset-key-and-a-preset-lose-nothing", "is-c1603", 3,
    "Main = Go Off Reset; Sub = Preset X X; Go > Sub; Preset > Main 2:Off; Reset > Main; "
    "Off > 2:On; On > 2:Off",
    "" },
  { "a-remembered-latch-is-one-dead-end", "is-c1603", 3,
    "Main = Go Armed Off; Sub = Back X X; Go > Sub; Back > Main; Armed > 2:Fired; Off > 3:On; "
    "On > 3:Off; Main remembers 2 3",
    "dead-end Fired tap:2" },
  { "a-latch-in-a-submenu-leaves-the-way-home", "is-c1603", 2,
    "Main = Go X; Sub = Back Armed; Go > Sub; Back > Main; Armed > 2:Fired; Sub remembers 2", "" },
  { "all-that-one-missing-link-hides-is-one-warning", "is-c1603", 2,
    "Main = A B; Deep = Up X; Copy = Down Off; Down > Deep; Up > Copy; Off > 2:On; On > 2:Off; "
    "Stray > 1:Other; Other > 1:Stray; Door > Copy",
    "unreachable Stray; unreachable Door" },
  { "a-panel-without-actions-has-no-finding", "is-c1603", 2, "Main = A B", "" },
  { "a-gap-in-the-start-screen-accepts-anything", "is-c1603", 2,
    "Main = Audio _; Sub = Back Volume; Audio > Sub; Back > Main", "" },
  { "a-start-page-on-another-switch-is-the-same-page", "is-c3201", 3,
    "Main = A A B; Sub = B A Back; B > Sub; Back > Main", "" },
  { "an-unlinked-page-and-screen-are-unreachable", "is-c1603", 2, "Main = A B; Lost = A C",
    "unreachable /Lost" },
  { "a-screen-whose-pages-never-meet-is-unreachable", "is-c1603", 2,
    "Main = A B; Sub = C D; Mix = A D; A > Sub; C > Main", "unreachable /Mix" },
  { "a-screen-that-toggles-put-together-is-reachable", "is-c1603", 2,
    "Main = A B; Both = C D; A > 1:C; C > 1:A; B > 2:D; D > 2:B", "" },
  { "a-dead-end-has-the-shortest-presses", "is-c1603", 2,
    "Main = Long Short; Mid = On Back; Deep = Fall Back; Trap = X Y; Long > Mid; On > Deep; "
    "Short > Deep; Back > Main; Fall > Trap",
    "dead-end X/Trap tap:2 tap:1" },
  { "a-loop-with-no-exit-is-one-dead-end", "is-c1603", 1,
    "Main = Go; One = A; Two = B; Go > One; A > Two; B > One", "dead-end A/One tap:1" },
  { "a-back-key-that-forgets-a-switch-is-a-dead-end", "is-c1603", 2,
    "Main = Go Logo; Sub = Back Meter; Go > Sub; Back > 1:Go", "dead-end Meter/Sub tap:1" },
  { "a-dead-end-can-need-a-wait", "is-dev-kit-7", 2,
    "Main = Go B; Sub = Back Idle; Trap = X Y; Go > Sub; Back > Main; Idle 2000> Trap",
    "dead-end Y/Trap tap:1 wait:2000" },
  { "a-time-out-is-a-way-back", "is-dev-kit-2", 2,
    "Main = Go B; Sub = Idle C; Go > Sub; Idle 738> Main", "" },
  { "a-splash-need-not-come-back", "is-dev-kit-7", 2,
    "Splash = Logo B; Main = Off B; Logo 1000> Main; Off > 1:On; On > 1:Off", "" },
  { "a-splash-into-a-frozen-panel-is-a-dead-end", "is-dev-kit-7", 2,
    "Splash = Logo B; Main = A B; Logo 1000> Main", "dead-end A/Main wait:1000" },
  { "a-timer-that-always-loses-leads-nowhere", "is-dev-kit-7", 2,
    "Main = Go B; Sub = Fast Slow; Go > Sub; Fast 1000> Main; Slow 2000> 2:Late",
    "unreachable Late" },
  { "a-moved-toggle-changes-its-old-switch", "is-c1603", 3,
    "Main = A _ Off; Off > 2:On; On > 2:Off", "moved-toggle Off" },
  { "a-half-corrected-toggle-is-moved-too", "is-c1603", 3, "Main = A _ Off; Off > 3:On; On > 2:Off",
    "moved-toggle On; dead-end On tap:3" },
  { "a-key-that-lights-a-lamp-is-no-moved-toggle", "is-c1603", 3,
    "Main = Start Stop Dark; Start > 3:Lit; Stop > 3:Dark", "" },
};

static void
test_case (gconstpointer data)
{
  const Case *row = data;
  g_autoptr (LsProject) project = panel_new (row->controller, row->n_switches, row->lines);

  assert_findings (project, row->findings);
}

static void
test_toggles (void)
{
  g_autoptr (LsProject) project = panel_new_toggles ();

  assert_findings (project, "");
  panel_edit (project, "On17 >");
  assert_findings (project, "dead-end On17 tap:17");
}

static void
test_menus (void)
{
  for (MenuKind kind = 0; kind < N_MENU_KINDS; kind++)
    {
      g_autoptr (LsProject) project = panel_new_menu (kind, 300);
      g_autofree char *summary = NULL;

      assert_findings (project, "");
      panel_edit (project, "Back5.0 >");
      summary = summarize (project);
      g_assert_true (g_regex_match_simple ("^dead-end [^;]*/S5 tap:2 tap:3$", summary, 0, 0));
    }
}

static void
test_bound (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c3201", 3, "Main = Next0 Back Back; Back > Main");
  g_autofree char *summary = NULL;

  for (guint i = 0; i < 120; i++)
    panel_edit (project, "Next%u > 1:Next%u 2:Fall%u; Fall%u > 1:Trap%u 2:Wall 3:Wall", i, i + 1, i,
                i, i);
  summary = summarize (project);
  ls_assert_contains (summary, "dead-end Wall tap:1 tap:2; ");
  g_assert_true (g_str_has_suffix (summary, "; not-proved "));
}

static void
test_text (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 3, "Main = Fits Long Foreign");
  const char *texts[][2] = { { "Fits", "OK" },
                             { "Long", "A B C D E F G H I J K L M N O P Q R S T" },
                             { "Foreign", "\U000d0000" } };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (LsText) text = ls_text_new (texts[i][1]);

      text->font = g_strdup ("5x7");
      ls_lettering_apply (project, panel_page (project, texts[i][0]), text);
    }
  assert_findings (project, "text-overflow Long; missing-glyph Foreign");
}

static void
test_compiler_findings (void)
{
  g_autoptr (LsProject) project =
      panel_new ("is-c3201", 2, "Main = A B; A > 3:B; B 500> Main; Sub = C D");
  g_autofree char *summary = NULL;

  ls_page_set_address (panel_page (project, "C"), 0x40);
  ls_page_set_address (panel_page (project, "D"), 0x40);
  summary = summarize (project);
  ls_assert_contains (summary, "beyond-panel A");
  ls_assert_contains (summary, "unsupported B");
  ls_assert_contains (summary, "pin-clash");
  g_assert_true (strstr (summary, "pin-clash") < strstr (summary, "unreachable"));
}

static void
test_setting (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 1, "Main = Off; Off > 1:On; On > 1:Off");

  ls_settings_set (ls_project_get_settings (project),
                   ls_controller_find_setting (ls_project_get_controller (project), "run_actions"),
                   FALSE);
  assert_findings (project, "setting Off; unreachable On");
}

static void
test_cancel (void)
{
  g_autoptr (LsProject) project = panel_new_toggles ();
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  g_cancellable_cancel (cancellable);
  g_assert_null (ls_check (project, memory, cancellable));
}

LS_TESTS
{
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/checks/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/checks/thirty-two-toggles-are-proved", test_toggles);
  g_test_add_func ("/checks/menus-of-toggles-and-radio-groups-are-proved", test_menus);
  g_test_add_func ("/checks/a-bound-that-is-hit-is-named", test_bound);
  g_test_add_func ("/checks/text-that-does-not-show-is-found", test_text);
  g_test_add_func ("/checks/the-compilers-errors-come-first", test_compiler_findings);
  g_test_add_func ("/checks/a-setting-can-defeat-the-design", test_setting);
  g_test_add_func ("/checks/a-cancel-gives-nothing", test_cancel);
}
