#include "app/design/ls-key-card.h"

#include <glib/gi18n.h>

#include "app/design/ls-steps-editor.h"
#include "app/navigation/ls-cost-label.h"
#include "app/shell/ls-ui.h"
#include "edit/ls-edit-key.h"
#include "edit/ls-edit.h"
#include "edit/ls-sharing.h"

struct _LsKeyCard
{
  LsDesignPart parent_instance;

  GtkToggleButton *member_buttons[LS_MAX_SWITCHES];
  LsPlate member_plate; /* that the buttons are laid out for */

  GtkLabel *title;
  GtkLabel *subtitle;
  GtkWidget *members_button;
  GtkGrid *members;
  GtkWidget *steps;
  GtkWidget *checks;
  GtkCheckButton *shared;
  GtkCheckButton *starts;
  GtkCheckButton *remember;
  LsCostLabel *cost;
};

G_DEFINE_FINAL_TYPE (LsKeyCard, ls_key_card, LS_TYPE_DESIGN_PART)

LsKey *
ls_key_card_find_key (LsDocument *document)
{
  GPtrArray *pages = ls_document_get_selected_pages (document);
  int sw = ls_document_get_switch (document);
  g_autoptr (LsKey) key = sw >= 0 ? ls_key_find (ls_document_get_project (document),
                                                 ls_document_get_screen (document), sw)
                                  : NULL;

  for (guint i = 0; key != NULL && i < pages->len; i++)
    if (ls_key_locate (key, pages->pdata[i]) < 0)
      return NULL;
  return g_steal_pointer (&key);
}

/* NULL too while the controls are being set. */
static LsKey *
find_key_to_edit (LsKeyCard *self)
{
  return ls_design_part_is_listening (self)
             ? ls_key_card_find_key (ls_design_part_get_document (self))
             : NULL;
}

static guint
get_switch (LsKeyCard *self)
{
  return ls_document_get_switch (ls_design_part_get_document (self));
}

static void
on_shared (LsKeyCard *self)
{
  g_autoptr (LsKey) key = find_key_to_edit (self);

  if (key == NULL)
    return;
  if (gtk_check_button_get_active (self->shared))
    ls_sharing_join (ls_design_part_get_project (self), key, get_switch (self),
                     ls_document_get_page (ls_design_part_get_document (self)));
  else
    ls_sharing_part (ls_design_part_get_project (self), key, get_switch (self));
}

static void
on_starts (LsKeyCard *self)
{
  g_autoptr (LsKey) key = find_key_to_edit (self);
  gboolean lit = gtk_check_button_get_active (self->starts);
  LsScreen *screen;

  if (key == NULL)
    return;
  screen = key->screen;
  if (key->kind == LS_KEY_TOGGLE || lit)
    ls_edit_key_set_start (
        ls_design_part_get_project (self), key,
        key->kind == LS_KEY_TOGGLE
            ? (guint) lit
            : ls_switch_set_count (key->members & ls_switch_set_all (get_switch (self))));
  else
    {
      LsHistory *history = ls_project_get_history (ls_design_part_get_project (self));

      ls_history_begin (history, _ ("Change Starting State"));
      ls_screen_set_page (screen, get_switch (self), ls_key_get_plain (key, get_switch (self)));
      ls_history_end (history);
    }
}

static void
on_remember (LsKeyCard *self)
{
  g_autoptr (LsKey) key = find_key_to_edit (self);
  gboolean remembers = gtk_check_button_get_active (self->remember);
  LsHistory *history;

  if (key == NULL)
    return;
  history = ls_project_get_history (ls_design_part_get_project (self));
  ls_history_begin (history, remembers ? _ ("Remember Key") : _ ("Forget Key"));
  (remembers ? ls_screen_remember : ls_screen_forget) (key->screen, key->switches);
  ls_history_end (history);
}

