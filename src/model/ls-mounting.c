#include "model/ls-mounting.h"

struct _LsMounting
{
  LsProject *project;
  LsPlate plate;
  LsSwitchSet turned[LS_N_TURNS];
  LsSwitchSet other_size; /* where the display is not like the main one */
  GHashTable *showers;    /* from a page to its LsSwitchSet; made when it is first needed */
};

static gboolean
is_main_size (LsMounting *self, const LsDisplay *display)
{
  return ls_display_is_like (display, ls_project_get_display (self->project, NULL));
}

LsMounting *
ls_mounting_new (LsProject *project)
{
  LsMounting *self = g_new0 (LsMounting, 1);

  self->project = project;
  self->plate = ls_project_get_plate (project);
  for (guint sw = 0; sw < self->plate.n_switches; sw++)
    {
      self->turned[self->plate.places[sw].turn] |= ls_switch_set_of (sw);
      if (!is_main_size (self, ls_controller_get_display (ls_project_get_controller (project), sw)))
        self->other_size |= ls_switch_set_of (sw);
    }
  return self;
}

void
ls_mounting_free (LsMounting *self)
{
  g_clear_pointer (&self->showers, g_hash_table_unref);
  g_free (self);
}

static void
note_shower (LsMounting *self, LsPage *page, guint sw)
{
  LsSwitchSet *switches;

  if (page == NULL)
    return;
  switches = g_hash_table_lookup (self->showers, page);
  if (switches == NULL)
    g_hash_table_insert (self->showers, page, switches = g_new0 (LsSwitchSet, 1));
  *switches |= ls_switch_set_of (sw);
}

static void
find_showers (LsMounting *self)
{
  LsList *screens = ls_project_get_screens (self->project);
  LsList *pages = ls_project_get_pages (self->project);

  self->showers = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    for (guint sw = 0; sw < self->plate.n_switches; sw++)
      note_shower (self, ls_screen_get_page (ls_list_get (screens, i), sw), sw);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsAction *action = ls_page_get_action (ls_list_get (pages, i), trigger);

        for (guint sw = 0; action != NULL && sw < self->plate.n_switches; sw++)
          note_shower (self, ls_action_get_page (action, sw), sw);
      }
}

LsSwitchSet
ls_mounting_get_showers (LsMounting *self, LsPage *page)
{
  const LsSwitchSet *switches;

  if (self->showers == NULL)
    find_showers (self);
  switches = g_hash_table_lookup (self->showers, page);
  return switches != NULL ? *switches : 0;
}

/* The switches whose display is like @display. */
static LsSwitchSet
get_sized (LsMounting *self, const LsDisplay *display)
{
  return is_main_size (self, display)
             ? ls_switch_set_all (self->plate.n_switches) & ~self->other_size
             : self->other_size;
}

LsSwitchSet
ls_mounting_get_strangers (LsMounting *self, LsPage *page)
{
  LsSwitchSet others = ls_switch_set_all (self->plate.n_switches)
                       & ~get_sized (self, ls_project_get_display (self->project, page));

  return others != 0 ? ls_mounting_get_showers (self, page) & others : 0;
}

LsSwitchSet
ls_mounting_get_alike (LsMounting *self, guint sw)
{
  return self->turned[self->plate.places[sw].turn]
         & get_sized (self, ls_project_get_switch_display (self->project, sw));
}

static gboolean
is_sideways (LsMounting *self, LsPage *page)
{
  return ls_display_is_sideways (ls_project_get_display (self->project, page));
}

/* As every page is in a project that turns nothing and has one size of display. */
static gboolean
is_plain (LsMounting *self, LsPage *page)
{
  return self->turned[LS_TURN_NONE] == ls_switch_set_all (self->plate.n_switches)
         && self->other_size == 0 && !is_sideways (self, page);
}

gboolean
ls_mounting_has_shape (LsMounting *self, LsPage *page, guint sw)
{
  return ls_display_takes (ls_project_get_switch_display (self->project, sw),
                           ls_page_get_frame (page, 0));
}

guint
ls_mounting_find_home (LsMounting *self, LsPage *page)
{
  LsSwitchSet showers, sized;

  if (is_plain (self, page))
    return 0;
  showers = ls_mounting_get_showers (self, page);
  if (showers == 0)
    showers = ls_switch_set_all (self->plate.n_switches);
  sized = showers & get_sized (self, ls_project_get_display (self->project, page));
  if (sized != 0)
    showers = sized;
  for (LsTurn turn = 0; turn < LS_N_TURNS; turn++)
    {
      int sw = ls_switch_set_first (showers & self->turned[turn]);

      if (sw >= 0 && ls_mounting_has_shape (self, page, sw))
        return sw;
    }
  return ls_switch_set_first (showers);
}

LsTurn
ls_mounting_get_turn (LsMounting *self, LsPage *page)
{
  guint home = ls_mounting_find_home (self, page);

  if (ls_mounting_has_shape (self, page, home))
    return self->plate.places[home].turn;
  return is_sideways (self, page) ? LS_TURN_RIGHT : LS_TURN_NONE;
}

/* Whether a switch that is turned by @turn shows @frame as drawn, when it is stored for @own. */
static gboolean
shows_frame (const LsController *controller, LsImage *frame, LsTurn own, LsTurn turn)
{
  g_autoptr (LsImage) stored = NULL;
  g_autoptr (LsImage) seen = NULL;

  if (ls_image_is_blank (frame))
    return TRUE;
  stored = ls_turn_to_stored (own, controller, frame);
  seen = ls_turn_to_upright (turn, controller, stored);
  return ls_image_equal (seen, frame);
}

int
ls_mounting_find_misfit (LsMounting *self, LsPage *page)
{
  const LsController *controller = ls_project_get_controller (self->project);
  GPtrArray *frames = ls_page_get_frames (page);
  LsSwitchSet showers;
  LsTurn own;

  if (is_plain (self, page))
    return -1;
  own = ls_mounting_get_turn (self, page);
  showers = ls_mounting_get_showers (self, page) & ~ls_mounting_get_strangers (self, page);
  for (LsTurn turn = 0; turn < LS_N_TURNS; turn++)
    {
      LsSwitchSet switches = turn != own ? showers & self->turned[turn] : 0;

      for (guint i = 0; switches != 0 && i < frames->len; i++)
        if (!shows_frame (controller, frames->pdata[i], own, turn))
          return ls_switch_set_first (switches);
    }
  return -1;
}
