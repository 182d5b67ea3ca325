/* What the pixel editor's files share. */
#pragma once

#include "app/editor/ls-canvas.h"
#include "app/editor/ls-color-well.h"
#include "app/editor/ls-pixel-editor.h"
#include "raster/paint/ls-sketch.h"

/* What is driving the stroke in progress. */
typedef enum
{
  LS_HOLD_NONE,
  LS_HOLD_BUTTON,
  LS_HOLD_PICKER, /* a button, with the picker */
  LS_HOLD_SHIFT,  /* arrow keys, until Shift is let go */
  LS_HOLD_LATCH,  /* arrow keys, until Space is pressed again */
} LsHold;

struct _LsPixelEditor
{
  AdwBin parent_instance;

  LsCanvas *canvas;
  LsColorWell *color_well;
  GtkInscription *position_label;
  GtkInscription *zoom_label;

  LsHistory *history;
  LsSketch *sketch;
  LsScene scene;
  LsText *text; /* the scene's, owned */
  LsBrush brush;

  LsHold hold;
  const char *step_label;
  gboolean step_is_made; /* the present stroke or command is in the history */
  gboolean storing;
  LsPoint cursor;
  gboolean shows_cursor;
  LsPoint last_drawn;
  LsRect copied;         /* the selection at the last copy */
  GCancellable *pasting; /* of reading the clipboard */
};

/* ls-pixel-editor.c */
/* Ends any stroke. What is stored from here on is one new undo step, named @label. */
void ls_pixel_editor_begin_step (LsPixelEditor *self, const char *label);
/* Hands the sketch's image to the owner if it has changed, and brings the display up to date. */
void ls_pixel_editor_store (LsPixelEditor *self);
/* The drawing with the text over it. */
LsImage *ls_pixel_editor_dup_composed (LsPixelEditor *self);
void ls_pixel_editor_set_tool (LsPixelEditor *self, LsTool tool);

/* ls-pixel-editor-input.c */
void ls_pixel_editor_connect_input (LsPixelEditor *self);
void ls_pixel_editor_end_stroke (LsPixelEditor *self);

/* ls-pixel-editor-actions.c */
void ls_pixel_editor_install_actions (GtkWidgetClass *widget_class);
void ls_pixel_editor_nudge (LsPixelEditor *self, int dx, int dy);

/* ls-pixel-editor-clipboard.c */
void ls_pixel_editor_copy (LsPixelEditor *self, LsImage *from);
void ls_pixel_editor_paste (LsPixelEditor *self);
void ls_pixel_editor_cancel_paste (LsPixelEditor *self);
