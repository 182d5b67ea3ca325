/* A field for each live value of the project, with which the user plays the host. It hides itself
 * where there are none.
 *
 * Signals: "changed", when the switches may look different. */
#pragma once

#include <adwaita.h>

#include "device/ls-emulator.h"
#include "model/ls-project.h"

#define LS_TYPE_VALUE_FIELDS (ls_value_fields_get_type ())
G_DECLARE_FINAL_TYPE (LsValueFields, ls_value_fields, LS, VALUE_FIELDS, AdwBin)

/* @memory was compiled from @snapshot. What the user has set stays, where it still can. */
void ls_value_fields_set_project (LsValueFields *self, LsProject *snapshot, LsMemory *memory);

/* What the user has set, and every value with its sample. Only once it has a project. */
const LsValues *ls_value_fields_get_values (LsValueFields *self);
const LsValues *ls_value_fields_get_samples (LsValueFields *self);

/* The emulator's face of a switch, with the values that have been set. Its image is valid until
 * either is next called. */
LsFace ls_value_fields_get_face (LsValueFields *self, LsEmulator *emulator, guint sw);
