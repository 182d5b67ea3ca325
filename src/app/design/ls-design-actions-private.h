/* What the two files of the "design" actions share. */
#pragma once

#include "app/design/ls-design-view-private.h"

/* What the commands work on. */
typedef struct
{
  LsDesignView *view;
  LsDocument *document;
  LsProject *project;
  LsScreen *screen;
  GPtrArray *pages;
  int sw;
  LsSwitchSet switches;
} LsSelection;

typedef enum
{
  LS_WHEN_ALWAYS,
  LS_WHEN_SWITCH,
  LS_WHEN_KEY,
  LS_WHEN_ROCKER,
  LS_WHEN_PAGES,
  LS_WHEN_OTHER_SCREENS,
  LS_WHEN_OFF_START
} LsWhen;

typedef struct
{
  const char *name;
  void (*run) (const LsSelection *at);
  LsWhen when;
  const char *label; /* of the undo step that it is run in, if it edits */
} LsDesignCommand;

/* ls-design-actions-keys.c: the commands that make and change keys. The last has no name. */
extern const LsDesignCommand ls_design_actions_for_keys[];
/* The selected pages, with the rest of each key that one of them stands for on the screen. */
GPtrArray *ls_design_actions_list_whole_keys (const LsSelection *at);
/* Before @switches lose their pages: a radio group that has others lets them go, and any other key
 * with one of them is deleted. Gives the switches of the deleted keys. */
LsSwitchSet ls_design_actions_remove_keys (const LsSelection *at, LsSwitchSet switches);
/* After the undo step has ended, since an edit dismisses it. */
void ls_design_actions_say_keys_deleted (const LsSelection *at);
