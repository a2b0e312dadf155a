/* Steps through Lua source without parsing it. An unfinished string or comment ends with the
 * text. */
#include "script/tokens.h"

#include <string.h>

bool ug_lua_in_name(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

/* Returns the end of a long bracket such as [==[ ... ]==], or NULL if none starts here. */
static const char *skip_long_bracket(const char *at)
{
    size_t level = *at == '[' ? strspn(at + 1, "=") : 0;
    if (*at != '[' || at[1 + level] != '[') {
        return NULL;
    }
    for (at += 2; *at; at++) {
        if (*at == ']' && strspn(at + 1, "=") == level && at[1 + level] == ']') {
            return at + level + 2;
        }
    }
    return at;
}

const char *ug_lua_token_end(const char *at)
{
    bool is_comment = at[0] == '-' && at[1] == '-';
    const char *end = skip_long_bracket(is_comment ? at + 2 : at);
    if (end || is_comment) {
        return end ? end : at + strcspn(at, "\n");
    }
    end = at + 1;
    if (*at == '"' || *at == '\'') {
        while (*end && *end != *at) {
            end += end[0] == '\\' && end[1] ? 2 : 1;
        }
        end += *end != '\0';
    }
    while (ug_lua_in_name(*at) && ug_lua_in_name(*end)) {
        end++;
    }
    return end;
}

const char *ug_lua_next_token(const char *at)
{
    do {
        at = ug_lua_token_end(at);
        at += strspn(at, " \t\r\n");
    } while (at[0] == '-' && at[1] == '-');
    return at;
}

bool ug_lua_is_name(const char *text)
{
    static const char *const keywords[] = {
        "and",      "break",  "do",   "else", "elseif", "end",   "false", "for",
        "function", "goto",   "if",   "in",   "local",  "nil",   "not",   "or",
        "repeat",   "return", "then", "true", "until",  "while",
    };
    for (size_t i = 0; i < sizeof keywords / sizeof keywords[0]; i++) {
        if (strcmp(keywords[i], text) == 0) {
            return false;
        }
    }
    return ug_lua_in_name(text[0]) && text[0] > '9' && *ug_lua_token_end(text) == '\0';
}

bool ug_lua_at_name(const char *at, const char *name)
{
    return strncmp(at, name, strlen(name)) == 0 && !ug_lua_in_name(at[strlen(name)]);
}

int ug_lua_line_of(const char *text, const char *at)
{
    int line = 1;
    for (; text < at; text++) {
        line += *text == '\n';
    }
    return line;
}
