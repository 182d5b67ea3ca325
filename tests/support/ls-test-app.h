/* Drives the real window. These tests run under support/with-display, so input is real X input. */
#pragma once

#include "app/shell/ls-window.h"
#include "support/ls-test.h"

/* ls_test_init(), and the application, started. When a test that opened a window ends, whatever is
 * still open is closed, and the test fails unless every document that was shown is finalised. */
void ls_test_app_init (int *argc, char ***argv);
GtkApplication *ls_test_app_get (void);

/* A 1280x720 window on @project, mapped and compiled. Close it with ls_test_window_close(). */
LsWindow *ls_test_window_open (LsProject *project);
void ls_test_window_close (LsWindow *window);

/* Runs the main loop until @condition holds, and fails the test after a minute. */
#define ls_test_wait_until(condition)                                                              \
  G_STMT_START                                                                                     \
  {                                                                                                \
    gint64 deadline_ = g_get_monotonic_time () + 60 * G_TIME_SPAN_SECOND;                          \
    while (!(condition))                                                                           \
      ls_test_spin (deadline_, G_STRLOC ": " #condition);                                          \
  }                                                                                                \
  G_STMT_END
void ls_test_spin (gint64 deadline, const char *what);
/* Lets pending input, sizing and drawing finish. */
void ls_test_settle (void);

/* The first mapped widget under @root whose template id, name, label, title or tooltip is @key. */
GtkWidget *ls_test_find (gpointer root, const char *key);
/* The same, in any open window, waiting for it to appear. */
GtkWidget *ls_test_await (const char *key);
GtkWidget *ls_test_find_type (gpointer root, GType type);

/* Through xdotool. Positions are in the widget's own coordinates. */
void ls_test_move_to (GtkWidget *widget, double x, double y);
void ls_test_click (GtkWidget *widget);
/* Presses on @widget and pulls until a drag has begun. The button stays down. */
void ls_test_begin_drag (GtkWidget *widget);
/* Any xdotool command: ("key", "ctrl+z"), ("type", "MUTE"), ("mousedown", "1"). */
void ls_test_input (const char *command, const char *argument);
/* Gives a window the keyboard, as a window manager would. A click does this by itself. */
void ls_test_focus (gpointer window);

/* Where LS_SCREENSHOTS names a folder, saves a picture of the screen there. */
void ls_test_photograph (const char *name);
