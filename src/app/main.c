#include "app/shell/ls-application.h"
#include "base/ls-install.h"
#include "raster/paint/ls-system-font.h"

int
main (int argc, char **argv)
{
  g_autoptr (GtkApplication) application = NULL;

  ls_install_init ();
  ls_system_font_init ();
  application = ls_application_new (G_APPLICATION_DEFAULT_FLAGS);
  return g_application_run (G_APPLICATION (application), argc, argv);
}
