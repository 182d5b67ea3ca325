/* Reads a host's orders, one JSON object a line, from bytes that come in any pieces. Its memory is
 * bounded, and a bad line never costs another. */
#pragma once

#include "transfer/run/ls-order.h"

/* In bytes, without the line end. */
#define LS_ORDER_READER_MAX_LINE 65536
#define LS_ORDER_READER_MAX_DEPTH 8

/* For each line that is not blank; @number counts from 1. One of @order and @error is NULL. */
typedef void (*LsOrderFunc) (guint64 number, const LsOrder *order, const GError *error,
                             gpointer user_data);

typedef struct _LsOrderReader LsOrderReader;

/* Borrows @program. */
LsOrderReader *ls_order_reader_new (const LsProgram *program, LsOrderFunc func, gpointer user_data);
void ls_order_reader_free (LsOrderReader *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsOrderReader, ls_order_reader_free)

/* UTF-8, or UTF-16 after its byte order mark. Lines end with LF, CRLF or CR. */
void ls_order_reader_feed (LsOrderReader *self, const guint8 *data, gsize length);
/* The last line needs no line end. */
void ls_order_reader_finish (LsOrderReader *self);
