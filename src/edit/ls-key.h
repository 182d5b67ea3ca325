/* Keys with states, recognised from pages and actions alone. This is the one rule:
 *
 *   A key is a set of switches whose presses put pages on each other, without showing another
 *   screen, and go round the same few states.
 *
 * The way in which they go round gives its kind. Nothing is stored about a key, so what a script
 * writes is what the key is. An LsKey is a picture of the project as it was: it borrows its pages,
 * and is found anew after an edit. */
#pragma once

#include "model/ls-project.h"

#define LS_KEY_MAX_STATES 128

typedef enum
{
  LS_KEY_TOGGLE,  /* two states, off and then on; a press leads from each to the other */
  LS_KEY_RADIO,   /* a state for each member, in the order of the switches, in which it is lit */
  LS_KEY_STEPPER, /* three or more in a row, from the lowest */
  LS_KEY_ASK,     /* one state: the press shows a question, whose Yes does the work */
} LsKeyKind;

/* A page for each switch. */
typedef struct
{
  LsPage *pages[LS_MAX_SWITCHES];
} LsKeyState;

typedef struct
{
  LsKeyKind kind;
  LsScreen *screen;
  LsSwitchSet members;  /* the switches that are pressed */
  LsSwitchSet switches; /* those, and the ones that only follow: lamps and readouts */
  GArray *states;       /* of LsKeyState */
  int start;            /* the state that the screen shows; -1 for a radio group with none lit */

  /* A stepper's switches. On one switch it has only `up`, and goes round. */
  int down, up, readout; /* or -1 */
  gboolean wraps;

  /* What "ask first" shows. */
  LsScreen *question;
  LsPage *yes, *no;
} LsKey;

void ls_key_free (LsKey *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsKey, ls_key_free)

/* The keys of @screen. No switch is in two of them. */
GPtrArray *ls_key_list (LsProject *project, LsScreen *screen);
/* The same for any pages that show together. @screen is the one that is current, or NULL. */
GPtrArray *ls_key_list_among (LsProject *project, LsScreen *screen, const LsKeyState *shown);
/* The key that has that switch, or NULL. */
LsKey *ls_key_find (LsProject *project, LsScreen *screen, guint sw);
/* The first key on any screen that has @page in a state, or NULL. @sw may be NULL. */
LsKey *ls_key_find_page (LsProject *project, LsPage *page, guint *sw);

LsPage *ls_key_get_page (const LsKey *self, guint state, guint sw);
/* The different pages that take turns on a switch; of an off and an on page, off is first. */
GPtrArray *ls_key_list_pages (const LsKey *self, guint sw);
/* The switch on which @page is a state, or -1. */
int ls_key_locate (const LsKey *self, LsPage *page);
/* The on page of a toggle's switch or a radio group's member, or else NULL. */
LsPage *ls_key_get_lit (const LsKey *self, guint sw);
/* The page that stays when the switch stops being part of the key. */
LsPage *ls_key_get_plain (const LsKey *self, guint sw);

/* Whether @action changes pages without leaving @screen. */
gboolean ls_key_action_stays (LsAction *action, LsScreen *screen);
