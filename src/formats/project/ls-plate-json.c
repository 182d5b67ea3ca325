#include "formats/project/ls-plate-json.h"

#include <glib/gi18n.h>

#include "formats/picture/ls-png.h"

static LsTurn
read_turn (const LsJson *json)
{
  for (LsTurn turn = 0; ls_json_is_set (json) && turn < LS_N_TURNS; turn++)
    if (JSON_NODE_HOLDS_VALUE (json->node) && json_node_get_value_type (json->node) == G_TYPE_INT64
        && json_node_get_int (json->node) == ls_turn_to_degrees (turn))
      return turn;
  if (ls_json_is_set (json))
    ls_json_fail (json, _ ("A switch is turned clockwise by 0, 90, 180 or 270 degrees. Give one of "
                           "these numbers."));
  return LS_TURN_NONE;
}

static LsPlatePlace
read_place (const LsJson *json)
{
  static const char *const known[] = { "column", "row", "turn", NULL };
  g_autoptr (GList) keys = ls_json_keys (json);
  LsJson column, row;
  LsPlatePlace place;

  /* A misspelt turn must not pass for none. */
  for (GList *key = keys; key != NULL; key = key->next)
    if (!g_strv_contains (known, key->data))
      ls_json_fail (LS_JSON_KEY (json, key->data),
                    _ ("A place has only “column”, “row” and “turn”. Correct or remove this key."));
  column = ls_json_required (json, "column");
  row = ls_json_required (json, "row");
  place.column = ls_json_int (&column, 1, LS_PLATE_MAX_SIDE, 1) - 1;
  place.row = ls_json_int (&row, 1, LS_PLATE_MAX_SIDE, 1) - 1;
  place.turn = read_turn (LS_JSON_KEY (json, "turn"));
  return place;
}

void
ls_plate_json_read (const LsJson *root, LsProject *project)
{
  LsJson json = ls_json_member (root, "plate");
  guint n_switches = ls_project_get_switches (project);
  LsPlate plate = { 0 };

  if (!ls_json_is_set (&json))
    return;
  if (ls_json_length (&json) != n_switches)
    ls_json_fail (&json,
                  _ ("The plate needs one place for each switch, in wiring order: %u, not %u. "
                     "Correct the list, or “switches”."),
                  n_switches, ls_json_length (&json));
  while (plate.n_switches < n_switches && ls_json_ok (&json))
    {
      LsJson item = ls_json_item (&json, plate.n_switches);
      LsPlatePlace place = read_place (&item);
      int other = ls_plate_find (&plate, place.column, place.row);

      if (other >= 0)
        ls_json_fail (&item,
                      _ ("Switches %d and %u are both in column %d of row %d. Move one of them."),
                      other + 1, plate.n_switches + 1, place.column + 1, place.row + 1);
      plate.places[plate.n_switches++] = place;
    }
  if (!ls_json_ok (&json))
    return;
  plate = ls_plate_make (plate.places, n_switches);
  ls_project_set_plate (project, &plate);
}

void
ls_plate_json_write (LsJsonWriter *writer, LsProject *project)
{
  LsPlate plate = ls_project_get_plate (project);

  if (!ls_project_has_plate (project))
    return;
  ls_json_writer_open_list (writer, "plate", LS_JSON_BLOCK);
  for (const LsPlatePlace *place = plate.places; place < plate.places + plate.n_switches; place++)
    {
      ls_json_writer_open_object (writer, NULL, LS_JSON_INLINE);
      ls_json_writer_put_int (writer, "column", place->column + 1);
      ls_json_writer_put_int (writer, "row", place->row + 1);
      if (place->turn != LS_TURN_NONE)
        ls_json_writer_put_int (writer, "turn", ls_turn_to_degrees (place->turn));
      ls_json_writer_close (writer);
    }
  ls_json_writer_close (writer);
}

/* Whether the first of a page's @frames has the size of @display. Faults are left to their reader.
 */
static gboolean
begins_with_size (const LsJson *frames, const LsDisplay *display)
{
  guint32 width, height;
  g_autofree guint8 *png = NULL;
  LsJson first;
  gsize length;

  if (ls_json_length (frames) == 0)
    return FALSE;
  first = ls_json_item (frames, 0);
  if (display->pixels == LS_PIXELS_MONO)
    return ls_json_length (&first) == (guint) display->height;
  if (!ls_json_holds_string (&first))
    return FALSE;
  png = g_base64_decode (ls_json_string (&first, ""), &length);
  return ls_png_measure (png, length, &width, &height) && width == (guint32) display->width
         && height == (guint32) display->height;
}

const LsDisplay *
ls_plate_json_read_display (const LsJson *page, LsProject *project)
{
  const LsDisplay *other = ls_controller_get_other_display (ls_project_get_controller (project));
  const LsDisplay *upright = ls_project_get_display (project, NULL);
  LsJson frames = ls_json_member (page, "frames"), said = ls_json_member (page, "sideways");
  const LsDisplay *sideways;

  if (other != NULL
      && (begins_with_size (&frames, other)
          || begins_with_size (&frames, ls_display_get_sideways (other))))
    upright = other;
  sideways = ls_display_get_sideways (upright);
  if (said.node != NULL)
    return ls_json_boolean (&said, FALSE) ? sideways : upright;
  return ls_project_has_plate (project) && begins_with_size (&frames, sideways) ? sideways
                                                                                : upright;
}

void
ls_plate_json_write_display (LsJsonWriter *writer, const LsDisplay *display)
{
  if (ls_display_is_sideways (display))
    ls_json_writer_put_boolean (writer, "sideways", TRUE);
}
