/* What a project's pages and screens do, as plain tables: all that an engine runs, and that code
 * for a host is made from. It never changes, and any thread may read it. Pages and screens are
 * indices in the project's order, as in LsOrigin. ls_memory_get_program() gives a memory's. */
#pragma once

#include "device/ls-memory.h"

/* In place of a page or a screen. */
#define LS_PROGRAM_NONE (-1)

typedef struct
{
  int screen;
  LsSwitchSet switches; /* those on which the action itself puts a page */
  int *pages;           /* for each of the panel's switches; LS_PROGRAM_NONE off @switches */
} LsProgramAction;

typedef struct
{
  char *name;
  LsProgramAction *actions[LS_N_TRIGGERS]; /* NULL where there is none */
  guint n_frames;
  LsAddress *addresses; /* of each frame; LS_ADDRESS_NONE where it did not fit */
  guint frame_ms;       /* 0 for a still page. `after` comes when every frame has had its time */
  guint hold_ms;
} LsProgramPage;

typedef struct
{
  char *name;
  int *pages; /* for each of the panel's switches; LS_PROGRAM_NONE is a gap */
  LsSwitchSet remember, keep;
  guint first_note; /* how many switches the screens before it remember */
} LsProgramScreen;

/* @memory is what @project compiled to. @stills is NULL unless the project is hosted: then it has,
 * for each page, a GArray of the LsAddress of each frame. @blank is where the compiler placed
 * the one for gaps, if it did. */
LsProgram *ls_program_new (LsProject *project, LsMemory *memory, GPtrArray *stills,
                           LsAddress blank);
const LsProgram *ls_program_ref (const LsProgram *self);
void ls_program_unref (const LsProgram *self);

gboolean ls_program_is_hosted (const LsProgram *self);
guint ls_program_get_switches (const LsProgram *self);
guint ls_program_get_start (const LsProgram *self);
/* What a switch shows where the start screen has a gap; LS_ADDRESS_NONE where it has none. */
LsAddress ls_program_get_blank (const LsProgram *self, guint sw);

guint ls_program_count_pages (const LsProgram *self);
guint ls_program_count_screens (const LsProgram *self);
const LsProgramPage *ls_program_get_page (const LsProgram *self, guint page);
const LsProgramScreen *ls_program_get_screen (const LsProgram *self, guint screen);
/* LS_PROGRAM_NONE for an unknown name. */
int ls_program_find_page (const LsProgram *self, const char *name);
int ls_program_find_screen (const LsProgram *self, const char *name);

/* A note is the page that one screen remembers for one switch. They are numbered from 0. */
guint ls_program_count_notes (const LsProgram *self);
/* LS_PROGRAM_NONE where the screen does not remember the switch. */
int ls_program_find_note (const LsProgram *self, guint screen, guint sw);
