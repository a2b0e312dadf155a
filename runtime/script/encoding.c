/* Converts a script's bytes to UTF-8 with \n, or says why they are not text. */
#include "script/encoding.h"

#include "asset/utf16.h"
#include "core/utf8.h"
#include "script/tokens.h"

#include <string.h>

/* Turns \r, \r\n and the \r\r\n of a doubly converted file into \n, in place. It also drops the
 * Ctrl-Z that ends a file from DOS. */
static void unify_line_ends(char *text)
{
    char *to = text + strcspn(text, "\r\x1a");
    for (const char *from = to; *from && strcmp(from, "\x1a") != 0; from++) {
        if (*from != '\r') {
            *to++ = *from;
        } else if (from[strspn(from, "\r") < 3 ? strspn(from, "\r") : 0] != '\n') {
            *to++ = '\n';
        }
    }
    *to = '\0';
}

static bool is_ascii(const char *text)
{
    uint8_t bits = 0;
    for (size_t i = 0, length = strlen(text); i < length; i++) {
        bits |= (uint8_t)text[i];
    }
    return bits < 0x80;
}

/* Fails the build at the first byte outside a comment that is not valid UTF-8. */
static bool check_utf8(ug_build *build, const char *path, const char *text)
{
    ug_location where = {path, 1};
    for (const char *at = text; *at;) {
        const char *token_end = ug_lua_token_end(at);
        bool is_comment = at[0] == '-' && at[1] == '-';
        while (at < token_end) {
            size_t length = is_comment ? 1 : ug_utf8_length(at);
            if (length == 0) {
                return ug_fail_in(build, UG_ERROR_FILE, where,
                                  "the byte 0x%02X is in some code page, which the file does not "
                                  "name; save the script as UTF-8",
                                  (uint8_t)*at);
            }
            where.line += *at == '\n';
            at += length;
        }
    }
    return true;
}

const char *ug_read_text_file(ug_build *build, const char *path, ug_location where)
{
    ug_bytes bytes;
    if (!ug_file_read(build, path, where, &bytes)) {
        return NULL;
    }
    if (!ug_convert_utf16(build, &bytes)) {
        return NULL;
    }
    /* A zero byte means a binary file, and compiled Lua starts with an escape. */
    if (strlen(bytes.data) != bytes.size || bytes.data[0] == '\x1b') {
        ug_report(build, UG_ERROR_FILE, (ug_location){path, 1},
                  "this is not text in UTF-8 or UTF-16; give a Lua script in one of those");
        return NULL;
    }
    char *text = bytes.data;
    while (strncmp(text, "\xef\xbb\xbf", 3) == 0) {
        text += 3;
    }
    unify_line_ends(text);
    return is_ascii(text) || check_utf8(build, path, text) ? text : NULL;
}
