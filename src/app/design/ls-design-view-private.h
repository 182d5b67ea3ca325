/* The Design view: the sidebar, the panel over the pixel editor, and the inspector. */
#pragma once

#include "app/design/ls-inspector.h"
#include "app/design/ls-panel-view.h"
#include "app/design/ls-sidebar.h"

#define LS_TYPE_DESIGN_VIEW (ls_design_view_get_type ())
G_DECLARE_FINAL_TYPE (LsDesignView, ls_design_view, LS, DESIGN_VIEW, LsDesignPart)

struct _LsDesignView
{
  LsDesignPart parent_instance;

  GSimpleActionGroup *actions;
  GtkLabel *usage; /* in the window's status bar */

  int panel_height; /* what the panel last asked for */

  GtkPaned *split;
  LsSidebar *sidebar;
  LsPanelView *panel;
  AdwBin *editor_slot;
  LsInspector *inspector;
};

/* ls-design-actions.c: the action group "design". */
void ls_design_view_add_actions (LsDesignView *self);
void ls_design_view_update_actions (LsDesignView *self);

/* ls-design-clipboard.c. These take the clipping over. */
void ls_design_view_copy (LsDesignView *self, LsProject *clipping);
void ls_design_view_insert (LsDesignView *self, LsProject *clipping, int sw, const char *label);
/* Pages, a screen, a picture or text: whichever the clipboard holds. */
void ls_design_view_paste (LsDesignView *self);
