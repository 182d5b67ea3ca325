/* The parts of a project file that tell of the front plate. */
#pragma once

#include "formats/project/ls-json-writer.h"
#include "formats/project/ls-json.h"
#include "model/ls-project.h"

/* The key "plate" of the file's @root, for a project that has its switches. */
void ls_plate_json_read (const LsJson *root, LsProject *project);
void ls_plate_json_write (LsJsonWriter *writer, LsProject *project);

/* The display that the frames and the text of a page's object are for. */
const LsDisplay *ls_plate_json_read_display (const LsJson *page, LsProject *project);
void ls_plate_json_write_display (LsJsonWriter *writer, const LsDisplay *display);
