#include "support/panels.h"

#include "analysis/ls-check.h"
#include "controllers/c32/ls-c32.h"
#include "controllers/ls-controllers.h"
#include "device/ls-compile.h"
#include "model/ls-controller.h"

#define MENU_FAN_OUT 3

LsPage *
panel_page (LsProject *project, const char *name)
{
  LsPage *page = ls_list_find (ls_project_get_pages (project), name);

  return page != NULL ? page : ls_project_add_page (project, name);
}

static LsScreen *
get_screen (LsProject *project, const char *name)
{
  LsScreen *screen = ls_list_find (ls_project_get_screens (project), name);

  return screen != NULL ? screen : ls_project_add_screen (project, name);
}

static LsTrigger
read_trigger (const char *arrow)
{
  if (g_str_equal (arrow, "top>"))
    return LS_TRIGGER_TOP;
  if (g_str_equal (arrow, "bottom>"))
    return LS_TRIGGER_BOTTOM;
  return g_str_equal (arrow, "hold>") ? LS_TRIGGER_HOLD : LS_TRIGGER_PRESS;
}

static void
read_action (LsProject *project, char **words)
{
  LsPage *page = panel_page (project, words[0]), *pages[LS_MAX_SWITCHES] = { NULL };
  guint delay_ms = g_ascii_strtoull (words[1], NULL, 10);
  g_autoptr (LsAction) action = NULL;
  LsScreen *screen = NULL;

  for (char **word = words + 2; *word != NULL; word++)
    {
      const char *colon = strchr (*word, ':');

      if (colon != NULL)
        pages[g_ascii_strtoull (*word, NULL, 10) - 1] = panel_page (project, colon + 1);
      else
        screen = get_screen (project, *word);
    }
  action = ls_action_new (screen, pages, NULL);
  ls_page_set_action (page, delay_ms > 0 ? LS_TRIGGER_TIMER : read_trigger (words[1]), action);
  if (delay_ms > 0)
    ls_page_set_frame_ms (page, delay_ms);
}

static void
read_remember (LsProject *project, char **words)
{
  LsSwitchSet switches = 0;

  for (char **word = words + 2; *word != NULL; word++)
    switches |= ls_switch_set_of (g_ascii_strtoull (*word, NULL, 10) - 1);
  ls_screen_set_remember (get_screen (project, words[0]), switches);
}

static void
read_screen (LsProject *project, char **words)
{
  LsScreen *screen = get_screen (project, words[0]);

  for (guint sw = 0; words[sw + 2] != NULL; sw++)
    ls_screen_set_page (
        screen, sw, g_str_equal (words[sw + 2], "_") ? NULL : panel_page (project, words[sw + 2]));
}

void
panel_edit (LsProject *project, const char *format, ...)
{
  g_autofree char *text = NULL;
  g_auto (GStrv) lines = NULL;
  va_list args;

  va_start (args, format);
  text = g_strdup_vprintf (format, args);
  va_end (args);

  lines = g_strsplit (text, "; ", -1);
  for (char **line = lines; *line != NULL; line++)
    {
      g_auto (GStrv) words = g_strsplit (*line, " ", -1);

      if (g_str_equal (words[1], "remembers"))
        read_remember (project, words);
      else
        (g_str_equal (words[1], "=") ? read_screen : read_action) (project, words);
    }
}

LsProject *
panel_new (const char *controller, guint n_switches, const char *lines)
{
  LsProject *project = ls_project_new (ls_controllers_find (controller, NULL), n_switches);
  g_autofree char *start = g_strndup (lines, strcspn (lines, " "));

  ls_object_set_name (LS_OBJECT (ls_project_get_start (project)), start);
  panel_edit (project, "%s", lines);
  return project;
}

static void
put (LsProject *project, guint screen, guint sw, const char *page)
{
  g_autofree char *name = g_strdup_printf ("S%u", screen);

  ls_screen_set_page (get_screen (project, name), sw, panel_page (project, page));
}

static void
add_toggle (LsProject *project, guint screen, guint sw)
{
  guint id = screen * 100 + sw + 1;
  g_autofree char *off = g_strdup_printf ("Off%u", id);

  panel_edit (project, "Off%u > %u:On%u; On%u > %u:Off%u", id, sw + 1, id, id, sw + 1, id);
  put (project, screen, sw, off);
}

