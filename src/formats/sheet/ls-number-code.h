/* A spreadsheet's number format, cut into its sections. */
#pragma once

#include <glib.h>

#define LS_NUMBER_CODE_MAX_LENGTH 255
#define LS_NUMBER_CODE_MAX_SECTIONS 4
/* The symbols that stand for all of the value: "G" is the word General. */
#define LS_NUMBER_CODE_WHOLE_VALUE "G@"

typedef struct
{
  gunichar character;
  gboolean literal; /* it is shown as it is; any other is ASCII */
} LsNumberSymbol;

typedef struct
{
  const LsNumberSymbol *symbols;
  guint n_symbols;
  /* Its condition: the values below, at and above the limit that it is for. All FALSE for none. */
  gboolean below, at, above;
  double limit;
} LsNumberSection;

/* It points into itself, and so cannot be copied. */
typedef struct
{
  LsNumberSymbol symbols[LS_NUMBER_CODE_MAX_LENGTH];
  LsNumberSection sections[LS_NUMBER_CODE_MAX_SECTIONS];
  guint n_for_numbers;
  const LsNumberSection *text; /* the section for text, or NULL */
} LsNumberCode;

/* @code is valid UTF-8. Colours and locales are dropped. */
void ls_number_code_parse (const char *code, LsNumberCode *parsed);

/* The section for @value. One that is for negative numbers alone spells its own sign. */
const LsNumberSection *ls_number_code_choose (const LsNumberCode *self, double value,
                                              gboolean *needs_minus);
