#include "controllers/engkit/ls-engkit-request.h"

#include <glib/gi18n.h>

#include "protocol/ls-answer.h"

/* 2D sets both switches, and nothing says what they show. But the kit ignores an address that has
 * no block, so one of those leaves a switch alone. The very last is the mark's. @memory may be
 * NULL. */
static LsAddress
find_unused_address (const LsController *controller, LsMemory *memory)
{
  LsAddress unused = controller->max_address - 1;
  LsEntry entry;

  while (memory != NULL && unused > LS_ENGKIT_FIRST_START
         && ls_engkit_block_read (memory, unused, &entry))
    unused--;
  return unused;
}

static LsCommand *
new_show (const LsRequest *request)
{
  LsAddress unused = find_unused_address (request->controller, request->memory);
  LsAddress addresses[LS_ENGKIT_MAX_SWITCHES] = { unused, unused };

  addresses[request->sw] =
      request->is_named && request->memory != NULL
          ? ls_engkit_block_find_for_switch (request->memory, request->address, request->sw)
          : request->address;
  return ls_engkit_protocol_new_show (request->controller, addresses[0], addresses[1]);
}

static LsCommand *
new_lights (const LsRequest *request)
{
  LsLight light = request->controller->decode_light (request->light);
  LsLightCode code = request->controller->encode_light (light);
  gboolean is_bicolor = request->is_named && request->memory != NULL
                        && ls_engkit_block_read_setup (request->memory).is_bicolor;

  return ls_engkit_protocol_new_lights (is_bicolor ? ls_engkit_block_encode_bicolor (light) : code,
                                        code);
}

/* Spaces clear the rest, since it is not certain how a band is given. */
static void
add_text (const LsRequest *request, GPtrArray *commands)
{
  const LsDisplay *display = ls_controller_get_display (request->controller, request->sw);
  int n_columns = display->width / LS_CELL_WIDTH;
  int n_rows = display->height / LS_CELL_HEIGHT;
  g_autofree char *spaces = g_strnfill (n_columns, ' ');
  g_autoptr (LsCommand) rows = ls_command_new_from (NULL, 0);

  /* A running animation would draw over it. */
  g_ptr_array_add (commands, ls_engkit_protocol_new_pause ());
  g_ptr_array_add (commands, ls_engkit_protocol_new_text_colors (LS_COLOR_BLACK, LS_COLOR_WHITE));
  for (int row = 0; row <= n_rows; row++)
    {
      LsPoint at = { 0, MIN (row * LS_CELL_HEIGHT, display->height - LS_CELL_HEIGHT) };

      if (row == n_rows)
        g_ptr_array_add (commands,
                         ls_engkit_protocol_new_text (request->sw, at, spaces, n_columns));
      at.x = display->width - LS_CELL_WIDTH;
      if (display->width % LS_CELL_WIDTH != 0)
        g_ptr_array_add (commands, ls_engkit_protocol_new_text (request->sw, at, spaces, 1));
    }

  ls_request_add_text (request, n_columns, n_rows, rows);
  for (int row = 0; row < n_rows; row++)
    g_ptr_array_add (commands, ls_engkit_protocol_new_text (
                                   request->sw, (LsPoint){ 0, row * LS_CELL_HEIGHT },
                                   (char *) rows->head->data + (gsize) row * n_columns, n_columns));
}

void
ls_engkit_request_plan (const LsStatus *status, const LsRequest *request, GPtrArray *commands)
{
  const LsController *controller = status->controller;

  switch (request->verb)
    {
    case LS_VERB_SHOW:
      g_ptr_array_add (commands, new_show (request));
      break;
    case LS_VERB_TEXT:
      add_text (request, commands);
      break;
    case LS_VERB_BACKLIGHT:
      g_ptr_array_add (commands, new_lights (request));
      break;
    case LS_VERB_BRIGHTNESS:
      g_ptr_array_add (commands, ls_engkit_protocol_new_level (controller, request->level));
      break;
    default:
      g_ptr_array_add (commands, ls_engkit_protocol_new_erase ());
      g_ptr_array_add (commands, ls_command_new_reboot (0));
    }
}

static gboolean
pauses (const LsRequest *request)
{
  const guint8 *data =
      request->verb == LS_VERB_HEX ? g_bytes_get_data (request->bytes, NULL) : NULL;

  if (data == NULL)
    return request->verb == LS_VERB_TEXT;
  return data[0] == LS_ENGKIT_ERASE
         || (data[0] >= LS_ENGKIT_PUT_IMAGE && data[0] <= LS_ENGKIT_GET_BLOCK);
}

