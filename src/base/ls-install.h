/* Finds the program's own data, whether it runs installed or from its build folder. */
#pragma once

#include <glib.h>

/* Sets the locale and binds the translations. Each program's first call. */
void ls_install_init (void);

/* The folder of example projects. */
char *ls_install_dup_examples_dir (void);

/* The folder with the compiled GSettings schema of a build that is not installed system-wide. */
char *ls_install_dup_schema_dir (void);
