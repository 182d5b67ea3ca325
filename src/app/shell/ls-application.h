#pragma once

#include <adwaita.h>

#define LS_TYPE_APPLICATION (ls_application_get_type ())
G_DECLARE_FINAL_TYPE (LsApplication, ls_application, LS, APPLICATION, AdwApplication)

GtkApplication *ls_application_new (GApplicationFlags flags);
