/* The part of a key's card that is about a stepper: its range or list. Hidden for other keys. */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_STEPS_EDITOR (ls_steps_editor_get_type ())
G_DECLARE_FINAL_TYPE (LsStepsEditor, ls_steps_editor, LS, STEPS_EDITOR, LsDesignPart)
