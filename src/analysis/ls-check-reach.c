/* What is never shown. One missing link hides a screen, its pages and all that they lead to, so
 * only the things that want a link are reported, each with the rest that hangs on it. */
#include <glib/gi18n.h>

#include "analysis/ls-check-private.h"
#include "edit/ls-edit.h"
#include "model/ls-relink.h"

#define NO_QUESTION G_MAXUINT

/* The index of each screen's question, or NO_QUESTION where one of its facts never holds. */
guint *
ls_check_ask_about_screens (LsChecking *check)
{
  guint n_screens = ls_screen_table_get_length (check->screens);
  guint *questions = g_new (guint, n_screens);

  for (guint i = 0; i < n_screens; i++)
    {
      const LsScreenRow *row = ls_screen_table_get (check->screens, i);

      questions[i] = row->is_known ? ls_proof_ask (check->proof, &row->part) : NO_QUESTION;
    }
  return questions;
}

static void
list_hidden_screens (LsChecking *check, const guint *questions, GPtrArray *hidden)
{
  for (guint i = 0; i < ls_screen_table_get_length (check->screens); i++)
    {
      LsScreen *screen = ls_list_get (ls_project_get_screens (check->project), i);
      LsVerdict shown =
          questions[i] == NO_QUESTION
              ? LS_VERDICT_NO
              : g_array_index (check->proof->questions, LsQuestion, questions[i]).shown;

      if (shown == LS_VERDICT_YES || !ls_screen_table_get (check->screens, i)->fits)
        continue;
      if (shown == LS_VERDICT_NO)
        g_ptr_array_add (hidden, screen);
      else
        ls_findings_add (check->findings, LS_SEVERITY_NOTE, LS_FINDING_NOT_PROVED, NULL,
                         _ ("It was not proved that screen “%s” is ever shown: the panel "
                            "has too many states that depend on each other."),
                         ls_screen_get_name (screen))
            ->screen = g_strdup (ls_screen_get_name (screen));
    }
}

static void
list_hidden_pages (LsChecking *check, GPtrArray *hidden)
{
  guint n_pages = ls_memory_get_n_pages (check->memory);
  g_autofree gboolean *shown = g_new0 (gboolean, n_pages);

  for (guint i = 0; i < ls_machine_count_facts (check->machine); i++)
    {
      int page = ls_machine_get_fact (check->machine, i)->page;

      if (page != LS_NO_PAGE && check->proof->fact_is_shown[i])
        shown[page] = TRUE;
    }
  for (guint i = 0; i < n_pages; i++)
    {
      LsPage *page = ls_list_get (ls_project_get_pages (check->project), i);

      /* The compiler has already said why a page has no address, and the shared blank page is the
       * designer's own. */
      if (!shown[i] && ls_memory_get_placement (check->memory, i)->address != LS_ADDRESS_NONE
          && !ls_edit_is_blank (page))
        g_ptr_array_add (hidden, page);
    }
}

typedef struct
{
  GHashTable *unclaimed;
  GPtrArray *claimed;
} Walk;

static gpointer
claim (gpointer target, gpointer data)
{
  Walk *walk = data;

  if (g_hash_table_remove (walk->unclaimed, target))
    g_ptr_array_add (walk->claimed, target);
  return target;
}

/* Takes @root, and all that it leads to, out of @unclaimed. Empty if it is not there. */
static GPtrArray *
claim_from (gpointer root, GHashTable *unclaimed)
{
  Walk walk = { unclaimed, g_ptr_array_new () };

  claim (root, &walk);
  for (guint i = 0; i < walk.claimed->len; i++)
    ls_relink (walk.claimed->pdata[i], claim, &walk, FALSE);
  return walk.claimed;
}

static GHashTable *
make_set (GPtrArray *items)
{
  GHashTable *set = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < items->len; i++)
    g_hash_table_add (set, items->pdata[i]);
  return set;
}

static char *
describe_followers (GPtrArray *group)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *list = NULL;

  for (guint i = 1; i < group->len; i++)
    {
      const char *name = ls_object_get_name (group->pdata[i]);

      g_ptr_array_add (names, LS_IS_SCREEN (group->pdata[i])
                                  ? g_strdup_printf (_ ("screen “%s”"), name)
                                  : g_strdup_printf (_ ("“%s”"), name));
    }
  list = ls_finding_dup_subjects (&(LsFinding){ .subjects = names });
  return g_strdup_printf (_ ("Out of reach with it: %s."), list);
}

static void
report (LsChecking *check, GPtrArray *group)
{
  const char *name = ls_object_get_name (group->pdata[0]);
  gboolean is_screen = LS_IS_SCREEN (group->pdata[0]);
  g_autofree char *followers = group->len > 1 ? describe_followers (group) : NULL;
  g_autofree char *cause =
      is_screen ? g_strdup_printf (
          _ ("No press or timer brings up all of screen “%s”. Link to it or delete it."), name)
                : g_strdup_printf (_ ("No press or timer leads to page “%s”. Link to it or delete "
                                      "it, unless the host shows it."),
                                   name);
  g_autofree char *message = g_strjoin (" ", cause, followers, NULL);

  ls_findings_add (check->findings, LS_SEVERITY_WARNING, LS_FINDING_UNREACHABLE,
                   is_screen ? NULL : name, "%s", message)
      ->screen = is_screen ? g_strdup (name) : NULL;
}

void
ls_check_reach (LsChecking *check, const guint *questions)
{
  g_autoptr (GPtrArray) hidden = g_ptr_array_new ();
  g_autoptr (GPtrArray) groups =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GPtrArray) roots = g_ptr_array_new ();
  g_autoptr (GHashTable) first_pass = NULL;
  g_autoptr (GHashTable) second_pass = NULL;

  list_hidden_screens (check, questions, hidden);
  list_hidden_pages (check, hidden);

  /* No root leads to a later one. So going through them backwards leaves just those that nothing
   * outside their own circle leads to; and as screens come first, a circle is named by a screen. */
  first_pass = make_set (hidden);
  for (guint i = 0; i < hidden->len; i++)
    {
      g_autoptr (GPtrArray) group = claim_from (hidden->pdata[i], first_pass);

      if (group->len > 0)
        g_ptr_array_add (roots, hidden->pdata[i]);
    }
  second_pass = make_set (hidden);
  for (guint i = roots->len; i-- > 0;)
    g_ptr_array_add (groups, claim_from (roots->pdata[i], second_pass));
  for (guint i = groups->len; i-- > 0;)
    if (((GPtrArray *) groups->pdata[i])->len > 0)
      report (check, groups->pdata[i]);
}
