/* What the files of this test program share. Bytes are written as ls_hex_parse() reads them. */
#pragma once

#include "device/ls-compile.h"
#include "device/ls-emulator.h"
#include "support/ls-test.h"

LsEmulator *new_emulator (const char *id);
/* From the text of a project file, as for ls_test_project(). */
LsMemory *compile_text (const char *json);
LsEmulator *run_text (const char *json);
/* Gives a page so many blank frames. */
void set_frames (LsProject *project, const char *page, guint count);
void put_dot (LsPage *page, int x, int y, LsColor color);

void send_bytes (LsEmulator *emulator, const char *bytes);
void wait_ms (LsEmulator *emulator, guint ms);
/* Steps with spaces between them: "tap:1 wait:100". */
void run_steps (LsEmulator *emulator, const char *steps);
void set_option (LsEmulator *emulator, const char *name, int value);
/* @head, then @count times @unit, then @tail; valid until the next call but three. */
const char *repeat (const char *head, const char *unit, guint count, const char *tail);

void assert_bytes_at (const char *where, GBytes *bytes, const char *expected);
void assert_sent_at (const char *where, LsEmulator *emulator, const char *expected);
void assert_stored_at (const char *where, LsEmulator *emulator, LsRegion region, guint index,
                       const char *expected);
#define assert_sent(emulator, expected) assert_sent_at (G_STRLOC, emulator, expected)
#define assert_reply(emulator, command, expected)                                                  \
  (send_bytes (emulator, command), assert_sent (emulator, expected))
/* NULL expects an empty chunk. */
#define assert_chunk(memory, region, index, expected)                                              \
  assert_bytes_at (G_STRLOC, ls_memory_get (memory, region, index), expected)
#define assert_stored(emulator, region, index, expected)                                           \
  assert_stored_at (G_STRLOC, emulator, region, index, expected)
#define assert_shows(emulator, sw, address)                                                        \
  g_assert_cmphex (ls_emulator_get_address (emulator, sw), ==, address)
#define assert_lit(emulator, sw, color)                                                            \
  g_assert_cmphex (ls_emulator_get_face (emulator, sw).backlight, ==, color)

LsColor get_pixel (LsEmulator *emulator, guint sw, int x, int y);
/* How many pixels of @area are not the paper's colour. */
guint count_ink (LsEmulator *emulator, guint sw, LsRect area);
/* @rows, top first and with spaces between them, have # for dark and . for clear. */
void assert_glass (LsEmulator *emulator, guint sw, int left, int top, const char *rows);

void assert_same_chunks (LsMemory *a, LsMemory *b);
/* The first with that code, or NULL. */
const LsFinding *find_finding (GPtrArray *findings, LsFindingCode code);
