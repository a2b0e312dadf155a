/* A character is a lead byte, whose high bits give its length, followed by continuation bytes of
 * the form 10xxxxxx, which carry six bits each. */
#include "core/utf8.h"

#include <stdbool.h>

size_t ug_utf8_length(const char *text)
{
    /* By length, the lowest code point that needs so many bytes. */
    static const uint32_t min_code[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t code = (uint8_t)text[0];
    if (code < 0xc0 || code >= 0xf8) {
        return code < 0x80 ? 1 : 0;
    }
    size_t length = code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
    code &= 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        /* The terminator fails this test too, so nothing past it is read. */
        if (((uint8_t)text[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | ((uint8_t)text[i] & 0x3f);
    }
    bool is_surrogate = code >= 0xd800 && code < 0xe000;
    return code >= min_code[length] && code <= 0x10ffff && !is_surrogate ? length : 0;
}

char *ug_utf8_encode(char *to, uint32_t code)
{
    static const uint8_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    int continuations = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *to++ = (char)(leads[continuations] | code >> (6 * continuations));
    while (continuations-- > 0) {
        *to++ = (char)(0x80 | (code >> (6 * continuations) & 0x3f));
    }
    return to;
}
