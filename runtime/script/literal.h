/* Values written as Lua, so that a setting or a saved level reads them back the same. */
#pragma once

#include "core/text.h"
#include "script/script.h"

/* At the top, text and choices are bare, as in a setting. */
bool ug_write_property(ug_build *build, ug_text *text, const ug_property *property,
                       const void *field);

/* Writes the value on top of the stack. False, with no failure in the build, for a value that
 * cannot be written, such as a function. `depth` starts at 0. */
bool ug_write_lua_value(lua_State *lua, ug_text *text, int depth);
