/* A backtracking matcher for Lua's string patterns. Each function takes a position `at` in the text
 * and an `item` of the pattern, and returns the end of the match, or NULL if there is none. */
#include "script/sandbox/pattern.h"

#include <string.h>

#define MAX_DEPTH 200        /* nested calls of try_rest, which bounds the C stack */
#define WORK_PER_CHECK 50000 /* bytes looked at between two checks of the limits */

void ug_matcher_begin(ug_matcher *matcher, lua_State *lua, int text, int pattern)
{
    size_t length;
    matcher->lua = lua;
    matcher->text = luaL_checklstring(lua, text, &length);
    matcher->text_end = matcher->text + length;
    matcher->pattern = luaL_checklstring(lua, pattern, &length);
    matcher->pattern_end = matcher->pattern + length;
    matcher->work = 0;
    matcher->depth = matcher->capture_count = 0;
}

void ug_matcher_spend(ug_matcher *matcher, size_t bytes)
{
    matcher->work += bytes;
    if (matcher->work > WORK_PER_CHECK) {
        matcher->work = 0;
        ug_script_check_limits(matcher->lua);
    }
}

/* Raises a Lua error about the pattern, and so never returns. */
static const char *refuse(const ug_matcher *matcher, const char *fault)
{
    luaL_error(matcher->lua, "the pattern %s", fault);
    return NULL;
}

/* Tests a byte against a class such as %a, in ASCII whatever the locale. An upper-case name gives
 * the complement, and any other byte after a % stands for itself. */
static bool in_class(uint8_t c, uint8_t name)
{
    bool digit = c >= '0' && c <= '9';
    bool letter = (c | 32) >= 'a' && (c | 32) <= 'z';
    bool visible = c > ' ' && c < 127;
    bool is_in;
    switch (name | 32) {
    case 'a': is_in = letter; break;
    case 'c': is_in = c < ' ' || c == 127; break;
    case 'd': is_in = digit; break;
    case 'g': is_in = visible; break;
    case 'l': is_in = letter && c >= 'a'; break;
    case 'p': is_in = visible && !letter && !digit; break;
    case 's': is_in = c == ' ' || (c >= '\t' && c <= '\r'); break;
    case 'u': is_in = letter && c < 'a'; break;
    case 'w': is_in = letter || digit; break;
    case 'x': is_in = digit || (letter && (c | 32) <= 'f'); break;
    case 'z': is_in = c == 0; break;
    default: return c == name;
    }
    return is_in == (name >= 'a');
}

/* Tests a byte against a set. `at` is just after the [ and `end` is at the ]. */
static bool in_set(uint8_t c, const uint8_t *at, const uint8_t *end)
{
    bool wanted = *at != '^';
    for (at += !wanted; at < end; at++) {
        bool found = *at == c;
        if (*at == '%') {
            found = in_class(c, *++at);
        } else if (at + 2 < end && at[1] == '-') {
            found = c >= at[0] && c <= at[2];
            at += 2;
        }
        if (found) {
            return wanted;
        }
    }
    return !wanted;
}

/* Returns the end of an item that matches one byte: a literal, a dot, a class or a set. */
static const char *item_end(ug_matcher *matcher, const char *item)
{
    const char *end = matcher->pattern_end;
    if (*item == '%') {
        return item + 1 < end ? item + 2 : refuse(matcher, "ends with '%'; write '%%'");
    }
    if (*item != '[') {
        return item + 1;
    }
    const char *first = item + 1 + (item[1] == '^');
    for (const char *at = first; at < end; at += *at == '%' && at + 1 < end ? 2 : 1) {
        if (*at == ']' && at > first) {
            ug_matcher_spend(matcher, (size_t)(at - item));
            return at + 1;
        }
    }
    return refuse(matcher, "lacks a ']'; close the set, or write '%['");
}

static bool item_matches(ug_matcher *matcher, const char *item, const char *end, char c)
{
    ug_matcher_spend(matcher, (size_t)(end - item));
    switch (*item) {
    case '.': return true;
    case '%': return in_class((uint8_t)c, (uint8_t)item[1]);
    case '[': return in_set((uint8_t)c, (const uint8_t *)item + 1, (const uint8_t *)end - 1);
    default: return c == *item;
    }
}

static const char *match_rest(ug_matcher *matcher, const char *at, const char *item);

/* Matches the rest of the pattern one level deeper, so that the caller can backtrack. */
static const char *try_rest(ug_matcher *matcher, const char *at, const char *item)
{
    if (++matcher->depth > MAX_DEPTH) {
        return refuse(matcher, "has more captures and repetitions than the limit of 200; split it");
    }
    ug_matcher_spend(matcher, 1);
    at = match_rest(matcher, at, item);
    matcher->depth--;
    return at;
}

static const char *open_capture(ug_matcher *matcher, const char *at, const char *item)
{
    if (matcher->capture_count == UG_MAX_CAPTURES) {
        return refuse(matcher, "has more captures than the limit of 32; split it");
    }
    bool is_position = item[1] == ')';
    matcher->captures[matcher->capture_count++] =
        (ug_capture){at, is_position ? at : NULL, is_position};
    at = try_rest(matcher, at, item + 1 + is_position);
    matcher->capture_count -= !at;
    return at;
}

