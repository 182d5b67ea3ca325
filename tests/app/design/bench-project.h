/* The full projects that the window's benchmarks open. */
#pragma once

#include "model/ls-project.h"

typedef struct
{
  const char *controller;
  guint n_switches, n_pages;
} BenchSize;

/* Lettered keys that fill screen after screen, each leading to one of them. */
LsProject *bench_project_new (BenchSize size);
