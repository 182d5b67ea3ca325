#include "app/design/ls-state-strip.h"

#include <glib/gi18n.h>

#include "app/design/ls-item-rows.h"
#include "app/design/ls-key-card.h"
#include "app/shell/ls-access.h"
#include "app/shell/ls-ui.h"
#include "edit/ls-edit.h"
#include "edit/ls-menu.h"

/* More pages than this that make no key are a menu, and the page list serves them better. */
#define MAX_LOOSE_STATES 3

struct _LsStateStrip
{
  LsDesignPart parent_instance;

  GPtrArray *pages; /* of the buttons; only compared */
  GtkBox *box;
};

G_DEFINE_FINAL_TYPE (LsStateStrip, ls_state_strip, LS_TYPE_DESIGN_PART)

static void
on_clicked (GtkWidget *button, LsStateStrip *self)
{
  ls_document_select_page (ls_design_part_get_document (self),
                           g_object_get_data (G_OBJECT (button), "page"));
}

static GPtrArray *
list_pages (LsDocument *document, const LsKey *key)
{
  int sw = ls_document_get_switch (document);
  GPtrArray *pages = g_ptr_array_new ();

  if (sw < 0 || ls_document_get_selected_pages (document)->len != 1)
    return pages;
  if (key == NULL)
    {
      g_autoptr (GPtrArray) menus = ls_menu_list (ls_document_get_project (document));

      /* A scrolling menu has its own card. */
      if (ls_menu_find (menus, ls_document_get_page (document)) == NULL)
        ls_edit_list_states (ls_document_get_screen (document), sw, pages);
      if (pages->len < 2 || pages->len > MAX_LOOSE_STATES)
        g_ptr_array_set_size (pages, 0);
      return pages;
    }
  g_ptr_array_extend_and_steal (pages, ls_key_list_pages (key, sw));
  if (key->kind != LS_KEY_ASK)
    return pages;
  for (guint i = 0; i < LS_MAX_SWITCHES; i++)
    {
      LsPage *page = ls_edit_get_own_page (key->question, i);

      if (page != NULL && page != key->yes && page != key->no)
        g_ptr_array_add (pages, page);
    }
  g_ptr_array_add (pages, key->yes);
  g_ptr_array_add (pages, key->no);
  return pages;
}

static void
add_button (LsStateStrip *self, LsPage *page)
{
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "child",
                    ls_item_rows_thumbnail_new (ls_design_part_get_document (self), page), "halign",
                    GTK_ALIGN_CENTER, NULL);
  GtkWidget *caption =
      g_object_new (GTK_TYPE_LABEL, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

  gtk_widget_add_css_class (button, "cap");
  gtk_widget_add_css_class (caption, "caption");
  gtk_widget_add_css_class (caption, "dim-label");
  g_object_set_data (G_OBJECT (button), "page", page);
  g_signal_connect (button, "clicked", G_CALLBACK (on_clicked), self);
  gtk_box_append (GTK_BOX (column), button);
  gtk_box_append (GTK_BOX (column), caption);
  gtk_box_append (self->box, column);
}

static void
show_pages (LsStateStrip *self, GPtrArray *pages)
{
  gboolean same = pages->len == self->pages->len;
  GtkWidget *child;

  for (guint i = 0; same && i < pages->len; i++)
    same = pages->pdata[i] == self->pages->pdata[i];
  if (same)
    return;
  ls_design_part_give_up_focus (self);
  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->box))) != NULL)
    gtk_box_remove (self->box, child);
  for (guint i = 0; i < pages->len; i++)
    add_button (self, pages->pdata[i]);
  g_ptr_array_unref (self->pages);
  self->pages = g_ptr_array_ref (pages);
}

static void
refresh (LsDesignPart *part)
{
  LsStateStrip *self = LS_STATE_STRIP (part);
  LsDocument *document = ls_design_part_get_document (self);
  g_autoptr (LsKey) key = ls_key_card_find_key (document);
  g_autoptr (GPtrArray) pages = list_pages (document, key);
  LsPage *lit = key != NULL ? ls_key_get_lit (key, ls_document_get_switch (document)) : NULL;

  ls_design_part_set_visible (self, pages->len > 0);
  show_pages (self, pages);
  for (GtkWidget *column = gtk_widget_get_first_child (GTK_WIDGET (self->box)); column != NULL;
       column = gtk_widget_get_next_sibling (column))
    {
      GtkWidget *button = gtk_widget_get_first_child (column),
                *caption = gtk_widget_get_last_child (column);
      LsPage *page = g_object_get_data (G_OBJECT (button), "page");

      ls_ui_set_selected (button, page == ls_document_get_page (document));
      ls_ui_set_name (button, ls_page_get_name (page));
      gtk_widget_set_tooltip_text (button, ls_page_get_name (page));
      gtk_widget_set_visible (caption, lit != NULL);
      gtk_label_set_text (GTK_LABEL (caption), page == lit ? _ ("On") : _ ("Off"));
    }
}

static void
ls_state_strip_finalize (GObject *object)
{
  g_ptr_array_unref (LS_STATE_STRIP (object)->pages);
  G_OBJECT_CLASS (ls_state_strip_parent_class)->finalize (object);
}

static void
ls_state_strip_class_init (LsStateStripClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_state_strip_finalize;
  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
}

static void
ls_state_strip_init (LsStateStrip *self)
{
  self->pages = g_ptr_array_new ();
  self->box = g_object_new (GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);
  ls_ui_set_name (self->box, _ ("States of this switch"));
  ls_access_make_one_tab_stop (self->box);
  adw_bin_set_child (ADW_BIN (self),
                     g_object_new (GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER,
                                   "child",
                                   g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE,
                                                 "child", self->box, NULL),
                                   NULL));
}
