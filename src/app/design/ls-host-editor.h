/* Edits what host software sees of the selected pages: the address and the report strings. */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_HOST_EDITOR (ls_host_editor_get_type ())
G_DECLARE_FINAL_TYPE (LsHostEditor, ls_host_editor, LS, HOST_EDITOR, LsDesignPart)
