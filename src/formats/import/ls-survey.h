/* A first look at what is to be imported, for choosing sensible options. Safe on any thread. */
#pragma once

#include "model/ls-controller.h"

typedef struct
{
  char *sheet;                    /* the one given, or else one that lies in the folder; or NULL */
  GStrv tabs;                     /* those of a workbook that can be imported; never NULL */
  gboolean needs_encoding;        /* the sheet is text, and not Unicode */
  const LsController *controller; /* the one that the files seem made for, or NULL */
  GPtrArray *suitable; /* of LsController: that one, and all that suit the files as well */
  gboolean is_sure;    /* the sheet's rows and the pictures leave no other */
} LsSurvey;

/* Either may be NULL. Files that cannot be read are passed over: the import itself reports them. */
LsSurvey *ls_survey_new (const char *folder, const char *sheet);
void ls_survey_free (LsSurvey *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsSurvey, ls_survey_free)
