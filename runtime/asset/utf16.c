/* Recognises UTF-16 by its first two bytes, and converts it to UTF-8. */
#include "asset/utf16.h"

#include "core/utf8.h"

/* A code point above U+FFFF takes two units, each with one of these in its upper six bits and a
 * part of the code point in its lower ten. */
enum { HIGH_SURROGATE = 0xd800 >> 10, LOW_SURROGATE = 0xdc00 >> 10 };

static bool convert_utf16(ug_build *build, ug_bytes *bytes, bool big_endian)
{
    const uint8_t *from = (const uint8_t *)bytes->data;
    /* A unit of two bytes becomes at most three. */
    char *text = UG_SCRATCH(build, char, bytes->size / 2 * 3 + 1);
    if (!text) {
        return false;
    }
    char *to = text;
    uint32_t high_half = 0;
    for (size_t i = 0; i + 1 < bytes->size; i += 2) {
        uint32_t unit = (uint32_t)from[i + !big_endian] << 8 | from[i + big_endian];
        if (unit >> 10 == LOW_SURROGATE && high_half) {
            to = ug_utf8_encode(to, 0x10000 + ((high_half & 0x3ff) << 10 | (unit & 0x3ff)));
        } else if (unit >> 10 != HIGH_SURROGATE) {
            to = ug_utf8_encode(to, unit);
        }
        high_half = unit >> 10 == HIGH_SURROGATE ? unit : 0;
    }
    *to = '\0';
    *bytes = (ug_bytes){text, (size_t)(to - text)};
    return true;
}

bool ug_convert_utf16(ug_build *build, ug_bytes *bytes)
{
    /* Without a byte order mark, UTF-16 shows in the zero byte of the first character. */
    const uint8_t *head = (const uint8_t *)bytes->data;
    bool little =
        bytes->size >= 2 && ((head[0] == 0xff && head[1] == 0xfe) || (head[0] && !head[1]));
    bool big = bytes->size >= 2 && ((head[0] == 0xfe && head[1] == 0xff) || (!head[0] && head[1]));
    return !(little || big) || convert_utf16(build, bytes, big);
}
