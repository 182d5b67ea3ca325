/* Changes to the frames of the page being edited. Each is one undo step, and selects the frame
 * that the user would work on next. */
#pragma once

#include "app/shell/ls-document.h"

/* After @frame: a copy of it, or a blank one. */
void ls_frame_edit_add (LsDocument *document, guint frame, gboolean copy);
/* The last one stays. */
void ls_frame_edit_delete (LsDocument *document, guint frame);
void ls_frame_edit_move (LsDocument *document, guint from, guint to);
