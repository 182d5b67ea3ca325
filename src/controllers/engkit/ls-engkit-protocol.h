/* The commands and reports of the Engineering Kits, apart from when they are sent. */
#pragma once

#include "controllers/engkit/ls-engkit-block.h"
#include "protocol/ls-stream.h"

extern const LsSyntax ls_engkit_lcd_syntax[];
extern const LsSyntax ls_engkit_oled_syntax[];

/* These take legends, blocks and the set-up block. */
LsCommand *ls_engkit_protocol_new_write (const LsController *controller, LsRegion region,
                                         guint index, GBytes *chunk);
LsCommand *ls_engkit_protocol_new_read (const LsStatus *status, LsRegion region, guint index);
GBytes *ls_engkit_protocol_parse_chunk (const LsCommand *command, GBytes *reply);
/* An erase, and then all that @memory holds. */
void ls_engkit_protocol_add_rewrite (LsMemory *memory, GPtrArray *commands);

LsCommand *ls_engkit_protocol_new_erase (void);
LsCommand *ls_engkit_protocol_new_pause (void);
/* The rocker takes @first twice. */
LsCommand *ls_engkit_protocol_new_show (const LsController *controller, LsAddress first,
                                        LsAddress second);
LsCommand *ls_engkit_protocol_new_level (const LsController *controller, guint level);
LsCommand *ls_engkit_protocol_new_lights (LsLightCode first, LsLightCode second);
LsCommand *ls_engkit_protocol_new_text_colors (LsColor paper, LsColor ink);
/* Up to LS_CELL_RUN_MAX. */
LsCommand *ls_engkit_protocol_new_text (guint sw, LsPoint at, const char *text, gsize length);

guint ls_engkit_protocol_measure_report (guint8 first);
gsize ls_engkit_protocol_measure_whole_report (const LsReportContext *context, const guint8 *data,
                                               gsize length);
/* The address in a whole report of one, in either spelling; LS_ADDRESS_NONE for anything else. */
LsAddress ls_engkit_protocol_read_address (const guint8 *data, gsize length);
gsize ls_engkit_protocol_describe_report (LsReportContext *context, const guint8 *data,
                                          gsize length, LsMessage *message);
