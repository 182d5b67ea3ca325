/* A compiled panel as a state machine, learnt by probing the emulator.
 *
 * A fact is one page on one switch, and a state is a fact per switch. A press or a timer needs just
 * one fact, and its effect puts fixed facts on some switches. So the facts that can ever hold are
 * few and are found by a plain search, however many states they combine into.
 *
 * Where screens remember, each variant of a page makes facts of its own, since they do not act
 * alike. The first of them on a switch stands for all wherever only what the user sees matters.
 *
 * A hosted project is learnt from its engine, and has no variants. Its effects are those of a panel
 * that remembers nothing yet; a noted page has been on its switch, so it needs no further fact. */
#pragma once

#include "analysis/ls-panel-state.h"
#include "device/ls-emulator.h"
#include "device/ls-engine.h"
#include "model/ls-project.h"

#define LS_NO_EFFECT G_MAXUINT
#define LS_NO_PAGE (-1)

typedef struct
{
  guint fact;
  LsTrigger trigger;
} LsMove;

typedef struct
{
  guint sw;
  int page;          /* an index into the project's pages, or LS_NO_PAGE for a blank */
  LsAddress address; /* the first at which the page was met; it may lie at others too */
  guint first;       /* the first fact with that page on that switch; mostly itself */
  guint effects[LS_N_TRIGGERS];
  guint delay_ms, frame_ms; /* of the timer: until it acts, and per frame */
  guint hold_ms;            /* where it has an effect for a hold */
  LsMove origin; /* the last move of a shortest way here; no fact where it holds at power-up */
} LsFact;

typedef struct _LsEffect LsEffect;

struct _LsEffect
{
  LsPanelState puts;
  LsSwitchSet switches;
  LsSwitchSet carried; /* those of them that only get another variant of their page */

  LsMove cause;         /* the first move that has it */
  const LsEffect *seen; /* in first facts, and without what is carried; equal ones are the same */
  guint first;          /* the first effect that is seen alike */
};

typedef struct _LsMachine LsMachine;

/* Holds every fact that presses and timers lead to from power-up, nearest first. */
LsMachine *ls_machine_new (LsMemory *memory);
void ls_machine_free (LsMachine *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsMachine, ls_machine_free)

gboolean ls_machine_is_hosted (const LsMachine *self);
/* One on the start screen; NULL unless the project is hosted. */
LsEngine *ls_machine_new_engine (const LsMachine *self);
/* Whether it is hosted and remembers, so that a move may do other than its effect says. */
gboolean ls_machine_has_notes (const LsMachine *self);

guint ls_machine_get_switches (const LsMachine *self);
const LsPanelState *ls_machine_get_start (const LsMachine *self);
/* Whether a press starts the present frame again even on a switch that it leaves alone. */
gboolean ls_machine_restarts_frames (const LsMachine *self);

/* These pointers are valid until a fact is added. */
guint ls_machine_count_facts (const LsMachine *self);
const LsFact *ls_machine_get_fact (const LsMachine *self, guint fact);
guint ls_machine_count_effects (const LsMachine *self);
const LsEffect *ls_machine_get_effect (const LsMachine *self, guint effect);
/* NULL where the move does nothing. */
const LsEffect *ls_machine_get_move_effect (const LsMachine *self, LsMove move);

/* The effect as the user sees it, or NULL. */
const LsEffect *ls_machine_get_seen_effect (const LsMachine *self, LsMove move);
/* @state in first facts. */
LsPanelState ls_machine_fold (const LsMachine *self, const LsPanelState *state);
/* Whether @state has the pages of @part, which is in first facts. */
gboolean ls_machine_shows (const LsMachine *self, const LsPanelState *state,
                           const LsPanelState *part);

/* A first fact; LS_NO_FACT where it never holds. */
guint ls_machine_find_fact (const LsMachine *self, guint sw, int page);
/* Adds a fact that power-up may not lead to, and all that follows from it. */
guint ls_machine_add_fact (LsMachine *self, guint sw, int page);
/* What @emulator, which runs the same memory, shows. Unknown facts are LS_NO_FACT. */
LsPanelState ls_machine_read_state (const LsMachine *self, LsEmulator *emulator);
LsPanelState ls_machine_read_engine (const LsMachine *self, const LsEngine *engine);

/* Where an array of LsMove leads from power-up, with all that is remembered on the way. */
LsPanelState ls_machine_follow (const LsMachine *self, GArray *moves);
/* Applies @move to @state; returns the switches whose page changed. */
LsSwitchSet ls_machine_apply (const LsMachine *self, LsMove move, LsPanelState *state);
/* Appends the tap, the hold or the wait that makes @move to an array of LsStep. */
void ls_machine_append_step (const LsMachine *self, LsMove move, GArray *steps);
/* Of LsMove: a shortest way from power-up to where @fact holds. */
GArray *ls_machine_list_way (const LsMachine *self, guint fact);
/* A gboolean per first fact: whether some moves from @state lead to its page, taking every timer to
 * run out. */
gboolean *ls_machine_list_prospects (const LsMachine *self, const LsPanelState *state);

/* The page on a switch of an emulator that runs @memory, or NULL. */
const char *ls_machine_read_page_name (LsEmulator *emulator, LsMemory *memory, guint sw);
