/* The one way that a switch is drawn in the window: centred, at the largest whole scale that fits.
 * Only where not even that fits is it reduced. Its intrinsic size is the cap's at scale 1. */
#pragma once

#include <gtk/gtk.h>

#include "app/shell/ls-document.h"
#include "device/ls-emulator.h"

#define LS_TYPE_CAP_PAINTABLE (ls_cap_paintable_get_type ())
G_DECLARE_FINAL_TYPE (LsCapPaintable, ls_cap_paintable, LS, CAP_PAINTABLE, GObject)

/* Dark and blank. */
LsCapPaintable *ls_cap_paintable_new (const LsController *controller);

/* Whether its legends are fine enough to be read at less than one pixel to a pixel. */
gboolean ls_cap_paintable_can_reduce (const LsController *controller);
/* Halves the intrinsic size of a cap that can be reduced. */
void ls_cap_paintable_make_thumbnail (LsCapPaintable *self);

/* The switch that it stands for and how that is mounted, which shape it while it shows nothing. */
void ls_cap_paintable_set_place (LsCapPaintable *self, int sw, LsTurn turn);

/* Shows one instant. Costs nothing if it is the same as before. */
void ls_cap_paintable_set_face (LsCapPaintable *self, const LsController *controller,
                                const LsFace *face);
/* The same for what an emulator's switch shows, which the user sees turned with the switch. */
void ls_cap_paintable_set_stored_face (LsCapPaintable *self, const LsController *controller,
                                       const LsFace *face, LsTurn turn);
/* Follows @page (NULL for none) as it is edited. Where @animated, it blinks and plays its frames.
 */
void ls_cap_paintable_set_page (LsCapPaintable *self, LsDocument *document, LsPage *page,
                                gboolean animated);
