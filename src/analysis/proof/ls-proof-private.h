#pragma once

#include "analysis/proof/ls-proof.h"

/* Each returns whether it settled everything. What it did settle stays in the proof. */
gboolean ls_proof_enumerate (LsProof *self, guint max_states, GCancellable *cancellable);
gboolean ls_proof_use_sets (LsProof *self, LsMethods method, guint64 budget,
                            GCancellable *cancellable);
gboolean ls_proof_follow_host (LsProof *self, guint64 budget, GCancellable *cancellable);

/* Whether a dead end with this effect would be a new one, and there is room for it. */
gboolean ls_proof_wants_dead_end (LsProof *self, guint effect);
/* Takes over @steps. */
LsDeadEnd *ls_proof_add_dead_end (LsProof *self, LsMove move, const LsPanelState *state,
                                  GArray *steps);
