/* The editors in the real window, driven by real X input. */
#pragma once

#include "app/editor/ls-canvas.h"
#include "support/ls-test-app.h"

/* A new project with two empty switches, the first selected. */
typedef struct
{
  LsWindow *window;
  LsDocument *document;
  LsProject *project;
  LsHistory *history;
} Fixture;

typedef void (*EditorTest) (Fixture *f, gconstpointer controller_id);
void add_editor_test (const char *path, const char *controller_id, EditorTest test);

/* The one in the view that is showing. */
LsCanvas *get_canvas (Fixture *f);
void point_at (Fixture *f, int x, int y);
void click_pixel (Fixture *f, int x, int y);
/* In a single jump of the pointer. */
void drag (Fixture *f, const char *button, LsPoint from, LsPoint to);
/* Space-separated, as xdotool names them. */
void press_keys (const char *keys);

/* The frame of the drawing that is being edited. */
LsImage *get_drawing (Fixture *f);
int count_ink (LsImage *image);
void undo (Fixture *f);
/* The open dialog, or NULL. */
GtkWidget *find_dialog (Fixture *f);

#define assert_ink(image, count, ...)                                                              \
  G_STMT_START                                                                                     \
  {                                                                                                \
    LsRect actual_ = ls_draw_get_ink_bounds (image), wanted_ = { __VA_ARGS__ };                    \
    g_assert_cmpint (count_ink (image), ==, count);                                                \
    g_assert_cmpint (actual_.x, ==, wanted_.x);                                                    \
    g_assert_cmpint (actual_.y, ==, wanted_.y);                                                    \
    g_assert_cmpint (actual_.width, ==, wanted_.width);                                            \
    g_assert_cmpint (actual_.height, ==, wanted_.height);                                          \
  }                                                                                                \
  G_STMT_END

void add_drawing_tests (void);
void add_fonts_view_tests (void);
void add_frame_tests (void);
void add_text_tests (void);
void add_value_tests (void);
