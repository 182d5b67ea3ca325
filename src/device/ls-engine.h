/* Runs a program's actions and timers, as the computer does for a hosted project. It has no bytes
 * and no clock of its own, and belongs to one thread at a time. A switch that the panel lacks is
 * ignored, and shows nothing. */
#pragma once

#include "device/ls-program.h"

#define LS_ENGINE_NONE LS_PROGRAM_NONE

typedef struct _LsEngine LsEngine;

/* On the start screen. @memory comes from ls_compile(), hosted or not. */
LsEngine *ls_engine_new (LsMemory *memory);
LsEngine *ls_engine_copy (const LsEngine *self);
void ls_engine_free (LsEngine *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsEngine, ls_engine_free)

const LsProgram *ls_engine_get_program (const LsEngine *self);
/* As at power-up: the start screen, with nothing remembered and no contact closed. */
void ls_engine_restart (LsEngine *self);
/* Takes up the screen, the pages and the notes of @old, which runs another version of the project,
 * as far as their names are still known. */
void ls_engine_carry_over (LsEngine *self, const LsEngine *old);

/* A page acts as the contact closes. One with a hold action waits: its press runs at a release
 * before the hold's time, and else the hold does. Another page on the switch drops both. */
void ls_engine_set_contact (LsEngine *self, guint sw, LsContact contact, gboolean down);
/* Opens every contact, and drops the presses and holds that wait, without running them. */
void ls_engine_let_go (LsEngine *self);
/* In microseconds. What is due at one instant runs from the lowest switch up. */
void ls_engine_advance (LsEngine *self, gint64 duration);
/* How long until a frame, an `after` or a hold; or LS_TIME_NEVER. */
gint64 ls_engine_get_next_event (const LsEngine *self);
/* How long until the `after` of the page on @sw; or LS_TIME_NEVER. */
gint64 ls_engine_get_time_left (const LsEngine *self, guint sw);

/* Runs an action of the page on @sw at once: for following a controller's own timers. */
void ls_engine_fire (LsEngine *self, guint sw, LsTrigger trigger);
/* An action from outside. @screen, and each of @pages, may be LS_ENGINE_NONE, and @pages NULL. */
void ls_engine_act (LsEngine *self, int screen, const int *pages);

/* The screen that an action last showed, or the start screen. */
guint ls_engine_get_screen (const LsEngine *self);
/* The page is LS_ENGINE_NONE in a gap of the start screen. */
LsOrigin ls_engine_get_origin (const LsEngine *self, guint sw);
/* Where that frame, or the blank, is stored. */
LsAddress ls_engine_get_address (const LsEngine *self, guint sw);
/* The page that is noted under ls_program_find_note()'s number, or LS_ENGINE_NONE. */
int ls_engine_get_note (const LsEngine *self, guint note);

/* The switches whose hold has fired since the last call. */
LsSwitchSet ls_engine_take_holds (LsEngine *self);
/* Likewise their `after`. */
LsSwitchSet ls_engine_take_time_outs (LsEngine *self);
/* The switches on which an action has put a page since the last call, if only the same again. */
LsSwitchSet ls_engine_take_put (LsEngine *self);
