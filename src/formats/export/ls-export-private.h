/* The writers behind ls_export(). */
#pragma once

#include <cairo.h>

#include "formats/export/ls-export.h"

struct _LsExport
{
  const LsExportRequest *request;
  LsProject *project;
  const LsController *controller;
  LsMemory *memory;
  GPtrArray *warnings;
};

typedef gboolean LsExporter (const LsExport *export, GError **error);

LsExporter ls_export_nkk, ls_export_header, ls_export_json, ls_export_script, ls_export_png,
    ls_export_pdf, ls_export_svg, ls_export_dot, ls_export_graph_png, ls_export_list, ls_export_c,
    ls_export_c_images;

/* Writes to the export's path. */
gboolean ls_export_write (const LsExport *export, GBytes *contents, GError **error);
/* The same, taking over @text. */
gboolean ls_export_write_text (const LsExport *export, GString *text, GError **error);

/* A cairo_write_func_t that appends to a GString. */
cairo_status_t ls_export_collect (void *string, const unsigned char *data, unsigned int length);

/* The address that host software should use for @page, which may be NULL; or LS_ADDRESS_NONE. */
LsAddress ls_export_get_address (const LsExport *export, LsPage *page);

/* Names the pages with live values, under @summary. */
void ls_export_warn_of_values (const LsExport *export, const char *summary);
