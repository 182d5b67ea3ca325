/* Keeps legends right on switches that are turned, or of different sizes. */
#pragma once

#include "model/ls-project.h"

/* What becomes of the legends on a switch that is turned. */
typedef enum
{
  LS_REMOUNT_UPRIGHT, /* they go on looking as they are drawn */
  LS_REMOUNT_STORED,  /* they turn with the switch, so that the controller gets the same bytes */
} LsRemounting;

/* Gives every page the shape of its switches, and a copy to each of them that it cannot serve
 * because it is turned otherwise or has another size; see ls-reshape.h. @losses gets findings. */
void ls_remount (LsProject *project, GPtrArray *losses);
/* Whether that would do anything. */
gboolean ls_remount_is_needed (LsProject *project);
/* Only the part that cannot lose a drawing or add a page: for pages that have nothing but text. */
void ls_remount_texts (LsProject *project);

/* Gives @switches a copy of @page that acts as it does, and returns that. */
LsPage *ls_remount_split (LsProject *project, LsPage *page, LsSwitchSet switches);

/* Sets the plate and has the legends follow, in one step. */
void ls_remount_set_plate (LsProject *project, const LsPlate *plate, LsRemounting remounting,
                           GPtrArray *losses);
