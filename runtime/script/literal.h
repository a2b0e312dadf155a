/* Writes values as Lua literals, so that a setting or a saved level reads them back unchanged. */
#pragma once

#include "core/text.h"
#include "script/script.h"

/* Appends the value of a property's `field` to `text`, as a setting would give it. Texts, paths
 * and choices therefore have no quotes, unless they are inside a table. */
bool ug_write_property(ug_build *build, ug_text *text, const ug_property *property,
                       const void *field);

/* Appends the value on top of the stack to `text`. For a value that cannot be written, such as a
 * function, it returns false without failing the build. Callers pass a `depth` of 0. */
bool ug_write_lua_value(lua_State *lua, ug_text *text, int depth);
