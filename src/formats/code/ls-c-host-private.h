#pragma once

#include "formats/code/ls-c-host.h"
#include "formats/code/ls-c-show.h"
#include "formats/code/ls-c-table.h"
#include "formats/code/ls-c-template.h"
#include "protocol/ls-dialect.h"

typedef struct
{
  LsMemory *memory;
  const LsProgram *program;
  guint n_switches, n_pages, n_screens;
  guint n_contacts;

  LsDialect *dialect;
  LsCSlots *slots;
  LsCShow *show;
  LsCTemplate *template; /* its conditions say what the project needs */
  GPtrArray *page_macros, *screen_macros;

  /* What the header must allow for, found while the tables are written. */
  guint n_notes, most_ms, most_steps, most_output;
  gsize table_size, largest_table;
} LsCHost;

/* Fills in the piece "tables". */
void ls_c_host_write_tables (LsCHost *self);
void ls_c_host_write_wire (LsCHost *self);

/* For those two: a condition of the template, and what appends to that piece. */
gboolean ls_c_host_needs (const LsCHost *self, const char *condition);
GString *ls_c_host_get_text (LsCHost *self);
void ls_c_host_put (LsCHost *self, LsCTable *table);
void ls_c_host_define (LsCHost *self, const char *name, guint value);
/* Begins a row that is labelled with the slot's page. */
void ls_c_host_begin_slot (const LsCHost *self, LsCTable *table, guint slot);

/* The switches whose page a screen both notes and puts back. */
LsSwitchSet ls_c_host_get_noted (const LsCHost *self, guint screen);
/* What a slot's page adds to a report: NULL or empty for nothing. */
GBytes *ls_c_host_dup_string (const LsCHost *self, guint slot, LsReportKind kind,
                              gboolean *repeats);
