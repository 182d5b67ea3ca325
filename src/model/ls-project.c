#include "model/ls-project.h"

#include <glib/gi18n.h>

#include "model/ls-controller.h"
#include "model/ls-object-private.h"
#include "model/ls-relink.h"

/* Those up to SCENARIOS hold links. */
typedef enum
{
  PAGES,
  SCREENS,
  SCENARIOS,
  FONTS,
  TYPEFACES,
  STYLES,
  N_LISTS
} ListId;

struct _LsProject
{
  LsObject parent_instance;

  LsHistory *history;
  LsList *lists[N_LISTS];
  LsSettings *settings;
};

enum
{
  PROP_CONTROLLER = LS_OBJECT_FIRST_PROP,
  PROP_SWITCHES,
  PROP_COLUMNS,
  PROP_PLATE,
  PROP_START,
  PROP_MATCHES_FONTS,
  PROP_HOSTED,
  N_PROPS
};

static GParamSpec *props[N_PROPS];

G_DEFINE_FINAL_TYPE (LsProject, ls_project, LS_TYPE_OBJECT)

static void
adopt_settings (LsProject *self, LsSettings *settings)
{
  self->settings = settings;
  ls_object_adopt (settings, self->history, NULL);
  ls_object_adopt (self, self->history, NULL);
}

LsProject *
ls_project_new (const LsController *controller, guint n_switches)
{
  LsProject *self = g_object_new (LS_TYPE_PROJECT, NULL);

  adopt_settings (self, g_object_new (LS_TYPE_SETTINGS, NULL));
  ls_project_set_controller (self, controller);
  ls_project_set_switches (self, n_switches);
  /* Translators: the name of a new project's first screen. */
  ls_project_set_start (self, ls_project_add_screen (self, _ ("Main")));
  return self;
}

LsProject *
ls_project_copy (LsProject *self)
{
  LsProject *copy = ls_object_clone (self);
  g_autoptr (GHashTable) twins = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);

  for (ListId id = 0; id < N_LISTS; id++)
    for (guint i = 0; i < ls_list_get_length (self->lists[id]); i++)
      {
        gpointer item = ls_list_get (self->lists[id], i);

        g_hash_table_insert (twins, item, ls_object_clone (item));
      }
  for (ListId id = 0; id < N_LISTS; id++)
    for (guint i = 0; i < ls_list_get_length (self->lists[id]); i++)
      {
        gpointer twin = g_hash_table_lookup (twins, ls_list_get (self->lists[id], i));

        if (id <= SCENARIOS)
          ls_relink (twin, ls_relink_by_table, twins, TRUE);
        ls_list_append (copy->lists[id], twin);
      }
  ls_project_set_start (copy, g_hash_table_lookup (twins, ls_project_get_start (self)));
  adopt_settings (copy, ls_object_clone (self->settings));
  return copy;
}

LsHistory *
ls_project_get_history (LsProject *self)
{
  return self->history;
}
const LsController *
ls_project_get_controller (LsProject *self)
{
  return g_value_get_pointer (ls_object_peek (self, props[PROP_CONTROLLER]));
}
void
ls_project_set_controller (LsProject *self, const LsController *controller)
{
  ls_object_store_pointer (self, props[PROP_CONTROLLER], controller);
}
guint
ls_project_get_switches (LsProject *self)
{
  return g_value_get_uint (ls_object_peek (self, props[PROP_SWITCHES]));
}

void
ls_project_set_switches (LsProject *self, guint n_switches)
{
  g_return_if_fail (n_switches >= 1 && n_switches <= LS_MAX_SWITCHES);

  ls_object_store_uint (self, props[PROP_SWITCHES], n_switches);
}

guint
ls_project_get_columns (LsProject *self)
{
  guint n_switches = ls_project_get_switches (self);
  guint columns = g_value_get_uint (ls_object_peek (self, props[PROP_COLUMNS]));
  guint side = ls_project_get_controller (self)->board_side;

  if (columns == 0 && side > 0)
    columns = side * ((n_switches - 1) / (side * side) + 1);
  /* NKK's largest logic board is four by four, and 32 switches are two of them. */
  if (columns == 0)
    columns = n_switches > 16 ? 8 : 4;
  return MIN (columns, n_switches);
}

void
ls_project_set_columns (LsProject *self, guint columns)
{
  ls_object_store_uint (self, props[PROP_COLUMNS], columns);
}

/* Of LsPlatePlace, or NULL. It keeps the places of switches that were taken away, for their return.
 */
static GBytes *
get_places (LsProject *self)
{
  return g_value_get_boxed (ls_object_peek (self, props[PROP_PLATE]));
}

gboolean
ls_project_has_plate (LsProject *self)
{
  return get_places (self) != NULL;
}

LsPlate
ls_project_get_plain_plate (LsProject *self)
{
  return ls_plate_make_boards (ls_project_get_switches (self), ls_project_get_columns (self),
                               ls_project_get_controller (self)->board_side);
}

