#include "analysis/proof/ls-state-space.h"

/* What lies below the last level of every state. */
#define LEAF ((LsStateSet) 1)
#define N_BUCKETS (1u << 18)
#define N_MEMOS (1u << 17)

typedef enum
{
  OP_UNITE = 1,
  OP_INTERSECT,
  OP_SUBTRACT,
  OP_OFFERING,
  OP_AFTER,
  OP_BEFORE,
  N_OPS
} Op;

typedef struct
{
  guint fact;
  LsStateSet rest;
} Edge;

/* Every path visits every level. Edges are in order of fact, and none leads to the empty set. */
typedef struct
{
  guint level;
  guint first_edge, n_edges;
  LsStateSet next_in_bucket;
} Node;

typedef struct
{
  guint task;
  LsStateSet a, b, result;
} Memo;

/* The levels below which an effect has nothing to do. */
typedef struct
{
  guint last_cause, last_change;
} Span;

struct _LsStateSpace
{
  const LsMachine *machine;
  GCancellable *cancellable;
  gint64 budget;
  guint n_levels;
  guint switch_at[LS_MAX_SWITCHES];
  Span *spans;
  GArray *nodes;
  GArray *edges;
  GArray *pending; /* a stack of the edges of the nodes being made */
  LsStateSet *buckets;
  Memo *memos;
};

#define NODE(set) g_array_index (space->nodes, Node, set)
#define EDGE(node, i) g_array_index (space->edges, Edge, (node).first_edge + (i))

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  return (int) ls_switch_set_count (*(const LsSwitchSet *) a)
         - (int) ls_switch_set_count (*(const LsSwitchSet *) b);
}

/* The smallest groups are gathered first, and larger ones only ever move them whole. */
void
ls_state_space_order_switches (GArray *groups, guint n_switches, guint *switch_at)
{
  LsSwitchSet cluster[LS_MAX_SWITCHES];

  g_array_sort (groups, compare_sizes);

  for (guint sw = 0; sw < n_switches; sw++)
    {
      switch_at[sw] = sw;
      cluster[sw] = ls_switch_set_of (sw);
    }
  for (guint i = 0; i < groups->len; i++)
    {
      LsSwitchSet group = g_array_index (groups, LsSwitchSet, i), merged = 0;
      guint order[LS_MAX_SWITCHES], n = 0;

      for (guint sw = 0; sw < n_switches; sw++)
        if (group & ls_switch_set_of (sw))
          merged |= cluster[sw];
      for (guint level = 0; level < n_switches; level++)
        if (merged & ls_switch_set_of (switch_at[level]))
          {
            order[n++] = switch_at[level];
            cluster[switch_at[level]] = merged;
          }
      for (guint level = 0; level < n_switches; level++)
        if (!(merged & ls_switch_set_of (switch_at[level])))
          order[n++] = switch_at[level];
      memcpy (switch_at, order, n * sizeof *order);
    }
}

static void
order_switches (LsStateSpace *space)
{
  g_autoptr (GArray) groups = g_array_new (FALSE, FALSE, sizeof (LsSwitchSet));

  for (guint i = 0; i < ls_machine_count_facts (space->machine); i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        const LsEffect *effect =
            ls_machine_get_move_effect (space->machine, (LsMove){ i, trigger });
        LsSwitchSet group = ls_switch_set_of (ls_machine_get_fact (space->machine, i)->sw);

        if (effect == NULL)
          continue;
        group |= effect->switches;
        g_array_append_val (groups, group);
      }
  ls_state_space_order_switches (groups, space->n_levels, space->switch_at);
}

