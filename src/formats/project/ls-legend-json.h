/* The parts of a project file that hold pixels: a page's frames and text, and fonts. */
#pragma once

#include "formats/project/ls-json-reader.h"
#include "formats/project/ls-json-writer.h"
#include "model/ls-project.h"

/* The keys "frames" and "text" of a page's object. */
void ls_legend_read (const LsJson *json, LsProject *project, LsPage *page);
void ls_legend_write (LsJsonWriter *writer, LsPage *page);

LsFont *ls_font_read (const LsJson *json, const char *name);
void ls_font_write (LsJsonWriter *writer, LsFont *font);
