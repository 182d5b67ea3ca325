/* The list of a running panel's events, in words or as the lines of `legendsmith-cli run`. */
#pragma once

#include <adwaita.h>

#define LS_TYPE_RUN_EVENTS (ls_run_events_get_type ())
G_DECLARE_FINAL_TYPE (LsRunEvents, ls_run_events, LS, RUN_EVENTS, AdwBin)

/* Of LsRunEntry. Once, before it is shown. */
void ls_run_events_set_entries (LsRunEvents *self, GListStore *entries);
