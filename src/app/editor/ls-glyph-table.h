/* Every code of one of the controller's user fonts, to choose from.
 * Signal: "chosen", when the selected code changes. */
#pragma once

#include <adwaita.h>

#include "model/ls-controller.h"
#include "model/ls-font.h"

#define LS_TYPE_GLYPH_TABLE (ls_glyph_table_get_type ())
G_DECLARE_FINAL_TYPE (LsGlyphTable, ls_glyph_table, LS, GLYPH_TABLE, AdwBin)

/* @font is NULL where the project has none for @slot yet. */
void ls_glyph_table_show (LsGlyphTable *self, const LsFontSlot *slot, LsFont *font);
guint ls_glyph_table_get_code (LsGlyphTable *self);
void ls_glyph_table_select (LsGlyphTable *self, guint code);

/* "A (41 hex)", or just the code where it stands for no character. */
char *ls_glyph_table_dup_name (guint code);
