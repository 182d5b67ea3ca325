#include "device/ls-program.h"

#include "device/ls-entry.h"
#include "model/ls-project.h"

struct _LsProgram
{
  gboolean hosted;
  guint n_switches, n_pages, n_screens, n_notes;
  guint start;
  LsProgramPage *pages;
  LsProgramScreen *screens;
  GHashTable *page_of_name, *screen_of_name; /* to the index plus one */
  LsAddress blanks[LS_MAX_SWITCHES];
};

static int
look_up (GHashTable *indices, gconstpointer key)
{
  return key != NULL ? GPOINTER_TO_INT (g_hash_table_lookup (indices, key)) - 1 : LS_PROGRAM_NONE;
}

static void
number_items (GHashTable *indices, LsList *list)
{
  for (guint i = 0; i < ls_list_get_length (list); i++)
    g_hash_table_insert (indices, ls_list_get (list, i), GUINT_TO_POINTER (i + 1));
}

static LsProgramAction *
make_action (const LsProgram *self, LsAction *written, GHashTable *indices)
{
  LsProgramAction *action;

  if (written == NULL)
    return NULL;
  action = g_new0 (LsProgramAction, 1);
  action->screen = look_up (indices, ls_action_get_screen (written));
  action->pages = g_new (int, self->n_switches);
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      action->pages[sw] = look_up (indices, ls_action_get_page (written, sw));
      if (action->pages[sw] != LS_PROGRAM_NONE)
        action->switches |= ls_switch_set_of (sw);
    }
  return action;
}

/* Where a controller animates, a page's frames follow its first address, each perhaps repeated. */
static void
find_frames (LsProgramPage *page, int index, LsMemory *memory)
{
  LsAddress first = ls_memory_get_placement (memory, index)->address, address = first;

  for (guint frame = 0; frame < page->n_frames; frame++)
    {
      LsOrigin origin = ls_memory_get_origin (memory, address);

      while (origin.page == index && origin.frame < frame)
        origin = ls_memory_get_origin (memory, ++address);
      page->addresses[frame] = origin.page == index && origin.frame == frame ? address : first;
    }
}

static void
add_pages (LsProgram *self, LsList *pages, GHashTable *indices, LsMemory *memory, GPtrArray *stills)
{
  for (guint i = 0; i < self->n_pages; i++)
    {
      LsPage *written = ls_list_get (pages, i);
      LsProgramPage *page = &self->pages[i];

      page->name = g_strdup (ls_page_get_name (written));
      for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
        page->actions[trigger] = make_action (self, ls_page_get_action (written, trigger), indices);
      page->n_frames = ls_page_get_frames (written)->len;
      page->frame_ms = ls_memory_get_placement (memory, i)->frame_ms;
      page->hold_ms = ls_page_get_hold_ms (written);
      page->addresses = g_new (LsAddress, page->n_frames);
      if (stills != NULL)
        memcpy (page->addresses, ((GArray *) stills->pdata[i])->data,
                page->n_frames * sizeof (LsAddress));
      else
        find_frames (page, (int) i, memory);
      g_hash_table_insert (self->page_of_name, page->name, GUINT_TO_POINTER (i + 1));
    }
}

static void
add_screens (LsProgram *self, LsList *screens, GHashTable *indices)
{
  LsSwitchSet all = ls_switch_set_all (self->n_switches);

  for (guint i = 0; i < self->n_screens; i++)
    {
      LsScreen *written = ls_list_get (screens, i);
      LsProgramScreen *screen = &self->screens[i];

      screen->name = g_strdup (ls_screen_get_name (written));
      screen->pages = g_new (int, self->n_switches);
      for (guint sw = 0; sw < self->n_switches; sw++)
        screen->pages[sw] = look_up (indices, ls_screen_get_page (written, sw));
      screen->remember = ls_screen_get_remember (written) & all;
      screen->keep = ls_screen_get_keep (written) & all;
      screen->first_note = self->n_notes;
      self->n_notes += ls_switch_set_count (screen->remember);
      g_hash_table_insert (self->screen_of_name, screen->name, GUINT_TO_POINTER (i + 1));
    }
}

