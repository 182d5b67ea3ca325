/* All that lies beyond a port: a serial adapter, and the emulators on its line. Like them, it moves
 * only when it is advanced. */
#pragma once

#include "device/ls-emulator.h"

typedef struct _LsBench LsBench;

/* These take their own reference. Every unit hears all that the host sends. */
LsBench *ls_bench_new (LsEmulator *first);
void ls_bench_add_unit (LsBench *self, LsEmulator *unit);
void ls_bench_free (LsBench *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsBench, ls_bench_free)

guint ls_bench_count_units (LsBench *self);
LsEmulator *ls_bench_get_unit (LsBench *self, guint index);

/* The adapter's own. Ends with a NULL name. */
const LsEmulatorOption *ls_bench_list_options (void);
/* One of those, or else an option of every unit. */
gboolean ls_bench_set_option (LsBench *self, const char *name, int value, GError **error);

/* These are as an emulator's. The rate is that of the unit that changed its own last; a unit at
 * another rate neither hears nor is heard. */
guint ls_bench_get_baud (LsBench *self);
void ls_bench_receive (LsBench *self, const guint8 *data, gsize length);
GBytes *ls_bench_take_sent (LsBench *self);
void ls_bench_advance (LsBench *self, gint64 duration);
gint64 ls_bench_get_next_event (LsBench *self);
guint ls_bench_count_drops (LsBench *self);
