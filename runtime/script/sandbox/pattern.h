/* Lua's string patterns. Lua's own matcher can backtrack for years where no limit is checked. */
#pragma once

#include "script/script.h"

#define UG_MAX_CAPTURES 32

typedef struct ug_capture {
    const char *start;
    const char *end; /* NULL while it is open */
    bool is_position;
} ug_capture;

typedef struct ug_matcher {
    lua_State *lua;
    const char *text, *text_end;
    const char *pattern, *pattern_end;
    size_t work; /* bytes looked at since the limits were checked */
    int depth, capture_count;
    ug_capture captures[UG_MAX_CAPTURES];
} ug_matcher;

/* The text and the pattern are strings at those places on the stack. */
void ug_matcher_begin(ug_matcher *matcher, lua_State *lua, int text, int pattern);

/* The end of the match that starts at `at`, or NULL. An opening ^ is the caller's to remove. */
const char *ug_matcher_try(ug_matcher *matcher, const char *at);

/* Counts work toward the next check of the limits. */
void ug_matcher_spend(ug_matcher *matcher, size_t bytes);
