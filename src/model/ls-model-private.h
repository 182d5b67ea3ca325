/* What the model's classes need of each other. */
#pragma once

#include "model/ls-project.h"

/* One recorded change. Flipping it swaps the present with what it holds, so undo and redo are the
 * same operation. */
typedef struct
{
  GObject *target;  /* borrowed: a project keeps all that it ever held */
  GParamSpec *spec; /* a property of an LsObject; NULL for an LsList's item */
  GValue other;     /* the property's other value, or the item */
  guint position;
} LsChange;

/* Takes over the change's value. A group must be open. */
void ls_history_record (LsHistory *self, LsChange *change);
void ls_history_clear (LsHistory *self);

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
/* A new object of the same class with the same values, in no project. */
gpointer ls_object_clone (gpointer self);
void ls_object_adopt (gpointer self, LsHistory *history, LsList *list);
/* Makes several changes one step; nothing where the object is in no project. */
void ls_object_begin (gpointer self);
void ls_object_end (gpointer self);

LsList *ls_list_new (GType item_type, LsHistory *history);
void ls_list_flip (LsChange *change);
void ls_list_rename (LsList *self, LsObject *item, const char *old_name);

/* Rewrites links. It gives NULL for a link that is to go. */
typedef gpointer (*LsRelinkFunc) (gpointer target, gpointer user_data);
/* For a page, a screen or a scenario. Returns whether any link differs; only if @apply does it
 * change them. */
gboolean ls_relink (gpointer object, LsRelinkFunc relink, gpointer user_data, gboolean apply);
/* An LsRelinkFunc that looks the target up in a GHashTable. */
gpointer ls_relink_by_table (gpointer target, gpointer table);

/* For frames that a file gives, which need not be what the drawing and the text would make. */
void ls_page_set_layers (LsPage *self, GPtrArray *drawing, const LsText *text, GPtrArray *frames);
