/* Reads the compiled-in files of text art, which art/README.md describes. */
#pragma once

#include "model/ls-image.h"

typedef struct
{
  GHashTable *pictures; /* name to mono LsImage */
  GHashTable *metrics;
} LsArt;

LsArt *ls_art_load (const char *file_name);
int ls_art_get_metric (LsArt *self, const char *name);
void ls_art_free (LsArt *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsArt, ls_art_free)

/* For a file of shapes: each name to a GPtrArray with the words of each of its lines, as a GStrv.
 */
GHashTable *ls_art_load_shapes (const char *file_name);
