/* The tools and the canvas, for a legend or a glyph. Its owner shows it a scene and stores what is
 * drawn; the editor groups the history, so that a stroke is one step however often it is stored.
 *
 * Signals:
 *   "edited" (LsImage)     store this as the drawing, then show the new scene
 *   "stroke-begins"
 *   "merge-text"           make the scene's text part of the drawing, then show the new scene
 *   "large-paste" (GdkTexture) -> gboolean   whether the owner took a picture that needs fitting
 * Properties: "tool", "filled", "mirror-x", "mirror-y". */
#pragma once

#include <adwaita.h>

#include "model/ls-history.h"
#include "model/ls-text.h"
#include "raster/ls-cap.h"

/* The editor takes its own references and copies. */
typedef struct
{
  /* What is being edited, only ever compared. A change to either ends a stroke in progress, as
   * does a drawing other than the one last stored. */
  gconstpointer subject;
  guint index;

  LsImage *drawing;
  LsDisplay display;        /* for a glyph, one of its size */
  const LsText *text;       /* shown over the drawing; may be NULL */
  LsImage *previous, *next; /* onion skins; may be NULL */
  LsFace face;              /* how it is lit; the image is not used */
} LsScene;

#define LS_TYPE_PIXEL_EDITOR (ls_pixel_editor_get_type ())
G_DECLARE_FINAL_TYPE (LsPixelEditor, ls_pixel_editor, LS, PIXEL_EDITOR, AdwBin)

/* Before the first scene. */
void ls_pixel_editor_set_history (LsPixelEditor *self, LsHistory *history);
void ls_pixel_editor_show (LsPixelEditor *self, const LsScene *scene);
