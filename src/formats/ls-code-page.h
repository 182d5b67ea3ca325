/* Tells the code page of text that is not Unicode from the text itself, even a few words. */
#pragma once

#include <glib.h>

typedef enum
{
  LS_CODE_PAGES_WINDOWS, /* in which spreadsheets save text */
  LS_CODE_PAGES_DOS,     /* in which Windows writes the names in a zip */
} LsCodePages;

/* The name, for g_convert(), of the likeliest code page in which all of @text is valid. Where the
 * text does not decide, it is the one of the user's language. */
const char *ls_code_page_guess (const char *text, gsize length, LsCodePages family);
