/* Lua's string patterns, matched under the script's limits. Lua's own matcher can backtrack for
 * years where no limit is checked. */
#pragma once

#include "script/script.h"

#define UG_MAX_CAPTURES 32

typedef struct ug_capture {
    const char *start;
    const char *end;  /* NULL while it is open */
    bool is_position; /* true for (), which captures a position and no text */
} ug_capture;

typedef struct ug_matcher {
    lua_State *lua;
    const char *text, *text_end;
    const char *pattern, *pattern_end;
    size_t work; /* bytes looked at since the limits were checked */
    int depth, capture_count;
    ug_capture captures[UG_MAX_CAPTURES];
} ug_matcher;

/* Prepares a matcher. `text` and `pattern` are stack indices of strings, which must stay there
 * while it is used. */
void ug_matcher_begin(ug_matcher *matcher, lua_State *lua, int text, int pattern);

/* Returns the end of the match that starts at `at`, or NULL. The caller removes an opening ^ first.
 * A malformed pattern raises a Lua error. */
const char *ug_matcher_try(ug_matcher *matcher, const char *at);

/* Counts work toward the next check of the limits, which may unwind with a Lua error. */
void ug_matcher_spend(ug_matcher *matcher, size_t bytes);
