/* Rewrites files, as people and tools save them, into what Assimp reads correctly. It also
 * refuses damaged files that Assimp would misread. */
#include "asset/assimp_import.h"
#include "asset/utf16.h"
#include "core/text.h"

#include <stdlib.h>
#include <string.h>

#define BLANK " \t"
#define LINE_END "\r\n"

/* Assimp would lose a first line that follows a byte-order mark. */
static void drop_byte_order_mark(ug_bytes *bytes)
{
    if (bytes->size >= 3 && memcmp(bytes->data, "\xEF\xBB\xBF", 3) == 0) {
        bytes->size -= 3;
        memmove(bytes->data, bytes->data + 3, bytes->size + 1);
    }
}

static char *put(char *to, const char *bytes, size_t length)
{
    memcpy(to, bytes, length);
    return to + length;
}

/* Returns whether a line of an OBJ is a v, vt, vn or f statement. */
static bool holds_numbers(const char *line)
{
    const size_t length = strcspn(line, BLANK LINE_END);
    return length == 1 ? strchr("vf", line[0]) != NULL
                       : length == 2 && line[0] == 'v' && strchr("tn", line[1]);
}

/* Copies a statement's words, across continued lines too, and returns the end of the copy. It
 * leaves `*from` at a comment or at the line's end. It puts a 0 before ".5", which Assimp
 * refuses, and writes "nan" for Windows' "1.#QNAN", which Assimp takes for 1. */
static char *copy_numbers(const char **from, char *to)
{
    const char *at = *from;
    while (!strchr("#" LINE_END, *at)) {
        size_t length = strcspn(at, BLANK "#\\" LINE_END);
        if (at[length] == '#' && at[length - 1] == '.') {
            to = put(to, "nan", 3);
            length = strcspn(at, BLANK LINE_END);
        } else {
            to = put(put(to, "0", *at == '.'), at, length);
        }
        *to++ = ' ';
        at += length + strspn(at + length, BLANK);
        at += *at == '\\' ? strspn(at, BLANK "\\" LINE_END) : 0;
    }
    *from = at;
    return to;
}

/* Removes indentation, because Assimp silently skips an indented line, and comments after
 * numbers, which it refuses. */
static bool normalize_obj(ug_build *build, ug_bytes *bytes)
{
    char *tidy = UG_SCRATCH(build, char, 2 * bytes->size + 4);
    if (!tidy) {
        return false;
    }
    char *to = tidy;
    for (const char *at = bytes->data; at < bytes->data + bytes->size; at++) {
        at += strspn(at, BLANK);
        if (holds_numbers(at)) {
            to = copy_numbers(&at, to);
            at += strcspn(at, LINE_END);
        }
        const size_t rest = strcspn(at, LINE_END);
        to = put(to, at, rest + (at + rest < bytes->data + bytes->size));
        at += rest;
    }
    *to = '\0';
    ug_scratch_free(build, bytes->data);
    *bytes = (ug_bytes){tidy, (size_t)(to - tidy)};
    return true;
}

static const char *next_word(const char *at)
{
    at += strcspn(at, BLANK LINE_END);
    return at + strspn(at, BLANK LINE_END);
}

static const char *next_line(const char *at)
{
    at += strcspn(at, LINE_END);
    return at + strspn(at, BLANK LINE_END);
}

static bool starts_with(const char *line, const char *word)
{
    return strncmp(line, word, strlen(word)) == 0;
}

/* Skips the values of one element of the sort that the header's line `element` declares. Returns
 * their end, or NULL if the text runs out. */
static const char *skip_ply_element(const char *element, const char *at)
{
    for (const char *line = next_line(element);
         *line && !starts_with(line, "element") && !starts_with(line, "end_header");
         line = next_line(line)) {
        uint64_t words = starts_with(line, "property");
        words += words && starts_with(next_word(line), "list") ? strtoull(at, NULL, 10) : 0;
        for (; words > 0; words--, at = next_word(at)) {
            if (!*at) {
                return NULL;
            }
        }
    }
    return at;
}

/* Returns whether a PLY has its whole header and, if it is text, all its values. Assimp notices
 * only a binary PLY that is cut short past its header. Others make it abort, hang or invent
 * values. */
static bool is_complete_ply(const char *text)
{
    const char *header_end = text;
    bool is_ascii = false;
    for (; *header_end && !starts_with(header_end, "end_header");
         header_end = next_line(header_end)) {
        is_ascii |=
            starts_with(header_end, "format") && starts_with(next_word(header_end), "ascii");
    }
    const char *at = *header_end ? next_line(header_end) : NULL;
    for (const char *line = text; at && is_ascii && line < header_end; line = next_line(line)) {
        uint64_t count =
            starts_with(line, "element") ? strtoull(next_word(next_word(line)), NULL, 10) : 0;
        for (const char *before = NULL; at && at != before && count > 0; count--) {
            before = at;
            at = skip_ply_element(line, at);
        }
    }
    return at != NULL;
}

/* A GLB must have the length that it declares, because Assimp reads one whose line ends were
 * converted as if its arrays had not moved. */
static bool is_complete(const char *path, const ug_bytes *bytes)
{
    if (ug_ends_with(path, ".ply")) {
        return is_complete_ply(bytes->data);
    }
    uint32_t declared = 0;
    if (bytes->size >= 12) {
        memcpy(&declared, bytes->data + 8, sizeof declared);
    }
    return !ug_ends_with(path, ".glb") || declared == bytes->size;
}

bool ug_assimp_prepare(ug_build *build, ug_location where, const char *path, ug_bytes *bytes)
{
    const bool is_obj = ug_ends_with(path, ".obj");
    const bool may_be_text = is_obj || ug_ends_with(path, ".ply") || ug_ends_with(path, ".mtl")
                          || ug_ends_with(path, ".gltf");
    if (may_be_text && !ug_convert_utf16(build, bytes)) {
        return false;
    }
    if (!ug_ends_with(path, ".bin")) {
        drop_byte_order_mark(bytes);
    }
    if (!is_complete(path, bytes)) {
        return ug_fail_in(build, UG_ERROR_FILE, where,
                          "cannot read the model '%s': it is damaged, cut short or of another "
                          "format; export it again",
                          path);
    }
    return !is_obj || normalize_obj(build, bytes);
}
