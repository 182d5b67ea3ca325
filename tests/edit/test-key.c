#include "edit/ls-key.h"
#include "support/menu-fixture.h"
#include "support/panels.h"

/* As "radio *A|b a|B": the kind and each state, with a star on the start. */
static char *
describe_keys (LsProject *project, LsScreen *screen)
{
  static const char *const kinds[] = { "toggle", "radio", "stepper", "ask" };
  g_autoptr (GPtrArray) keys = ls_key_list (project, screen);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < keys->len; i++)
    {
      const LsKey *key = keys->pdata[i];

      g_string_append_printf (text, "%s%s%s", i > 0 ? "; " : "", kinds[key->kind],
                              key->wraps ? " round" : "");
      for (guint state = 0; state < key->states->len; state++)
        {
          g_string_append (text, (int) state == key->start ? " *" : " ");
          LS_FOR_EACH_SWITCH (sw, key->switches)
            g_string_append_printf (text, "%s|",
                                    ls_page_get_name (ls_key_get_page (key, state, sw)));
          g_string_truncate (text, text->len - 1);
        }
    }
  return g_string_free (text, FALSE);
}

static void
test_keys_are_told_by_their_actions (void)
{
  static const char *const cases[][2] = {
    { "Main = Off; Off > 1:On; On > 1:Off", "toggle *Off On" },
    { "Other = Off; Main = On; Off > 1:On; On > 1:Off", "toggle Off *On" },
    { "Main = Off Dark; Off > 1:On 2:Lamp; On > 1:Off 2:Dark", "toggle *Off|Dark On|Lamp" },
    { "Main = A B; A > 1:C 2:D; B > 1:C 2:D; C > 1:A 2:B; D > 1:A 2:B", "toggle *A|B C|D" },
    /* A toggle that also resets another, and a key that only resets. */
    { "Main = Off X Stop; Off > 1:On 2:X; On > 1:Off; X > 2:Y; Y > 2:X; Stop > 1:Off",
      "toggle *Off On; toggle *X Y" },
    { "Main = a B; a > 1:A 2:b; b > 1:a 2:B", "radio A|b *a|B" },
    { "Main = a b c; a > 1:A 2:b 3:c; b > 1:a 2:B 3:c; c > 1:a 2:b 3:C",
      "radio A|b|c a|B|c a|b|C" },
    { "Main = A b; a > 1:A 2:b; b > 1:a 2:B; A > 1:a; B > 2:b", "radio *A|b a|B" },
    { "Main = A b X; a > 1:A 2:b 3:X; b > 1:a 2:B 3:Y", "radio *A|b|X a|B|Y" },
    { "Main = A; A > 1:B; B > 1:C; C > 1:A", "stepper round *A B C" },
    { "Main = d1 L1 u1; d1 > 1:d0 2:L0 3:u0; u0 > 1:d1 2:L1 3:u1; u1 > 1:d2 2:L2 3:u2; "
      "d2 > 1:d1 2:L1 3:u1",
      "stepper d0|L0|u0 *d1|L1|u1 d2|L2|u2" },
    { "Main = d0 u0; u0 > 1:d1 2:u1; u1 > 1:d2 2:u2; u2 > 1:d0 2:u0; "
      "d0 > 1:d2 2:u2; d1 > 1:d0 2:u0; d2 > 1:d1 2:u1",
      "stepper round *d0|u0 d1|u1 d2|u2" },
    /* No way back, a way that ends elsewhere, a toggle left behind by a move, and screens. */
    { "Main = Off; Off > 1:On", "" },
    { "Main = A; A > 1:B; B > 1:C; C > 1:B", "" },
    { "Main = _ Off; Off > 1:On; On > 1:Off", "" },
    { "Main = Go; Sub = Back; Go > Sub; Back > Main", "" },
    { "Main = A B; Sub = C D; A > 1:C 2:D; C > 1:A 2:B; B > 1:C 2:D; D > 1:A 2:B", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsProject) project = panel_new ("is-c1603", 4, cases[i][0]);
      g_autofree char *found = describe_keys (project, find_screen (project, "Main"));

      g_assert_cmpstr (found, ==, cases[i][1]);
    }
}

LS_TESTS
{
  g_test_add_func ("/key/keys-are-told-by-their-actions", test_keys_are_told_by_their_actions);
}
