#include "device/ls-capacity.h"

#include "edit/ls-key.h"

/* Up to here, or twice a larger controller's addresses, the number needed is exact. */
#define MAX_FACTS 60000
/* A trial only has to tell whether the project fits. */
#define TRIAL_FACTS_PER_ADDRESS 8

/* What can be dropped as one: a key, or a single switch that is in none. */
typedef struct
{
  guint screen;
  LsSwitchSet switches;
  guint n_states;
} Item;

static LsScreen *
get_screen (LsCompiler *plain, guint index)
{
  return ls_list_get (ls_project_get_screens (plain->project), index);
}

static guint
count_screens (LsCompiler *plain)
{
  return ls_list_get_length (ls_project_get_screens (plain->project));
}

LsExpansion *
ls_capacity_expand (LsCompiler *plain)
{
  g_autofree LsSwitchSet *remember = g_new (LsSwitchSet, count_screens (plain));
  LsSwitchSet any = 0;

  for (guint i = 0; i < count_screens (plain); i++)
    any |= remember[i] = ls_screen_get_remember (get_screen (plain, i));
  return any != 0 ? ls_expansion_new (plain->project, plain->n_switches, remember,
                                      MAX (MAX_FACTS, 2 * plain->controller->max_address))
                  : NULL;
}

static gboolean
lies_within (const LsBlock *block, LsAddress low, LsAddress high)
{
  return block->low >= low && block->high <= high;
}

/* What the pages that cannot lie elsewhere take of a stretch. */
static guint
count_wanted (LsCompiler *plain, const LsExpansion *expansion, LsAddress low, LsAddress high)
{
  guint64 count = 0;

  for (guint i = 0; i <= plain->n_pages; i++)
    if (lies_within (&plain->blocks[i], low, high))
      count +=
          (guint64) plain->blocks[i].length
          * (expansion != NULL && i < plain->n_pages ? ls_expansion_count_variants (expansion, i)
                                                     : 1);

  /* A reserved address is spent too, unless a page that was just counted can be put there. */
  for (guint i = 0; i < plain->reserved->len; i++)
    {
      LsAddress address = g_array_index (plain->reserved, LsAddress, i);
      int page = ls_memory_get_origin (plain->memory, address).page;
      gboolean is_counted =
          page >= 0 && lies_within (&plain->blocks[page], low, high)
          && (plain->blocks[page].address == address
              || (expansion != NULL && ls_expansion_count_variants (expansion, page) > 1));

      count += address >= low && address <= high && !is_counted;
    }
  return MIN (count, G_MAXINT);
}

static gint64
get_shortage (const LsCapacity *self)
{
  return (gint64) self->n_wanted - (self->high - self->low + 1);
}

LsCapacity
ls_capacity_count (LsCompiler *plain, const LsExpansion *expansion)
{
  LsCapacity capacity = { .low = 1, .high = plain->controller->max_address };
  g_autoptr (GHashTable) tried = g_hash_table_new (NULL, NULL);

  capacity.n_addresses = capacity.n_wanted =
      count_wanted (plain, expansion, capacity.low, capacity.high);
  for (guint i = 0; i < plain->n_pages; i++)
    {
      LsCapacity part = capacity;

      part.low = plain->blocks[i].low;
      part.high = plain->blocks[i].high;
      if (!g_hash_table_add (tried, GUINT_TO_POINTER (part.low << 16 | part.high)))
        continue;
      part.n_wanted = count_wanted (plain, expansion, part.low, part.high);
      if (get_shortage (&part) > get_shortage (&capacity))
        capacity = part;
    }
  capacity.is_exact =
      expansion == NULL || ls_expansion_get_outcome (expansion) != LS_EXPANSION_TOO_LARGE;
  capacity.fits = capacity.is_exact && get_shortage (&capacity) <= 0;
  return capacity;
}

/* A hosted project's addresses hold pictures alone, so remembering takes none. */
static LsCapacity
count_stills (LsCompiler *plain)
{
  LsCapacity capacity = { .low = 1, .high = plain->controller->max_address, .fits = TRUE };

  capacity.n_addresses = capacity.n_wanted = ls_memory_count_addresses (plain->memory);
  for (guint i = 0; i < plain->n_pages; i++)
    {
      GArray *frames = plain->stills->pdata[i];

      for (guint frame = 0; frame < frames->len; frame++)
        capacity.fits &= g_array_index (frames, LsAddress, frame) != LS_ADDRESS_NONE;
    }
  capacity.is_exact = capacity.fits;
  return capacity;
}

LsCapacity
ls_capacity_measure (LsProject *project)
{
  g_auto (LsCompiler) plain = { 0 };
  g_autoptr (LsExpansion) expansion = NULL;

  ls_compiler_run (&plain, project, NULL);
  if (plain.stills != NULL)
    return count_stills (&plain);
  expansion = ls_capacity_expand (&plain);
  return ls_capacity_count (&plain, expansion);
}

static int
compare_items (gconstpointer a, gconstpointer b)
{
  return (int) ((const Item *) a)->n_states - (int) ((const Item *) b)->n_states;
}

