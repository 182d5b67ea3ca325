/* What one switch shows and does. Getters borrow; setters take their own reference or copy.
 *
 * Properties: "drawing", "text", "frames", "backlight", "press", "after", "press-top",
 * "press-bottom", "hold", "hold-ms", "frame-ms", "address", "assigned", "press-report",
 * "release-report", "repeats", "brightness-step", "timer-factor", "style", "parted", "confirms". */
#pragma once

#include "model/ls-action.h"
#include "model/ls-backlight.h"
#include "model/ls-display.h"
#include "model/ls-object.h"
#include "model/ls-style.h"
#include "model/ls-text.h"

#define LS_PAGE_MAX_FRAMES 65535
#define LS_PAGE_MAX_FRAME_MS 86400000
/* The pace of a page that has several frames or an `after`, and no time of its own. */
#define LS_PAGE_DEFAULT_FRAME_MS 500
#define LS_PAGE_DEFAULT_HOLD_MS 800
#define LS_PAGE_MAX_HOLD_MS 60000

typedef enum
{
  LS_BRIGHTNESS_DOWN = -1,
  LS_BRIGHTNESS_KEEP = 0,
  LS_BRIGHTNESS_UP = 1
} LsBrightnessStep;

#define LS_TYPE_PAGE (ls_page_get_type ())
G_DECLARE_FINAL_TYPE (LsPage, ls_page, LS, PAGE, LsObject)

/* One blank frame of the display's size, lit white. */
LsPage *ls_page_new (const char *name, const LsDisplay *display);

/* The same in all but its address, in no project. Its actions point where the original's do. */
LsPage *ls_page_duplicate (LsPage *self);

const char *ls_page_get_name (LsPage *self);

/* Arrays of at least one LsImage, never changed in place. The frames are what the switch shows:
 * the drawing with the text over it. Setting the drawing or the text makes them anew. */
GPtrArray *ls_page_get_frames (LsPage *self);
LsImage *ls_page_get_frame (LsPage *self, guint index);
GPtrArray *ls_page_get_drawing (LsPage *self);
void ls_page_set_drawing (LsPage *self, GPtrArray *drawing);
void ls_page_set_drawing_frame (LsPage *self, guint index, LsImage *image);
/* NULL where there is none. */
const LsText *ls_page_get_text (LsPage *self);
void ls_page_set_text (LsPage *self, const LsText *text);

LsLight ls_page_get_light (LsPage *self);
void ls_page_set_light (LsPage *self, LsLight light);

LsAction *ls_page_get_action (LsPage *self, LsTrigger trigger);
void ls_page_set_action (LsPage *self, LsTrigger trigger, LsAction *action);

/* How long the switch must be kept down for LS_TRIGGER_HOLD. */
guint ls_page_get_hold_ms (LsPage *self);
void ls_page_set_hold_ms (LsPage *self, guint hold_ms);

/* 0 where the page sets none. */
guint ls_page_get_frame_ms (LsPage *self);
void ls_page_set_frame_ms (LsPage *self, guint frame_ms);
/* The time per frame that is asked of the controller: 0 for one frame with no `after`. */
guint ls_page_get_wanted_ms (LsPage *self);

/* The first of the two factors whose product is the time, as a controller that was read back had
 * it; 0 lets the compiler choose. It keeps a download the same to the byte. */
guint ls_page_get_timer_factor (LsPage *self);
void ls_page_set_timer_factor (LsPage *self, guint factor);

/* The user's pin, and the compiler's last choice; either may be LS_ADDRESS_NONE. */
LsAddress ls_page_get_address (LsPage *self);
void ls_page_set_address (LsPage *self, LsAddress address);
LsAddress ls_page_get_assigned (LsPage *self);
void ls_page_set_assigned (LsPage *self, LsAddress address);

/* What the host is sent for this page, or NULL. With "repeats", the press report comes again and
 * again while the switch is held. */
GBytes *ls_page_get_report (LsPage *self, LsReportKind kind);
void ls_page_set_report (LsPage *self, LsReportKind kind, GBytes *report);
gboolean ls_page_get_repeats (LsPage *self);
void ls_page_set_repeats (LsPage *self, gboolean repeats);

LsBrightnessStep ls_page_get_brightness_step (LsPage *self);
void ls_page_set_brightness_step (LsPage *self, LsBrightnessStep step);

/* One of the project's, or NULL. Setting it changes no pixel: see edit/ls-styling.h. */
LsStyle *ls_page_get_style (LsPage *self);
void ls_page_set_style (LsPage *self, LsStyle *style);

/* Whether it keeps its legend to itself, even while another state of its key has the same. */
gboolean ls_page_get_parted (LsPage *self);
void ls_page_set_parted (LsPage *self, gboolean parted);
/* Whether it is the Yes of a question. That changes nothing on the panel. */
gboolean ls_page_get_confirms (LsPage *self);
void ls_page_set_confirms (LsPage *self, gboolean confirms);

/* Ends a page's animation. */
void ls_page_keep_first_frame (LsPage *page);
/* For frames that a file gives, which need not be what the drawing and the text would make. */
void ls_page_set_layers (LsPage *self, GPtrArray *drawing, const LsText *text, GPtrArray *frames);
