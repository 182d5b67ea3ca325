/* What a project can be handed out as. Safe on any thread. */
#pragma once

#include "device/ls-memory.h"
#include "model/ls-project.h"

#define LS_EXPORT_DEFAULT_SCALE 4
#define LS_EXPORT_MAX_SCALE 16

/* It borrows everything. Only the first three fields are needed. */
typedef struct
{
  LsProject *project;
  const char *title; /* the project's name, for headings */
  const char *path;

  /* For PNGs: one page or one screen, by name. With neither, @path is a folder for all of them. */
  const char *page, *screen;
  int scale; /* 0 for the default */

  gboolean graph_of_pages; /* rather than of screens */
} LsExportRequest;

typedef struct _LsExport LsExport;

typedef enum
{
  LS_EXPORT_IS_FOLDER = 1 << 0,
  LS_EXPORT_NEEDS_SOUND = 1 << 1,   /* it tells addresses, so the project must compile */
  LS_EXPORT_TAKES_SUBJECT = 1 << 2, /* `page`, `screen` and `scale` */
  LS_EXPORT_TAKES_LEVEL = 1 << 3,
} LsExportFlags;

typedef struct
{
  const char *id;      /* as `--format` takes it */
  const char *label;   /* N_() */
  const char *summary; /* N_() */
  const char *ending;
  LsExportFlags flags;
  gboolean (*write) (const LsExport *export, GError **error);
} LsExportFormat;

guint ls_export_format_count (void);
const LsExportFormat *ls_export_format_get (guint index);
/* The error, an LS_ERROR_USAGE, lists the ids. */
const LsExportFormat *ls_export_format_find (const char *id, GError **error);

/* On failure, what was at the path stays whole. @warnings gets findings, among them where a
 * replaced file of the user's is kept. */
gboolean ls_export (const LsExportFormat *format, const LsExportRequest *request,
                    GPtrArray *warnings, GError **error);