const char *
ls_engkit_request_explain (const LsStatus *status, const LsRequest *request)
{
  if (pauses (request))
    return _ ("This has stopped the timers and actions, so presses change nothing. Send “reboot” "
              "to start them again.");
  if (request->verb == LS_VERB_BACKLIGHT)
    return _ ("The kit sets its two backlights only together, so both have changed.");
  if (request->verb == LS_VERB_BRIGHTNESS && status->controller == &ls_engkit_5_controller)
    return _ ("This kit has one brightness, so the level has set its contrast.");
  return NULL;
}

/* After an error any byte may begin a command, and no command's own arguments hold a 26. */
LsRisk
ls_engkit_request_judge_raw (const guint8 *data, gsize length)
{
  static const char set_code[] = { LS_ENGKIT_CONTROL, LS_ENGKIT_CONTROL_SET_CODE, '\0' };
  const GByteArray bytes = { (guint8 *) data, length };

  if (ls_answer_find (&bytes, set_code) >= 0)
    return LS_RISK_FORBIDDEN;
  if (ls_answer_find (&bytes, "!" LS_ENGKIT_ERASE_KEY) >= 0)
    return LS_RISK_ERASES;
  for (gsize i = 0; i + 1 < length; i++)
    if ((data[i] == LS_ENGKIT_PUT_IMAGE || data[i] == LS_ENGKIT_PUT_BLOCK)
        && data[i + 1] >= LS_ENGKIT_TYPE_36X24 && data[i + 1] <= LS_ENGKIT_TYPE_96X64)
      return LS_RISK_SPOILS;
  return LS_RISK_NONE;
}

static LsLightCode
get_light (LsMemory *memory, LsAddress address, guint sw)
{
  const LsLightCode white = G_MAXUINT16;
  LsEntry entry;

  return ls_engkit_block_read (memory, address, &entry)
                 && ls_engkit_block_read (
                     memory, ls_engkit_block_find_for_switch (memory, address, sw), &entry)
             ? entry.light
             : white;
}

/* It is not certain that 2D loads the backlights with the pictures. They are left out where @status
 * knows that both stay as they are. */
static void
plan_lights (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
             GPtrArray *commands)
{
  LsLightCode lights[LS_ENGKIT_MAX_SWITCHES];
  gboolean is_needed = FALSE;

  for (guint sw = 0; sw < LS_ENGKIT_MAX_SWITCHES; sw++)
    {
      lights[sw] = get_light (memory, addresses[sw], sw);
      if (sw < ls_memory_get_switches (memory))
        is_needed |= status->shown[sw] == LS_ADDRESS_NONE
                     || get_light (memory, status->shown[sw], sw) != lights[sw];
    }
  if (is_needed)
    g_ptr_array_add (commands, ls_engkit_protocol_new_lights (lights[0], lights[1]));
}

void
ls_engkit_request_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                             LsSwitchSet changed, GPtrArray *commands)
{
  LsAddress unused = find_unused_address (status->controller, memory);
  LsAddress shown[LS_ENGKIT_MAX_SWITCHES] = { 0 };
  LsEntry entry;

  if (changed == 0)
    return;

  /* Showing a page again is harmless under every reading, unless it has a timer to restart. */
  for (guint sw = 0; sw < MIN (status->controller->max_switches, LS_ENGKIT_MAX_SWITCHES); sw++)
    {
      gboolean is_stored = ls_engkit_block_read (memory, addresses[sw], &entry);
      gboolean keeps_time = !ls_switch_set_has (changed, sw) && entry.factors[0] != 0
                            && unused > LS_ENGKIT_FIRST_START;

      shown[sw] = !is_stored || keeps_time
                      ? unused
                      : ls_engkit_block_find_for_switch (memory, addresses[sw], sw);
    }
  g_ptr_array_add (commands, ls_engkit_protocol_new_show (status->controller, shown[0], shown[1]));
  if (status->controller->n_colors > 0)
    plan_lights (status, memory, addresses, commands);
}

/* Text is all that an OLED kit can be sent without storing it. */
void
ls_engkit_request_plan_paint (const LsStatus *status, LsMemory *memory, guint sw, LsAddress address,
                              LsImage *legend, LsImage *painted, GPtrArray *commands)
{
  const LsCells *cells = ls_cells_get_attached (legend);
  g_autoptr (GArray) runs =
      cells != NULL ? ls_cells_list_changes (cells, ls_cells_get_attached (painted)) : NULL;
  const LsCellRun *last = NULL;

  for (guint i = 0; runs != NULL && i < runs->len; i++)
    {
      const LsCellRun *run = &g_array_index (runs, LsCellRun, i);

      if (last == NULL || run->ink != last->ink || run->paper != last->paper)
        g_ptr_array_add (commands, ls_engkit_protocol_new_text_colors (run->paper, run->ink));
      g_ptr_array_add (commands,
                       ls_engkit_protocol_new_text (sw, run->at, run->text, strlen (run->text)));
      last = run;
    }
}
