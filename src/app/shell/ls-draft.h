/* Keeps a copy of unsaved work on disk, so that a crash loses only the last few seconds. */
#pragma once

#include "app/shell/ls-document.h"

#define LS_TYPE_DRAFT (ls_draft_get_type ())
G_DECLARE_FINAL_TYPE (LsDraft, ls_draft, LS, DRAFT, GObject)

/* A draft is claimed for as long as its object lives; its files outlast the object. */
LsDraft *ls_draft_new (void);
/* Claims the drafts that no running program has. */
GPtrArray *ls_draft_list_abandoned (void);

/* From now on the draft follows @document, and is removed whenever that has nothing unsaved. */
void ls_draft_follow (LsDraft *self, LsDocument *document);
/* Removes the files and stops following. */
void ls_draft_discard (LsDraft *self);

/* The draft's own project file. */
const char *ls_draft_get_file (LsDraft *self);
/* What the document was called, and its file (or NULL). */
char *ls_draft_dup_title (LsDraft *self);
char *ls_draft_dup_origin (LsDraft *self);
/* What that file held, as in ls-disk-file.h; or NULL. */
char *ls_draft_dup_origin_digest (LsDraft *self);
