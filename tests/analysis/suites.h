#pragma once

#include "analysis/graph/ls-graph.h"
#include "analysis/panels.h"
#include "support/ls-test.h"

/* Compiled and checked. */
LsGraph *make_graph (LsProject *project, LsGraphLevel level);

void add_check_tests (void);
void add_proof_tests (void);
void add_graph_tests (void);
void add_layout_tests (void);
void add_simulation_tests (void);
void add_command_tests (void);
