#include "analysis/proof/ls-cell-space.h"

#include "analysis/proof/ls-state-space.h"
#include "model/ls-trigger.h"

#define NO_VARIABLE G_MAXUINT

typedef struct
{
  guint screen, sw;
} Cell;

struct _LsCellSpace
{
  const LsMachine *machine;
  const LsSeating *seating;
  const LsEngine *start;
  LsLogic *logic;
  GArray *moves;
  guint n_screens, n_switches;
  GArray *cells;                       /* by variable */
  guint (*variables)[LS_MAX_SWITCHES]; /* by screen; NO_VARIABLE for a cell with one page */
  const LsSeatedMove *undone;          /* the move that conditions are being rewritten for */
};

#define MOVE(i) (&g_array_index (self->moves, LsSeatedMove, i))

/* A screen's cells come together, and among them those of each key. */
static void
add_variables (LsCellSpace *self, guint screen, GArray *groups)
{
  guint order[LS_MAX_SWITCHES];

  ls_state_space_order_switches (groups, self->n_switches, order);
  for (guint i = 0; i < self->n_switches; i++)
    {
      Cell cell = { screen, order[i] };
      GArray *pages = ls_seating_get_pages (self->seating, screen, cell.sw);

      self->variables[screen][cell.sw] = NO_VARIABLE;
      if (pages == NULL || pages->len == 1)
        continue;
      self->variables[screen][cell.sw] = ls_logic_add_variable (self->logic, pages->len);
      g_array_append_val (self->cells, cell);
    }
}

LsCellSpace *
ls_cell_space_new (const LsMachine *machine, const LsSeating *seating, const LsEngine *start,
                   LsLogic *logic)
{
  LsCellSpace *self = g_new (LsCellSpace, 1);
  g_autoptr (GPtrArray) groups = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  *self = (LsCellSpace){ machine, seating, start, logic, ls_seating_get_moves (seating) };
  self->n_screens = ls_program_count_screens (ls_engine_get_program (start));
  self->n_switches = ls_machine_get_switches (machine);
  self->cells = g_array_new (FALSE, FALSE, sizeof (Cell));
  self->variables = g_malloc_n (self->n_screens, sizeof *self->variables);

  while (groups->len < self->n_screens)
    g_ptr_array_add (groups, g_array_new (FALSE, FALSE, sizeof (LsSwitchSet)));
  for (guint i = 0; i < self->moves->len; i++)
    {
      LsSwitchSet group =
          MOVE (i)->action->switches
          | ls_switch_set_of (ls_machine_get_fact (machine, MOVE (i)->move.fact)->sw);

      if (MOVE (i)->from == MOVE (i)->to && ls_switch_set_count (group) > 1)
        g_array_append_val (groups->pdata[MOVE (i)->from], group);
    }
  for (guint screen = 0; screen < self->n_screens; screen++)
    add_variables (self, screen, groups->pdata[screen]);
  return self;
}

void
ls_cell_space_free (LsCellSpace *self)
{
  g_array_unref (self->cells);
  g_free (self->variables);
  g_free (self);
}

LsCondition *
ls_cell_space_new_empty (LsCellSpace *self)
{
  return g_new0 (LsCondition, self->n_screens);
}

LsCondition *
ls_cell_space_copy (LsCellSpace *self, const LsCondition *set)
{
  return g_memdup2 (set, self->n_screens * sizeof *set);
}

static LsCondition
holds (LsCellSpace *self, guint screen, guint fact)
{
  const LsFact *shown = ls_machine_get_fact (self->machine, fact);
  int place = ls_seating_find (self->seating, screen, shown->sw, shown->page);
  guint variable = self->variables[screen][shown->sw];

  if (place < 0 || variable == NO_VARIABLE)
    return place < 0 ? LS_CONDITION_NEVER : LS_CONDITION_ALWAYS;
  return ls_logic_equals (self->logic, variable, place);
}

void
ls_cell_space_add_showing (LsCellSpace *self, LsCondition *set, const LsPanelState *part)
{
  for (guint screen = 0; screen < self->n_screens; screen++)
    {
      LsCondition all = LS_CONDITION_ALWAYS;

      for (guint sw = self->n_switches; sw-- > 0 && all != LS_CONDITION_NEVER;)
        if (part->facts[sw] != LS_NO_FACT)
          all = ls_logic_and (self->logic, all, holds (self, screen, part->facts[sw]));
      set[screen] = ls_logic_or (self->logic, set[screen], all);
    }
}

gboolean
ls_cell_space_contains (LsCellSpace *self, const LsCondition *set, const LsEngine *engine)
{
  LsCondition rest = set[ls_engine_get_screen (engine)];

  while (rest > LS_CONDITION_ALWAYS)
    {
      Cell cell = g_array_index (self->cells, Cell, ls_logic_get_variable (self->logic, rest));
      int place = ls_seating_find (self->seating, cell.screen, cell.sw,
                                   ls_seating_read_cell (engine, cell.screen, cell.sw));

      g_return_val_if_fail (place >= 0, FALSE);
      rest = ls_logic_get_branch (self->logic, rest, place);
    }
  return rest == LS_CONDITION_ALWAYS;
}

