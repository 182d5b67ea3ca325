#pragma once

#include "support/ls-test.h"

/* Sets the plate and nothing else. Rows end in /, a gap is a dot, and a switch is its number, with
 * >, v or < after it for 90, 180 or 270 degrees: "2 1 . / . . 3>". */
void plate_set (LsProject *project, const char *picture);
LsPlate plate_parse (const char *picture);
char *plate_to_string (const LsPlate *plate);

#define assert_plate(plate, picture)                                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    LsPlate plate_ = (plate);                                                                      \
    g_autofree char *actual_ = plate_to_string (&plate_);                                          \
    g_assert_cmpstr (actual_, ==, picture);                                                        \
  }                                                                                                \
  G_STMT_END

/* Gives @page a drawing for @display, of ink in @rect, which counts from the part that shows. */
void plate_draw (LsPage *page, const LsDisplay *display, LsRect rect);
/* That the compiled project shows that page upright on switch @sw, as it is drawn. */
void assert_upright (LsProject *project, guint sw, LsPage *page);