static void
measure_spans (LsStateSpace *space)
{
  guint n_effects = ls_machine_count_effects (space->machine), level_of[LS_MAX_SWITCHES];

  space->spans = g_new0 (Span, n_effects);
  for (guint level = 0; level < space->n_levels; level++)
    {
      level_of[space->switch_at[level]] = level;
      for (guint effect = 0; effect < n_effects; effect++)
        if (ls_machine_get_effect (space->machine, effect)->switches
            & ls_switch_set_of (space->switch_at[level]))
          space->spans[effect].last_change = level;
    }
  for (guint i = 0; i < ls_machine_count_facts (space->machine); i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        const LsFact *fact = ls_machine_get_fact (space->machine, i);
        guint effect = fact->effects[trigger];

        if (effect != LS_NO_EFFECT)
          space->spans[effect].last_cause =
              MAX (space->spans[effect].last_cause, level_of[fact->sw]);
      }
}

LsStateSpace *
ls_state_space_new (const LsMachine *machine, guint64 budget, GCancellable *cancellable)
{
  LsStateSpace *space = g_new0 (LsStateSpace, 1);

  space->machine = machine;
  space->cancellable = cancellable;
  space->budget = budget;
  space->n_levels = ls_machine_get_switches (machine);
  space->nodes = g_array_new (FALSE, TRUE, sizeof (Node));
  space->edges = g_array_new (FALSE, FALSE, sizeof (Edge));
  space->pending = g_array_new (FALSE, FALSE, sizeof (Edge));
  space->buckets = g_new0 (LsStateSet, N_BUCKETS);
  space->memos = g_new0 (Memo, N_MEMOS);
  g_array_set_size (space->nodes, LEAF + 1);
  NODE (LEAF).level = space->n_levels;
  order_switches (space);
  measure_spans (space);
  return space;
}

void
ls_state_space_free (LsStateSpace *self)
{
  g_array_unref (self->nodes);
  g_array_unref (self->edges);
  g_array_unref (self->pending);
  g_free (self->buckets);
  g_free (self->memos);
  g_free (self->spans);
  g_free (self);
}

gboolean
ls_state_space_is_spent (LsStateSpace *self)
{
  if (g_cancellable_is_cancelled (self->cancellable))
    self->budget = -1;
  return self->budget < 0;
}

static inline guint
mix (guint hash, guint value)
{
  hash = (hash ^ value) * 0x9e3779b1u;
  return hash ^ hash >> 15;
}

static inline void
push_edge (LsStateSpace *space, guint fact, LsStateSet rest)
{
  Edge edge = { fact, rest };

  if (rest != LS_STATE_SET_EMPTY)
    g_array_append_val (space->pending, edge);
}

/* The one node with the edges that were pushed since @base, which it pops. */
static LsStateSet
make_node (LsStateSpace *space, guint level, guint base)
{
  Node node = { level, space->edges->len, space->pending->len - base };
  const Edge *edges;
  LsStateSet *bucket, set;
  guint hash = 0;

  if (node.n_edges == 0)
    return LS_STATE_SET_EMPTY;
  edges = &g_array_index (space->pending, Edge, base);
  for (guint i = 0; i < node.n_edges; i++)
    hash = mix (hash + edges[i].fact, edges[i].rest * 0x10001u);
  bucket = &space->buckets[hash % N_BUCKETS];

  for (set = *bucket; set != LS_STATE_SET_EMPTY; set = NODE (set).next_in_bucket)
    if (NODE (set).n_edges == node.n_edges
        && memcmp (&EDGE (NODE (set), 0), edges, node.n_edges * sizeof *edges) == 0)
      break;
  if (set == LS_STATE_SET_EMPTY)
    {
      node.next_in_bucket = *bucket;
      set = *bucket = space->nodes->len;
      g_array_append_val (space->nodes, node);
      g_array_append_vals (space->edges, edges, node.n_edges);
    }
  g_array_set_size (space->pending, base);
  return set;
}

static LsStateSet
follow (LsStateSpace *space, Node node, guint fact)
{
  guint low = 0, high = node.n_edges;

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (EDGE (node, middle).fact == fact)
        return EDGE (node, middle).rest;
      if (EDGE (node, middle).fact < fact)
        low = middle + 1;
      else
        high = middle;
    }
  return LS_STATE_SET_EMPTY;
}

