/* Facts of one page are one variant until an action is seen to send them to different variants. */
#include "device/ls-expansion-private.h"

typedef struct
{
  guint length;
  guint words[];
} Signature;

static guint
hash_signature (gconstpointer data)
{
  const Signature *signature = data;
  guint hash = 0;

  for (guint i = 0; i < signature->length; i++)
    hash = (hash + signature->words[i]) * 0x9e3779b1u;
  return hash ^ hash >> 15;
}

static gboolean
signatures_equal (gconstpointer a, gconstpointer b)
{
  const Signature *first = a, *second = b;

  return first->length == second->length
         && memcmp (first->words, second->words, first->length * sizeof (guint)) == 0;
}

static const LsExpansionFact *
get_target (const LsExpansion *self, const LsExpansionFact *fact, LsTrigger trigger, guint sw)
{
  guint number = fact->targets[trigger] != NULL ? fact->targets[trigger][sw] : 0;

  return number != 0 ? self->facts->pdata[number - 1] : NULL;
}

/* There is no news to carry to a page that has only one variant. */
static gboolean
is_idle (const LsExpansion *self, const LsExpansionFact *fact, LsTrigger trigger, guint sw)
{
  return ls_switch_set_has (fact->carried[trigger], sw)
         && self->n_variants[get_target (self, fact, trigger, sw)->seat->page] == 1;
}

static void
sign (const LsExpansion *self, const LsExpansionFact *fact, Signature *signature)
{
  signature->length = 0;
  signature->words[signature->length++] = fact->variant;
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    for (guint sw = 0; fact->targets[trigger] != NULL && sw < self->n_switches; sw++)
      {
        const LsExpansionFact *target = get_target (self, fact, trigger, sw);

        signature->words[signature->length++] =
            target == NULL || is_idle (self, fact, trigger, sw)
                ? 0
                : 2 * (target->variant + 1) + ls_switch_set_has (fact->carried[trigger], sw);
      }
}

/* Returns whether any variant was split. */
static gboolean
refine (LsExpansion *self)
{
  g_autoptr (GHashTable) numbers =
      g_hash_table_new_full (hash_signature, signatures_equal, g_free, NULL);
  g_autofree Signature *signature =
      g_malloc (sizeof *signature + (1 + LS_N_TRIGGERS * LS_MAX_SWITCHES) * sizeof (guint));
  g_autofree guint *variants = g_new (guint, self->facts->len);
  guint *counts = g_new0 (guint, self->n_pages + 1), before = self->n_merged;

  for (guint i = 0; i < self->facts->len; i++)
    {
      const LsExpansionFact *fact = self->facts->pdata[i];
      gpointer number;

      sign (self, fact, signature);
      if (!g_hash_table_lookup_extended (numbers, signature, NULL, &number))
        {
          number = GUINT_TO_POINTER (g_hash_table_size (numbers));
          g_hash_table_insert (
              numbers,
              g_memdup2 (signature, sizeof *signature + signature->length * sizeof (guint)),
              number);
          counts[fact->seat->page]++;
        }
      variants[i] = GPOINTER_TO_UINT (number);
    }
  for (guint i = 0; i < self->facts->len; i++)
    ((LsExpansionFact *) self->facts->pdata[i])->variant = variants[i];
  g_free (self->n_variants);
  self->n_variants = counts;
  self->n_merged = g_hash_table_size (numbers);
  return self->n_merged != before;
}

void
ls_expansion_merge (LsExpansion *self)
{
  for (guint i = 0; i < self->facts->len; i++)
    {
      LsExpansionFact *fact = self->facts->pdata[i];

      fact->variant = fact->seat->page;
      self->n_variants[fact->seat->page] = 1;
    }
  while (refine (self))
    continue;

  for (guint i = 0; i < self->facts->len; i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsExpansionFact *fact = self->facts->pdata[i];

        LS_FOR_EACH_SWITCH (sw, fact->carried[trigger])
          if (is_idle (self, fact, trigger, sw))
            {
              fact->targets[trigger][sw] = 0;
              fact->carried[trigger] &= ~ls_switch_set_of (sw);
            }
      }
}
