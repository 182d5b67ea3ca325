/* Animations and zips, as files. */
#pragma once

#include <glib.h>

/* A GIF of 36x24 pixels. Frame N, counted from 0, darkens one more pixel and shows for
 * @delays[N % n_delays] milliseconds. */
GBytes *make_gif (guint n_frames, const guint *delays, guint n_delays);
/* The same as @name in the running test's folder. */
void write_gif (const char *name, guint n_frames, const guint *delays, guint n_delays);

/* A zip called @name in the running test's folder. @entries are pairs, up to a NULL: a name in the
 * zip, and the test's file that it holds, unpacked. */
void write_zip (const char *name, const char *const *entries);
