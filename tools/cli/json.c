#include "cli/cli.h"

#include <math.h>

/* In bytes; 0 where the text is not UTF-8, as a path or a script's string need not be. */
static size_t character_length(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    unsigned lead = bytes[0];
    if (lead < 0xc2 || lead > 0xf4) {
        return lead < 0x80;
    }
    size_t length = 2U + (lead >= 0xe0) + (lead >= 0xf0);
    unsigned low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    unsigned high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    for (size_t i = 1; i < length; i++, low = 0x80, high = 0xbf) {
        if (bytes[i] < low || bytes[i] > high) {
            return 0;
        }
    }
    return length;
}

void json_write_text(FILE *stream, const char *text)
{
    fputc('"', stream);
    while (*text) {
        size_t length = character_length(text);
        if (length == 0) {
            fputs("\\ufffd", stream);
        } else if (*text == '"' || *text == '\\') {
            fprintf(stream, "\\%c", *text);
        } else if ((unsigned char)*text < ' ') {
            fprintf(stream, "\\u%04x", (unsigned)*text);
        } else {
            fwrite(text, 1, length, stream);
        }
        text += length ? length : 1;
    }
    fputc('"', stream);
}

void json_text(const char *text)
{
    json_write_text(stdout, text);
}

void json_number(double value, int precision)
{
    if (isfinite(value)) {
        printf("%.*g", precision, value == 0 ? 0 : value);
    } else {
        fputs("null", stdout);
    }
}

void json_vector(ug_vec3 vector)
{
    const float parts[] = {vector.x, vector.y, vector.z};
    for (size_t i = 0; i < 3; i++) {
        fputs(i ? ", " : "[", stdout);
        json_number(parts[i], 9);
    }
    putchar(']');
}
