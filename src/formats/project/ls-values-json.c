#include "formats/project/ls-values-json.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/ls-template.h"

char *
ls_values_json_dup_text (JsonNode *node)
{
  GType type = node != NULL ? json_node_get_value_type (node) : G_TYPE_INVALID;
  g_autofree char *number = NULL;

  if (type == G_TYPE_STRING)
    return json_node_dup_string (node);
  if (type == G_TYPE_BOOLEAN)
    return g_strdup (json_node_get_boolean (node) ? "true" : "false");
  if (type == G_TYPE_INT64)
    return g_strdup_printf ("%" G_GINT64_FORMAT, json_node_get_int (node));
  if (type != G_TYPE_DOUBLE || !isfinite (json_node_get_double (node)))
    return NULL;
  /* 20.0 keeps its point, so that a reading does not change its width at each whole number. */
  number = ls_values_format_number (json_node_get_double (node));
  return g_strconcat (number, strpbrk (number, ".e") == NULL ? ".0" : "", NULL);
}

/* Whether "values" is an object of which the text shows a member. */
static gboolean
is_ours (const LsJson *json, const LsText *text)
{
  LsJson values = ls_json_member (json, "values"), bar_value = ls_json_member (json, "bar_value");
  JsonObject *object;
  LsField field;

  if (!ls_json_is_set (&values) || !JSON_NODE_HOLDS_OBJECT (values.node))
    return FALSE;
  object = json_node_get_object (values.node);
  for (const char *p = text->string; ls_template_find_field (p, &field); p = field.end)
    if (json_object_has_member (object, field.name))
      return TRUE;
  return ls_json_holds_string (&bar_value);
}

static void
read_samples (const LsJson *json, LsText *text)
{
  g_autoptr (GList) names = ls_json_keys (json);

  text->values = ls_values_new ();
  if (g_list_length (names) > LS_TEXT_MAX_VALUES)
    ls_json_fail (json, _ ("A text may have at most %d values."), LS_TEXT_MAX_VALUES);
  for (GList *name = names; name != NULL && ls_json_ok (json); name = name->next)
    {
      LsJson member = ls_json_member (json, name->data);
      g_autofree char *sample = ls_values_json_dup_text (member.node);
      g_autoptr (GError) error = NULL;

      if (sample == NULL)
        ls_json_fail (&member, _ ("Expected a sample of the value: a string or a number."));
      else if (!ls_values_set (text->values, name->data, sample, &error))
        ls_json_fail (&member, "%s", error->message);
    }
}

static gboolean
read_number (const LsJson *json, double *number)
{
  g_autofree char *text = ls_values_json_dup_text (json->node);

  return text != NULL && ls_values_parse_number (text, number) && fabs (*number) <= LS_BAR_MAX_END;
}

static void
read_bar (const LsJson *json, LsText *text)
{
  LsJson name = ls_json_member (json, "bar_value"), range = ls_json_member (json, "bar_range");
  LsBarRange *ends = &text->bar_range;
  const char *sample;
  double number;

  if (ls_json_is_set (&range)
      && (ls_json_length (&range) != 2 || !read_number (LS_JSON_ITEM (&range, 0), &ends->empty)
          || !read_number (LS_JSON_ITEM (&range, 1), &ends->full) || ends->empty == ends->full))
    ls_json_fail (&range, _ ("Expected two different numbers, for the empty bar graph and the "
                             "full one, such as [0, 100]."));
  text->bar_value = g_strdup (ls_json_string (&name, NULL));
  if (text->bar_value == NULL)
    return;
  sample = ls_values_get (text->values, text->bar_value);
  if (sample == NULL || !ls_values_parse_number (sample, &number))
    ls_json_fail (&name, _ ("The bar graph follows “%s”. Give “values” a number of that name."),
                  text->bar_value);
  text->bar = 0;
  text->bar = ls_template_get_bar (text, NULL);
}

void
ls_values_json_read (const LsJson *json, LsText *text)
{
  static const char *const keys[] = { "values", "bar_value", "bar_range" };

  if (is_ours (json, text))
    {
      read_samples (LS_JSON_KEY (json, "values"), text);
      read_bar (json, text);
      return;
    }
  for (guint i = 0; i < G_N_ELEMENTS (keys) && ls_json_is_set (json); i++)
    if (json_object_has_member (json_node_get_object (json->node), keys[i]))
      ls_json_disown (json, keys[i]);
}

static void
write_number (LsJsonWriter *writer, double number)
{
  g_autoptr (JsonNode) node = json_node_alloc ();

  if (number == floor (number))
    json_node_init_int (node, (gint64) number);
  else
    json_node_init_double (node, number);
  ls_json_writer_put_node (writer, NULL, node);
}

void
ls_values_json_write (LsJsonWriter *writer, const LsText *text)
{
  if (!ls_template_is_live (text))
    return;
  ls_json_writer_open_object (writer, "values", LS_JSON_INLINE);
  for (guint i = 0; i < ls_values_count (text->values); i++)
    ls_json_writer_put_string (writer, ls_values_get_name (text->values, i),
                               ls_values_get_text (text->values, i));
  ls_json_writer_close (writer);
  if (ls_template_get_bar_value (text) == NULL)
    return;
  ls_json_writer_put_string (writer, "bar_value", text->bar_value);
  ls_json_writer_open_list (writer, "bar_range", LS_JSON_INLINE);
  write_number (writer, text->bar_range.empty);
  write_number (writer, text->bar_range.full);
  ls_json_writer_close (writer);
}
