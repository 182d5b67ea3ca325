/* A text's string as a template: braces that name one of its values stand for that value, and any
 * others are plain text. Wherever @live is taken it may be NULL, and samples stand in for what it
 * lacks. */
#pragma once

#include "model/ls-text.h"

/* A pair of braces with a name in it. */
typedef struct
{
  const char *start, *end; /* of the whole, in the string */
  char name[4 * LS_VALUE_MAX_NAME + 1];
} LsField;

/* The first at or after @string, whether or not any text has such a value. */
gboolean ls_template_find_field (const char *string, LsField *field);
/* The same, of those that name a value of @text. @from is in its string, or in a piece of that. */
gboolean ls_template_find_value (const LsText *text, const char *from, LsField *field);

/* Whether its words or its bar graph show a value. @text may be NULL. */
gboolean ls_template_is_live (const LsText *text);
gboolean ls_template_uses (const LsText *text, const char *name);
/* The name of the value that its bar graph follows, or NULL. */
const char *ls_template_get_bar_value (const LsText *text);
/* Those that it shows, each once: in reading order, and the bar graph's last. */
GStrv ls_template_dup_names (const LsText *text);

const char *ls_template_get_value (const LsText *text, const LsValues *live, const char *name);
/* The string, with its values in place. */
char *ls_template_expand (const LsText *text, const LsValues *live);
/* The percent of the bar graph, or LS_TEXT_NO_BAR. Only the ends of its range give 0 and 100. */
int ls_template_get_bar (const LsText *text, const LsValues *live);
/* A copy that has no values, and says what @text does with these. */
LsText *ls_template_resolve (const LsText *text, const LsValues *live);
