/* Keeps a document's findings current, checking each compilation off the interface thread.
 *
 * Signal: "checked". */
#pragma once

#include "app/shell/ls-document.h"

#define LS_TYPE_CHECKER (ls_checker_get_type ())
G_DECLARE_FINAL_TYPE (LsChecker, ls_checker, LS, CHECKER, GObject)

/* The document's one checker, which it owns. */
LsChecker *ls_checker_for_document (LsDocument *document);

/* Of LsFinding; NULL from a compilation until it has been checked. */
GPtrArray *ls_checker_get_findings (LsChecker *self);
