#pragma once

#include "support/ls-test.h"

/* Mono pictures are written as rows of # and . with a space between rows. */
LsImage *picture_new (const char *rows);
char *picture_to_string (LsImage *image);

#define assert_picture(image, rows)                                                                \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *actual_ = picture_to_string (image);                                          \
    g_assert_cmpstr (actual_, ==, rows);                                                           \
  }                                                                                                \
  G_STMT_END
