/* Bytes as people read and type them. */
#pragma once

#include <glib.h>

/* "82 B2". */
char *ls_hex_format (const guint8 *data, gsize length);
char *ls_hex_format_bytes (GBytes *bytes);

/* Pairs of hex digits, spaced or not, and "quoted text": `2D 30 "01"`. May be empty. */
GBytes *ls_hex_parse (const char *text, GError **error);

/* ASCII hex as the controllers take it. Reading accepts either case; writing adds no NUL. */
gboolean ls_hex_parse_digits (const guint8 *digits, gsize n_digits, guint *value);
void ls_hex_write_digits (guint8 *digits, guint value, guint n_digits);
