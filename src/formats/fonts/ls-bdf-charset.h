#pragma once

#include <glib.h>

/* The Unicode character that @code is in a font with this CHARSET_REGISTRY and CHARSET_ENCODING, or
 * -1. */
int ls_bdf_charset_to_unicode (const char *registry, const char *encoding, int code);
