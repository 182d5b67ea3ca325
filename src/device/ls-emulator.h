/* A controller at the level of bytes. It has no clock of its own: time passes only in
 * ls_emulator_advance(). It belongs to one thread at a time. */
#pragma once

#include "device/ls-memory.h"
#include "model/ls-face.h"
#include "model/ls-step.h"

#define LS_TYPE_EMULATOR (ls_emulator_get_type ())
#define LS_EMULATOR(object) G_TYPE_CHECK_INSTANCE_CAST (object, LS_TYPE_EMULATOR, LsEmulator)
#define LS_IS_EMULATOR(object) G_TYPE_CHECK_INSTANCE_TYPE (object, LS_TYPE_EMULATOR)
/* A GObject. Its structures, which only the families need, are in ls-emulator-protected.h. */
typedef struct _LsEmulator LsEmulator;
GType ls_emulator_get_type (void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsEmulator, g_object_unref)

/* As it leaves the factory, powered up and ready. */
LsEmulator *ls_emulator_new (const LsController *controller);
/* As a download of @memory leaves it: on the start screen, timers fresh, nothing sent yet. */
LsEmulator *ls_emulator_new_running (LsMemory *memory);
/* An independent twin, in the same state. Cheap: stored chunks are shared. */
LsEmulator *ls_emulator_copy (LsEmulator *self);

const LsController *ls_emulator_get_controller (LsEmulator *self);
/* What it stores now, in the compiler's storage. */
LsMemory *ls_emulator_dump (LsEmulator *self);

/* The serial line. Bytes arrive at the emulator's present instant. */
guint ls_emulator_get_baud (LsEmulator *self);
void ls_emulator_receive (LsEmulator *self, const guint8 *data, gsize length);
/* All that it has sent since the last call; never NULL. */
GBytes *ls_emulator_take_sent (LsEmulator *self);
gboolean ls_emulator_has_sent (LsEmulator *self);
/* How long each of those bytes takes to leave its transmit buffer, or 0; a bench keeps this pace.
 */
gint64 ls_emulator_get_byte_time (LsEmulator *self);

/* How often it has dropped off its own USB port. */
guint ls_emulator_count_drops (LsEmulator *self);

/* Time, in microseconds. */
void ls_emulator_advance (LsEmulator *self, gint64 duration);
gint64 ls_emulator_get_time (LsEmulator *self);
/* How long until it does anything by itself, a blink included; or LS_TIME_NEVER. */
gint64 ls_emulator_get_next_event (LsEmulator *self);
/* How long until a timer shows another frame or runs an action; or LS_TIME_NEVER. */
gint64 ls_emulator_get_next_timer (LsEmulator *self);

void ls_emulator_set_contact (LsEmulator *self, guint sw, LsContact contact, gboolean down);
gboolean ls_emulator_is_closed (LsEmulator *self, guint sw, LsContact contact);
/* These two are of the middle contact. */
void ls_emulator_set_switch (LsEmulator *self, guint sw, gboolean down);
gboolean ls_emulator_is_down (LsEmulator *self, guint sw);
/* A tap takes no time. */
void ls_emulator_run_step (LsEmulator *self, LsStep step);
/* Goes through the real power-up, splash screens included, as time is advanced. */
void ls_emulator_power_cycle (LsEmulator *self);

/* The address whose legend is on the switch now, so that of the current frame. */
LsAddress ls_emulator_get_address (LsEmulator *self, guint sw);
/* The page and frame on the switch, for an emulator that was made from a compiled memory. Unlike
 * the address's own origin, this is right where two loops share the address. */
LsOrigin ls_emulator_get_origin (LsEmulator *self, guint sw);
/* Its image is valid until the emulator is next called. */
LsFace ls_emulator_get_face (LsEmulator *self, guint sw);
/* Puts an address on a switch as an attribute would. */
void ls_emulator_show (LsEmulator *self, guint sw, LsAddress address);

/* What happens when @trigger comes to @address on switch @sw, found by running the controller's
 * own logic: @targets gets the address that each switch is sent to, or LS_ADDRESS_NONE where it is
 * left alone. For LS_TRIGGER_TIMER that is the action once the page's frames have run out (merely
 * looping is none), and @delay_ms, if given, how long that takes. Returns whether there is any
 * target. It leaves the switches in no particular state: probe a copy. */
gboolean ls_emulator_probe (LsEmulator *self, guint sw, LsAddress address, LsTrigger trigger,
                            LsAddress targets[LS_MAX_SWITCHES], guint *delay_ms);

/* A way in which real controllers differ, or fail. Options may be set at any time, and outlast a
 * power cycle. A switch that is either on or off runs from 0 to 1. */
typedef struct
{
  const char *name;    /* "short-blocks" */
  const char *summary; /* N_() */
  int fallback, minimum, maximum;
  gboolean is_fault; /* it is broken or set wrongly, rather than another reading of the manual */
} LsEmulatorOption;

/* Ends with a NULL name. */
const LsEmulatorOption *ls_emulator_list_options (LsEmulator *self);
/* The error, an LS_ERROR_USAGE, lists the names or gives the range. */
gboolean ls_emulator_set_option (LsEmulator *self, const char *name, int value, GError **error);
gboolean ls_emulator_check_option (const LsEmulatorOption *option, int value, GError **error);
