#include "app/navigation/ls-cure-bar.h"

#include "analysis/ls-cure.h"
#include "app/navigation/ls-cost-label.h"

struct _LsCureBar
{
  AdwBin parent_instance;

  GtkWidget *remember, *keep, *reset;
  LsCostLabel *cost;
  GtkLabel *obstacle;

  LsDocument *document;
  LsScreen *screen;
  LsSwitchSet switches;
};

G_DEFINE_FINAL_TYPE (LsCureBar, ls_cure_bar, ADW_TYPE_BIN)

static void
on_clicked (LsCureBar *self, GtkWidget *button)
{
  LsProject *project = ls_document_get_project (self->document);
  LsCure cure = button == self->remember ? LS_CURE_REMEMBER
                : button == self->keep   ? LS_CURE_KEEP
                                         : LS_CURE_RESET;

  /* The finding is as old as the last check, and stays until the next. */
  if (!ls_cure_check (project, self->screen, self->switches, cure, NULL))
    return;
  ls_cure_apply (project, self->screen, self->switches, cure);
  gtk_widget_set_sensitive (GTK_WIDGET (self), FALSE);
}

GtkWidget *
ls_cure_bar_new (LsDocument *document, LsScreen *screen, LsSwitchSet switches)
{
  LsCureBar *self = g_object_new (LS_TYPE_CURE_BAR, NULL);
  gboolean is_remembered = (switches & ~ls_screen_get_remember (screen)) == 0;
  g_autoptr (GError) error = NULL;

  self->document = g_object_ref (document);
  self->screen = g_object_ref (screen);
  self->switches = switches;
  gtk_widget_set_visible (self->remember, !is_remembered);
  gtk_widget_set_visible (GTK_WIDGET (self->cost), !is_remembered);
  ls_cost_label_set_key (self->cost, document, screen, switches);
  if (!ls_cure_check (ls_document_get_project (document), screen, switches, LS_CURE_KEEP, &error))
    {
      gtk_widget_set_sensitive (self->keep, FALSE);
      gtk_label_set_text (self->obstacle, error->message);
      gtk_widget_set_visible (GTK_WIDGET (self->obstacle), TRUE);
    }
  return GTK_WIDGET (self);
}

static void
ls_cure_bar_finalize (GObject *object)
{
  LsCureBar *self = LS_CURE_BAR (object);

  g_object_unref (self->screen);
  g_object_unref (self->document);
  G_OBJECT_CLASS (ls_cure_bar_parent_class)->finalize (object);
}

static void
ls_cure_bar_class_init (LsCureBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_cure_bar_finalize;
  g_type_ensure (LS_TYPE_COST_LABEL);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/navigation/cure-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, LsCureBar, remember);
  gtk_widget_class_bind_template_child (widget_class, LsCureBar, keep);
  gtk_widget_class_bind_template_child (widget_class, LsCureBar, reset);
  gtk_widget_class_bind_template_child (widget_class, LsCureBar, cost);
  gtk_widget_class_bind_template_child (widget_class, LsCureBar, obstacle);
  gtk_widget_class_bind_template_callback (widget_class, on_clicked);
}

static void
ls_cure_bar_init (LsCureBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
