/* A whole panel design. It belongs to one thread at a time: a worker gets ls_project_copy().
 *
 * Properties: "controller", "switches", "columns", "plate", "start", "matches-fonts", "hosted". To
 * hear of any edit anywhere, connect to the history's "changed". */
#pragma once

#include "model/ls-controller.h"
#include "model/ls-font.h"
#include "model/ls-list.h"
#include "model/ls-plate.h"
#include "model/ls-scenario.h"
#include "model/ls-screen.h"
#include "model/ls-settings.h"

#define LS_TYPE_PROJECT (ls_project_get_type ())
G_DECLARE_FINAL_TYPE (LsProject, ls_project, LS, PROJECT, LsObject)

/* With one empty screen, which is the start screen. */
LsProject *ls_project_new (const LsController *controller, guint n_switches);
/* Independent of @self, with an empty history. Cheap: images are shared. */
LsProject *ls_project_copy (LsProject *self);

LsHistory *ls_project_get_history (LsProject *self);

const LsController *ls_project_get_controller (LsProject *self);
/* Changes nothing else: the caller refits the pages in the same history group. */
void ls_project_set_controller (LsProject *self, const LsController *controller);
guint ls_project_get_switches (LsProject *self);
void ls_project_set_switches (LsProject *self, guint n_switches);
/* The width in switches of a panel that has no plate of its own, from 1 to their number. */
guint ls_project_get_columns (LsProject *self);
void ls_project_set_columns (LsProject *self, guint columns);
/* Where the switches are: on its own plate, or else in a grid of its columns. */
LsPlate ls_project_get_plate (LsProject *self);
/* That grid, numbered board by board where the controller is. */
LsPlate ls_project_get_plain_plate (LsProject *self);
gboolean ls_project_has_plate (LsProject *self);
/* A plain grid only sets the columns. Changes no legend: see edit/ls-remount.h. */
void ls_project_set_plate (LsProject *self, const LsPlate *plate);
LsScreen *ls_project_get_start (LsProject *self);
void ls_project_set_start (LsProject *self, LsScreen *screen);
/* Whether the computer runs the actions and timers, by choice or since the controller cannot. */
gboolean ls_project_is_hosted (LsProject *self);
void ls_project_set_hosted (LsProject *self, gboolean hosted);
/* What its pages may use: the controller's, and what a host adds. */
LsCapabilities ls_project_get_capabilities (LsProject *self);
/* Whether editing gives keys that belong together the same automatic font. */
gboolean ls_project_get_matches_fonts (LsProject *self);
void ls_project_set_matches_fonts (LsProject *self, gboolean matches);

LsList *ls_project_get_pages (LsProject *self);
LsList *ls_project_get_screens (LsProject *self);
/* LsFont: the controller's user fonts, and the typefaces imported for legends. */
LsList *ls_project_get_fonts (LsProject *self);
LsList *ls_project_get_typefaces (LsProject *self);
LsList *ls_project_get_scenarios (LsProject *self);
LsList *ls_project_get_styles (LsProject *self);
LsSettings *ls_project_get_settings (LsProject *self);

/* Appends a blank one, with a number after @name if that is taken. The project owns it. */
LsPage *ls_project_add_page (LsProject *self, const char *name);
LsScreen *ls_project_add_screen (LsProject *self, const char *name);
/* A page of the size that one switch shows. */
LsPage *ls_project_add_page_for (LsProject *self, const char *name, guint sw);
/* The display that legends for that switch are drawn for: sideways, if it is mounted so. */
const LsDisplay *ls_project_get_switch_display (LsProject *self, guint sw);
/* The display that @page is drawn for; the main one for NULL. */
const LsDisplay *ls_project_get_display (LsProject *self, LsPage *page);

/* These also clear every link to it, in the same undo step. The last screen cannot be removed. */
void ls_project_remove_page (LsProject *self, LsPage *page);
void ls_project_remove_screen (LsProject *self, LsScreen *screen);
/* Its pages keep their look. */
void ls_project_remove_style (LsProject *self, LsStyle *style);

/* The pages, screens and scenarios that point at a page, a screen or a style. The array borrows
 * them. */
GPtrArray *ls_project_find_referrers (LsProject *self, gpointer target);

/* @key must be in the table of the project's controller. */
const LsSettingSpec *ls_project_find_setting (LsProject *self, const char *key);
int ls_project_get_setting (LsProject *self, const char *key);
/* Leaves a value that is the setting's fallback unset. */
void ls_project_put_setting (LsProject *self, const char *key, int value);
