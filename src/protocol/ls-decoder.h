/* Turns the traffic of a serial line into words. Replies have no framing, so it must see both
 * directions, in order. Bytes may come in any pieces. */
#pragma once

#include "device/ls-memory.h"
#include "protocol/ls-message.h"

typedef struct _LsDecoder LsDecoder;

LsDecoder *ls_decoder_new (const LsController *controller, guint n_switches);
void ls_decoder_free (LsDecoder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsDecoder, ls_decoder_free)

/* What the controller is taken to hold, for its switch count, its pages' names and its report
 * strings. Takes its own reference. */
void ls_decoder_set_memory (LsDecoder *self, LsMemory *memory);
void ls_decoder_set_switches (LsDecoder *self, guint n_switches);

/* Each returns the messages that are now complete, as an array that owns them; never NULL. */
GPtrArray *ls_decoder_feed (LsDecoder *self, LsDirection direction, const guint8 *data,
                            gsize length);
/* Whether it holds the start of a report or a refusal, which may prove to be all of it. */
gboolean ls_decoder_is_waiting (LsDecoder *self);
/* Gives up waiting for the rest of anything. Call it once the line has been quiet for a while. */
GPtrArray *ls_decoder_flush (LsDecoder *self);

/* Reads the one-byte reports 80 + n and B0 + n. */
gboolean ls_decoder_is_switch_report (guint8 byte, guint n_switches);
gsize ls_decoder_describe_switch_report (guint8 byte, guint n_switches, LsMessage *message);
/* "Switch 2 pressed, Switch 5 released", for the switches of @message. */
char *ls_decoder_describe_changes (const LsMessage *message);
