/* The frames of the page being edited, as thumbnails to select and to drag into order. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_FRAME_STRIP (ls_frame_strip_get_type ())
G_DECLARE_FINAL_TYPE (LsFrameStrip, ls_frame_strip, LS, FRAME_STRIP, AdwBin)

/* Once. */
void ls_frame_strip_set_document (LsFrameStrip *self, LsDocument *document);
