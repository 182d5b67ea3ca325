/* What a project's file says that its panel does, worked out from the model alone: it knows nothing
 * of addresses, the compiler or the emulators. It assumes times that the controller has exactly. */
#pragma once

#include "device/ls-emulator.h"
#include "model/ls-project.h"

typedef struct _LsOracle LsOracle;

/* At the instant that the start screen appears. */
LsOracle *ls_oracle_new (LsProject *project);
void ls_oracle_free (LsOracle *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsOracle, ls_oracle_free)

void ls_oracle_run_step (LsOracle *self, LsStep step);
/* Fails the test unless @emulator shows what it should, and has sent what it should since the last
 * call. */
void ls_oracle_check (LsOracle *self, LsEmulator *emulator);
