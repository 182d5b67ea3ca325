/* The part of ls-compiler.h that chooses addresses. */
#include "device/ls-compiler.h"

/* Past this many pages that do not fit, one finding speaks for the rest. */
#define MAX_NAMED_MISFITS 10

typedef struct
{
  LsCompiler *compiler;
  LsBlock **owners;    /* by address */
  LsBlock reservation; /* the owner of the reserved addresses */
  GPtrArray *movable;  /* the blocks whose address is ours to choose */

  /* For each shape of block, the address below which it is known not to fit. This keeps a project
   * full of small holes linear. */
  GHashTable *cursors;
} Placer;

static gboolean
is_in_range (Placer *self, const LsBlock *block, LsAddress address)
{
  return address >= block->low && address <= block->high && address % block->align == 0
         && block->length <= self->compiler->controller->max_address - address + 1;
}

/* The last address in the run that has an owner, or LS_ADDRESS_NONE. */
static LsAddress
find_obstacle (Placer *self, const LsBlock *block, LsAddress address)
{
  for (guint i = block->length; i-- > 0;)
    if (self->owners[address + i] != NULL)
      return address + i;
  return LS_ADDRESS_NONE;
}

static void
take (Placer *self, LsBlock *block, LsAddress address)
{
  block->address = address;
  for (guint i = 0; i < block->length; i++)
    if (i == 0 || self->owners[address + i] == NULL)
      self->owners[address + i] = block;
}

static void
release (Placer *self, LsBlock *block)
{
  for (guint i = 0; block->address != LS_ADDRESS_NONE && i < block->length; i++)
    self->owners[block->address + i] = NULL;
  block->address = LS_ADDRESS_NONE;
}

static gboolean
place_pin (Placer *self, LsBlock *block)
{
  LsCompiler *compiler = self->compiler;
  const LsController *controller = compiler->controller;

  if (!is_in_range (self, block, block->pin))
    {
      ls_compiler_report (compiler, LS_SEVERITY_ERROR, LS_FINDING_OVER_CAPACITY, block,
                          _ ("Page “%s” does not fit at its pinned address %0*X: the %s ends at "
                             "%X. Pin it lower, or remove the pin."),
                          ls_compiler_get_block_name (block), controller->address_digits,
                          block->pin, controller->name, controller->max_address);
      return FALSE;
    }

  LsAddress shared = find_obstacle (self, block, block->pin);
  if (compiler->pins_may_overlap)
    shared = self->owners[block->pin] != NULL && self->owners[block->pin]->address == block->pin
                 ? block->pin
                 : LS_ADDRESS_NONE;
  if (shared != LS_ADDRESS_NONE)
    {
      ls_compiler_report (compiler, LS_SEVERITY_ERROR, LS_FINDING_PIN_CLASH, block,
                          _ ("Pages “%s” and “%s” both need address %0*X. Change or remove one of "
                             "the pins."),
                          ls_compiler_get_block_name (self->owners[shared]),
                          ls_compiler_get_block_name (block), controller->address_digits, shared);
      return FALSE;
    }
  take (self, block, block->pin);
  return TRUE;
}

static LsAddress
get_address_before (Placer *self, const LsBlock *block)
{
  LsAddress address = block->page != NULL ? ls_page_get_assigned (block->page) : LS_ADDRESS_NONE;

  return is_in_range (self, block, address) ? address : LS_ADDRESS_NONE;
}

static int
compare_last_before_first (gconstpointer a, gconstpointer b, gpointer placer)
{
  return (int) get_address_before (placer, *(LsBlock *const *) b)
         - (int) get_address_before (placer, *(LsBlock *const *) a);
}

/* From the top down, so that a page which has grown into its neighbour is the one that moves. */
static void
place_as_before (Placer *self)
{
  g_autoptr (GPtrArray) blocks = g_ptr_array_copy (self->movable, NULL, NULL);

  g_ptr_array_sort_with_data (blocks, compare_last_before_first, self);
  for (guint i = 0; i < blocks->len; i++)
    {
      LsBlock *block = blocks->pdata[i];
      LsAddress address = get_address_before (self, block);

      if (address != LS_ADDRESS_NONE && find_obstacle (self, block, address) == LS_ADDRESS_NONE)
        take (self, block, address);
    }
}

static LsAddress
find_free (Placer *self, const LsBlock *block)
{
  /* Within a family, blocks of one length share their `low` and `align`. */
  gpointer shape = GUINT_TO_POINTER (block->length);
  LsAddress address =
      MAX (block->low, GPOINTER_TO_UINT (g_hash_table_lookup (self->cursors, shape)));
  gboolean found = FALSE;

  while (!found && is_in_range (self, block, address))
    {
      LsAddress obstacle = find_obstacle (self, block, address);

      found = obstacle == LS_ADDRESS_NONE;
      if (!found)
        address = (obstacle / block->align + 1) * block->align;
    }
  g_hash_table_insert (self->cursors, shape, GUINT_TO_POINTER (address));
  return found ? address : LS_ADDRESS_NONE;
}

/* Makes room for a single address by moving a page that may lie higher than @block may: if
 * possible, one that has no address to keep. */
