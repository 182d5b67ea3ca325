/* Which way round, and in which size, each of a project's pages is stored. An address holds one
 * picture of each size, so a page is right only on switches that are turned alike. It describes the
 * project as it was when it was made. */
#pragma once

#include "model/ls-project.h"

typedef struct _LsMounting LsMounting;

/* Borrows @project. Costs nothing where all switches are alike and no legend is sideways. */
LsMounting *ls_mounting_new (LsProject *project);
void ls_mounting_free (LsMounting *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsMounting, ls_mounting_free)

/* The switches on which a screen or an action puts @page. */
LsSwitchSet ls_mounting_get_showers (LsMounting *self, LsPage *page);
/* Those of them whose display takes another size of legend, whichever way it is turned. */
LsSwitchSet ls_mounting_get_strangers (LsMounting *self, LsPage *page);
/* The switches that have the display and the turn of @sw. */
LsSwitchSet ls_mounting_get_alike (LsMounting *self, guint sw);

/* A switch that @page is stored for: turned like one that shows it, and of its legend's shape if
 * any is. For a page that only a host can show, one of all the panel's. */
guint ls_mounting_find_home (LsMounting *self, LsPage *page);
/* That switch's turn; where the legend has another shape, one that at least lets it be stored. */
LsTurn ls_mounting_get_turn (LsMounting *self, LsPage *page);

/* Whether the legend has the shape of that switch. */
gboolean ls_mounting_has_shape (LsMounting *self, LsPage *page, guint sw);
/* A switch of its size that shows @page other than it is drawn, or -1. */
int ls_mounting_find_misfit (LsMounting *self, LsPage *page);
