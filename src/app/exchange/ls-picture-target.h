/* What was selected when a picture was dropped, pasted or chosen, kept while it is being read. */
#pragma once

#include "app/shell/ls-window.h"
#include "formats/import/ls-legends.h"

/* It holds a reference to each object. */
typedef struct
{
  GtkWindow *window;
  LsDocument *document;
  const LsController *controller;
  gboolean is_hosted, can_animate;
  const LsDisplay *display;
  LsScreen *screen;
  int sw;
  LsPage *page; /* NULL on an empty switch */
} LsPictureTarget;

LsPictureTarget *ls_picture_target_new (GtkWidget *widget, LsDocument *document);
void ls_picture_target_free (LsPictureTarget *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsPictureTarget, ls_picture_target_free)

/* The first of @legends goes to the target, and the others become new pages. One undo step. */
void ls_picture_target_fill (LsPictureTarget *self, GPtrArray *legends);
