/* The part of ls-compiler.h that compiles a project once more, with the variants of its pages. */
#include "device/ls-capacity.h"
#include "device/ls-emulator.h"

static gboolean
is_over_capacity (LsMemory *memory)
{
  GPtrArray *findings = ls_memory_get_findings (memory);

  for (guint i = 0; i < findings->len; i++)
    if (((LsFinding *) findings->pdata[i])->code == LS_FINDING_OVER_CAPACITY)
      return TRUE;
  return FALSE;
}

/* Whether the press of @presser starts all of @timed again even where it leaves that alone. */
static gboolean
press_restarts (LsCompiler *plain, const LsBlock *presser, const LsBlock *timed, guint sw)
{
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (plain->memory);
  guint other = (sw + 1) % plain->n_switches;
  gint64 whole;

  if (timed->length > 1 || presser->frame_ms != 0)
    return FALSE;
  ls_emulator_show (emulator, other, presser->address);
  ls_emulator_show (emulator, sw, timed->address);
  whole = ls_emulator_get_next_timer (emulator);
  ls_emulator_advance (emulator, whole / 2);
  ls_emulator_set_switch (emulator, other, TRUE);
  ls_emulator_set_switch (emulator, other, FALSE);
  /* The page that the press has put in its own place may have a timer too. */
  ls_emulator_show (emulator, other, presser->address);
  return ls_emulator_get_next_timer (emulator) >= whole;
}

/* News is carried by showing the page afresh, and no controller can do that in mid-time. */
static void
check_restarts (LsCompiler *plain, LsCompiler *expanded, GArray *variants)
{
  g_autoptr (GHashTable) tried = g_hash_table_new (NULL, NULL);
  g_autofree gboolean *warned = g_new0 (gboolean, plain->n_pages);

  for (guint i = 0; i < variants->len; i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        const LsVariant *variant = &g_array_index (variants, LsVariant, i);
        LsAction *action = ls_page_get_action (expanded->blocks[i].page, trigger);

        LS_FOR_EACH_SWITCH (sw, variant->carried[trigger])
          {
            const LsBlock *target =
                ls_compiler_get_block (expanded, ls_action_get_page (action, sw));
            guint page = g_array_index (variants, LsVariant, target - expanded->blocks).page;
            const LsBlock *actor = &plain->blocks[variant->page], *timed = &plain->blocks[page];
            gsize pair = ((gsize) variant->page * plain->n_pages + page) * LS_N_TRIGGERS + trigger;

            /* A page whose own time is up starts again in any case. */
            if (timed->frame_ms == 0 || warned[page]
                || (trigger == LS_TRIGGER_TIMER && actor == timed)
                || !g_hash_table_add (tried, GSIZE_TO_POINTER (pair))
                || (trigger == LS_TRIGGER_PRESS && press_restarts (plain, actor, timed, sw)))
              continue;
            warned[page] = TRUE;
            ls_compiler_report (plain, LS_SEVERITY_WARNING, LS_FINDING_TIMING, timed,
                                _ ("Page “%s” starts its time again whenever “%s” acts, because it "
                                   "has to pass on what is remembered. Remember less if that will "
                                   "not do."),
                                timed->name, actor->name);
          }
      }
}

/* A page's variants all give the same findings. */
static void
add_new_findings (GPtrArray *findings, GPtrArray *more)
{
  g_autoptr (GHashTable) said = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < findings->len; i++)
    g_hash_table_add (said, ((LsFinding *) findings->pdata[i])->message);
  for (guint i = 0; i < more->len; i++)
    if (g_hash_table_add (said, ((LsFinding *) more->pdata[i])->message))
      g_ptr_array_add (findings, ls_finding_copy (more->pdata[i]));
}

/* NULL where the variants find no place. */
static LsMemory *
compile_variants (LsCompiler *plain, const LsExpansion *expansion)
{
  g_autoptr (GArray) variants = g_array_new (FALSE, FALSE, sizeof (LsVariant));
  g_autoptr (LsProject) project = ls_expansion_make_project (expansion, variants);
  g_auto (LsCompiler) expanded = { 0 };
  LsMemory *memory;

  ls_compiler_run (&expanded, project, variants);
  if (is_over_capacity (expanded.memory))
    return NULL;
  if (plain->controller->can & LS_CAN_TIME_OUT)
    check_restarts (plain, &expanded, variants);
  memory = ls_memory_fold (expanded.memory, variants);
  ls_findings_add_copies (ls_memory_get_findings (memory), ls_memory_get_findings (plain->memory));
  add_new_findings (ls_memory_get_findings (memory), ls_memory_get_findings (expanded.memory));
  return memory;
}

LsMemory *
ls_compiler_add_state (LsCompiler *plain)
{
  g_autoptr (LsExpansion) expansion =
      is_over_capacity (plain->memory) ? NULL : ls_capacity_expand (plain);
  LsMemory *memory = NULL;
  LsCapacity capacity;

  if (expansion == NULL || ls_expansion_get_outcome (expansion) == LS_EXPANSION_NEEDLESS)
    return g_object_ref (plain->memory);
  capacity = ls_capacity_count (plain, expansion);
  if (capacity.fits)
    memory = compile_variants (plain, expansion);
  if (memory != NULL)
    return memory;
  ls_capacity_report (plain, capacity);
  return g_object_ref (plain->memory);
}
