/* Offers to make a project hosted, beside a finding that this would mend. */
#pragma once

#include <gtk/gtk.h>

#include "app/shell/ls-document.h"

GtkWidget *ls_hosting_button_new (LsDocument *document);