static void
on_member (GtkToggleButton *button, LsKeyCard *self)
{
  g_autoptr (LsKey) key = find_key_to_edit (self);
  LsSwitchSet one =
      ls_switch_set_of (GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "switch")));

  if (key == NULL)
    return;
  if (gtk_toggle_button_get_active (button))
    {
      ls_edit_make_radio_group (ls_design_part_get_project (self), key->screen, key->members | one);
      return;
    }
  /* The card stays with the group. */
  if (ls_switch_set_has (one, get_switch (self))
      || ls_document_get_selected_pages (ls_design_part_get_document (self))->len > 1)
    ls_document_select_switch (ls_design_part_get_document (self),
                               ls_switch_set_first (key->members & ~one));
  ls_edit_key_release (ls_design_part_get_project (self), key->screen, one);
}

static void
rebuild_members (LsKeyCard *self, const LsPlate *plate)
{
  for (guint sw = 0; sw < self->member_plate.n_switches; sw++)
    gtk_grid_remove (self->members, GTK_WIDGET (self->member_buttons[sw]));
  for (guint sw = 0; sw < plate->n_switches; sw++)
    {
      g_autofree char *number = g_strdup_printf ("%u", sw + 1);
      g_autofree char *name = g_strdup_printf (_ ("Switch %u"), sw + 1);
      g_autofree char *id = g_strdup_printf ("member-%u", sw + 1);
      GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", number, "name", id, NULL);

      ls_ui_set_name (button, name);
      g_object_set_data (G_OBJECT (button), "switch", GUINT_TO_POINTER (sw));
      g_signal_connect (button, "toggled", G_CALLBACK (on_member), self);
      gtk_grid_attach (self->members, button, plate->places[sw].column, plate->places[sw].row, 1,
                       1);
      self->member_buttons[sw] = GTK_TOGGLE_BUTTON (button);
    }
  self->member_plate = *plate;
}

/* Other keys' switches cannot join from here, and the last two members cannot leave. */
static void
refresh_members (LsKeyCard *self, LsProject *project, const LsKey *group)
{
  guint n_switches = ls_project_get_switches (project);
  g_autoptr (GPtrArray) keys = ls_key_list (project, group->screen);
  LsPlate plate = ls_project_get_plate (project);
  LsSwitchSet fixed = 0;

  if (!ls_plate_equal (&plate, &self->member_plate))
    rebuild_members (self, &plate);
  for (guint i = 0; i < keys->len; i++)
    fixed |= ((LsKey *) keys->pdata[i])->switches;
  if (ls_switch_set_count (group->members) > 2)
    fixed &= ~group->members;
  for (guint sw = 0; sw < n_switches; sw++)
    {
      LsPage *page = ls_edit_get_own_page (group->screen, sw);

      gtk_toggle_button_set_active (self->member_buttons[sw],
                                    ls_switch_set_has (group->members, sw));
      gtk_widget_set_sensitive (GTK_WIDGET (self->member_buttons[sw]),
                                !ls_switch_set_has (fixed, sw));
      gtk_widget_set_tooltip_text (GTK_WIDGET (self->member_buttons[sw]),
                                   page != NULL ? ls_page_get_name (page) : NULL);
    }
}

static char *
dup_subtitle (const LsKey *key)
{
  guint count = key->states->len;

  switch (key->kind)
    {
    case LS_KEY_TOGGLE:
      return g_strdup (_ ("Each press turns it on or off"));
    case LS_KEY_RADIO:
      return g_strdup_printf (ngettext ("%u member", "%u members", count), count);
    case LS_KEY_STEPPER:
      return g_strdup_printf (ngettext ("%u step", "%u steps", count), count);
    case LS_KEY_ASK:
      break;
    }
  return g_strdup (_ ("Acts only after a Yes"));
}

