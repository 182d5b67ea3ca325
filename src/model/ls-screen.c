#include "model/ls-screen.h"

#include "model/ls-object-private.h"

struct _LsScreen
{
  LsObject parent_instance;
};

enum
{
  PROP_PAGES = LS_OBJECT_FIRST_PROP,
  PROP_REMEMBER,
  N_PROPS
};

static GParamSpec *props[N_PROPS];

G_DEFINE_FINAL_TYPE (LsScreen, ls_screen, LS_TYPE_OBJECT)

LsScreen *
ls_screen_new (const char *name)
{
  LsScreen *self = g_object_new (LS_TYPE_SCREEN, NULL);

  ls_object_set_name (LS_OBJECT (self), name);
  return self;
}

const char *
ls_screen_get_name (LsScreen *self)
{
  return ls_object_get_name (LS_OBJECT (self));
}

LsPage *
ls_screen_get_page (LsScreen *self, guint sw)
{
  GPtrArray *pages = g_value_get_boxed (ls_object_peek (self, props[PROP_PAGES]));

  return pages != NULL && sw < pages->len ? pages->pdata[sw] : NULL;
}

static void
release_page (gpointer page)
{
  if (page != NULL)
    g_object_unref (page);
}

void
ls_screen_set_page (LsScreen *self, guint sw, LsPage *page)
{
  g_autoptr (GPtrArray) pages = NULL;

  g_return_if_fail (sw < LS_MAX_SWITCHES);

  if (ls_screen_get_page (self, sw) == page)
    return;
  pages = g_ptr_array_new_full (LS_MAX_SWITCHES, release_page);
  for (guint i = 0; i < LS_MAX_SWITCHES; i++)
    {
      LsPage *held = i == sw ? page : ls_screen_get_page (self, i);

      g_ptr_array_add (pages, held != NULL ? g_object_ref (held) : NULL);
    }
  ls_object_store_pointer (self, props[PROP_PAGES], pages);
}

int
ls_screen_find_page (LsScreen *self, LsPage *page)
{
  for (int sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (ls_screen_get_page (self, sw) == page)
      return sw;
  return -1;
}

static GVariant *
peek_remember (LsScreen *self)
{
  return g_value_get_variant (ls_object_peek (self, props[PROP_REMEMBER]));
}

LsSwitchSet
ls_screen_get_remember (LsScreen *self)
{
  return ls_screen_has_remember (self) ? g_variant_get_uint64 (peek_remember (self)) : 0;
}

gboolean
ls_screen_has_remember (LsScreen *self)
{
  return peek_remember (self) != NULL;
}

void
ls_screen_set_remember (LsScreen *self, LsSwitchSet switches)
{
  ls_object_store_pointer (self, props[PROP_REMEMBER], g_variant_new_uint64 (switches));
}

void
ls_screen_unset_remember (LsScreen *self)
{
  ls_object_store_pointer (self, props[PROP_REMEMBER], NULL);
}

void
ls_screen_remember (LsScreen *self, LsSwitchSet switches)
{
  if (switches != 0)
    ls_screen_set_remember (self, ls_screen_get_remember (self) | switches);
}

void
ls_screen_forget (LsScreen *self, LsSwitchSet switches)
{
  LsSwitchSet before = ls_screen_get_remember (self);

  if ((before & ~switches) != 0)
    ls_screen_set_remember (self, before & ~switches);
  else if (before != 0)
    ls_screen_unset_remember (self);
}

static void
ls_screen_class_init (LsScreenClass *klass)
{
  props[PROP_PAGES] = g_param_spec_boxed ("pages", NULL, NULL, G_TYPE_PTR_ARRAY, LS_READ_ONLY);
  props[PROP_REMEMBER] =
      g_param_spec_variant ("remember", NULL, NULL, G_VARIANT_TYPE_UINT64, NULL, LS_READ_ONLY);
  ls_object_class_store (LS_OBJECT_CLASS (klass), props, N_PROPS);
}

static void
ls_screen_init (LsScreen *self)
{
}
