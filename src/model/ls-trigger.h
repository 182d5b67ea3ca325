/* Which contact sets which action off. */
#pragma once

#include "model/ls-project.h"

/* As they are listed to the user: a rocker's from the top, and then those that take time. */
extern const LsTrigger ls_trigger_order[LS_N_TRIGGERS];

LsTrigger ls_trigger_of_contact (LsContact contact);
/* The middle one for a trigger that is no press. */
LsContact ls_trigger_get_contact (LsTrigger trigger);
/* Whether it comes at the moment that a contact closes. */
gboolean ls_trigger_is_press (LsTrigger trigger);
/* Whether the project's pages can have an action for it. */
gboolean ls_trigger_is_offered (LsTrigger trigger, LsProject *project);
gboolean ls_trigger_page_has_any (LsPage *page);
