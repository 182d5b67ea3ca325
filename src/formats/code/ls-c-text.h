/* Users' text as pieces of C, in which it stays text. It must be UTF-8. */
#pragma once

#include <glib.h>

/* A set of identifiers, for ls_c_text_claim_identifier(). */
GHashTable *ls_c_text_new_scope (void);
/* In capitals, unlike any that @taken has, and borrowed from it. It may begin with a digit or be a
 * library's, so it must follow a prefix. */
const char *ls_c_text_claim_identifier (GHashTable *taken, const char *name);
/* In small letters, from a file's name in any encoding. */
char *ls_c_text_dup_prefix (const char *name);

/* Each cuts a long text short. */
void ls_c_text_append_string (GString *text, const char *string);
void ls_c_text_append_comment (GString *text, const char *string);

/* The smallest unsigned type that holds @most, and the most that it holds. */
const char *ls_c_text_get_type (guint32 most);
guint32 ls_c_text_get_limit (guint32 most);
