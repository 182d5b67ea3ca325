/* What each seat must know. It is the least that is closed under these rules, so that a key which
 * has nothing to do with what is remembered stays one address.
 *
 * - Whoever shows a screen knows the pages that are noted for it.
 * - Whoever puts a page on a switch knows what that page needs.
 * - Whoever changes what a page on another switch knows must carry the news there, and so knows
 *   which page that is, and the rest of what it needs. */
#include "device/ls-expansion-private.h"

/* In words of sets that are united. */
#define MAX_WORK 400000000

LsCourse
ls_expansion_get_course (const LsExpansion *self, const LsSeat *seat, LsTrigger trigger)
{
  const LsDeed *deed = self->deeds[seat->page][trigger];
  LsCourse course = { seat->context, seat->context };

  if (deed->screen >= 0)
    course.to = self->context_of_screen[deed->screen];
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      course.pages[sw] = deed->pages[sw];
      if (course.pages[sw] == 0 && deed->screen >= 0)
        {
          if (!ls_switch_set_has (course.to->remembered, sw))
            course.pages[sw] = course.to->pages[sw];
          else if (course.to != course.from)
            course.recalled |= ls_switch_set_of (sw);
          else
            course.again |= course.to->timed & ls_switch_set_of (sw);
        }
      if (course.pages[sw] != 0)
        course.put |= ls_switch_set_of (sw);
    }
  return course;
}

void
ls_expansion_list_changes (const LsExpansion *self, const LsCourse *course, LsVariables changed)
{
  memset (changed, 0, self->n_words * sizeof *changed);
  LS_FOR_EACH_SWITCH (sw, course->put)
    ls_expansion_add (changed, LS_VARIABLE_SWITCH (sw));
}

/* Returns whether @set grew. */
static gboolean
unite (const LsExpansion *self, LsVariables set, const guint64 *more)
{
  guint64 added = 0;

  for (guint i = 0; i < self->n_words; i++)
    {
      added |= more[i] & ~set[i];
      set[i] |= more[i];
    }
  return added != 0;
}

static void
take_out (LsVariables set, guint variable)
{
  set[variable / 64] &= ~((guint64) 1 << variable % 64);
}

/* Every seat that needs anything needs the screen, which gives its other values their meaning. */
static gboolean
needs_anything (const guint64 *needs)
{
  return ls_expansion_has (needs, LS_VARIABLE_SCREEN);
}

/* Turns variables as they are after @course into those before it that decide them. */
static void
trace_back (const LsCourse *course, LsVariables set)
{
  LS_FOR_EACH_SWITCH (sw, course->put)
    take_out (set, LS_VARIABLE_SWITCH (sw));
  LS_FOR_EACH_SWITCH (sw, course->recalled)
    {
      ls_expansion_add (set, course->to->notes[sw]);
      if (course->to->pages[sw] != 0)
        take_out (set, LS_VARIABLE_SWITCH (sw));
    }
  LS_FOR_EACH_SWITCH (sw, course->to != course->from ? course->from->remembered : 0)
    if (ls_expansion_has (set, course->from->notes[sw]))
      {
        take_out (set, course->from->notes[sw]);
        ls_expansion_add (set, LS_VARIABLE_SWITCH (sw));
      }
}

static LsSwitchSet
list_left_alone (const LsExpansion *self, const LsCourse *course)
{
  LsSwitchSet alone = ls_switch_set_all (self->n_switches) & ~course->put & ~course->again;

  LS_FOR_EACH_SWITCH (sw, course->recalled)
    if (course->to->pages[sw] != 0)
      alone &= ~ls_switch_set_of (sw);
  return alone;
}

/* Fills @needs with what one of @seat's actions takes. @changed is scratch. */
static void
work_out (const LsExpansion *self, const LsSeat *seat, LsTrigger trigger, LsVariables needs,
          LsVariables changed)
{
  LsCourse course = ls_expansion_get_course (self, seat, trigger);
  LsSwitchSet watched = course.again;

  memset (needs, 0, self->n_words * sizeof *needs);
  ls_expansion_list_changes (self, &course, changed);
  LS_FOR_EACH_SWITCH (sw, course.put)
    unite (self, needs, ls_expansion_find_seat (self, course.to, sw, course.pages[sw])->needs);
  LS_FOR_EACH_SWITCH (sw, course.recalled | course.again)
    unite (self, needs, course.to->needs[sw]);
  LS_FOR_EACH_SWITCH (sw, list_left_alone (self, &course))
    {
      gboolean is_own = sw == seat->sw;
      const guint64 *before = is_own ? seat->needs : course.from->needs[sw];
      const guint64 *after = is_own
                                 ? ls_expansion_find_seat (self, course.to, sw, seat->page)->needs
                                 : course.to->needs[sw];

      if (course.to == course.from ? ls_expansion_meet (self, before, changed)
                                   : needs_anything (before) || needs_anything (after))
        {
          unite (self, needs, after);
          watched |= ls_switch_set_of (sw);
        }
    }
  trace_back (&course, needs);

  LS_FOR_EACH_SWITCH (sw, watched)
    ls_expansion_add (needs, LS_VARIABLE_SWITCH (sw));
  if (watched != 0 || (self->deeds[seat->page][trigger]->screen >= 0 && course.to->remembered != 0))
    ls_expansion_add (needs, LS_VARIABLE_SCREEN);
  LS_FOR_EACH_SWITCH (sw, course.from->fixed | ls_switch_set_of (seat->sw))
    take_out (needs, LS_VARIABLE_SWITCH (sw));
}

static void
list_needs (const LsExpansion *self, LsSeat *seat)
{
  seat->listed = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint variable = 0; needs_anything (seat->needs) && variable < self->n_variables; variable++)
    if (ls_expansion_has (seat->needs, variable))
      g_array_append_val (seat->listed, variable);
}

gboolean
ls_expansion_find_needs (LsExpansion *self)
{
  g_autofree LsVariables needs = g_new (guint64, self->n_words);
  g_autofree LsVariables changed = g_new (guint64, self->n_words);
  guint n_seats = self->seats->len;
  guint64 sweep_work = (guint64) n_seats * self->n_switches * (self->n_words + 8);
  gboolean grew = TRUE;

  if (sweep_work > MAX_WORK / 8)
    return FALSE;
  for (guint i = 0; i < n_seats; i++)
    ((LsSeat *) self->seats->pdata[i])->needs = g_new0 (guint64, self->n_words);
  for (guint i = 0; i < self->contexts->len; i++)
    for (guint sw = 0; sw < self->n_switches; sw++)
      ((LsContext *) self->contexts->pdata[i])->needs[sw] = g_new0 (guint64, self->n_words);

  /* Sweeping inward and outward in turn follows a whole chain of Next or Back keys at once. */
  for (guint sweep = 0; grew; sweep++)
    {
      if (sweep * sweep_work > MAX_WORK)
        return FALSE;
      grew = FALSE;
      for (guint i = 0; i < n_seats; i++)
        for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
          {
            LsSeat *seat = self->seats->pdata[sweep % 2 == 0 ? n_seats - 1 - i : i];

            if (self->deeds[seat->page][trigger] == NULL)
              continue;
            work_out (self, seat, trigger, needs, changed);
            grew |= unite (self, seat->needs, needs);
            unite (self, seat->context->needs[seat->sw], needs);
          }
    }
  for (guint i = 0; i < n_seats; i++)
    list_needs (self, self->seats->pdata[i]);
  return TRUE;
}
