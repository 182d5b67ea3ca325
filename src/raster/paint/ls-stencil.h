/* A skeleton in pixels: all of a text but its values' digits and the level of its bar graph, which
 * are then quick to add. For ls-value-text.c. */
#pragma once

#include "model/ls-project.h"
#include "raster/paint/ls-skeleton.h"
#include "raster/paint/ls-tracing.h"

/* A text as lettering set it, with the rows of its values left open. It is counted, and shared by
 * the stencils that fill those. */
typedef struct _LsBlank LsBlank;
typedef struct _LsStencil LsStencil;

/* Sets @skeleton in the look of @look. */
LsBlank *ls_stencil_blank_new (const LsText *look, const LsSkeleton *skeleton, LsProject *project,
                               const LsDisplay *display);
void ls_stencil_blank_unref (LsBlank *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsBlank, ls_stencil_blank_unref)
const LsText *ls_stencil_blank_get_text (const LsBlank *self);
const LsTracing *ls_stencil_blank_get_tracing (const LsBlank *self);

/* For the skeleton that @blank was made of, whether that fits or not. */
LsStencil *ls_stencil_new (LsBlank *blank, const LsSkeleton *skeleton);
/* For another of the same text. NULL unless its rows fit whole in the same places and font. */
LsStencil *ls_stencil_new_in_place (LsBlank *blank, const LsSkeleton *skeleton);
void ls_stencil_free (LsStencil *self);

/* Replaces the mask and the coverage of @result. */
void ls_stencil_print (LsStencil *self, const char *digits, int bar, LsText *result);
