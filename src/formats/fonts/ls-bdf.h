/* Reads fonts in the Glyph Bitmap Distribution Format. Safe on any thread. */
#pragma once

#include "model/ls-finding.h"
#include "model/ls-font.h"

#define LS_BDF_MAX_FILE_SIZE (32 << 20)
#define LS_BDF_MAX_GLYPHS 100000
/* Of the font's height, and of a glyph's width, offsets and advance. */
#define LS_BDF_MAX_SIZE 128
/* In all glyphs together, each as high as the font. */
#define LS_BDF_MAX_PIXELS 50000000

/* A typeface indexed by Unicode, named after the file. Errors name the file and the line.
 * @warnings, which may be NULL, gets a finding where glyphs are missing or left out. */
LsFont *ls_bdf_read (const char *path, GPtrArray *warnings, GError **error);
LsFont *ls_bdf_parse (GBytes *contents, const char *name, GPtrArray *warnings, GError **error);
