#include "asset/unicode.h"

static char *put_utf8(char *to, uint32_t code)
{
    int tails = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    static const uint8_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    *to++ = (char)(leads[tails] | code >> (6 * tails));
    while (tails-- > 0) {
        *to++ = (char)(0x80 | (code >> (6 * tails) & 0x3f));
    }
    return to;
}

static bool convert_utf16(ug_build *build, ug_bytes *bytes, bool big_endian)
{
    const uint8_t *from = (const uint8_t *)bytes->data;
    char *text = UG_SCRATCH(build, char, bytes->size / 2 * 3 + 1);
    if (!text) {
        return false;
    }
    char *to = text;
    uint32_t high_half = 0;
    for (size_t i = 0; i + 1 < bytes->size; i += 2) {
        uint32_t unit = (uint32_t)from[i + !big_endian] << 8 | from[i + big_endian];
        if (unit >> 10 == 0x37 && high_half) {
            to = put_utf8(to, 0x10000 + ((high_half & 0x3ff) << 10 | (unit & 0x3ff)));
        } else if (unit >> 10 != 0x36) {
            to = put_utf8(to, unit);
        }
        high_half = unit >> 10 == 0x36 ? unit : 0;
    }
    *to = '\0';
    *bytes = (ug_bytes){text, (size_t)(to - text)};
    return true;
}

bool ug_convert_utf16(ug_build *build, ug_bytes *bytes)
{
    /* Without a mark, UTF-16 shows in the zero byte of the first character. */
    const uint8_t *head = (const uint8_t *)bytes->data;
    bool little =
        bytes->size >= 2 && ((head[0] == 0xff && head[1] == 0xfe) || (head[0] && !head[1]));
    bool big = bytes->size >= 2 && ((head[0] == 0xfe && head[1] == 0xff) || (!head[0] && head[1]));
    return !(little || big) || convert_utf16(build, bytes, big);
}

size_t ug_utf8_length(const char *text)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t code = (uint8_t)text[0];
    if (code < 0xc0 || code >= 0xf8) {
        return code < 0x80;
    }
    size_t length = code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
    code &= 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | ((uint8_t)text[i] & 0x3f);
    }
    bool is_surrogate = code >= 0xd800 && code < 0xe000;
    return code >= least[length] && code <= 0x10ffff && !is_surrogate ? length : 0;
}
