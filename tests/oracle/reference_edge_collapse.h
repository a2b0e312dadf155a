/* The reference implementation of edge collapse. It has no half-edges: every question about the
 * mesh is answered by reading all of its triangles. */
#pragma once

#include "result/result.h"

/* Runs one pass of ug_edge_collapser_simplify on the section itself. Removed triangles leave its
 * indices, and its normals become the sums of those that have merged. No vertex may have two
 * neighbours at the same distance, because ties may break otherwise. */
void reference_edge_collapse(ug_section *section, float max_error);
