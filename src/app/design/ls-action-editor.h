/* Edits what the selected pages do on one trigger. */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_ACTION_EDITOR (ls_action_editor_get_type ())
G_DECLARE_FINAL_TYPE (LsActionEditor, ls_action_editor, LS, ACTION_EDITOR, LsDesignPart)

/* Before the document is set. */
void ls_action_editor_set_trigger (LsActionEditor *self, LsTrigger trigger);
