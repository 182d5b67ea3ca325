/* Names that every layer shares. In code, switches count from 0 (`sw`); users count from 1. */
#pragma once

#include <gio/gio.h>

#include "base/ls-switch-set.h"
#include "base/ls-time.h"

/* 0xRRGGBB. */
typedef guint32 LsColor;
#define LS_COLOR_BLACK ((LsColor) 0x000000)
#define LS_COLOR_WHITE ((LsColor) 0xffffff)

/* A place in a controller's storage. Every controller counts from 1. */
typedef guint LsAddress;
#define LS_ADDRESS_NONE ((LsAddress) 0)

typedef enum
{
  LS_PIXELS_MONO,
  LS_PIXELS_COLOR
} LsPixelKind;

typedef enum
{
  LS_REPORT_PRESS,
  LS_REPORT_RELEASE,
  LS_N_REPORTS
} LsReportKind;

typedef enum
{
  LS_CONTACT_MIDDLE, /* a pushbutton's only one */
  LS_CONTACT_TOP,
  LS_CONTACT_BOTTOM,
  LS_N_CONTACTS
} LsContact;

/* What sets an action off. */
typedef enum
{
  LS_TRIGGER_PRESS, /* of the middle contact */
  LS_TRIGGER_TIMER,
  LS_TRIGGER_TOP,
  LS_TRIGGER_BOTTOM,
  LS_TRIGGER_HOLD, /* the middle contact is kept down; only a hosted project has it */
  LS_N_TRIGGERS
} LsTrigger;

typedef struct _LsController LsController;
typedef struct _LsPage LsPage;
typedef struct _LsProject LsProject;
typedef struct _LsScreen LsScreen;
