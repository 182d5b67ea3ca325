/* The Design view's right side: everything about the selected page but its pixels. */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_INSPECTOR (ls_inspector_get_type ())
G_DECLARE_FINAL_TYPE (LsInspector, ls_inspector, LS, INSPECTOR, LsDesignPart)

/* Puts the keyboard in the legend's text, replacing that with @initial unless it is NULL. */
void ls_inspector_start_typing (LsInspector *self, const char *initial);
