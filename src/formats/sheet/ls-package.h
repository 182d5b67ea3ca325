/* The zip file of XML parts that an .xlsx is, read within the limits on size and nesting. */
#pragma once

#include <glib.h>

typedef struct _LsPackage LsPackage;

LsPackage *ls_package_open (GBytes *contents, GError **error);
void ls_package_free (LsPackage *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsPackage, ls_package_free)

typedef struct
{
  const char *name; /* without a namespace prefix */
  const char **keys, **values;
} LsElement;

/* By its name without a prefix; NULL where it is absent. */
const char *ls_package_get_attribute (const LsElement *element, const char *key);

/* Each may be NULL. An error ends the parse. */
typedef struct
{
  void (*start) (gpointer data, const LsElement *element, GError **error);
  void (*end) (gpointer data, const char *name, GError **error);
  void (*text) (gpointer data, const char *text, gsize length);
} LsPartParser;

gboolean ls_package_has (LsPackage *self, const char *part);
gboolean ls_package_parse (LsPackage *self, const char *part, const LsPartParser *parser,
                           gpointer data, GError **error);

/* The parts that @part ("" for the package) refers to. Each is in the table twice: under its id,
 * and under the last word of its type with the slash, such as "/styles". */
GHashTable *ls_package_read_relations (LsPackage *self, const char *part, GError **error);

gboolean ls_package_fail_damaged (GError **error);
