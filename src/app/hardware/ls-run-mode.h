/* A window's runner: it runs the project on the chosen port, until it is stopped or anything else
 * wants that port.
 *
 * Signals:
 *   "changed"                   the state, the trouble, or whether it is outdated
 *   "begun"                     a run has begun, of another snapshot perhaps
 *   "news" (const LsRunNews *) */
#pragma once

#include "app/hardware/ls-run-feed.h"
#include "app/shell/ls-window.h"

#define LS_RUN_MODE_MAX_ENTRIES 2000

typedef enum
{
  LS_RUN_MODE_STOPPED,
  LS_RUN_MODE_STARTING,
  LS_RUN_MODE_RUNNING,
  LS_RUN_MODE_LOST,
} LsRunModeState;

typedef enum
{
  LS_RUN_MODE_CHECKED,
  LS_RUN_MODE_UNCHECKED, /* whatever the controller holds */
} LsRunModeCheck;

#define LS_TYPE_RUN_MODE (ls_run_mode_get_type ())
G_DECLARE_FINAL_TYPE (LsRunMode, ls_run_mode, LS, RUN_MODE, GObject)

/* Made on first use, and borrowed. */
LsRunMode *ls_run_mode_for_window (LsWindow *window);

/* Does nothing while it runs or the port is busy. A new virtual controller is downloaded first. */
void ls_run_mode_start (LsRunMode *self, LsRunModeCheck check);
/* @cause is a sentence, or NULL. What is queued on the port next waits for the run to wind up. */
void ls_run_mode_stop (LsRunMode *self, const char *cause);
/* Dropped unless it is running or lost. A refusal is listed among the events. */
void ls_run_mode_post (LsRunMode *self, const LsOrder *order);

LsRunModeState ls_run_mode_get_state (LsRunMode *self);
/* Why it has stopped or is lost; while it runs, a doubt of what the controller holds. Or NULL. */
const GError *ls_run_mode_get_trouble (LsRunMode *self);
/* Whether the project has been edited since the run began. */
gboolean ls_run_mode_is_outdated (LsRunMode *self);

/* What the latest run was of; NULL before the first. */
LsProject *ls_run_mode_get_snapshot (LsRunMode *self);
LsMemory *ls_run_mode_get_memory (LsRunMode *self);
/* Of LsRunEntry: the latest LS_RUN_MODE_MAX_ENTRIES. */
GListStore *ls_run_mode_get_entries (LsRunMode *self);
