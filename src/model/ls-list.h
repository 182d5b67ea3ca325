/* An undoable GListModel of named model objects. It owns its items; getters borrow. */
#pragma once

#include "model/ls-object.h"

#define LS_TYPE_LIST (ls_list_get_type ())
G_DECLARE_FINAL_TYPE (LsList, ls_list, LS, LIST, GObject)

guint ls_list_get_length (LsList *self);
gpointer ls_list_get (LsList *self, guint position);
/* -1 where it is absent. */
int ls_list_index_of (LsList *self, gconstpointer item);
/* By name, in constant time; NULL where there is none. */
gpointer ls_list_find (LsList *self, const char *name);
/* @wanted itself if it is free, else "@wanted 2" and so on. */
char *ls_list_dup_free_name (LsList *self, const char *wanted);

void ls_list_insert (LsList *self, guint position, gpointer item);
void ls_list_append (LsList *self, gpointer item);
void ls_list_move (LsList *self, gpointer item, guint position);
/* Pages and screens leave through ls_project_remove_*(), which also clears the links to them. */
void ls_list_remove (LsList *self, gpointer item);
