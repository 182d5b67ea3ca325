/* The base of the editable model objects. It stores their properties and records each change in
 * the project's history, so no edit can miss undo. Values are immutable: an edit replaces one. */
#pragma once

#include "model/ls-history.h"

#define LS_TYPE_OBJECT (ls_object_get_type ())
G_DECLARE_DERIVABLE_TYPE (LsObject, ls_object, LS, OBJECT, GObject)

struct _LsObjectClass
{
  GObjectClass parent_class;

  GParamSpec **specs; /* of the subclass's stored properties */
  guint n_specs;
};

/* Properties "name" and "extra" exist on every model object. A name is unique within its list: one
 * that is taken gets a number after it. */
const char *ls_object_get_name (LsObject *self);
void ls_object_set_name (LsObject *self, const char *name);

/* The file's keys that this version does not know, as a JSON object's text, or NULL. */
const char *ls_object_get_extra (LsObject *self);
void ls_object_set_extra (LsObject *self, const char *extra);

/* A new object of the same class with the same values, in no project. */
gpointer ls_object_clone (gpointer self);
/* Gives it every value of @model, which is of its class, but the name. */
void ls_object_assign (gpointer self, gpointer model);
