/* The built-in icons. Safe on any thread. */
#pragma once

#include "model/ls-image.h"

/* Icons are square. */
#define LS_ICON_SIZE 11

typedef struct
{
  const char *id;
  const char *label; /* untranslated */
} LsIcon;

/* Related icons are next to each other. */
const LsIcon *ls_icon_list (guint *n_icons);
/* NULL for an unknown id. */
const LsIcon *ls_icon_find (const char *id);
/* Translated. */
const char *ls_icon_get_label (const LsIcon *self);

/* A new mono image, @scale times the icon's size. NULL for an unknown id. */
LsImage *ls_icon_render (const char *id, int scale);
