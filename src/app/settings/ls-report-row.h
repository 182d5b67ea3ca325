/* The press and release strings of one switch. It follows the document by itself. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_REPORT_ROW (ls_report_row_get_type ())
G_DECLARE_FINAL_TYPE (LsReportRow, ls_report_row, LS, REPORT_ROW, AdwActionRow)

GtkWidget *ls_report_row_new (LsDocument *document, guint sw);
