/* A picture gives each frame a time of its own, and a page has one pace. What a controller can keep
 * is learnt from its compiler. Safe on any thread. */
#pragma once

#include "model/ls-project.h"

typedef struct
{
  GPtrArray *frames; /* of LsImage; some are repeated, and some may be left out */
  guint frame_ms;
} LsPacing;

/* The nearest that @controller, or its host, can come to showing each of @frames for its
 * milliseconds in @delays, in no more than @room frames. Where that is not exact, @warnings gets a
 * finding about the page
 * @name. The caller owns the frames. */
LsPacing ls_pacing_choose (GPtrArray *frames, GArray *delays, const LsController *controller,
                           gboolean is_hosted, guint room, const char *name, GPtrArray *warnings);

/* Where the controller cannot keep the paces of @project's pages all at once, gives each the one
 * that it would get, with a finding in @warnings. */
void ls_pacing_reconcile (LsProject *project, GPtrArray *warnings);
