/* The parts of a project file that hold pixels: a page's frames and text, and fonts. */
#pragma once

#include "formats/project/ls-json-writer.h"
#include "formats/project/ls-json.h"
#include "model/ls-project.h"

/* The keys "frames", "text" and "text_mark" of a page's object. */
void ls_legend_json_read (const LsJson *json, LsProject *project, LsPage *page);
void ls_legend_json_write (LsJsonWriter *writer, LsProject *project, LsPage *page);

LsFont *ls_legend_json_read_font (const LsJson *json, const char *name);
void ls_legend_json_write_font (LsJsonWriter *writer, LsFont *font);
