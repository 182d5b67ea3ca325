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
  PROP_KEEP,
  PROP_RESETS,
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

LsSwitchSet
ls_screen_get_keep (LsScreen *self)
{
  return g_value_get_uint64 (ls_object_peek (self, props[PROP_KEEP]));
}

void
ls_screen_set_keep (LsScreen *self, LsSwitchSet switches)
{
  g_object_set (self, "keep", switches, NULL);
}

LsPage *
ls_screen_get_target (LsScreen *self, guint sw)
{
  return sw < LS_MAX_SWITCHES && !ls_switch_set_has (ls_screen_get_keep (self), sw)
             ? ls_screen_get_page (self, sw)
             : NULL;
}

LsSwitchSet
ls_screen_get_resets (LsScreen *self)
{
  return g_value_get_uint64 (ls_object_peek (self, props[PROP_RESETS]));
}

void
ls_screen_set_resets (LsScreen *self, LsSwitchSet switches)
{
  g_object_set (self, "resets", switches, NULL);
}

static LsSwitchSet
swap_in_set (LsSwitchSet set, guint a, guint b)
{
  return ls_switch_set_has (set, a) == ls_switch_set_has (set, b)
             ? set
             : set ^ ls_switch_set_of (a) ^ ls_switch_set_of (b);
}

void
ls_screen_swap_choices (LsScreen *self, guint a, guint b)
{
  if (ls_screen_has_remember (self))
    ls_screen_set_remember (self, swap_in_set (ls_screen_get_remember (self), a, b));
  ls_screen_set_keep (self, swap_in_set (ls_screen_get_keep (self), a, b));
  ls_screen_set_resets (self, swap_in_set (ls_screen_get_resets (self), a, b));
}

static void
ls_screen_class_init (LsScreenClass *klass)
{
  props[PROP_PAGES] = g_param_spec_boxed ("pages", NULL, NULL, G_TYPE_PTR_ARRAY, LS_READ_ONLY);
  props[PROP_REMEMBER] =
      g_param_spec_variant ("remember", NULL, NULL, G_VARIANT_TYPE_UINT64, NULL, LS_READ_ONLY);
  props[PROP_KEEP] = g_param_spec_uint64 ("keep", NULL, NULL, 0, G_MAXUINT64, 0, LS_STORED);
  props[PROP_RESETS] = g_param_spec_uint64 ("resets", NULL, NULL, 0, G_MAXUINT64, 0, LS_STORED);
  ls_object_class_store (LS_OBJECT_CLASS (klass), props, N_PROPS);
}

static void
ls_screen_init (LsScreen *self)
{
}
