/* What the files of this family share. */
#pragma once

#include "controllers/engkit/ls-engkit.h"
#include "device/ls-compiler.h"

typedef enum
{
  LS_ENGKIT_5,
  LS_ENGKIT_6,
  LS_ENGKIT_7FF,
  LS_ENGKIT_7FS,
  LS_ENGKIT_7DS,
  LS_ENGKIT_8R,
  LS_ENGKIT_N_MODELS
} LsEngkitId;

/* What tells one kit from another on the wire. */
typedef struct
{
  LsEngkitId id;
  const LsController *controller;
  const char *board; /* these two are its answer to the identify command */
  guint8 code;
  LsEngkitType images[LS_ENGKIT_MAX_SWITCHES];
  LsEngkitType blocks, setup;

  LsEngkitDisplay level_command;
  guint8 max_level, usual_level;
  const char *level_key; /* of the setting, which counts from its own minimum */
} LsEngkitModel;

extern const LsEngkitModel ls_engkit_models[LS_ENGKIT_N_MODELS];

const LsEngkitModel *ls_engkit_get_model (const LsController *controller);
gboolean ls_engkit_is_oled (const LsEngkitModel *model);
gboolean ls_engkit_is_rocker (const LsEngkitModel *model);
gsize ls_engkit_get_image_size (LsEngkitType type);
/* The least time for which a frame shows. */
guint ls_engkit_get_least_ms (LsEngkitType type);

extern const LsStorage ls_engkit_storage;
extern const LsDriver ls_engkit_lcd_driver;
extern const LsDriver ls_engkit_oled_driver;
void ls_engkit_compile (LsCompiler *compiler);
/* Each kit has an emulator class of its own, with the variants that apply to it. */
GType ls_engkit_get_emulator_type (LsEngkitId id);
