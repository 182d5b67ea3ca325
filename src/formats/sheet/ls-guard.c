#include "formats/sheet/ls-guard.h"

#define MONTH "(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
#define FORMULA "[-=+@#＝＋－＠].*"
#define PLAIN_INTEGER "(0|[1-9][0-9]{0,10})$"
#define NUMBER "(?=.*[0-9])[-+0-9 .,/:%$€£¥()e]+( ?[ap]m)?"
#define DATE MONTH "[-./ ]*[0-9]+|[0-9]+[-./ ]*" MONTH

/* Apostrophes of its own do not hide it, so that skipping one always gives the text back. */
static gboolean
needs_guard (const char *text)
{
  static GRegex *risky;

  if (g_once_init_enter (&risky))
    g_once_init_leave (&risky, g_regex_new ("^['\\s]*+(?!" PLAIN_INTEGER ")(" FORMULA "|" NUMBER
                                            "|" DATE "|true|false|wahr|falsch)\\s*$",
                                            G_REGEX_CASELESS | G_REGEX_DOTALL, 0, NULL));
  return g_regex_match (risky, text, 0, NULL);
}

char *
ls_guard_add (const char *text)
{
  return g_strconcat (needs_guard (text) ? "'" : "", text, NULL);
}

char *
ls_guard_add_if_ambiguous (const char *text)
{
  return text[strspn (text, " ")] == '\'' ? ls_guard_add (text) : g_strdup (text);
}

const char *
ls_guard_skip (const char *text)
{
  return text[0] == '\'' && needs_guard (text + 1) ? text + 1 : text;
}
