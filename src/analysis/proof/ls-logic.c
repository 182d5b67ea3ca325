#include "analysis/proof/ls-logic.h"

#define N_BUCKETS (1u << 17)
#define N_MEMOS (1u << 16)
/* A worker's stack is not endless. */
#define MAX_DEPTH 4000
#define NO_VARIABLE G_MAXUINT

typedef enum
{
  OP_AND = 1,
  OP_OR,
  OP_AND_NOT
} Op;

/* Its branches are not all alike, and ask only later variables. */
typedef struct
{
  guint variable;
  guint first_branch;
  LsCondition next_in_bucket;
  guint pass; /* in which it was last rewritten */
  LsCondition rewritten;
} Node;

typedef struct
{
  Op op;
  LsCondition a, b, result;
} Memo;

struct _LsLogic
{
  GCancellable *cancellable;
  gint64 budget;
  guint depth;
  GArray *sizes; /* of guint, by variable */
  GArray *nodes;
  GArray *branches;
  GArray *pending; /* a stack of the branches of the nodes being made */
  LsCondition *buckets;
  Memo *memos;

  LsRewriter rewriter;
  gpointer rewriter_data;
  guint pass;
};

#define NODE(condition) g_array_index (self->nodes, Node, condition)
#define SIZE(variable) g_array_index (self->sizes, guint, variable)

LsLogic *
ls_logic_new (guint64 budget, GCancellable *cancellable)
{
  LsLogic *self = g_new0 (LsLogic, 1);
  const Node ends[] = { { NO_VARIABLE }, { NO_VARIABLE } };

  self->cancellable = cancellable;
  self->budget = (gint64) budget;
  self->sizes = g_array_new (FALSE, FALSE, sizeof (guint));
  self->nodes = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (Node)), ends, 2);
  self->branches = g_array_new (FALSE, FALSE, sizeof (LsCondition));
  self->pending = g_array_new (FALSE, FALSE, sizeof (LsCondition));
  self->buckets = g_new0 (LsCondition, N_BUCKETS);
  self->memos = g_new0 (Memo, N_MEMOS);
  return self;
}

void
ls_logic_free (LsLogic *self)
{
  g_array_unref (self->sizes);
  g_array_unref (self->nodes);
  g_array_unref (self->branches);
  g_array_unref (self->pending);
  g_free (self->buckets);
  g_free (self->memos);
  g_free (self);
}

gboolean
ls_logic_is_spent (LsLogic *self)
{
  return self->budget < 0 || g_cancellable_is_cancelled (self->cancellable);
}

void
ls_logic_spend (LsLogic *self, guint work)
{
  self->budget -= work;
}

guint
ls_logic_add_variable (LsLogic *self, guint n_values)
{
  g_array_append_val (self->sizes, n_values);
  return self->sizes->len - 1;
}

guint
ls_logic_get_variable (LsLogic *self, LsCondition condition)
{
  return NODE (condition).variable;
}

LsCondition
ls_logic_get_branch (LsLogic *self, LsCondition condition, guint value)
{
  return g_array_index (self->branches, LsCondition, NODE (condition).first_branch + value);
}

static inline guint
stir (guint hash, guint value)
{
  hash = (hash + value) * 0x85ebca6bu;
  return hash ^ hash >> 13;
}

static LsCondition
make_node (LsLogic *self, guint variable, const LsCondition *branches)
{
  Node node = { variable, self->branches->len };
  guint size = SIZE (variable), hash = variable;
  gboolean differ = FALSE;
  LsCondition *bucket;

  /* Looking a node up costs about as much as a few of its branches. */
  self->budget -= size + 4;
  for (guint i = 0; i < size; i++)
    {
      differ |= branches[i] != branches[0];
      hash = stir (hash, branches[i]);
    }
  if (!differ)
    return branches[0];

  bucket = &self->buckets[hash % N_BUCKETS];
  for (LsCondition known = *bucket; known != LS_CONDITION_NEVER;
       known = NODE (known).next_in_bucket)
    if (NODE (known).variable == variable
        && memcmp (&g_array_index (self->branches, LsCondition, NODE (known).first_branch),
                   branches, size * sizeof *branches)
               == 0)
      return known;
  node.next_in_bucket = *bucket;
  g_array_append_val (self->nodes, node);
  g_array_append_vals (self->branches, branches, size);
  return *bucket = self->nodes->len - 1;
}

