/* The project file's "styles", and the keys by which a page names its style.
 *
 * A script may change a style or give a page one. So that this takes effect, and a page's own
 * changes still stand, the file also says what was last applied. */
#pragma once

#include "formats/project/ls-json-writer.h"
#include "formats/project/ls-json.h"
#include "model/ls-project.h"

/* The keys of a style's object, but for its name. */
LsStyle *ls_style_json_read (const LsJson *json, const char *name);
void ls_style_json_write (LsJsonWriter *writer, LsStyle *style);

/* Once the rest of @project is read: links the pages to their styles, and brings them up to date.
 */
void ls_style_json_apply (const LsJson *root, LsProject *project);
void ls_style_json_write_link (LsJsonWriter *writer, LsPage *page);
