/* Decides what a panel can show, and where it cannot get home from. docs/navigation.md says what
 * "home" is, and docs/architecture.md which bounds there are. */
#pragma once

#include "analysis/ls-machine.h"

/* Past this many, the rest go unreported. */
#define LS_PROOF_MAX_DEAD_ENDS 100

typedef enum
{
  LS_VERDICT_UNKNOWN,
  LS_VERDICT_YES,
  LS_VERDICT_NO
} LsVerdict;

/* The ways to a proof. All are exact, and each copes with panels that are too much for the others.
 */
typedef enum
{
  LS_METHOD_ENUMERATE =
      1 << 0,                  /* visits every state; alone in knowing which timer runs out first */
  LS_METHOD_BACKWARD = 1 << 1, /* sets of states, among all combinations of facts */
  LS_METHOD_FORWARD = 1 << 2,  /* sets of states, among those that power-up leads to */
  LS_METHOD_ANY = LS_METHOD_ENUMERATE | LS_METHOD_BACKWARD | LS_METHOD_FORWARD
} LsMethods;

/* A move that loses the way home. Moves with the same effect are one dead end. */
typedef struct
{
  LsMove move;
  LsPanelState state; /* after the move */
  GArray *steps;      /* of LsStep: a shortest way from power-up, the move included */
  LsSwitchSet lost;   /* those that can never show their home page again */
} LsDeadEnd;

/* Whether the panel ever shows all of `part`, which is in first facts, at once. */
typedef struct
{
  LsPanelState part;
  LsVerdict shown;
} LsQuestion;

typedef struct
{
  const LsMachine *machine;
  LsPanelState home;    /* in first facts */
  gboolean timers_race; /* more than one switch has a timer */
  GArray *questions;    /* of LsQuestion */

  gboolean *fact_is_shown;
  GArray *dead_ends;        /* of LsDeadEnd, nearest first */
  gboolean found_dead_ends; /* all of them, as far as the method goes */
  gboolean ignored_races;   /* every timer was taken to run out sooner or later */
  gboolean assumed_pages;   /* some were taken to show, for want of a proof */
} LsProof;

/* Borrows @machine. */
LsProof *ls_proof_new (const LsMachine *machine);
void ls_proof_free (LsProof *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsProof, ls_proof_free)

/* Before the run. Returns the question's index. */
guint ls_proof_ask (LsProof *self, const LsPanelState *part);
/* A hosted project that remembers, or whose timers race, has a method of its own. */
void ls_proof_run (LsProof *self, LsMethods methods, GCancellable *cancellable);
