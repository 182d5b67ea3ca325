/* Draws a project's legends with the values that a host has set. It keeps all that it needs of the
 * project as that was when it was made, and belongs to one thread at a time. Pages are indices in
 * the project's order, as in LsOrigin. */
#pragma once

#include "model/ls-project.h"

typedef struct _LsValuePainter LsValuePainter;

/* Until a value is set, each page shows its own sample. */
LsValuePainter *ls_value_painter_new (LsProject *project);
void ls_value_painter_free (LsValuePainter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsValuePainter, ls_value_painter_free)

/* Every value that a page shows, with its first sample. */
const LsValues *ls_value_painter_get_samples (LsValuePainter *self);
/* Those that have been set. */
const LsValues *ls_value_painter_get_values (LsValuePainter *self);
gboolean ls_value_painter_knows (LsValuePainter *self, const char *name);
/* The range of the first bar graph that follows it; NULL if none does. */
const LsBarRange *ls_value_painter_get_range (LsValuePainter *self, const char *name);
gboolean ls_value_painter_has_values (LsValuePainter *self, guint page);

/* Refuses a name that no page shows, a text that is too long, and for a bar graph all but a number.
 * It draws nothing, so a flood of values is cheap. */
gboolean ls_value_painter_set (LsValuePainter *self, const char *name, const char *text,
                               GError **error);
/* Only what that would say. */
gboolean ls_value_painter_check (LsValuePainter *self, const char *name, const char *text,
                                 GError **error);

/* Changes when a value of @page does. It is 0 while the stored legend is right. */
guint64 ls_value_painter_get_serial (LsValuePainter *self, guint page);
/* A frame of @page, turned as it is stored. Where the controller draws values in its own font,
 * it looks as it will there and has LsCells attached. */
LsImage *ls_value_painter_draw (LsValuePainter *self, guint page, guint frame);
