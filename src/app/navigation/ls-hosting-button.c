#include "app/navigation/ls-hosting-button.h"

#include <glib/gi18n.h>

#include "edit/ls-convert.h"

static void
on_clicked (GtkWidget *button, LsDocument *document)
{
  ls_convert_set_hosted (ls_document_get_project (document), TRUE);
  /* The finding stays until the next check. */
  gtk_widget_set_sensitive (button, FALSE);
}

GtkWidget *
ls_hosting_button_new (LsDocument *document)
{
  GtkWidget *button = g_object_new (
      GTK_TYPE_BUTTON, "label", _ ("Run from a Computer"), "halign", GTK_ALIGN_START,
      "tooltip-text",
      _ ("Let a Computer Run the Actions and Timers; the Panel Then Needs One to Work"), NULL);

  g_signal_connect_object (button, "clicked", G_CALLBACK (on_clicked), document, 0);
  return button;
}
