/* The commands of a family as patterns, from which the decoder reads traffic. A pattern is words:
 *
 *   2D            that byte                  'CC           those ASCII characters
 *   <address:4>   hex digits; also `switch` (from 1), `index` (a switch from 0), `value`, `count`
 *   [value]       one raw byte; `[count]` takes its low four bits
 *   [bank]        one raw byte, whose low four bits count banks of 16 switches from 1
 *   *16           any 16 bytes               *2n, *2c      2 for each switch, or for each counted
 *   ...           the rest, until the controller answers
 *
 * In the text, {address}, {switch} and {value} stand for those fields, and {last} for `value` as
 * an address. */
#pragma once

#include "device/ls-memory.h"

typedef enum
{
  LS_REPLY_NONE,
  LS_REPLY_RAW,            /* `reply_length` bytes */
  LS_REPLY_HEX,            /* as many ASCII characters */
  LS_REPLY_HEX_PER_SWITCH, /* as many for each switch */
  LS_REPLY_TEXT,           /* characters up to the 79, and at most as many */
} LsReplyKind;

typedef struct
{
  const char *pattern;
  const char *text; /* N_() */
  LsReplyKind reply;
  guint reply_length;
} LsSyntax;

typedef enum
{
  LS_MATCH_NONE,
  LS_MATCH_PART, /* more bytes are needed to tell */
  LS_MATCH_WHOLE
} LsMatchKind;

typedef struct
{
  const LsSyntax *syntax;
  gsize length;
  LsAddress address;
  guint sw, value, count;
} LsSyntaxMatch;

/* Matches the start of @data against the first row of @table that fits. @is_final says that no more
 * is coming; a part is then the start of a command that was cut short. */
LsMatchKind ls_syntax_match (const LsSyntax *table, const guint8 *data, gsize length,
                             guint n_switches, gboolean is_final, LsSyntaxMatch *match);
/* @memory may be NULL. */
char *ls_syntax_describe (const LsSyntaxMatch *match, const LsController *controller,
                          LsMemory *memory);

/* The same for the command that @bytes start with. */
char *ls_syntax_describe_bytes (GBytes *bytes, const LsController *controller, guint n_switches,
                                LsMemory *memory);

/* "0003 (Mute)". @memory may be NULL. */
char *ls_syntax_format_address (const LsController *controller, LsMemory *memory,
                                LsAddress address);
