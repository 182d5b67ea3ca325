/* Changes to the values of a copy of a text, which is then given to ls_lettering_apply(). */
#pragma once

#include "model/ls-project.h"

/* The names in braces that are still plain text, as far as @text has room for more values. */
GStrv ls_value_edit_list_offers (const LsText *text);
/* Makes @name one of its values, with the sample that another page of @project has for it. Returns
 * FALSE where it has no room for more. */
gboolean ls_value_edit_add (LsText *text, LsProject *project, const char *name);
/* The same for each offer that is not in @old_string, and is a value elsewhere in @project. */
void ls_value_edit_adopt (LsText *text, LsProject *project, const char *old_string);
/* Its braces become plain text, and its bar graph stays where the sample has it. */
void ls_value_edit_remove (LsText *text, const char *name);
/* Refuses what is too long, and all but a number where the bar graph follows it. */
gboolean ls_value_edit_set_sample (LsText *text, const char *name, const char *sample,
                                   GError **error);

/* The value that the bar graph had best follow: the text's first number, or a new one. */
char *ls_value_edit_suggest_bar_value (const LsText *text, LsProject *project);
/* Has a bar graph follow @name, or for NULL nothing. A new value starts at the bar's level. */
gboolean ls_value_edit_follow (LsText *text, LsProject *project, const char *name, GError **error);
/* Refuses ends that are equal or vast. */
gboolean ls_value_edit_set_range (LsText *text, LsBarRange range);
/* Sets `bar`, by way of the sample where it follows a value. */
void ls_value_edit_set_bar (LsText *text, int percent);

/* Of the samples, and of what the bar graph follows. */
gboolean ls_value_edit_are_alike (const LsText *a, const LsText *b);
void ls_value_edit_copy (LsText *text, const LsText *model);
/* Whether @after lacks a value that @before shows. Either may be NULL. */
gboolean ls_value_edit_loses (const LsText *before, const LsText *after);
