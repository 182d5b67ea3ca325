/* Pages and screens on their way to another place or project. A clipping is itself a project, so
 * the clipboard carries it as a project file. What the copied things merely point at is in it as
 * empty stubs, which are looked up by name on arrival. */
#pragma once

#include "model/ls-project.h"

/* @pages, with the other states of those that stand on @screen, remembering their switches. */
LsProject *ls_clipping_new_for_pages (LsProject *project, GPtrArray *pages, LsScreen *screen);
/* @screen, and the pages that belong to it. */
LsProject *ls_clipping_new_for_screen (LsProject *project, LsScreen *screen);

#define LS_PASTE_WHERE_FREE (-1)

typedef struct
{
  GPtrArray *pages; /* the new pages, borrowed; those that were put on switches come first */
  guint n_placed;
  LsScreen *screen; /* the new screen, or NULL */
  guint lost_links; /* targets that this project does not have */
} LsPasted;

void ls_clipping_clear_pasted (LsPasted *pasted);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsPasted, ls_clipping_clear_pasted)

/* One undo step. Links among the copied things point at the copies. Pages that came from switches
 * go on @screen from switch @sw on, and their links to each other move with them. */
LsPasted ls_clipping_paste (LsProject *clipping, LsProject *project, LsScreen *screen, int sw);
