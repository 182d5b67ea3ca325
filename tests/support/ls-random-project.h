/* Seeded projects that use whatever their controller can do, and compile without an error. */
#pragma once

#include "model/ls-controller.h"
#include "model/ls-project.h"
#include "model/ls-step.h"

/* From 1 to @max_pages pages, which may be at most 100. Every frame is noise, so that no two look
 * alike; colours and times are ones that the controller has exactly. */
LsProject *ls_random_project (const LsController *controller, guint32 seed, guint max_pages);

/* Mostly taps and waits. */
LsStep ls_random_step (GRand *rand, guint n_switches);