static const char *close_capture(ug_matcher *matcher, const char *at, const char *item)
{
    for (int i = matcher->capture_count - 1; i >= 0; i--) {
        ug_capture *capture = &matcher->captures[i];
        if (!capture->end) {
            capture->end = at;
            at = try_rest(matcher, at, item + 1);
            capture->end = at ? capture->end : NULL;
            return at;
        }
    }
    return refuse(matcher, "has a ')' too many; write '%)'");
}

/* Matches %b, whose opening and closing characters are at `pair`. */
static const char *skip_balanced(ug_matcher *matcher, const char *at, const char *pair)
{
    if (matcher->pattern_end - pair < 2) {
        return refuse(matcher, "ends after '%b'; add two characters, as in '%b()'");
    }
    if (at == matcher->text_end || *at != pair[0]) {
        return NULL;
    }
    for (size_t open = 1; ++at < matcher->text_end;) {
        ug_matcher_spend(matcher, 1);
        open = *at == pair[1] ? open - 1 : open + (*at == pair[0]);
        if (open == 0) {
            return at + 1;
        }
    }
    return NULL;
}

/* Matches a back-reference such as %1: the text of an earlier capture once more. */
static const char *skip_captured(ug_matcher *matcher, const char *at, int index)
{
    if (index < 0 || index >= matcher->capture_count || !matcher->captures[index].end) {
        return refuse(matcher, "uses a capture that it has not made; check the number after '%'");
    }
    const ug_capture *capture = &matcher->captures[index];
    size_t length = (size_t)(capture->end - capture->start);
    ug_matcher_spend(matcher, length + 1);
    bool repeats = !capture->is_position && length <= (size_t)(matcher->text_end - at)
                && memcmp(at, capture->start, length) == 0;
    return repeats ? at + length : NULL;
}

/* Matches %b, a frontier %f or a back-reference, and moves `*item` past it. */
static const char *skip_special(ug_matcher *matcher, const char *at, const char **item)
{
    char kind = (*item)[1];
    const char *rest = *item += 2;
    if (kind == 'b') {
        at = skip_balanced(matcher, at, rest);
        *item += 2;
        return at;
    }
    if (kind != 'f') {
        return skip_captured(matcher, at, kind - '1');
    }
    if (*rest != '[') {
        return refuse(matcher, "lacks a set after '%f'; write one such as '%f[%w]'");
    }
    *item = item_end(matcher, rest);
    const char *before = at > matcher->text ? at - 1 : "";
    return !item_matches(matcher, rest, *item, *before) && item_matches(matcher, rest, *item, *at)
             ? at
             : NULL;
}

/* Matches an item that is followed, at `end`, by one of * + ? -, and then the rest of the
 * pattern. */
static const char *repeat(ug_matcher *matcher, const char *at, const char *item, const char *end)
{
    const size_t remaining = (size_t)(matcher->text_end - at);
    const size_t max_count = *end == '?' ? UG_MIN(remaining, 1) : remaining;
    const char *matched = NULL;
    size_t count = 0;
    /* A lazy repetition tries the rest before it takes each further byte. */
    if (*end == '-') {
        while (!(matched = try_rest(matcher, at + count, end + 1)) && count < max_count
               && item_matches(matcher, item, end, at[count])) {
            count++;
        }
        return matched;
    }
    /* A greedy repetition takes all that it can, and gives bytes back until the rest matches. */
    while (count < max_count && item_matches(matcher, item, end, at[count])) {
        count++;
    }
    for (count++; !matched && count-- > (size_t)(*end == '+');) {
        matched = try_rest(matcher, at + count, end + 1);
    }
    return matched;
}

/* Matches the pattern from `item` to its end. Lua's strings end with a zero, so one byte past an
 * item may always be looked at. */
static const char *match_rest(ug_matcher *matcher, const char *at, const char *item)
{
    while (at && item < matcher->pattern_end) {
        if (*item == '(' || *item == ')') {
            return (*item == '(' ? open_capture : close_capture)(matcher, at, item);
        }
        if (*item == '$' && item + 1 == matcher->pattern_end) {
            return at == matcher->text_end ? at : NULL;
        }
        if (*item == '%' && item[1] && strchr("bf0123456789", item[1])) {
            at = skip_special(matcher, at, &item);
            continue;
        }
        const char *end = item_end(matcher, item);
        if (*end && strchr("*+?-", *end)) {
            return repeat(matcher, at, item, end);
        }
        at = at < matcher->text_end && item_matches(matcher, item, end, *at) ? at + 1 : NULL;
        item = end;
    }
    return at;
}

const char *ug_matcher_try(ug_matcher *matcher, const char *at)
{
    matcher->depth = matcher->capture_count = 0;
    return try_rest(matcher, at, matcher->pattern);
}
