/* The part of ls-compiler.h that compiles a hosted project. The family is handed a project of still
 * pages without actions, one for each distinct frame, and so need know nothing of hosting. */
#include "device/ls-compiler.h"

typedef struct
{
  GArray *blocks;    /* of LsBlock: each page's first frame, and then its others */
  GArray *origins;   /* of LsOrigin, for each of those */
  GPtrArray *extras; /* owns the pages that stand for later frames */
} Stills;

static guint
hash_image (gconstpointer image)
{
  gsize length;
  const guint8 *data = ls_image_get_data ((LsImage *) image, &length);
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, length);

  return g_bytes_hash (bytes);
}

static void
make_still (LsPage *page, LsImage *frame)
{
  g_autoptr (GPtrArray) frames = ls_image_array_new ();

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    if (ls_page_get_action (page, trigger) != NULL)
      ls_page_set_action (page, trigger, NULL);
  if (ls_page_get_frames (page)->len == 1)
    return;
  g_ptr_array_add (frames, g_object_ref (frame));
  ls_page_set_layers (page, frames, NULL, frames);
}

/* @twin is the page of @block in the project's copy. Returns the number of each frame's still. */
static GArray *
add_page (Stills *self, const LsBlock *block, int index, LsPage *twin)
{
  GPtrArray *frames = ls_page_get_frames (block->page);
  GArray *numbers = g_array_sized_new (FALSE, FALSE, sizeof (guint), frames->len);
  g_autoptr (GHashTable) seen =
      g_hash_table_new (frames->len > 1 ? hash_image : g_direct_hash, (GEqualFunc) ls_image_equal);

  for (guint frame = 0; frame < frames->len; frame++)
    {
      guint number = GPOINTER_TO_UINT (g_hash_table_lookup (seen, frames->pdata[frame]));

      if (number-- == 0)
        {
          LsBlock still = *block;
          LsOrigin origin = { index, frame };

          still.page = frame == 0 ? twin : ls_page_duplicate (block->page);
          if (frame > 0)
            {
              still.pin = LS_ADDRESS_NONE;
              g_ptr_array_add (self->extras, still.page);
            }
          still.fitted_frame = frame;
          make_still (still.page, frames->pdata[frame]);
          number = self->blocks->len;
          g_array_append_val (self->blocks, still);
          g_array_append_val (self->origins, origin);
          g_hash_table_insert (seen, frames->pdata[frame], GUINT_TO_POINTER (number + 1));
        }
      g_array_append_val (numbers, number);
    }
  return numbers;
}

/* The stills of one page all give the same findings. */
static void
drop_repeats (GPtrArray *findings, guint from)
{
  g_autoptr (GHashTable) said = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = from; i < findings->len;)
    if (g_hash_table_contains (said, ((LsFinding *) findings->pdata[i])->message))
      g_ptr_array_remove_index (findings, i);
    else
      g_hash_table_add (said, ((LsFinding *) findings->pdata[i++])->message);
}

/* Turns what the family has said of stills into what holds for the project's own pages. */
static void
fold (LsCompiler *self, const Stills *stills)
{
  const LsBlock *blocks = (LsBlock *) stills->blocks->data;

  for (LsAddress address = 1; address <= self->controller->max_address; address++)
    {
      int still = ls_memory_get_origin (self->memory, address).page;

      if (still >= 0)
        ls_memory_set_origin (self->memory, address,
                              g_array_index (stills->origins, LsOrigin, still));
    }
  for (guint i = 0; i < self->n_pages; i++)
    {
      GArray *frames = self->stills->pdata[i];

      for (guint frame = 0; frame < frames->len; frame++)
        g_array_index (frames, LsAddress, frame) =
            blocks[g_array_index (frames, guint, frame)].address;
      self->blocks[i].address = g_array_index (frames, LsAddress, 0);
      self->blocks[i].frame_ms = ls_page_get_wanted_ms (self->blocks[i].page);
    }
  self->blocks[self->n_pages].address = blocks[stills->origins->len].address;
}

void
ls_compiler_store_stills (LsCompiler *self)
{
  g_autoptr (LsProject) project = ls_project_copy (self->project);
  g_autoptr (GArray) blocks = g_array_new (FALSE, FALSE, sizeof (LsBlock));
  g_autoptr (GArray) origins = g_array_new (FALSE, FALSE, sizeof (LsOrigin));
  g_autoptr (GPtrArray) extras = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GHashTable) block_of_page = g_hash_table_new (NULL, NULL);
  GPtrArray *findings = ls_memory_get_findings (self->memory);
  Stills stills = { blocks, origins, extras };
  LsCompiler inner = *self;
  guint n_findings = findings->len;

  self->stills = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint i = 0; i < self->n_pages; i++)
    g_ptr_array_add (self->stills, add_page (&stills, &self->blocks[i], (int) i,
                                             ls_list_get (ls_project_get_pages (project), i)));
  g_array_append_val (blocks, self->blocks[self->n_pages]);

  inner.project = project;
  inner.blocks = (LsBlock *) blocks->data;
  inner.n_pages = origins->len;
  inner.block_of_page = block_of_page;
  for (guint i = 0; i < inner.n_pages; i++)
    g_hash_table_insert (block_of_page, inner.blocks[i].page, &inner.blocks[i]);
  self->controller->compile (&inner);
  drop_repeats (findings, n_findings);
  fold (self, &stills);
}
