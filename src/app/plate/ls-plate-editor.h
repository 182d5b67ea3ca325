/* The front plate, on which switches are selected, moved and turned. It edits nothing itself.
 *
 * Signals:
 *   "proposed" (const LsPlate *)   the user has rearranged it so
 *   "selection-changed" */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_PLATE_EDITOR (ls_plate_editor_get_type ())
G_DECLARE_FINAL_TYPE (LsPlateEditor, ls_plate_editor, LS, PLATE_EDITOR, AdwBin)

/* Shows the document's plate, with the pages of its selected screen. */
void ls_plate_editor_update (LsPlateEditor *self, LsDocument *document);

/* Never empty, once it has been updated. */
LsSwitchSet ls_plate_editor_get_selection (LsPlateEditor *self);
void ls_plate_editor_focus (LsPlateEditor *self);

/* Each of the selected switches in its place, or all of them as one board. */
void ls_plate_editor_set_turn (LsPlateEditor *self, LsTurn turn);
void ls_plate_editor_turn_board (LsPlateEditor *self);
