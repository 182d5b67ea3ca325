/* Makes a project from the files that users have. Safe on any thread. */
#pragma once

#include "formats/import/ls-legends.h"
#include "model/ls-project.h"

/* It borrows its strings. Only the first three fields are needed. */
typedef struct
{
  const LsController *controller;
  guint n_switches;
  /* A folder or a zip of pictures, one picture, or a sheet. A sheet of attributes takes the
   * pictures that lie beside it. */
  const char *source;

  const char *attributes;           /* a sheet for the folder's pictures, which are then pinned */
  const char *tab, *encoding;       /* as in ls_book_load() */
  LsAddress start[LS_MAX_SWITCHES]; /* with attributes: the start screen's addresses */
  LsLegendOptions legends;
} LsImportRequest;

/* @warnings gets a finding for each thing that was changed or left out. */
LsProject *ls_import (const LsImportRequest *request, GPtrArray *warnings,
                      GCancellable *cancellable, GError **error);

/* Copies @imported's pages, screens and glyphs into @project, which has the same controller, under
 * free names; a lone screen is called @screen_name. Only a project with no pages yet takes over the
 * pins and the start screen. Returns the copy of @imported's start screen, borrowed. */
LsScreen *ls_import_merge (LsProject *project, LsProject *imported, const char *screen_name);
