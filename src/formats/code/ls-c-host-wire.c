/* The tables of what goes over the wire: the commands, and the reports and replies. */
#include "formats/code/ls-c-host-private.h"

static void
add_cell (LsCTable *table, const LsCShowCell *cell, gboolean is_joint)
{
  g_autofree char *field = is_joint ? g_strdup_printf ("FIELD (%u, %u)", cell->source, cell->column)
                                    : g_strdup_printf ("FIELD (%u)", cell->column);

  if (cell->varies)
    ls_c_table_add_named (table, LS_C_SHOW_FIELD, field);
  else
    ls_c_table_add_hex (table, cell->byte);
}

static void
write_show (LsCHost *self)
{
  LS_C_ROWS (show_bytes, "The commands that show a slot on each switch, and where each begins.");
  LS_C_TABLE (show_starts, NULL);
  LS_C_ROWS (slot_bytes, "What each slot has in those fields.");
  const LsCShow *show = self->show;

  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      ls_c_table_begin_row (show_bytes, NULL);
      for (guint at = 0; at < show->length; at++)
        add_cell (show_bytes, &show->cells[sw][at], show->is_joint);
    }
  for (guint i = 0, last = 0; i < show->starts->len; i++)
    {
      guint start = g_array_index (show->starts, guint, i);

      ls_c_table_add (show_starts, start);
      self->most_output = MAX (self->most_output, start - last);
      last = start;
    }
  for (guint slot = 0; show->columns->len > 0 && slot < ls_c_slots_count (self->slots); slot++)
    {
      ls_c_host_begin_slot (self, slot_bytes, slot);
      for (guint i = 0; i < show->columns->len; i++)
        ls_c_table_add_hex (
            slot_bytes, ((const guint8 *) g_bytes_get_data (show->columns->pdata[i], NULL))[slot]);
    }

  g_string_append (
      ls_c_host_get_text (self),
      show->is_joint ? "\n/* In place of a byte: a column of slot_bytes, for a switch's slot. */\n"
                       "#define FIELD(sw, column) (0x80 | (sw) << 4 | (column))\n"
                     : "\n/* In place of a byte: a column of slot_bytes. */\n"
                       "#define FIELD(column) (0x80 | (column))\n");
  ls_c_host_put (self, show_bytes);
  ls_c_host_put (self, show_starts);
  ls_c_host_define (self, "N_SHOW_PARTS", show->starts->len - 1);
  ls_c_host_put (self, slot_bytes);
}

static void
add_bytes (LsCTable *table, GBytes *bytes)
{
  ls_c_table_begin_row (table, NULL);
  for (gsize at = 0; at < g_bytes_get_size (bytes); at++)
    ls_c_table_add_hex (table, ((const guint8 *) g_bytes_get_data (bytes, NULL))[at]);
}

static void
write_opening (LsCHost *self)
{
  LS_C_TABLE (opening_bytes, "The commands that the controller needs after each power-up.");
  LS_C_TABLE (opening_starts, NULL);
  GPtrArray *commands = self->dialect->opening;

  for (guint i = 0; i < commands->len; i++)
    {
      g_autoptr (GBytes) bytes = ls_command_encode (commands->pdata[i]);

      ls_c_table_add (opening_starts, ls_c_table_count (opening_bytes));
      add_bytes (opening_bytes, bytes);
      self->most_output = MAX (self->most_output, g_bytes_get_size (bytes));
    }
  ls_c_table_add (opening_starts, ls_c_table_count (opening_bytes));
  ls_c_host_put (self, opening_bytes);
  ls_c_host_put (self, opening_starts);
  ls_c_host_define (self, "N_OPENINGS", commands->len);
}

static void
write_cues (LsCHost *self)
{
  static const char *const meanings[LS_N_CUES] = { "IS_PRESS",   "IS_RELEASE", "IS_TIMER",
                                                   "IS_ADDRESS", "IS_MASK",    "IS_BOOT",
                                                   "IS_ACK",     "IS_DONE",    "IS_ERROR",
                                                   "IS_BUSY" };
  LS_C_ROWS (cues, "The bytes that begin a report or a reply: their meaning, switch and contact.");
  const LsDialect *dialect = self->dialect;

  for (guint i = 0; i < dialect->cues->len; i++)
    {
      const LsCue *cue = &g_array_index (dialect->cues, LsCue, i);

      ls_c_table_begin_row (cues, NULL);
      ls_c_table_add_hex (cues, cue->byte);
      ls_c_table_add_named (cues, cue->meaning, meanings[cue->meaning]);
      ls_c_table_add (cues, cue->sw);
      ls_c_table_add (cues, cue->contact);
    }
  ls_c_host_put (self, cues);
  ls_c_host_define (self, "N_CUES", dialect->cues->len);
  if (ls_c_host_needs (self, "MASKS"))
    ls_c_host_define (self, "MASK_BITS", dialect->mask_bits);
  if (ls_c_host_needs (self, "BANKS"))
    ls_c_host_define (self, "BANK_SIZE", dialect->bank_size);
  if (ls_c_host_needs (self, "PINGS"))
    g_string_append_printf (ls_c_host_get_text (self),
                            "\n/* After this silence, the controller is asked whether it is still "
                            "there. */\n#define PING_MS %u\n#define PING 0x%02X\n",
                            dialect->ping_ms, LS_BYTE_PING);
}

static void
write_tails (LsCHost *self)
{
  LS_C_ROWS (switch_tails,
             "How many bytes follow a press and a release: for the switch, and for the slot.");
  LS_C_ROWS (slot_tails, NULL);
  LS_C_TABLE (repeat_bytes,
              "The strings that are repeated while a slot is held. Each ends with 0.");
  LS_C_TABLE (slot_repeats, NULL);

  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      ls_c_table_begin_row (switch_tails, NULL);
      for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
        ls_c_table_add (switch_tails, self->dialect->tails[sw][kind]);
    }

  ls_c_table_add_hex (repeat_bytes, 0);
  for (guint slot = 0; slot < ls_c_slots_count (self->slots); slot++)
    {
      guint repeated_at = 0;

      ls_c_host_begin_slot (self, slot_tails, slot);
      for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
        {
          gboolean repeats;
          g_autoptr (GBytes) string = ls_c_host_dup_string (self, slot, kind, &repeats);

          ls_c_table_add (slot_tails, g_bytes_get_size (string));
          if (!repeats)
            continue;
          repeated_at = ls_c_table_count (repeat_bytes);
          add_bytes (repeat_bytes, string);
          ls_c_table_add_hex (repeat_bytes, 0);
        }
      ls_c_table_add (slot_repeats, repeated_at);
    }

  ls_c_host_put (self, switch_tails);
  ls_c_host_put (self, slot_tails);
  if (ls_c_host_needs (self, "REPEATS"))
    {
      ls_c_host_put (self, repeat_bytes);
      ls_c_host_put (self, slot_repeats);
    }
}

void
ls_c_host_write_wire (LsCHost *self)
{
  write_show (self);
  if (ls_c_host_needs (self, "OPENING"))
    write_opening (self);
  write_cues (self);
  if (ls_c_host_needs (self, "TAILS"))
    write_tails (self);
}