LsProject *
panel_new_remembering (const char *controller, guint n_toggles)
{
  LsProject *project =
      panel_new (controller, n_toggles + 1, "Main = Go; Sub = Back; Go > Sub; Back > Main");

  for (guint sw = 1, n = 2; sw <= n_toggles; sw++, n++)
    {
      g_autofree char *off = g_strdup_printf ("Off%u", n);

      panel_edit (project, "Off%u > %u:On%u; On%u > %u:Off%u", n, n, n, n, n, n);
      ls_screen_set_page (get_screen (project, "Main"), sw, panel_page (project, off));
      ls_screen_set_page (get_screen (project, "Sub"), sw, panel_page (project, "Cover"));
      ls_screen_remember (get_screen (project, "Main"), ls_switch_set_of (sw));
    }
  return project;
}

LsProject *
panel_new_toggles (void)
{
  LsProject *project = panel_new ("is-c3201", LS_C32_SWITCHES, "S0 =");

  for (guint sw = 0; sw < LS_C32_SWITCHES; sw++)
    add_toggle (project, 0, sw);
  return project;
}

/* Three keys that are @stride switches apart; the lit one does nothing. */
static void
add_radio (LsProject *project, guint screen, guint first, guint stride)
{
  for (guint chosen = 0; chosen < 3; chosen++)
    {
      guint sw = first + chosen * stride;
      g_autoptr (GString) line = g_string_new (NULL);
      g_autofree char *name = g_strdup_printf ("%s%u.%u", chosen == 0 ? "Lit" : "Dim", screen, sw);

      g_string_printf (line, "Dim%u.%u >", screen, sw);
      for (guint at = first; at < first + 3 * stride; at += stride)
        g_string_append_printf (line, " %u:%s%u.%u", at + 1, at == sw ? "Lit" : "Dim", screen, at);
      panel_edit (project, "%s", line->str);
      put (project, screen, sw, name);
    }
}

static void
add_link (LsProject *project, guint screen, guint sw, const char *label, guint target)
{
  g_autofree char *name = g_strdup_printf ("%s%u.%u", label, screen, sw);

  panel_edit (project, "%s > S%u", name, target);
  put (project, screen, sw, name);
}

static void
restore_on_back (LsProject *project, guint number, guint parent)
{
  g_autofree char *name = g_strdup_printf ("S%u", number);
  LsScreen *screen = get_screen (project, name);
  LsPage *pages[LS_MAX_SWITCHES] = { NULL };
  g_autoptr (LsAction) action = NULL;

  for (guint sw = 0; sw < LS_C32_SWITCHES; sw++)
    for (guint at = parent; ls_screen_get_page (screen, sw) != NULL && pages[sw] == NULL;
         at = (at - 1) / MENU_FAN_OUT)
      {
        g_autofree char *ancestor = g_strdup_printf ("S%u", at);

        pages[sw] = ls_screen_get_page (get_screen (project, ancestor), sw);
      }
  action = ls_action_new (NULL, pages, NULL);
  ls_page_set_action (ls_screen_get_page (screen, 0), LS_TRIGGER_PRESS, action);
}

static void
add_menu_screen (LsProject *project, MenuKind kind, guint screen, guint n_screens, GRand *random)
{
  guint end = kind == MENU_BACK_KEEPS && screen > 0 ? LS_C32_SWITCHES - 4 : LS_C32_SWITCHES;
  gboolean has_gaps = kind == MENU_LEAVES_GAPS || (kind == MENU_BACK_RESTORES && screen > 0);

  if (screen > 0)
    add_link (project, screen, 0, "Back", (screen - 1) / MENU_FAN_OUT);
  else
    put (project, screen, 0, "Logo");
  for (guint child = 1; child <= MENU_FAN_OUT; child++)
    if (screen * MENU_FAN_OUT + child < n_screens)
      add_link (project, screen, child, "Go", screen * MENU_FAN_OUT + child);
    else
      put (project, screen, child, "Blank");
  add_radio (project, screen, 4, 2);
  add_radio (project, screen, 5, 2);

  for (guint sw = 10; sw < end; sw++)
    {
      g_autofree char *label = g_strdup_printf ("Label%u.%u", screen, sw);

      if (has_gaps && g_rand_boolean (random))
        continue;
      if (sw % 4 == 0 || (screen == 0 && sw >= LS_C32_SWITCHES - 4))
        add_toggle (project, screen, sw);
      else
        put (project, screen, sw, label);
    }
  if (screen > 0 && kind == MENU_BACK_RESTORES)
    restore_on_back (project, screen, (screen - 1) / MENU_FAN_OUT);
}

