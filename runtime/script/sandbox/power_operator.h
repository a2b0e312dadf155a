/* How the sandbox rewrites the operator ^; power_operator.c explains why. */
#pragma once

/* The mark is a string that is no number and that a script has no reason to hold. */
#define UG_POWER_MARK "\x01pow"

/* The Lua source that is compiled in place of each ^. */
#define UG_POWER_REWRITE "^\"" UG_POWER_MARK "\"^"
