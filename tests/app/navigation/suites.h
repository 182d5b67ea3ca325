#pragma once

#include "app/navigation/ls-graph-pane.h"
#include "support/ls-test-app.h"
#include "support/panels.h"

#define MENU                                                                                       \
  "Main = Audio Video Off; Sound = Back Volume _; Picture = Back Zoom _; Audio > Sound; "          \
  "Video > Picture; Back > Main; Off > 3:On; On > 3:Off; Main remembers"

typedef struct
{
  LsProject *project;
  LsWindow *window;
  LsDocument *document;
  LsGraphPane *pane;
  LsGraphCanvas *canvas;
} Fixture;

/* Takes over @project, and waits for the graph of @view. */
Fixture fixture_open (LsProject *project, const char *view);
void fixture_close (Fixture *fixture);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fixture, fixture_close)

/* Waits until the graph on show is that of the project as it is now. */
void fixture_settle (Fixture *fixture);
/* NULL for no node. */
const char *fixture_get_title (Fixture *fixture, guint node);

void add_navigation_view_tests (void);
void add_simulate_view_tests (void);
void add_value_field_tests (void);