static LsStateSet run (LsStateSpace *space, Op op, guint effect, LsStateSet a, LsStateSet b);

/* Runs @op on what follows each fact in the two nodes. */
static void
push_pairs (LsStateSpace *space, Op op, guint effect, Node a, Node b)
{
  LsStateSet last_a = LS_STATE_SET_EMPTY, last_b = LS_STATE_SET_EMPTY, last = LS_STATE_SET_EMPTY;
  guint i = 0, j = 0;

  while (i < a.n_edges || (op == OP_UNITE && j < b.n_edges))
    {
      guint fact_a = i < a.n_edges ? EDGE (a, i).fact : LS_NO_FACT;
      guint fact_b = j < b.n_edges ? EDGE (b, j).fact : LS_NO_FACT;
      LsStateSet rest_a = fact_a <= fact_b ? EDGE (a, i++).rest : LS_STATE_SET_EMPTY;
      LsStateSet rest_b = fact_b <= fact_a ? EDGE (b, j++).rest : LS_STATE_SET_EMPTY;

      if (rest_a != last_a || rest_b != last_b)
        last = run (space, op, effect, rest_a, rest_b);
      last_a = rest_a;
      last_b = rest_b;
      push_edge (space, MIN (fact_a, fact_b), last);
    }
  space->budget -= j;
}

static gboolean
offers (const LsFact *fact, guint effect)
{
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    if (fact->effects[trigger] == effect)
      return TRUE;
  return FALSE;
}

static void
push_offering (LsStateSpace *space, guint effect, Node node)
{
  for (guint i = 0; i < node.n_edges; i++)
    {
      Edge edge = EDGE (node, i);

      if (!offers (ls_machine_get_fact (space->machine, edge.fact), effect))
        edge.rest = run (space, OP_OFFERING, effect, edge.rest, LEAF);
      push_edge (space, edge.fact, edge.rest);
    }
}

static void
push_after (LsStateSpace *space, guint effect, guint put, Node node)
{
  LsStateSet all = LS_STATE_SET_EMPTY;

  for (guint i = 0; i < node.n_edges; i++)
    {
      LsStateSet rest = run (space, OP_AFTER, effect, EDGE (node, i).rest, LEAF);

      if (put == LS_NO_FACT)
        push_edge (space, EDGE (node, i).fact, rest);
      else
        all = ls_state_space_unite (space, all, rest);
    }
  push_edge (space, put, all);
}

static void
push_before (LsStateSpace *space, guint effect, Node node, LsStateSet goal)
{
  for (guint i = 0; goal != LS_STATE_SET_EMPTY && i < node.n_edges; i++)
    {
      LsStateSet rest = run (space, OP_BEFORE, effect, EDGE (node, i).rest, goal);

      push_edge (space, EDGE (node, i).fact, rest);
    }
}

static LsStateSet
compute (LsStateSpace *space, Op op, guint effect, Node a, Node b)
{
  guint base = space->pending->len, put = LS_NO_FACT;

  if (op == OP_AFTER || op == OP_BEFORE)
    put = ls_machine_get_effect (space->machine, effect)->puts.facts[space->switch_at[a.level]];

  /* Looking a node up costs about as much as a few of its edges. */
  space->budget -= a.n_edges + 4;
  if (op == OP_OFFERING)
    push_offering (space, effect, a);
  else if (op == OP_AFTER)
    push_after (space, effect, put, a);
  else if (put != LS_NO_FACT)
    push_before (space, effect, a, follow (space, b, put));
  else
    push_pairs (space, op, effect, a, b);
  return make_node (space, a.level, base);
}