/* Those with which a project that has no plate of its own gets @plate; or 0. */
static guint
find_plain_columns (LsProject *self, const LsPlate *plate)
{
  guint side = ls_project_get_controller (self)->board_side;

  /* A board that is not full may be narrower than its place. */
  for (guint columns = plate->columns; columns < plate->columns + MAX (side, 1); columns++)
    {
      LsPlate plain = ls_plate_make_boards (plate->n_switches, columns, side);

      if (ls_plate_equal (plate, &plain))
        return columns;
    }
  return 0;
}

LsPlate
ls_project_get_plate (LsProject *self)
{
  GBytes *places = get_places (self);
  LsPlate stored;

  if (places == NULL)
    return ls_project_get_plain_plate (self);
  stored = ls_plate_make (g_bytes_get_data (places, NULL),
                          g_bytes_get_size (places) / sizeof (LsPlatePlace));
  return ls_plate_resize (&stored, ls_project_get_switches (self));
}

void
ls_project_set_plate (LsProject *self, const LsPlate *plate)
{
  g_autoptr (GBytes) places = NULL;

  g_return_if_fail (plate->n_switches > 0);

  guint columns = find_plain_columns (self, plate);
  ls_object_begin (self);
  if (columns > 0)
    ls_project_set_columns (self, columns);
  else
    places = g_bytes_new (plate->places, plate->n_switches * sizeof (LsPlatePlace));
  ls_object_store_pointer (self, props[PROP_PLATE], places);
  ls_object_end (self);
}

LsScreen *
ls_project_get_start (LsProject *self)
{
  return g_value_get_object (ls_object_peek (self, props[PROP_START]));
}

void
ls_project_set_start (LsProject *self, LsScreen *screen)
{
  g_return_if_fail (LS_IS_SCREEN (screen));

  ls_object_store_pointer (self, props[PROP_START], screen);
}

gboolean
ls_project_is_hosted (LsProject *self)
{
  return ls_project_get_controller (self)->needs_host
         || g_value_get_boolean (ls_object_peek (self, props[PROP_HOSTED]));
}

void
ls_project_set_hosted (LsProject *self, gboolean hosted)
{
  g_object_set (self, "hosted", hosted != FALSE, NULL);
}

LsCapabilities
ls_project_get_capabilities (LsProject *self)
{
  LsCapabilities by_host = LS_CAN_ANIMATE | LS_CAN_TIME_OUT | LS_CAN_HOLD;

  return ls_project_get_controller (self)->can | (ls_project_is_hosted (self) ? by_host : 0);
}

gboolean
ls_project_get_matches_fonts (LsProject *self)
{
  return g_value_get_boolean (ls_object_peek (self, props[PROP_MATCHES_FONTS]));
}
void
ls_project_set_matches_fonts (LsProject *self, gboolean matches)
{
  g_object_set (self, "matches-fonts", matches != FALSE, NULL);
}

LsList *
ls_project_get_pages (LsProject *self)
{
  return self->lists[PAGES];
}
LsList *
ls_project_get_screens (LsProject *self)
{
  return self->lists[SCREENS];
}
LsList *
ls_project_get_fonts (LsProject *self)
{
  return self->lists[FONTS];
}
LsList *
ls_project_get_typefaces (LsProject *self)
{
  return self->lists[TYPEFACES];
}
LsList *
ls_project_get_scenarios (LsProject *self)
{
  return self->lists[SCENARIOS];
}
LsList *
ls_project_get_styles (LsProject *self)
{
  return self->lists[STYLES];
}
LsSettings *
ls_project_get_settings (LsProject *self)
{
  return self->settings;
}

static LsPage *
add_page (LsProject *self, const char *name, const LsDisplay *display)
{
  g_autoptr (LsPage) page = ls_page_new (name, display);

  ls_list_append (self->lists[PAGES], page);
  return page;
}

LsPage *
ls_project_add_page_for (LsProject *self, const char *name, guint sw)
{
  return add_page (self, name, ls_project_get_switch_display (self, sw));
}

LsPage *
ls_project_add_page (LsProject *self, const char *name)
{
  return add_page (self, name, ls_project_get_display (self, NULL));
}

const LsDisplay *
ls_project_get_switch_display (LsProject *self, guint sw)
{
  const LsDisplay *display = ls_controller_get_display (ls_project_get_controller (self), sw);

  if (!ls_project_has_plate (self) || sw >= ls_project_get_switches (self))
    return display;
  return ls_turn_get_display (ls_project_get_plate (self).places[sw].turn, display);
}

const LsDisplay *
ls_project_get_display (LsProject *self, LsPage *page)
{
  return ls_controller_find_display (ls_project_get_controller (self),
                                     page != NULL ? ls_page_get_frame (page, 0) : NULL);
}

