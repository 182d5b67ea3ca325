/* What a running panel shows, as its runner tells it, and which switches are pressed. */
#pragma once

#include <adwaita.h>

#include "app/hardware/ls-run-feed.h"

#define LS_TYPE_RUN_MIRROR (ls_run_mirror_get_type ())
G_DECLARE_FINAL_TYPE (LsRunMirror, ls_run_mirror, LS, RUN_MIRROR, AdwBin)

/* Lays out its switches, all dark. */
void ls_run_mirror_set_project (LsRunMirror *self, LsProject *snapshot);
void ls_run_mirror_show (LsRunMirror *self, const LsRunNews *news);
void ls_run_mirror_mark (LsRunMirror *self, LsSwitchSet pressed);
