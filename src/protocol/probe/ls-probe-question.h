/* What a test of a controller asks of the person at the bench, and how it reaches them. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *id;    /* as it is typed and recorded */
  const char *label; /* N_() */
} LsProbeChoice;

typedef struct
{
  const char *id;
  const char *text; /* translated */
  /* Ends with a NULL id. NULL for a press, which the controller itself answers. */
  const LsProbeChoice *choices;
  gboolean is_consent; /* its first choice lets the test write, and its second does not */
} LsProbeQuestion;

/* In place of the index of a choice. */
#define LS_QUESTION_OPEN (-1)
#define LS_QUESTION_SKIPPED (-2)

/* These are called on the session's thread, and none may wait for the person. */
typedef struct
{
  /* @question lasts until `withdraw`. */
  void (*pose) (const LsProbeQuestion *question, gpointer user_data);
  int (*poll) (gpointer user_data);
  /* @answer is a choice's id, or one of the words below. */
  void (*withdraw) (const char *answer, gpointer user_data);
  /* Translated: what the test turns to. */
  void (*tell) (const char *step, gpointer user_data);
  gpointer user_data;
} LsTester;

#define LS_ANSWER_SKIPPED "skipped"
#define LS_ANSWER_PRESSED "pressed"
#define LS_ANSWER_STOPPED "stopped"