/* Makes a node of the branches that were pushed last, and pops them. */
static LsCondition
pop_node (LsLogic *self, guint variable)
{
  guint base = self->pending->len - SIZE (variable);
  LsCondition made = make_node (self, variable, &g_array_index (self->pending, LsCondition, base));

  g_array_set_size (self->pending, base);
  return made;
}

LsCondition
ls_logic_equals (LsLogic *self, guint variable, guint value)
{
  for (guint i = 0; i < SIZE (variable); i++)
    g_array_append_vals (self->pending, &(LsCondition){ i == value }, 1);
  return pop_node (self, variable);
}

/* Returns whether there is any budget left to go deeper with. */
static gboolean
descend (LsLogic *self)
{
  if (self->depth >= MAX_DEPTH)
    self->budget = -1;
  self->depth += self->budget >= 0;
  return self->budget >= 0;
}

static LsCondition
given (LsLogic *self, LsCondition condition, guint variable, guint value)
{
  return NODE (condition).variable == variable ? ls_logic_get_branch (self, condition, value)
                                               : condition;
}

static LsCondition
combine (LsLogic *self, Op op, LsCondition a, LsCondition b)
{
  LsCondition neutral = op == OP_AND ? LS_CONDITION_ALWAYS : LS_CONDITION_NEVER, result;
  Memo *memo = &self->memos[stir (stir (op, a), b) % N_MEMOS];
  guint variable;

  if (op == OP_AND_NOT && (a == b || a == LS_CONDITION_NEVER || b == LS_CONDITION_ALWAYS))
    return LS_CONDITION_NEVER;
  if (a == b || b == neutral)
    return a;
  if (op != OP_AND_NOT && (a == neutral || b == !neutral))
    return b;
  if (op != OP_AND_NOT && a == !neutral)
    return a;
  if (memo->op == op && memo->a == a && memo->b == b)
    return memo->result;
  if (!descend (self))
    return LS_CONDITION_NEVER;

  variable = MIN (NODE (a).variable, NODE (b).variable);
  for (guint value = 0; value < SIZE (variable); value++)
    {
      result =
          combine (self, op, given (self, a, variable, value), given (self, b, variable, value));
      g_array_append_val (self->pending, result);
    }
  self->depth--;
  result = pop_node (self, variable);
  *memo = (Memo){ op, a, b, result };
  return result;
}

LsCondition
ls_logic_and (LsLogic *self, LsCondition a, LsCondition b)
{
  return combine (self, OP_AND, a, b);
}

LsCondition
ls_logic_or (LsLogic *self, LsCondition a, LsCondition b)
{
  return combine (self, OP_OR, a, b);
}

LsCondition
ls_logic_and_not (LsLogic *self, LsCondition a, LsCondition b)
{
  return combine (self, OP_AND_NOT, a, b);
}

LsCondition
ls_logic_choose (LsLogic *self, guint variable, const LsCondition *branches)
{
  LsCondition all = LS_CONDITION_NEVER;
  gboolean is_in_order = TRUE;

  for (guint value = 0; value < SIZE (variable); value++)
    is_in_order &= NODE (branches[value]).variable > variable;
  if (is_in_order)
    return make_node (self, variable, branches);

  for (guint value = 0; value < SIZE (variable); value++)
    if (branches[value] != LS_CONDITION_NEVER)
      all = ls_logic_or (
          self, all, ls_logic_and (self, ls_logic_equals (self, variable, value), branches[value]));
  return all;
}

void
ls_logic_set_rewriter (LsLogic *self, LsRewriter rewriter, gpointer data)
{
  self->rewriter = rewriter;
  self->rewriter_data = data;
  self->pass++;
}

LsCondition
ls_logic_rewrite (LsLogic *self, LsCondition condition)
{
  LsCondition result;

  if (condition <= LS_CONDITION_ALWAYS)
    return condition;
  if (NODE (condition).pass == self->pass)
    return NODE (condition).rewritten;
  if (!descend (self))
    return LS_CONDITION_NEVER;
  self->budget--;
  result = self->rewriter (condition, self->rewriter_data);
  self->depth--;
  NODE (condition).pass = self->pass;
  NODE (condition).rewritten = result;
  return result;
}
