#pragma once

#include "support/ls-test-app.h"

void add_design_view_tests (void);
void add_document_tests (void);

LsWindow *open_empty (const char *controller, guint n_switches);
LsProject *get_project (LsWindow *window);
/* The page on a switch of the selected screen; switches count from 1 here, as on the panel. */
LsPage *get_page_on (LsWindow *window, guint number);
void click_switch (LsWindow *window, guint number);
/* Waits for a widget in any window, and clicks it. */
void click (const char *key);
char *dup_file_text (LsProject *project);
