/* What a scrolling menu's pages show. The line is the page's text, in a bar that lies under the
 * rocker's middle. The title, the position and the neighbours are its drawing. */
#pragma once

#include "model/ls-project.h"

typedef enum
{
  LS_LINE_CHOICE,
  LS_LINE_SUBMENU, /* "Audio »" */
  LS_LINE_BACK,    /* "« Back" */
} LsLineKind;

/* One level of a menu. */
typedef struct
{
  char *title;
  GPtrArray *texts; /* of LsText, borrowed: the lines, with any Back last */
  gboolean wraps;
} LsMenuLook;

void ls_menu_look_clear (LsMenuLook *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsMenuLook, ls_menu_look_clear)

/* The string of such a line, and the words of one again. */
char *ls_menu_look_dup_string (const char *words, LsLineKind kind);
char *ls_menu_look_dup_words (const char *string);
gboolean ls_menu_look_is_back (const LsText *text);

/* Set in the largest font that leaves room for the title. */
LsText *ls_menu_look_new_text (LsProject *project, const LsDisplay *display, const char *string);
/* The drawing of one line's page. Only that line's text need have been set. */
LsImage *ls_menu_look_draw (const LsMenuLook *self, guint line, const LsDisplay *display);
