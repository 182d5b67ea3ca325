#include <stdio.h>
#include <time.h>

#include "analysis/graph/ls-graph-layout.h"
#include "analysis/ls-check.h"
#include "device/ls-compile.h"
#include "support/panels.h"

#define N_RUNS 3

typedef guint (*Work) (LsProject *project);

static guint
check (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GPtrArray) findings = ls_check (project, memory, NULL);

  return findings->len;
}

static guint
lay_out (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsGraph) graph = ls_graph_new (project, memory, LS_GRAPH_SCREENS, NULL);
  g_autoptr (LsGraphLayout) layout = ls_graph_layout_new (graph, &LS_LAYOUT_FOR_PAPER, NULL);
  guint n_cards;

  ls_graph_layout_get_cards (layout, &n_cards);
  return n_cards;
}

/* Counts the addresses instead, if there is no finding. */
static guint
fill (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GPtrArray) findings = ls_check (project, memory, NULL);

  return findings->len == 0 ? ls_memory_count_addresses (memory) : 0;
}

/* Six remembered toggles, the way out and the way back take 512 addresses. Three more ways out take
 * 192, and toggles that are not remembered the rest, which makes the states too many to visit. */
static LsProject *
make_full_by_remembering (void)
{
  LsProject *project = panel_new_remembering ("is-c3201", 6);
  LsScreen *start = ls_project_get_start (project);
  LsScreen *sub = ls_list_get (ls_project_get_screens (project), 1);

  ls_project_set_switches (project, 32);
  ls_screen_set_remember (sub, 0);
  ls_screen_set_resets (start, ~ls_screen_get_remember (start));
  panel_edit (project, "Exit0 > Sub; Exit1 > Sub; Exit2 > Sub");
  for (guint sw = 1; sw < 32; sw++)
    {
      g_autofree char *own = g_strdup_printf ("Exit%u", sw - 7);
      g_autofree char *low = g_strdup_printf ("Low%u", sw);

      panel_edit (project, "Low%u > %u:High%u; High%u > %u:Low%u", sw, sw + 1, sw, sw, sw + 1, sw);
      ls_screen_set_page (sub, sw, panel_page (project, low));
      if (sw >= 7)
        ls_screen_set_page (start, sw,
                            panel_page (project, sw < 10   ? own
                                                 : sw < 31 ? low
                                                           : "Cover"));
    }
  return project;
}

/* The slowest run, in processor time. A wrong count is a miss however fast it came. */
static gboolean
measure (const char *what, LsProject *project, Work work, guint expected_count, double target)
{
  gboolean is_right = TRUE;
  double slowest = 0;

  for (guint run = 0; run < N_RUNS; run++)
    {
      clock_t start = clock ();
      double seconds;

      is_right &= work (project) == expected_count;
      seconds = (double) (clock () - start) / CLOCKS_PER_SEC;
      slowest = MAX (slowest, seconds);
    }
  printf ("%-58s %4u pages  %6.3f s  (target %.1f s)%s\n", what,
          ls_list_get_length (ls_project_get_pages (project)), slowest, target,
          !is_right           ? "  WRONG RESULT"
          : slowest >= target ? "  MISSED"
                              : "");
  return is_right && slowest < target;
}

int
main (void)
{
  static const char *const menus[] = {
    [MENU_BACK_RESETS] = "menu whose Back keys reset its toggles",
    [MENU_BACK_KEEPS] = "menu with toggles that outlast screens",
    [MENU_BACK_RESTORES] = "menu whose Back keys restore single switches",
    [MENU_LEAVES_GAPS] = "menu with gaps in every screen",
  };
  g_autoptr (LsProject) toggles = panel_new_toggles ();
  g_autoptr (LsProject) tree = panel_new_tree (255, 4);
  g_autoptr (LsProject) deep_tree = panel_new_tree (255, 2);
  g_autoptr (LsProject) full = make_full_by_remembering ();
  g_autoptr (LsProject) too_full = panel_new_remembering ("is-c3201", 31);
  g_autoptr (LsProject) desk = panel_new_desk (7);
  gboolean met = measure ("check: 32 toggles", toggles, check, 0, 0.5);

  for (MenuKind kind = 0; kind < N_MENU_KINDS; kind++)
    {
      /* Each gap in the start screen takes an address too. */
      g_autoptr (LsProject) menu = panel_new_menu (kind, kind == MENU_LEAVES_GAPS ? 1001 : 1023);
      g_autofree char *what = g_strconcat ("check: ", menus[kind], NULL);

      met &= measure (what, menu, check, 0, 0.5);
      panel_edit (menu, "Back20.0 >");
      met &= measure ("  the same with a dead end", menu, check, 1, 0.5);
    }
  met &= measure ("check: 767 addresses by remembering", full, fill, 767, 0.5);
  met &= measure ("refuse: 31 remembered toggles", too_full, check, 1, 0.5);
  met &= measure ("check: hosted, 64 switches that remember 392 toggles", desk, check, 0, 0.5);
  panel_edit (desk, "On560 > S0 60:Stuck");
  met &= measure ("  the same with a dead end", desk, check, 1, 0.5);
  met &= measure ("lay out: 255 screens, four submenus each", tree, lay_out, 255, 1);
  met &= measure ("lay out: 255 screens, two submenus each", deep_tree, lay_out, 255, 1);
  return met ? 0 : 1;
}
