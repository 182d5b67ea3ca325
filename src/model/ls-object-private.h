/* What the model's classes build on. */
#pragma once

#include "model/ls-list-private.h"
#include "model/ls-project.h"

/* The first property id of a subclass; its table has NULL below that. */
#define LS_OBJECT_FIRST_PROP 3
#define LS_STORED (G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS)
#define LS_READ_ONLY (G_PARAM_READABLE | G_PARAM_STATIC_STRINGS)

void ls_object_class_store (LsObjectClass *klass, GParamSpec **specs, guint n_specs);
const GValue *ls_object_peek (gpointer self, GParamSpec *spec);
void ls_object_store_uint (gpointer self, GParamSpec *spec, guint number);
/* An object, a boxed value, a variant or a plain pointer, as @spec says. */
void ls_object_store_pointer (gpointer self, GParamSpec *spec, gconstpointer pointer);
void ls_object_flip (LsChange *change);
void ls_object_adopt (gpointer self, LsHistory *history, LsList *list);
/* Makes several changes one step; nothing where the object is in no project. */
void ls_object_begin (gpointer self);
void ls_object_end (gpointer self);