/* What is left of @condition, before the move, where its first cell gets @page. */
static LsCondition
undo_for_page (LsCellSpace *self, LsCondition condition, Cell cell, int page)
{
  int place = ls_seating_find (self->seating, cell.screen, cell.sw, page);

  return ls_logic_rewrite (self->logic, ls_logic_get_branch (self->logic, condition, place));
}

/* The same where it gets the page of the cell of screen @source. */
static LsCondition
undo_for_cell (LsCellSpace *self, LsCondition condition, Cell cell, guint source, int empty_from)
{
  GArray *pages = ls_seating_get_pages (self->seating, source, cell.sw);
  guint variable = self->variables[source][cell.sw];
  g_autofree LsCondition *branches = g_new (LsCondition, pages->len);

  for (guint i = 0; i < pages->len; i++)
    {
      int page = g_array_index (pages, int, i);

      branches[i] = page == LS_NO_PAGE && empty_from >= 0
                        ? undo_for_cell (self, condition, cell, empty_from, -1)
                        : undo_for_page (self, condition, cell, page);
    }
  return variable != NO_VARIABLE ? ls_logic_choose (self->logic, variable, branches) : branches[0];
}

/* Turns a condition on the state after the move into one on the state before it. */
static LsCondition
undo (LsCondition condition, gpointer data)
{
  LsCellSpace *self = data;
  const LsSeatedMove *move = self->undone;
  Cell cell = g_array_index (self->cells, Cell, ls_logic_get_variable (self->logic, condition));
  int page = LS_NO_PAGE;
  LsCellChange change = cell.screen == move->to
                            ? ls_seating_get_change (self->seating, move, cell.sw, &page)
                            : LS_CELL_STAYS;

  if (change == LS_CELL_GETS_PAGE)
    return undo_for_page (self, condition, cell, page);
  return undo_for_cell (self, condition, cell,
                        change == LS_CELL_INHERITS ? move->from : cell.screen,
                        change == LS_CELL_INHERITS_IF_EMPTY ? (int) move->from : -1);
}

LsCondition
ls_cell_space_offering (LsCellSpace *self, const LsSeatedMove *move)
{
  return holds (self, move->from, move->move.fact);
}

LsCondition
ls_cell_space_before (LsCellSpace *self, const LsSeatedMove *move, const LsCondition *set)
{
  LsCondition before;

  ls_logic_spend (self->logic, 1);
  if (set[move->to] == LS_CONDITION_NEVER)
    return LS_CONDITION_NEVER;
  self->undone = move;
  ls_logic_set_rewriter (self->logic, undo, self);
  before = ls_logic_rewrite (self->logic, set[move->to]);
  return ls_logic_and (self->logic, ls_cell_space_offering (self, move), before);
}

/* Adds to @wider where one move leads into @set, which may be the same. @seen has what each move
 * has led into before. Returns whether it grew. */
static gboolean
sweep (LsCellSpace *self, const LsCondition *set, LsCondition *wider, LsCondition *seen,
       gboolean outward, const gboolean *hurried)
{
  gboolean grew = FALSE;

  ls_logic_spend (self->logic, self->moves->len / 4);
  for (guint n = 0; n < self->moves->len; n++)
    {
      guint i = outward ? n : self->moves->len - 1 - n;
      const LsSeatedMove *move = MOVE (i);
      LsCondition old = wider[move->from];

      if (old == LS_CONDITION_ALWAYS || seen[i] == set[move->to]
          || (hurried != NULL && hurried[move->from] && !ls_trigger_is_press (move->move.trigger)))
        continue;
      seen[i] = set[move->to];
      wider[move->from] = ls_logic_or (self->logic, old, ls_cell_space_before (self, move, set));
      grew |= wider[move->from] != old;
    }
  return grew && !ls_logic_is_spent (self->logic);
}

/* Sweeping outward and inward in turn follows a whole chain of Next or Back keys at once. */
void
ls_cell_space_close (LsCellSpace *self, LsCondition *set, const gboolean *hurried)
{
  g_autofree LsCondition *seen = g_new0 (LsCondition, self->moves->len);

  for (gboolean outward = TRUE; sweep (self, set, set, seen, outward, hurried);)
    outward = !outward;
}

gboolean
ls_cell_space_reaches (LsCellSpace *self, const LsCondition *set)
{
  g_autofree LsCondition *seen = g_new0 (LsCondition, self->moves->len);
  g_autofree LsCondition *wider = ls_cell_space_copy (self, set);

  for (gboolean outward = FALSE; !ls_cell_space_contains (self, wider, self->start);
       outward = !outward)
    if (!sweep (self, wider, wider, seen, outward, NULL))
      return FALSE;
  return TRUE;
}

GPtrArray *
ls_cell_space_list_rings (LsCellSpace *self, const LsCondition *set)
{
  g_autofree LsCondition *seen = g_new0 (LsCondition, self->moves->len);
  GPtrArray *rings = g_ptr_array_new_with_free_func (g_free);
  LsCondition *ring = ls_cell_space_copy (self, set);

  g_ptr_array_add (rings, ring);
  for (gboolean grew = TRUE; grew && !ls_cell_space_contains (self, ring, self->start);)
    {
      LsCondition *wider = ls_cell_space_copy (self, ring);

      g_ptr_array_add (rings, wider);
      grew = sweep (self, ring, wider, seen, TRUE, NULL);
      ring = wider;
    }
  return rings;
}
