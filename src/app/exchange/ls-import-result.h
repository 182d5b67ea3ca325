/* What an import would give, shown before it is accepted: the start screen and the warnings. */
#pragma once

#include <adwaita.h>

#include "model/ls-project.h"

#define LS_TYPE_IMPORT_RESULT (ls_import_result_get_type ())
G_DECLARE_FINAL_TYPE (LsImportResult, ls_import_result, LS, IMPORT_RESULT, AdwBin)

void ls_import_result_show_empty (LsImportResult *self);
void ls_import_result_show_busy (LsImportResult *self);
void ls_import_result_show_error (LsImportResult *self, const GError *error);
void ls_import_result_show_project (LsImportResult *self, LsProject *project, GPtrArray *warnings);
