/* Puts pictures on the selected switch or page, as one undo step. They are read off the interface
 * thread, and the user is asked how to fit them unless they are legends already. Further pages go
 * to the empty switches that follow. */
#pragma once

#include <gtk/gtk.h>

#include "app/shell/ls-document.h"

/* @files holds GFile. A lone folder or sheet opens the import dialog instead. */
void ls_picture_dialog_open_files (GtkWidget *parent, LsDocument *document, GSList *files);
void ls_picture_dialog_open_texture (GtkWidget *parent, LsDocument *document, GdkTexture *texture);
