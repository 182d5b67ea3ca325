/* Values: named texts, such as a temperature, that a host sets and that legends show. A text holds
 * a sample of each of its own. */
#pragma once

#include <glib.h>

/* In characters. */
#define LS_VALUE_MAX_NAME 64
#define LS_VALUE_MAX_LENGTH 256
/* In one LsValues. */
#define LS_VALUES_MAX 65536

/* In the order in which their names were first set. */
typedef struct _LsValues LsValues;

LsValues *ls_values_new (void);
/* These three take NULL, which stands for no values. */
LsValues *ls_values_copy (const LsValues *self);
void ls_values_free (LsValues *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsValues, ls_values_free)
gboolean ls_values_equal (const LsValues *self, const LsValues *other);

/* Keeps @text as one plain line: see ls_values_dup_plain(). Refuses a bad name, and what is past a
 * limit. */
gboolean ls_values_set (LsValues *self, const char *name, const char *text, GError **error);

/* @self may be NULL. NULL for a name that was never set. */
const char *ls_values_get (const LsValues *self, const char *name);
guint ls_values_count (const LsValues *self);
const char *ls_values_get_name (const LsValues *self, guint index);
const char *ls_values_get_text (const LsValues *self, guint index);

/* Letters, digits, spaces and _ - . / : but no "..", so that no name reads as a series. */
gboolean ls_values_is_name (const char *name);
/* What ls_values_set() would say. */
gboolean ls_values_check (const char *name, const char *text, GError **error);
/* With a space for each line break and control character, and without the marks that would reverse
 * the order of what follows. */
char *ls_values_dup_plain (const char *text);

/* A finite decimal number, with a point, and nothing else but white space around it. */
gboolean ls_values_parse_number (const char *text, double *number);
/* The shortest text that reads back as @number. */
char *ls_values_format_number (double number);