LsScreen *
ls_project_add_screen (LsProject *self, const char *name)
{
  g_autoptr (LsScreen) screen = ls_screen_new (name);

  ls_list_append (self->lists[SCREENS], screen);
  return screen;
}

static gpointer
drop_target (gpointer target, gpointer dropped)
{
  return target == dropped ? NULL : target;
}

static GPtrArray *
visit_referrers (LsProject *self, gpointer target, gboolean unlink)
{
  GPtrArray *referrers = g_ptr_array_new ();

  for (ListId id = 0; id <= SCENARIOS; id++)
    for (guint i = 0; i < ls_list_get_length (self->lists[id]); i++)
      {
        gpointer item = ls_list_get (self->lists[id], i);

        if (ls_relink (item, drop_target, target, unlink) && item != target)
          g_ptr_array_add (referrers, item);
      }
  return referrers;
}

GPtrArray *
ls_project_find_referrers (LsProject *self, gpointer target)
{
  return visit_referrers (self, target, FALSE);
}

static void
remove_linked (LsProject *self, LsList *list, gpointer item)
{
  ls_history_begin (self->history, NULL);
  g_ptr_array_unref (visit_referrers (self, item, TRUE));
  if (item == ls_project_get_start (self))
    ls_project_set_start (self, ls_list_get (list, ls_list_get (list, 0) == item ? 1 : 0));
  ls_list_remove (list, item);
  ls_history_end (self->history);
}

void
ls_project_remove_page (LsProject *self, LsPage *page)
{
  remove_linked (self, self->lists[PAGES], page);
}

void
ls_project_remove_screen (LsProject *self, LsScreen *screen)
{
  g_return_if_fail (ls_list_get_length (self->lists[SCREENS]) > 1);

  remove_linked (self, self->lists[SCREENS], screen);
}

void
ls_project_remove_style (LsProject *self, LsStyle *style)
{
  remove_linked (self, self->lists[STYLES], style);
}

static void
ls_project_dispose (GObject *object)
{
  LsProject *self = LS_PROJECT (object);

  if (self->history != NULL)
    ls_history_clear (self->history);
  for (ListId id = 0; id < N_LISTS; id++)
    g_clear_object (&self->lists[id]);
  g_clear_object (&self->settings);
  g_clear_object (&self->history);
  G_OBJECT_CLASS (ls_project_parent_class)->dispose (object);
}

static void
ls_project_class_init (LsProjectClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ls_project_dispose;
  props[PROP_CONTROLLER] = g_param_spec_pointer ("controller", NULL, NULL, LS_READ_ONLY);
  props[PROP_SWITCHES] =
      g_param_spec_uint ("switches", NULL, NULL, 1, LS_MAX_SWITCHES, 1, LS_STORED);
  props[PROP_COLUMNS] = g_param_spec_uint ("columns", NULL, NULL, 0, LS_MAX_SWITCHES, 0, LS_STORED);
  props[PROP_PLATE] = g_param_spec_boxed ("plate", NULL, NULL, G_TYPE_BYTES, LS_STORED);
  props[PROP_START] = g_param_spec_object ("start", NULL, NULL, LS_TYPE_SCREEN, LS_STORED);
  props[PROP_MATCHES_FONTS] = g_param_spec_boolean ("matches-fonts", NULL, NULL, FALSE, LS_STORED);
  props[PROP_HOSTED] = g_param_spec_boolean ("hosted", NULL, NULL, FALSE, LS_STORED);
  ls_object_class_store (LS_OBJECT_CLASS (klass), props, N_PROPS);
}

static void
ls_project_init (LsProject *self)
{
  const GType types[N_LISTS] = { LS_TYPE_PAGE, LS_TYPE_SCREEN, LS_TYPE_SCENARIO,
                                 LS_TYPE_FONT, LS_TYPE_FONT,   LS_TYPE_STYLE };

  self->history = ls_history_new ();
  for (ListId id = 0; id < N_LISTS; id++)
    self->lists[id] = ls_list_new (types[id], self->history);
}

const LsSettingSpec *
ls_project_find_setting (LsProject *self, const char *key)
{
  return ls_controller_find_setting (ls_project_get_controller (self), key);
}

int
ls_project_get_setting (LsProject *self, const char *key)
{
  const LsSettingSpec *spec = ls_project_find_setting (self, key);
  int value = ls_settings_get (ls_project_get_settings (self), spec);

  return spec->type == LS_SETTING_NUMBER ? CLAMP (value, spec->minimum, spec->maximum) : value;
}

void
ls_project_put_setting (LsProject *self, const char *key, int value)
{
  const LsSettingSpec *spec = ls_project_find_setting (self, key);

  if (value == spec->fallback)
    ls_settings_unset (ls_project_get_settings (self), key);
  else
    ls_settings_set (ls_project_get_settings (self), spec, value);
}
