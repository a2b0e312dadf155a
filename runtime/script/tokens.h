/* Just enough of Lua's syntax to step over strings and comments. */
#pragma once

#include <stdbool.h>

/* Past the comment, string, name or single other byte that starts at `at`, which is not the end. */
const char *ug_lua_token_end(const char *at);

/* Past that token, and the spaces and comments after it. */
const char *ug_lua_next_token(const char *at);

bool ug_lua_in_name(char c);

/* Whether Lua takes all of `text` as a name, which a keyword is not. */
bool ug_lua_is_name(const char *text);

/* Whether that name, and no longer one, starts at `at`. */
bool ug_lua_at_name(const char *at, const char *name);

/* From 1. */
int ug_lua_line_of(const char *text, const char *at);
