/* Bytes as people read and type them. */
#pragma once

#include <glib.h>

/* "82 B2". */
char *ls_hex_format (const guint8 *data, gsize length);
char *ls_hex_format_bytes (GBytes *bytes);

/* Pairs of hex digits, spaced or not, and "quoted text": `2D 30 "01"`. May be empty. */
GBytes *ls_hex_parse (const char *text, GError **error);
