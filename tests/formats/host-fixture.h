/* A project's exported C code, compiled, loaded, and wired to the emulator of its controller. */
#pragma once

#include "device/ls-virtual-link.h"
#include "support/exchange-fixture.h"

#define STRICT_FLAGS "-Wall -Wextra -Wshadow -Wconversion -pedantic -Werror"

typedef enum
{
  HOST_PRESS,
  HOST_RELEASE,
  HOST_HOLD
} HostEventKind;

typedef struct
{
  HostEventKind kind;
  guint sw;
  LsContact contact;
  int page; /* -1 for none */
} HostEvent;

typedef struct _Host Host;

struct _Host
{
  LsMemory *memory;
  LsEmulator *emulator;
  LsLink *link;
  gboolean is_unplugged;
  GArray *events;   /* of HostEvent */
  GByteArray *sent; /* but for pings */

  /* Called for each event, and after each tick. */
  void (*on_event) (Host *self, const HostEvent *event);
  void (*on_tick) (Host *self, guint ms);
  gpointer data;

  /* The generated functions, with switches from 0 and -1 for no page. */
  void *library;
  void (*receive) (int byte);
  void (*tick) (int ms);
  int (*output) (guint8 *bytes);
  int (*show_screen) (int screen);
  int (*show_page) (int sw, int page);
  int (*get_page) (int sw);
  int (*is_settled) (void);
  int (*is_lost) (void);
};

/* Nothing has been sent yet. */
Host *host_new (LsProject *project);
void host_free (Host *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Host, host_free)

/* Runs a host's main loop. */
void host_run (Host *self, guint ms);
/* Runs until the panel shows the pages that the code says it does, which must come about. */
void host_settle (Host *self);
/* Gives the code these bytes, as ls_hex_parse() reads them. */
void host_feed (Host *self, const char *bytes);
/* "press 1 Off, release 1 Off", and forgets them. */
char *host_take_events (Host *self);
/* The names of the pages that the emulator shows, with _ for none. */
char *host_dup_shown (Host *self);

/* Runs in the test's folder, must succeed, and gives its standard output. */
char *run_in_folder (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* ls_random_project() with screens that remember and keep; if hosted, with holds and time-outs too.
 * Its settings hide no report. */
LsProject *host_random_project (const LsController *controller, guint32 seed, gboolean hosted);