/* Operations on one set pass LEAF as @b. */
static LsStateSet
run (LsStateSpace *space, Op op, guint effect, LsStateSet a, LsStateSet b)
{
  guint task = effect * N_OPS + op;
  LsStateSet result;
  Memo *memo;

  if (a == LS_STATE_SET_EMPTY)
    return op == OP_UNITE ? b : LS_STATE_SET_EMPTY;
  if (b == LS_STATE_SET_EMPTY)
    return op == OP_UNITE || op == OP_SUBTRACT ? a : LS_STATE_SET_EMPTY;
  if (a == b && op <= OP_SUBTRACT)
    return op == OP_SUBTRACT ? LS_STATE_SET_EMPTY : a;
  if (op == OP_OFFERING && NODE (a).level > space->spans[effect].last_cause)
    return LS_STATE_SET_EMPTY;
  if (op > OP_OFFERING && NODE (a).level > space->spans[effect].last_change)
    return op == OP_AFTER ? a : ls_state_space_intersect (space, a, b);
  if (space->budget < 0)
    return LS_STATE_SET_EMPTY;

  memo = &space->memos[mix (mix (mix (0, task), a), b) % N_MEMOS];
  if (memo->task == task && memo->a == a && memo->b == b)
    return memo->result;
  result = compute (space, op, effect, NODE (a), NODE (b));
  *memo = (Memo){ task, a, b, result };
  return result;
}

static LsStateSet
make_product (LsStateSpace *space, const LsPanelState *part, gboolean takes_any_variant)
{
  LsStateSet set = LEAF;

  for (guint level = space->n_levels; level-- > 0;)
    {
      guint sw = space->switch_at[level], base = space->pending->len, wanted = part->facts[sw];

      if (wanted != LS_NO_FACT && !takes_any_variant)
        push_edge (space, wanted, set);
      else
        for (guint i = 0; i < ls_machine_count_facts (space->machine); i++)
          {
            const LsFact *fact = ls_machine_get_fact (space->machine, i);

            if (fact->sw == sw && (wanted == LS_NO_FACT || fact->first == wanted))
              push_edge (space, i, set);
          }
      set = make_node (space, level, base);
    }
  return set;
}

LsStateSet
ls_state_space_including (LsStateSpace *space, const LsPanelState *part)
{
  return make_product (space, part, FALSE);
}

LsStateSet
ls_state_space_showing (LsStateSpace *space, const LsPanelState *part)
{
  return make_product (space, part, TRUE);
}

LsStateSet
ls_state_space_unite (LsStateSpace *space, LsStateSet a, LsStateSet b)
{
  return run (space, OP_UNITE, 0, a, b);
}

LsStateSet
ls_state_space_intersect (LsStateSpace *space, LsStateSet a, LsStateSet b)
{
  return run (space, OP_INTERSECT, 0, a, b);
}

LsStateSet
ls_state_space_subtract (LsStateSpace *space, LsStateSet a, LsStateSet b)
{
  return run (space, OP_SUBTRACT, 0, a, b);
}

LsStateSet
ls_state_space_offering (LsStateSpace *space, LsStateSet set, guint effect)
{
  return run (space, OP_OFFERING, effect, set, LEAF);
}

LsStateSet
ls_state_space_after (LsStateSpace *space, LsStateSet set, guint effect)
{
  return run (space, OP_AFTER, effect, set, LEAF);
}

LsStateSet
ls_state_space_before (LsStateSpace *space, LsStateSet set, guint effect, LsStateSet goal)
{
  return run (space, OP_BEFORE, effect, set, goal);
}

gboolean
ls_state_space_contains (LsStateSpace *space, LsStateSet set, const LsPanelState *state)
{
  while (set > LEAF)
    set = follow (space, NODE (set), state->facts[space->switch_at[NODE (set).level]]);
  return set == LEAF;
}

LsPanelState
ls_state_space_pick (LsStateSpace *space, LsStateSet set)
{
  LsPanelState state = ls_panel_state_open ();

  for (; set > LEAF; set = EDGE (NODE (set), 0).rest)
    state.facts[space->switch_at[NODE (set).level]] = EDGE (NODE (set), 0).fact;
  return state;
}
