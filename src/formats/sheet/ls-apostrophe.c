#include "formats/sheet/ls-apostrophe.h"

#define MONTH "(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
#define FORMULA "[-=+@#＝＋－＠].*"
#define PLAIN_INTEGER "(0|[1-9][0-9]{0,10})$"
#define NUMBER "(?=.*[0-9])[-+0-9 .,/:%$€£¥()e]+( ?[ap]m)?"
#define DATE MONTH "[-./ ]*[0-9]+|[0-9]+[-./ ]*" MONTH

/* Apostrophes of its own do not hide it, so that skipping one always gives the text back. */
static gboolean
is_at_risk (const char *text)
{
  static GRegex *risky;

  if (g_once_init_enter (&risky))
    g_once_init_leave (&risky, g_regex_new ("^['\\s]*+(?!" PLAIN_INTEGER ")(" FORMULA "|" NUMBER
                                            "|" DATE "|true|false|wahr|falsch)\\s*$",
                                            G_REGEX_CASELESS | G_REGEX_DOTALL, 0, NULL));
  return g_regex_match (risky, text, 0, NULL);
}

char *
ls_apostrophe_add (const char *text)
{
  return g_strconcat (is_at_risk (text) ? "'" : "", text, NULL);
}

char *
ls_apostrophe_add_if_ambiguous (const char *text)
{
  return text[strspn (text, " ")] == '\'' ? ls_apostrophe_add (text) : g_strdup (text);
}

const char *
ls_apostrophe_skip (const char *text)
{
  return text[0] == '\'' && is_at_risk (text + 1) ? text + 1 : text;
}