static void
refresh_checks (LsKeyCard *self, LsProject *project, const LsKey *key)
{
  guint sw = get_switch (self);
  LsPage *lit = ls_key_get_lit (key, sw);
  LsSwitchSet remembered = ls_screen_get_remember (key->screen) & key->switches;
  gboolean is_one = ls_document_get_selected_pages (ls_design_part_get_document (self))->len == 1;

  gtk_widget_set_visible (GTK_WIDGET (self->shared), is_one);
  gtk_check_button_set_label (self->shared, key->kind == LS_KEY_STEPPER
                                                ? _ ("Same look at every step")
                                                : _ ("Same legend off and on"));
  gtk_check_button_set_active (self->shared, ls_sharing_is_joined (project, key, sw));
  gtk_widget_set_visible (GTK_WIDGET (self->starts), is_one && lit != NULL);
  gtk_check_button_set_active (self->starts,
                               lit != NULL && ls_screen_get_page (key->screen, sw) == lit);
  gtk_widget_set_visible (GTK_WIDGET (self->cost), remembered != 0);
  ls_cost_label_set_key (self->cost, ls_design_part_get_document (self),
                         remembered != 0 ? key->screen : NULL, key->switches);
  gtk_check_button_set_active (self->remember, remembered == key->switches);
  gtk_check_button_set_inconsistent (self->remember,
                                     remembered != 0 && remembered != key->switches);
}

static void
refresh (LsDesignPart *part)
{
  static const char *const titles[] = {
    [LS_KEY_TOGGLE] = N_ ("Toggle"),
    [LS_KEY_RADIO] = N_ ("Radio Group"),
    [LS_KEY_STEPPER] = N_ ("Stepper"),
    [LS_KEY_ASK] = N_ ("Ask First"),
  };
  LsKeyCard *self = LS_KEY_CARD (part);
  LsProject *project = ls_design_part_get_project (self);
  g_autoptr (LsKey) key = ls_key_card_find_key (ls_design_part_get_document (self));
  g_autofree char *subtitle = NULL;

  ls_design_part_set_visible (self, key != NULL);
  if (key == NULL)
    return;
  subtitle = dup_subtitle (key);
  gtk_label_set_text (self->title, _ (titles[key->kind]));
  gtk_label_set_text (self->subtitle, subtitle);
  gtk_widget_set_visible (self->members_button, key->kind == LS_KEY_RADIO);
  gtk_widget_set_visible (self->checks, key->kind != LS_KEY_ASK);
  if (key->kind == LS_KEY_RADIO)
    refresh_members (self, project, key);
  refresh_checks (self, project, key);
}

static void
prepare (LsDesignPart *part)
{
  ls_design_part_set_document (LS_KEY_CARD (part)->steps, ls_design_part_get_document (part));
}

static void
ls_key_card_class_init (LsKeyCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  LS_DESIGN_PART_CLASS (klass)->prepare = prepare;
  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  g_type_ensure (LS_TYPE_COST_LABEL);
  g_type_ensure (LS_TYPE_STEPS_EDITOR);
  gtk_widget_class_set_template_from_resource (widget_class, LS_DESIGN_RESOURCE ("key-card.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsKeyCard, title);
  gtk_widget_class_bind_template_child (widget_class, LsKeyCard, subtitle);
  gtk_widget_class_bind_template_child (widget_class, LsKeyCard, members_button);
  gtk_widget_class_bind_template_child (widget_class, LsKeyCard, members);
  gtk_widget_class_bind_template_child (widget_class, LsKeyCard, steps);
  gtk_widget_class_bind_template_child (widget_class, LsKeyCard, checks);
  gtk_widget_class_bind_template_child (widget_class, LsKeyCard, shared);
  gtk_widget_class_bind_template_child (widget_class, LsKeyCard, starts);
  gtk_widget_class_bind_template_child (widget_class, LsKeyCard, remember);
  gtk_widget_class_bind_template_child (widget_class, LsKeyCard, cost);
  gtk_widget_class_bind_template_callback (widget_class, on_shared);
  gtk_widget_class_bind_template_callback (widget_class, on_starts);
  gtk_widget_class_bind_template_callback (widget_class, on_remember);
}

static void
ls_key_card_init (LsKeyCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