/* Those with the fewest states first. */
static GArray *
list_items (LsCompiler *plain)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (Item));

  for (guint i = 0; i < count_screens (plain); i++)
    {
      LsSwitchSet left =
          ls_screen_get_remember (get_screen (plain, i)) & ls_switch_set_all (plain->n_switches);
      g_autoptr (GPtrArray) keys =
          left != 0 ? ls_key_list (plain->project, get_screen (plain, i)) : NULL;

      for (guint k = 0; keys != NULL && k < keys->len; k++)
        {
          const LsKey *key = keys->pdata[k];

          if ((key->switches & left) != 0)
            g_array_append_vals (items, &(Item){ i, key->switches & left, key->states->len }, 1);
          left &= ~key->switches;
        }
      LS_FOR_EACH_SWITCH (sw, left)
        g_array_append_vals (items, &(Item){ i, ls_switch_set_of (sw), 1 }, 1);
    }
  g_array_sort (items, compare_items);
  return items;
}

static gboolean
fits_with (LsCompiler *plain, GArray *items, guint n_kept)
{
  g_autofree LsSwitchSet *remember = g_new0 (LsSwitchSet, count_screens (plain));
  g_autoptr (LsExpansion) trial = NULL;

  for (guint i = 0; i < n_kept; i++)
    remember[g_array_index (items, Item, i).screen] |= g_array_index (items, Item, i).switches;
  trial =
      ls_expansion_new (plain->project, plain->n_switches, remember,
                        MIN (MAX_FACTS, plain->controller->max_address * TRIAL_FACTS_PER_ADDRESS));
  return ls_capacity_count (plain, trial).fits;
}

/* How many of @items can stay. All of them are known not to fit. */
static guint
count_affordable (LsCompiler *plain, GArray *items)
{
  guint fitting = 0, failing = items->len;

  /* Each key multiplies the addresses, so the answer is small however many there are. */
  while (fitting + 1 < failing)
    {
      guint n_kept = MIN (2 * fitting + 1, (fitting + failing) / 2);

      if (fits_with (plain, items, n_kept))
        fitting = n_kept;
      else
        failing = n_kept;
    }
  return fitting;
}

static char *
name_item (LsCompiler *plain, const Item *item)
{
  LsScreen *screen = get_screen (plain, item->screen);
  g_autofree char *switches = ls_switch_set_to_string (item->switches, LS_MAX_SWITCHES);

  return g_strdup_printf (
      ngettext ("switch %s of “%s”", "switches %s of “%s”", ls_switch_set_count (item->switches)),
      switches, ls_screen_get_name (screen));
}

/* One name for each screen, the dearest first. */
static char *
name_dropped (LsCompiler *plain, GArray *items, guint n_kept)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autofree LsSwitchSet *dropped = g_new0 (LsSwitchSet, count_screens (plain));

  for (guint i = n_kept; i < items->len; i++)
    dropped[g_array_index (items, Item, i).screen] |= g_array_index (items, Item, i).switches;
  for (guint i = items->len; i-- > n_kept;)
    {
      guint screen = g_array_index (items, Item, i).screen;

      if (dropped[screen] != 0)
        g_ptr_array_add (names, name_item (plain, &(Item){ screen, dropped[screen] }));
      dropped[screen] = 0;
    }
  return ls_finding_dup_subjects (&(LsFinding){ .subjects = names });
}

static char *
describe_shortage (const LsController *controller, const LsCapacity *capacity)
{
  guint room = capacity->high - capacity->low + 1;
  g_autofree char *wanted = capacity->is_exact
                                ? g_strdup_printf ("%u", capacity->n_wanted)
                                : g_strdup_printf (_ ("at least %u"), capacity->n_wanted);

  if (!capacity->is_exact && get_shortage (capacity) <= 0)
    return g_strdup_printf (_ ("What the screens remember has too many combinations to work out: "
                               "it needs %s addresses, and perhaps more than the %s has."),
                            wanted, controller->name);
  if (get_shortage (capacity) <= 0)
    return g_strdup_printf (_ ("With what its screens remember, the project needs %s addresses, "
                               "and the pinned pages leave no room for them."),
                            wanted);
  if (room == controller->max_address)
    return g_strdup_printf (_ ("With what its screens remember, the project needs %s addresses, "
                               "and the %s has %u."),
                            wanted, controller->name, room);
  return g_strdup_printf (_ ("With what its screens remember, the project needs %s addresses in "
                             "the range %0*X to %0*X, where the %s has %u."),
                          wanted, controller->address_digits, capacity->low,
                          controller->address_digits, capacity->high, controller->name, room);
}

void
ls_capacity_report (LsCompiler *plain, LsCapacity capacity)
{
  g_autoptr (GArray) items = list_items (plain);
  g_autofree char *shortage = describe_shortage (plain->controller, &capacity);
  g_autofree char *dropped = name_dropped (plain, items, count_affordable (plain, items));
  const Item *dearest = &g_array_index (items, Item, items->len - 1);
  LsScreen *screen = get_screen (plain, dearest->screen);
  LsPage *page = ls_screen_get_page (screen, ls_switch_set_first (dearest->switches));
  /* Translators: %s is a list such as: switches 1–4 of “Main”, switch 2 of “Audio”. */
  g_autofree char *cure = g_strdup_printf (
      _ ("Stop remembering %s, or let your host software keep the state."), dropped);

  ls_compiler_report (plain, LS_SEVERITY_ERROR, LS_FINDING_OVER_CAPACITY,
                      ls_compiler_get_block (plain, page), "%s %s", shortage, cure)
      ->screen = g_strdup (ls_screen_get_name (screen));
}