/* The keys that led to the start screen put up all of it but its last four toggles. */
static void
keep_toggles_on_back (LsProject *project)
{
  LsPage *pages[LS_MAX_SWITCHES] = { NULL };
  g_autoptr (LsAction) action = NULL;

  for (guint sw = 0; sw < LS_C32_SWITCHES - 4; sw++)
    pages[sw] = ls_screen_get_page (ls_project_get_start (project), sw);
  action = ls_action_new (NULL, pages, NULL);
  for (guint screen = 1; screen <= MENU_FAN_OUT; screen++)
    {
      g_autofree char *name = g_strdup_printf ("Back%u.0", screen);

      ls_page_set_action (panel_page (project, name), LS_TRIGGER_PRESS, action);
    }
}

static LsProject *
make_menu (MenuKind kind, guint n_screens)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (kind);
  LsProject *project = panel_new ("is-c3201", LS_C32_SWITCHES, "S0 =");

  for (guint screen = 0; screen < n_screens; screen++)
    add_menu_screen (project, kind, screen, n_screens, random);
  if (kind == MENU_BACK_KEEPS)
    keep_toggles_on_back (project);
  return project;
}

LsProject *
panel_new_menu (MenuKind kind, guint n_pages)
{
  guint n_screens = MAX (n_pages / 24, MENU_FAN_OUT + 1);
  LsProject *project = make_menu (kind, n_screens);

  while (ls_list_get_length (ls_project_get_pages (project)) > n_pages)
    {
      g_object_unref (project);
      project = make_menu (kind, --n_screens);
    }

  /* The rest take the places of the shared blank key. */
  for (guint screen = n_screens - 1; screen > n_screens / 3; screen--)
    for (guint sw = 1; sw <= MENU_FAN_OUT; sw++)
      if (ls_list_get_length (ls_project_get_pages (project)) < n_pages)
        {
          g_autofree char *label = g_strdup_printf ("Label%u.%u", screen, sw);

          put (project, screen, sw, label);
        }
  for (guint i = 0; i < ls_list_get_length (ls_project_get_screens (project)); i++)
    ls_screen_set_remember (ls_list_get (ls_project_get_screens (project), i), 0);
  return project;
}

LsProject *
panel_new_desk (guint n_screens)
{
  LsProject *project = panel_new ("is-cuxx01", LS_MAX_SWITCHES, "S0 =");

  for (guint screen = 0; screen < n_screens; screen++)
    {
      add_link (project, screen, 0, "Next", (screen + 1) % n_screens);
      add_link (project, screen, 1, "Home", 0);
      add_radio (project, screen, 2, 2);
      add_radio (project, screen, 3, 2);
      for (guint sw = 8; sw < LS_MAX_SWITCHES; sw++)
        add_toggle (project, screen, sw);
      ls_screen_set_remember (ls_list_get (ls_project_get_screens (project), screen),
                              ~ls_switch_set_all (2));
    }
  return project;
}

LsProject *
panel_new_tree (guint n_screens, guint fan_out)
{
  LsProject *project = panel_new ("is-c3201", 8, "S0 =; Home > S0");

  ls_project_set_columns (project, 4);
  for (guint screen = 0; screen < n_screens; screen++)
    {
      for (guint sw = 0; sw < 8; sw++)
        if (sw < fan_out && screen * fan_out + sw + 1 < n_screens)
          add_link (project, screen, sw, "Go", screen * fan_out + sw + 1);
        else if (sw == 6 && screen > 0)
          add_link (project, screen, sw, "Back", (screen - 1) / fan_out);
        else
          put (project, screen, sw, sw == 7 && screen > 0 ? "Home" : "Blank");
    }
  return project;
}

LsProject *
panel_new_carousel (guint n_switches)
{
  LsProject *project = panel_new ("is-c3201", n_switches, "S0 =");

  for (guint page = 0; page < n_switches; page++)
    {
      g_autoptr (GString) line = g_string_new (NULL);
      g_autofree char *name = g_strdup_printf ("P%u", page);

      put (project, 0, page, name);
      g_string_printf (line, "%s >", name);
      for (guint sw = 0; sw < n_switches; sw++)
        g_string_append_printf (line, " %u:P%u", sw + 1, (page + 1 + sw) % n_switches);
      panel_edit (project, "%s", line->str);
    }
  return project;
}

LsGraph *
make_graph (LsProject *project, LsGraphLevel level)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GPtrArray) findings = ls_check (project, memory, NULL);

  return ls_graph_new (project, memory, level, findings);
}
