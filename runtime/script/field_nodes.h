/* Fields in Lua: the table ug.field, arithmetic on its nodes, and reading them. */
#pragma once

#include "script/reader.h"

void ug_push_field_library(lua_State *lua);

bool ug_read_node(ug_reader reader, const ug_property *property, ug_field_node *field);