/* What power-up shows in a gap is a blank already, unless the controller has no start screen. */
static void
find_blanks (LsProgram *self, LsMemory *memory, LsAddress blank)
{
  LsAddress start[LS_MAX_SWITCHES];

  ls_entry_get_start (memory, start);
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (self->screens[self->start].pages[sw] == LS_PROGRAM_NONE)
      self->blanks[sw] = ls_memory_get (memory, LS_REGION_IMAGES, start[sw]) != NULL
                                 && ls_memory_get_origin (memory, start[sw]).page < 0
                             ? start[sw]
                             : blank;
}

LsProgram *
ls_program_new (LsProject *project, LsMemory *memory, GPtrArray *stills, LsAddress blank)
{
  LsProgram *self = g_atomic_rc_box_new0 (LsProgram);
  LsList *pages = ls_project_get_pages (project), *screens = ls_project_get_screens (project);
  g_autoptr (GHashTable) indices = g_hash_table_new (NULL, NULL);

  number_items (indices, pages);
  number_items (indices, screens);
  self->hosted = stills != NULL;
  self->n_switches = ls_memory_get_switches (memory);
  self->n_pages = ls_list_get_length (pages);
  self->n_screens = ls_list_get_length (screens);
  self->start = look_up (indices, ls_project_get_start (project));
  self->pages = g_new0 (LsProgramPage, self->n_pages);
  self->screens = g_new0 (LsProgramScreen, self->n_screens);
  self->page_of_name = g_hash_table_new (g_str_hash, g_str_equal);
  self->screen_of_name = g_hash_table_new (g_str_hash, g_str_equal);
  add_pages (self, pages, indices, memory, stills);
  add_screens (self, screens, indices);
  find_blanks (self, memory, blank);
  return self;
}

static void
clear_program (gpointer data)
{
  LsProgram *self = data;

  for (LsProgramPage *page = self->pages; page != NULL && page < self->pages + self->n_pages;
       page++)
    {
      for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
        if (page->actions[trigger] != NULL)
          {
            g_free (page->actions[trigger]->pages);
            g_free (page->actions[trigger]);
          }
      g_free (page->name);
      g_free (page->addresses);
    }
  for (guint i = 0; i < self->n_screens; i++)
    {
      g_free (self->screens[i].name);
      g_free (self->screens[i].pages);
    }
  g_free (self->pages);
  g_free (self->screens);
  g_hash_table_unref (self->page_of_name);
  g_hash_table_unref (self->screen_of_name);
}

const LsProgram *
ls_program_ref (const LsProgram *self)
{
  return g_atomic_rc_box_acquire ((LsProgram *) self);
}

void
ls_program_unref (const LsProgram *self)
{
  g_atomic_rc_box_release_full ((LsProgram *) self, clear_program);
}

gboolean
ls_program_is_hosted (const LsProgram *self)
{
  return self->hosted;
}

guint
ls_program_get_switches (const LsProgram *self)
{
  return self->n_switches;
}

guint
ls_program_get_start (const LsProgram *self)
{
  return self->start;
}

LsAddress
ls_program_get_blank (const LsProgram *self, guint sw)
{
  g_return_val_if_fail (sw < LS_MAX_SWITCHES, LS_ADDRESS_NONE);
  return self->blanks[sw];
}

guint
ls_program_count_pages (const LsProgram *self)
{
  return self->n_pages;
}

guint
ls_program_count_screens (const LsProgram *self)
{
  return self->n_screens;
}

const LsProgramPage *
ls_program_get_page (const LsProgram *self, guint page)
{
  g_assert (page < self->n_pages);
  return &self->pages[page];
}

const LsProgramScreen *
ls_program_get_screen (const LsProgram *self, guint screen)
{
  g_assert (screen < self->n_screens);
  return &self->screens[screen];
}

int
ls_program_find_page (const LsProgram *self, const char *name)
{
  return look_up (self->page_of_name, name);
}

int
ls_program_find_screen (const LsProgram *self, const char *name)
{
  return look_up (self->screen_of_name, name);
}

guint
ls_program_count_notes (const LsProgram *self)
{
  return self->n_notes;
}

int
ls_program_find_note (const LsProgram *self, guint screen, guint sw)
{
  const LsProgramScreen *owner = ls_program_get_screen (self, screen);

  if (!ls_switch_set_has (owner->remember, sw))
    return LS_PROGRAM_NONE;
  return (int) (owner->first_note + ls_switch_set_count (owner->remember & ls_switch_set_all (sw)));
}
