/* Conditions on variables that have a few values each, as reduced decision diagrams. Unlike the
 * sets of ls-state-space.h, a condition does not mention a variable that makes no difference to it,
 * so it costs nothing that there are thousands. Equal conditions are equal numbers. */
#pragma once

#include <gio/gio.h>

typedef guint32 LsCondition;
#define LS_CONDITION_NEVER ((LsCondition) 0)
#define LS_CONDITION_ALWAYS ((LsCondition) 1)

typedef struct _LsLogic LsLogic;

/* @budget bounds the work, and with it the memory, in branches visited. */
LsLogic *ls_logic_new (guint64 budget, GCancellable *cancellable);
void ls_logic_free (LsLogic *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsLogic, ls_logic_free)

/* Once the budget is spent, or on a cancel, results mean nothing: ask before trusting one. */
gboolean ls_logic_is_spent (LsLogic *self);
/* For work that is done outside. */
void ls_logic_spend (LsLogic *self, guint work);

/* Variables are numbered from 0. Those that depend on each other are best added together. */
guint ls_logic_add_variable (LsLogic *self, guint n_values);

LsCondition ls_logic_equals (LsLogic *self, guint variable, guint value);
/* What is @branches[v] where the variable has the value v. */
LsCondition ls_logic_choose (LsLogic *self, guint variable, const LsCondition *branches);
LsCondition ls_logic_and (LsLogic *self, LsCondition a, LsCondition b);
LsCondition ls_logic_or (LsLogic *self, LsCondition a, LsCondition b);
LsCondition ls_logic_and_not (LsLogic *self, LsCondition a, LsCondition b);

/* The variable that a condition other than NEVER and ALWAYS asks first, and what is left of it for
 * each value of that. */
guint ls_logic_get_variable (LsLogic *self, LsCondition condition);
LsCondition ls_logic_get_branch (LsLogic *self, LsCondition condition, guint value);

/* Rewrites a condition other than NEVER and ALWAYS. It calls ls_logic_rewrite() for the branches
 * that it needs, which does each only once until the next ls_logic_set_rewriter(). */
typedef LsCondition (*LsRewriter) (LsCondition condition, gpointer data);
void ls_logic_set_rewriter (LsLogic *self, LsRewriter rewriter, gpointer data);
LsCondition ls_logic_rewrite (LsLogic *self, LsCondition condition);
