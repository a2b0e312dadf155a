/* A minimal Lua tokenizer, which knows just enough to step over strings and comments. */
#pragma once

#include <stdbool.h>

/* Returns the end of the comment, string, name or single other byte that starts at `at`. That
 * must not be the end of the text. */
const char *ug_lua_token_end(const char *at);

/* Returns the start of the next token, past any spaces and comments, or the end of the text. */
const char *ug_lua_next_token(const char *at);

/* Returns whether a character may be part of a name. */
bool ug_lua_in_name(char c);

/* Returns whether all of `text` is one Lua name. A keyword is not a name. */
bool ug_lua_is_name(const char *text);

/* Returns whether that name, and not a longer one, starts at `at`. */
bool ug_lua_at_name(const char *at, const char *name);

/* Returns the number of the line of `text` on which `at` lies, counted from 1. */
int ug_lua_line_of(const char *text, const char *at);
