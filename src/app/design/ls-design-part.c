#include "app/design/ls-design-part.h"

typedef struct
{
  LsDocument *document;
  gboolean refreshing;
  gboolean editing;
} LsDesignPartPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (LsDesignPart, ls_design_part, ADW_TYPE_BIN)

static LsDesignPartPrivate *
get_private (gpointer self)
{
  return ls_design_part_get_instance_private (self);
}

LsDocument *
ls_design_part_get_document (gpointer self)
{
  return get_private (self)->document;
}
LsProject *
ls_design_part_get_project (gpointer self)
{
  return ls_document_get_project (get_private (self)->document);
}

gboolean
ls_design_part_is_listening (gpointer self)
{
  LsDesignPartPrivate *priv = get_private (self);

  return priv->document != NULL && !priv->refreshing;
}

void
ls_design_part_refresh (gpointer self)
{
  LsDesignPartPrivate *priv = get_private (self);

  if (!ls_design_part_is_listening (self))
    return;
  priv->refreshing = TRUE;
  LS_DESIGN_PART_GET_CLASS (self)->refresh (self);
  priv->refreshing = FALSE;
}

void
ls_design_part_set_document (gpointer self, LsDocument *document)
{
  static const char *const signals[] = { "changed", "compiled", "selection-changed" };
  LsDesignPartClass *klass = LS_DESIGN_PART_GET_CLASS (self);

  get_private (self)->document = g_object_ref (document);
  if (klass->prepare != NULL)
    klass->prepare (self);
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_connect_swapped (document, signals[i], G_CALLBACK (ls_design_part_refresh), self);
  ls_design_part_refresh (self);
}

GPtrArray *
ls_design_part_begin_edit (gpointer self, const char *label, gboolean merging)
{
  LsDesignPartPrivate *priv = get_private (self);
  LsHistory *history;

  if (!ls_design_part_is_listening (self))
    return NULL;
  history = ls_document_get_history (priv->document);
  priv->editing = TRUE;
  ls_history_begin_merging (history, label, merging ? ls_document_get_page (priv->document) : NULL);
  ls_document_ensure_page (priv->document);
  return ls_document_get_selected_pages (priv->document);
}

void
ls_design_part_end_edit (gpointer self)
{
  LsDesignPartPrivate *priv = get_private (self);

  ls_history_end (ls_document_get_history (priv->document));
  priv->editing = FALSE;
}

static gboolean
has_focus (GtkEditable *entry)
{
  return (gtk_widget_get_state_flags (GTK_WIDGET (entry)) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
}

void
ls_design_part_show_text (gpointer self, GtkEditable *entry, const char *text)
{
  /* What was typed may be another spelling of the value, or half of the next one. So the entry is
   * set only when the value changes behind the user's back, by an undo say. */
  gboolean same_value = g_strcmp0 (g_object_get_data (G_OBJECT (entry), "shown"), text) == 0;

  g_object_set_data_full (G_OBJECT (entry), "shown", g_strdup (text), g_free);
  if (has_focus (entry) && (same_value || get_private (self)->editing))
    return;
  if (!g_str_equal (gtk_editable_get_text (entry), text))
    gtk_editable_set_text (entry, text);
  ls_design_part_mark (entry, NULL);
}

void
ls_design_part_mark (GtkEditable *entry, const char *problem)
{
  if (problem == NULL && !gtk_widget_has_css_class (GTK_WIDGET (entry), "error"))
    return;
  (problem != NULL ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (GTK_WIDGET (entry),
                                                                              "error");
  g_object_set (entry, "secondary-icon-name", problem != NULL ? "dialog-warning-symbolic" : NULL,
                NULL);
  gtk_widget_set_tooltip_text (GTK_WIDGET (entry), problem);
}

static void
on_entry_state (GtkEditable *entry, GtkStateFlags before, gpointer self)
{
  if ((before & GTK_STATE_FLAG_FOCUS_WITHIN) != 0 && !has_focus (entry)
      && gtk_widget_get_mapped (self))
    ls_design_part_refresh (self);
}

void
ls_design_part_watch_entry (gpointer self, GtkEditable *entry)
{
  /* Ctrl+Z belongs to the project's history. */
  gtk_editable_set_enable_undo (entry, FALSE);
  g_signal_connect_object (entry, "state-flags-changed", G_CALLBACK (on_entry_state), self,
                           G_CONNECT_DEFAULT);
}

void
ls_design_part_give_up_focus (gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  if (focus != NULL && (focus == widget || gtk_widget_is_ancestor (focus, widget)))
    gtk_widget_activate_action (widget, "design.focus-panel", NULL);
}

void
ls_design_part_set_visible (gpointer widget, gboolean visible)
{
  if (!visible)
    ls_design_part_give_up_focus (widget);
  gtk_widget_set_visible (widget, visible);
}

static void
ls_design_part_dispose (GObject *object)
{
  LsDesignPartPrivate *priv = get_private (object);

  priv->refreshing = TRUE;
  if (priv->document != NULL)
    g_signal_handlers_disconnect_by_data (priv->document, object);
  G_OBJECT_CLASS (ls_design_part_parent_class)->dispose (object);
  g_clear_object (&priv->document);
}

static void
ls_design_part_class_init (LsDesignPartClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ls_design_part_dispose;
}
static void
ls_design_part_init (LsDesignPart *self)
{
}