static void
displace (Placer *self, LsBlock *block)
{
  LsBlock *victim = NULL;

  for (guint i = 0; i < self->movable->len; i++)
    {
      LsBlock *other = self->movable->pdata[i];

      if (other->page != NULL && other->length == 1 && other->high > block->high
          && is_in_range (self, block, other->address)
          && (victim == NULL || other->address != ls_page_get_assigned (other->page)))
        victim = other;
    }

  LsAddress refuge = victim != NULL ? find_free (self, victim) : LS_ADDRESS_NONE;
  if (refuge != LS_ADDRESS_NONE)
    {
      take (self, block, victim->address);
      take (self, victim, refuge);
    }
}

/* Returns how many blocks found no place. */
static guint
place_the_rest (Placer *self)
{
  gboolean can_displace = TRUE;
  guint n_misfits = 0;

  for (guint i = 0; i < self->movable->len; i++)
    {
      LsBlock *block = self->movable->pdata[i];

      if (block->address != LS_ADDRESS_NONE)
        continue;

      LsAddress address = find_free (self, block);
      if (address != LS_ADDRESS_NONE)
        take (self, block, address);
      else if (can_displace && block->length == 1)
        {
          displace (self, block);
          can_displace = block->address != LS_ADDRESS_NONE;
        }
      n_misfits += block->address == LS_ADDRESS_NONE;
    }
  return n_misfits;
}

static int
compare_longest_first (gconstpointer a, gconstpointer b)
{
  const LsBlock *first = *(LsBlock *const *) a;
  const LsBlock *second = *(LsBlock *const *) b;

  return (first->length < second->length) - (first->length > second->length);
}

/* Remembered addresses can leave the free space in pieces that are too small. Starting afresh moves
 * pages, so it stands only if everything then fits. */
static void
repack (Placer *self)
{
  g_autoptr (GPtrArray) in_order = g_ptr_array_copy (self->movable, NULL, NULL);
  g_autofree LsAddress *before = g_new (LsAddress, in_order->len);

  for (guint i = 0; i < in_order->len; i++)
    {
      before[i] = ((LsBlock *) in_order->pdata[i])->address;
      release (self, in_order->pdata[i]);
    }
  g_hash_table_remove_all (self->cursors);
  g_ptr_array_sort (self->movable, compare_longest_first);
  if (place_the_rest (self) > 0)
    for (guint i = 0; i < in_order->len; i++)
      ((LsBlock *) in_order->pdata[i])->address = before[i];
}

static void
report_misfit (LsCompiler *self, const LsBlock *block)
{
  const LsController *controller = self->controller;
  int digits = controller->address_digits;

  if (block->page == NULL)
    ls_compiler_report (self, LS_SEVERITY_ERROR, LS_FINDING_OVER_CAPACITY, NULL,
                        _ ("The gap in the start screen needs an address, and the %s has none "
                           "left. Fill the gap, or remove a page."),
                        controller->name);
  else
    ls_compiler_report (
        self, LS_SEVERITY_ERROR, LS_FINDING_OVER_CAPACITY, block,
        ngettext ("Page “%s” does not fit: it needs %u address from %0*X to %0*X, and the %s has "
                  "none free there. Remove some pages or frames.",
                  "Page “%s” does not fit: it needs %u addresses in a row from %0*X to %0*X, and "
                  "the %s has too few free there. Remove some pages or frames.",
                  block->length),
        ls_compiler_get_block_name (block), block->length, digits, block->low, digits, block->high,
        controller->name);
}

static void
report_misfits (LsCompiler *self)
{
  const LsBlock *first_unnamed = NULL;
  guint count = 0;

  for (guint i = 0; i <= self->n_pages; i++)
    {
      const LsBlock *block = &self->blocks[i];

      if (block->length == 0 || block->address != LS_ADDRESS_NONE)
        continue;
      if (block->page == NULL || count++ < MAX_NAMED_MISFITS)
        report_misfit (self, block);
      else if (first_unnamed == NULL)
        first_unnamed = block;
    }
  if (first_unnamed != NULL)
    ls_compiler_report (self, LS_SEVERITY_ERROR, LS_FINDING_OVER_CAPACITY, first_unnamed,
                        ngettext ("%u more page does not fit: “%s”.",
                                  "%u more pages do not fit, beginning with “%s”.",
                                  count - MAX_NAMED_MISFITS),
                        count - MAX_NAMED_MISFITS, ls_compiler_get_block_name (first_unnamed));
}

void
ls_compiler_place (LsCompiler *self)
{
  g_autofree LsBlock **owners = g_new0 (LsBlock *, self->controller->max_address + 1);
  g_autoptr (GPtrArray) movable = g_ptr_array_new ();
  g_autoptr (GHashTable) cursors = g_hash_table_new (NULL, NULL);
  Placer placer = { .compiler = self, .owners = owners, .movable = movable, .cursors = cursors };

  for (guint i = 0; i < self->reserved->len; i++)
    owners[g_array_index (self->reserved, LsAddress, i)] = &placer.reservation;

  for (guint i = 0; i <= self->n_pages; i++)
    {
      LsBlock *block = &self->blocks[i];

      if (block->length > 0 && block->address == LS_ADDRESS_NONE
          && (block->pin == LS_ADDRESS_NONE || !place_pin (&placer, block)))
        g_ptr_array_add (movable, block);
    }
  place_as_before (&placer);
  if (place_the_rest (&placer) > 0)
    repack (&placer);
  report_misfits (self);
}
