#include "model/ls-trigger.h"

const LsTrigger ls_trigger_order[LS_N_TRIGGERS] = {
  LS_TRIGGER_TOP, LS_TRIGGER_PRESS, LS_TRIGGER_BOTTOM, LS_TRIGGER_HOLD, LS_TRIGGER_TIMER,
};

static const LsTrigger triggers[LS_N_CONTACTS] = {
  [LS_CONTACT_MIDDLE] = LS_TRIGGER_PRESS,
  [LS_CONTACT_TOP] = LS_TRIGGER_TOP,
  [LS_CONTACT_BOTTOM] = LS_TRIGGER_BOTTOM,
};

LsTrigger
ls_trigger_of_contact (LsContact contact)
{
  return triggers[contact];
}

LsContact
ls_trigger_get_contact (LsTrigger trigger)
{
  for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
    if (triggers[contact] == trigger)
      return contact;
  return LS_CONTACT_MIDDLE;
}

gboolean
ls_trigger_is_press (LsTrigger trigger)
{
  return triggers[ls_trigger_get_contact (trigger)] == trigger;
}

gboolean
ls_trigger_is_offered (LsTrigger trigger, LsProject *project)
{
  if (!ls_trigger_is_press (trigger))
    return (ls_project_get_capabilities (project)
            & (trigger == LS_TRIGGER_HOLD ? LS_CAN_HOLD : LS_CAN_TIME_OUT))
           != 0;
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    if (ls_controller_has_contact (ls_project_get_controller (project), sw,
                                   ls_trigger_get_contact (trigger)))
      return TRUE;
  return FALSE;
}

gboolean
ls_trigger_page_has_any (LsPage *page)
{
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    if (ls_page_get_action (page, trigger) != NULL)
      return TRUE;
  return FALSE;
}
