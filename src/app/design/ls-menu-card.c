#include "app/design/ls-menu-card.h"

#include <glib/gi18n.h>

#include "edit/ls-menu.h"

struct _LsMenuCard
{
  LsDesignPart parent_instance;

  GtkLabel *subtitle;
};

G_DEFINE_FINAL_TYPE (LsMenuCard, ls_menu_card, LS_TYPE_DESIGN_PART)

/* Back's is the number of lines. */
static guint
find_index (const LsMenu *menu, LsPage *page)
{
  guint index;

  return g_ptr_array_find (menu->lines, page, &index) ? index : menu->lines->len;
}

/* Always round, so that neither button loses the keyboard at an end. */
static void
step (LsMenuCard *self, gboolean forwards)
{
  LsDocument *document = ls_design_part_get_document (self);
  g_autoptr (GPtrArray) menus = ls_menu_list (ls_document_get_project (document));
  LsMenu *menu = ls_menu_find (menus, ls_document_get_page (document));
  guint count, index;

  if (menu == NULL)
    return;
  count = ls_menu_count_pages (menu);
  index = find_index (menu, ls_document_get_page (document));
  ls_document_select_page (document,
                           ls_menu_get_page (menu, (index + (forwards ? 1 : count - 1)) % count));
}

static void
on_previous (LsMenuCard *self)
{
  step (self, FALSE);
}

static void
on_next (LsMenuCard *self)
{
  step (self, TRUE);
}

static void
refresh (LsDesignPart *part)
{
  LsMenuCard *self = LS_MENU_CARD (part);
  LsDocument *document = ls_design_part_get_document (self);
  g_autoptr (GPtrArray) menus = ls_menu_list (ls_document_get_project (document));
  LsPage *page = ls_document_get_page (document);
  LsMenu *menu = ls_menu_find (menus, page);
  g_autofree char *subtitle = NULL;

  ls_design_part_set_visible (self, menu != NULL);
  if (menu == NULL)
    return;
  subtitle = page == menu->back ? g_strdup (_ ("The way back"))
                                : g_strdup_printf (_ ("Line %u of %u"), find_index (menu, page) + 1,
                                                   menu->lines->len);
  gtk_label_set_text (self->subtitle, subtitle);
}

static void
ls_menu_card_class_init (LsMenuCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  gtk_widget_class_set_template_from_resource (widget_class, LS_DESIGN_RESOURCE ("menu-card.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsMenuCard, subtitle);
  gtk_widget_class_bind_template_callback (widget_class, on_previous);
  gtk_widget_class_bind_template_callback (widget_class, on_next);
}

static void
ls_menu_card_init (LsMenuCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
