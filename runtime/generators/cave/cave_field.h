/* ug.field.cave: the node that turns any cave into a signed distance field. */
#pragma once

#include "field/nodes.h"

extern const ug_node_class ug_cave_node;
