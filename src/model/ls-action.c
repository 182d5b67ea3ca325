#include "model/ls-action.h"

#include "model/ls-object-private.h"

struct _LsAction
{
  GObject parent_instance;

  LsScreen *screen;
  LsPage *pages[LS_MAX_SWITCHES];
  char *extra;
};

enum
{
  PROP_SCREEN = 1
};

G_DEFINE_FINAL_TYPE (LsAction, ls_action, G_TYPE_OBJECT)

LsAction *
ls_action_new (LsScreen *screen, LsPage *const *pages, const char *extra)
{
  LsAction *self = g_object_new (LS_TYPE_ACTION, NULL);
  gboolean does_something = g_set_object (&self->screen, screen) || extra != NULL;

  self->extra = g_strdup (extra);
  for (guint sw = 0; pages != NULL && sw < LS_MAX_SWITCHES; sw++)
    does_something |= g_set_object (&self->pages[sw], pages[sw]);
  if (!does_something)
    g_clear_object (&self);
  return self;
}

LsAction *
ls_action_with_screen (LsAction *self, LsScreen *screen)
{
  return ls_action_new (screen, self != NULL ? self->pages : NULL, ls_action_get_extra (self));
}

LsAction *
ls_action_with_page (LsAction *self, guint sw, LsPage *page)
{
  LsPage *pages[LS_MAX_SWITCHES] = { NULL };

  g_return_val_if_fail (sw < LS_MAX_SWITCHES, NULL);

  if (self != NULL)
    memcpy (pages, self->pages, sizeof pages);
  pages[sw] = page;
  return ls_action_new (ls_action_get_screen (self), pages, ls_action_get_extra (self));
}

LsScreen *
ls_action_get_screen (LsAction *self)
{
  return self != NULL ? self->screen : NULL;
}
LsPage *
ls_action_get_page (LsAction *self, guint sw)
{
  return self != NULL && sw < LS_MAX_SWITCHES ? self->pages[sw] : NULL;
}

LsPage *
ls_action_get_target (LsAction *self, guint sw)
{
  LsPage *page = ls_action_get_page (self, sw);
  LsScreen *screen = ls_action_get_screen (self);

  return page == NULL && screen != NULL ? ls_screen_get_target (screen, sw) : page;
}

const char *
ls_action_get_extra (LsAction *self)
{
  return self != NULL ? self->extra : NULL;
}

static void
ls_action_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_object (value, LS_ACTION (object)->screen);
}

static void
ls_action_finalize (GObject *object)
{
  LsAction *self = LS_ACTION (object);

  g_clear_object (&self->screen);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    g_clear_object (&self->pages[sw]);
  g_free (self->extra);
  G_OBJECT_CLASS (ls_action_parent_class)->finalize (object);
}

static void
ls_action_class_init (LsActionClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = ls_action_get_property;
  object_class->finalize = ls_action_finalize;
  g_object_class_install_property (
      object_class, PROP_SCREEN,
      g_param_spec_object ("screen", NULL, NULL, LS_TYPE_OBJECT, LS_READ_ONLY));
}

static void
ls_action_init (LsAction *self)
{
}
