/* What the files that make and change keys share. Call these inside a history group. */
#pragma once

#include "edit/ls-key.h"

/* The pages and screens that are named after another page of their key. */
typedef enum
{
  LS_ROLE_LIT,
  LS_ROLE_QUESTION,
  LS_ROLE_YES,
  LS_ROLE_NO,
  LS_ROLE_DOWN,
  LS_ROLE_UP,
} LsRole;

char *ls_edit_dup_role_name (LsRole role, const char *base);
/* What a key that says @words asks. */
char *ls_edit_dup_question (const char *words);
/* Renames @object, unless the user has chosen another name than @old_name. */
void ls_edit_rename_automatic (gpointer object, const char *old_name, const char *name);
/* "" for a page without text. */
const char *ls_edit_get_string (LsPage *page);
void ls_edit_set_string (LsProject *project, LsPage *page, const char *string);
/* The switch's page; an empty switch gets one that says @string. */
LsPage *ls_edit_ensure_page (LsProject *project, LsScreen *screen, guint sw, const char *string);
/* Has the press of @page put @state on @switches, or nothing for NULL. What it does to other
 * switches stays. */
void ls_edit_wire (LsPage *page, LsSwitchSet switches, const LsKeyState *state);
/* Has a press show @screen, and do nothing else. */
void ls_edit_link (LsPage *page, LsScreen *screen);
/* On every screen that has @old on that switch. */
void ls_edit_replace_page (LsProject *project, guint sw, LsPage *old, LsPage *page);
/* Removes @page if nothing points at it. */
void ls_edit_drop_unused (LsProject *project, LsPage *page);
/* Undoes ls_edit_ask_first(). */
void ls_edit_drop_question (LsProject *project, const LsKey *key);
/* Keeps each Yes off the switch that asks, where a second tap would land on it. */
void ls_edit_keep_answers_apart (LsProject *project, LsScreen *screen);
