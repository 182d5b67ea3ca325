/* Projects for the tests and benchmarks of navigation. */
#pragma once

#include "analysis/graph/ls-graph.h"
#include "model/ls-project.h"

/* From lines that are separated by "; ". Pages and screens come into being when they are named.
 *
 *   Main = Audio Off _        a screen, with a gap; the first is the start screen
 *   Audio > Sub               a press shows a screen
 *   Off > 2:On 3:Lamp         a press puts pages on switches
 *   Main remembers 2 3        with no numbers, the reset is meant
 *   Idle 500> Main            a time-out
 *   One bottom> 1:Two         likewise top> and hold> */
LsProject *panel_new (const char *controller, guint n_switches, const char *lines);
/* Adds more such lines. */
void panel_edit (LsProject *project, const char *format, ...) G_GNUC_PRINTF (2, 3);
LsPage *panel_page (LsProject *project, const char *name);

/* An IS-C3201 with a toggle, "Off7" and "On7", on each of its switches. */
LsProject *panel_new_toggles (void);

/* "Main" has "Go" and then toggles, "Off2" and "On2" and so on, which it remembers. "Sub" covers
 * them, and has "Back". */
LsProject *panel_new_remembering (const char *controller, guint n_toggles);

typedef enum
{
  MENU_BACK_RESETS,   /* Back shows the whole parent screen */
  MENU_BACK_KEEPS,    /* the last four switches are toggles that no screen but the start touches */
  MENU_BACK_RESTORES, /* submenus cover a few switches each, and Back restores just those */
  MENU_LEAVES_GAPS,   /* every screen has gaps, through which earlier keys stay in force */
  N_MENU_KINDS
} MenuKind;

/* A sound tree of screens "S0", "S1"... on an IS-C3201, with submenus, toggles and radio groups.
 * It has @n_pages where that many fit the controller's addresses for actions. Its resets are meant.
 */
LsProject *panel_new_menu (MenuKind kind, guint n_pages);

/* An IS-CUXX01 with a ring of screens "S0", "S1"... Each has Next, a Home, two radio groups and 56
 * toggles, and remembers them all. */
LsProject *panel_new_desk (guint n_screens);

/* A tree of plain screens with @fan_out submenus each, a Back key and a Home key. */
LsProject *panel_new_tree (guint n_screens, guint fan_out);
/* Every key turns the whole panel on by its own number, so each screen leads to all the others. */
LsProject *panel_new_carousel (guint n_switches);

/* Compiled and checked. */
LsGraph *make_graph (LsProject *project, LsGraphLevel level);
