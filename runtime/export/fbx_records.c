#include "export/fbx_records.h"

#include "asset/file.h"

#include <stdarg.h>
#include <string.h>

#define VERSION 7400

/* A record starts with three words: the offset of its end, the count of its values, and their size.
 * Then come its name, after a byte with its length, and the values. A list of children ends with a
 * record that is all zeros. */
enum { END_WORD = 0, COUNT_WORD = 4, SIZE_WORD = 8, HEADER_SIZE = 13 };

/* Autodesk's reader refuses a file unless its creation time, its id and its footer's id belong
 * together, by a rule that is not published. These three are known to. */
static const char creation_time[] = "1970-01-01 10:00:00:000";
static const uint8_t file_id[16] = {0x28, 0xb3, 0x2a, 0xeb, 0xb6, 0x24, 0xcc, 0xc2,
                                    0xbf, 0xc8, 0xb0, 0x2a, 0xa9, 0x2b, 0xfc, 0xf1};
static const uint8_t footer_id[16] = {0xfa, 0xbc, 0xab, 0x09, 0xd0, 0xc8, 0xd4, 0x66,
                                      0xb1, 0x76, 0xfb, 0x83, 0x1c, 0xf7, 0x26, 0x7e};
static const uint8_t closing_magic[16] = {0xf8, 0x5a, 0x8c, 0x6a, 0xde, 0xf5, 0xd9, 0x7e,
                                          0xec, 0xe9, 0x0c, 0xe3, 0x75, 0x8f, 0x29, 0x0b};
static const char zeros[120] = {0};

static void add(ug_fbx *fbx, const void *data, size_t size)
{
    if (!ug_failed(fbx->build)) {
        ug_text_add(fbx->build, &fbx->bytes, data, size);
    }
}

/* A size that does not fit is caught when the file is saved. */
static void add_word(ug_fbx *fbx, size_t value)
{
    add(fbx, &(uint32_t){(uint32_t)value}, sizeof(uint32_t));
}

static void set_word(ug_fbx *fbx, size_t offset, size_t value)
{
    if (!ug_failed(fbx->build)) {
        memcpy(fbx->bytes.items + offset, &(uint32_t){(uint32_t)value}, sizeof(uint32_t));
    }
}

/* Returns the offset at which the record starts. */
static size_t begin_record(ug_fbx *fbx, const char *name, size_t value_count)
{
    const size_t start = fbx->bytes.count;
    add(fbx, zeros, HEADER_SIZE - 1);
    add(fbx, &(uint8_t){(uint8_t)strlen(name)}, 1);
    add(fbx, name, strlen(name));
    set_word(fbx, start + COUNT_WORD, value_count);
    return start;
}

static void end_values(ug_fbx *fbx, size_t start, const char *name, size_t end)
{
    set_word(fbx, start + SIZE_WORD, end - start - HEADER_SIZE - strlen(name));
    set_word(fbx, start + END_WORD, end);
}

/* `class_name` may be NULL. Either may be NULL if the build has failed. */
static void add_string(ug_fbx *fbx, const char *text, const char *class_name)
{
    if (ug_failed(fbx->build)) {
        return;
    }
    add_word(fbx, strlen(text) + (class_name ? 2 + strlen(class_name) : 0));
    add(fbx, text, strlen(text));
    if (class_name) {
        add(fbx, "\0\1", 2);
        add(fbx, class_name, strlen(class_name));
    }
}

static size_t add_record(ug_fbx *fbx, const char *name, const char *types, va_list values)
{
    const size_t start = begin_record(fbx, name, strlen(types));
    for (const char *type = types; *type; type++) {
        add(fbx, *type == 'N' ? "S" : type, 1);
        if (*type == 'I') {
            ug_fbx_integer_item(fbx, va_arg(values, int));
        } else if (*type == 'L') {
            add(fbx, &(int64_t){va_arg(values, int64_t)}, sizeof(int64_t));
        } else if (*type == 'D') {
            ug_fbx_double_item(fbx, va_arg(values, double));
        } else if (*type == 'F') {
            add(fbx, &(float){(float)va_arg(values, double)}, sizeof(float));
        } else if (*type == 'C') {
            add(fbx, &(uint8_t){va_arg(values, int) != 0}, 1);
        } else {
            UG_ASSERT(*type == 'S' || *type == 'N');
            const char *text = va_arg(values, const char *);
            add_string(fbx, text, *type == 'N' ? va_arg(values, const char *) : NULL);
        }
    }
    end_values(fbx, start, name, fbx->bytes.count);
    return start;
}

void ug_fbx_put(ug_fbx *fbx, const char *name, const char *types, ...)
{
    va_list values;
    va_start(values, types);
    add_record(fbx, name, types, values);
    va_end(values);
}

void ug_fbx_open(ug_fbx *fbx, const char *name, const char *types, ...)
{
    UG_ASSERT(fbx->depth < UG_FBX_MAX_DEPTH);
    va_list values;
    va_start(values, types);
    fbx->open_records[fbx->depth++] = add_record(fbx, name, types, values);
    va_end(values);
}

void ug_fbx_close(ug_fbx *fbx)
{
    UG_ASSERT(fbx->depth > 0);
    add(fbx, zeros, HEADER_SIZE);
    set_word(fbx, fbx->open_records[--fbx->depth] + END_WORD, fbx->bytes.count);
}

void ug_fbx_array(ug_fbx *fbx, const char *name, char type, size_t count)
{
    UG_ASSERT(type == 'd' || type == 'i');
    const size_t size = count * (type == 'd' ? sizeof(double) : sizeof(int32_t));
    const size_t start = begin_record(fbx, name, 1);
    add(fbx, &type, 1);
    add_word(fbx, count);
    add_word(fbx, 0); /* The items are not compressed. */
    add_word(fbx, size);
    end_values(fbx, start, name, fbx->bytes.count + size);
}

void ug_fbx_double_item(ug_fbx *fbx, double item)
{
    add(fbx, &item, sizeof item);
}

void ug_fbx_vector_items(ug_fbx *fbx, ug_vec3 items)
{
    add(fbx, (double[]){items.x, items.y, items.z}, 3 * sizeof(double));
}

void ug_fbx_integer_item(ug_fbx *fbx, int32_t item)
{
    add(fbx, &item, sizeof item);
}

/* A property has a name, a type, a label, flags, and then its values. */

void ug_fbx_integer_property(ug_fbx *fbx, const char *name, int value)
{
    ug_fbx_put(fbx, "P", "SSSSI", name, "int", "Integer", "", value);
}

void ug_fbx_enum_property(ug_fbx *fbx, const char *name, int value)
{
    ug_fbx_put(fbx, "P", "SSSSI", name, "enum", "", "", value);
}

void ug_fbx_bool_property(ug_fbx *fbx, const char *name, bool value)
{
    ug_fbx_put(fbx, "P", "SSSSI", name, "bool", "", "", value);
}

void ug_fbx_number_property(ug_fbx *fbx, const char *name, double value)
{
    ug_fbx_put(fbx, "P", "SSSSD", name, "double", "Number", "", value);
}

void ug_fbx_color_property(ug_fbx *fbx, const char *name, ug_vec3 color)
{
    ug_fbx_put(fbx, "P", "SSSSDDD", name, "Color", "", "A", (double)color.x, (double)color.y,
               (double)color.z);
}

void ug_fbx_extras_property(ug_fbx *fbx, const char *json)
{
    if (json) {
        ug_fbx_put(fbx, "P", "SSSSS", "undergrowth", "KString", "", "U", json);
    }
}

static void put_header(ug_fbx *fbx)
{
    static const struct {
        const char *name;
        int value;
    } stamp[] = {{"Version", 1000}, {"Year", 1970}, {"Month", 1},  {"Day", 1},
                 {"Hour", 10},      {"Minute", 0},  {"Second", 0}, {"Millisecond", 0}};
    ug_fbx_open(fbx, "FBXHeaderExtension", "");
    ug_fbx_put(fbx, "FBXHeaderVersion", "I", 1003);
    ug_fbx_put(fbx, "FBXVersion", "I", VERSION);
    ug_fbx_put(fbx, "EncryptionType", "I", 0);
    ug_fbx_open(fbx, "CreationTimeStamp", "");
    for (size_t i = 0; i < UG_COUNT(stamp); i++) {
        ug_fbx_put(fbx, stamp[i].name, "I", stamp[i].value);
    }
    ug_fbx_close(fbx);
    ug_fbx_put(fbx, "Creator", "S", "Undergrowth");
    ug_fbx_close(fbx);
}

ug_fbx ug_fbx_begin(ug_build *build)
{
    static const char magic[] = "Kaydara FBX Binary  \0\x1a";
    ug_fbx fbx = {.build = build};
    add(&fbx, magic, sizeof magic);
    add_word(&fbx, VERSION);
    put_header(&fbx);

    const size_t start = begin_record(&fbx, "FileId", 1);
    add(&fbx, "R", 1);
    add_word(&fbx, sizeof file_id);
    add(&fbx, file_id, sizeof file_id);
    end_values(&fbx, start, "FileId", fbx.bytes.count);

    ug_fbx_put(&fbx, "CreationTime", "S", creation_time);
    ug_fbx_put(&fbx, "Creator", "S", "Undergrowth");
    return fbx;
}

bool ug_fbx_save(ug_fbx *fbx, const char *path)
{
    UG_ASSERT(fbx->depth == 0);
    add(fbx, zeros, HEADER_SIZE);
    add(fbx, footer_id, sizeof footer_id);
    add_word(fbx, 0);
    add(fbx, zeros, 16 - fbx->bytes.count % 16);
    add_word(fbx, VERSION);
    add(fbx, zeros, sizeof zeros);
    add(fbx, closing_magic, sizeof closing_magic);
    if (fbx->bytes.count > INT32_MAX) {
        return ug_fail_in(fbx->build, UG_ERROR_LIMIT, (ug_location){.file = path},
                          "an FBX holds at most 2 GiB; write a coarser level of detail");
    }
    return !ug_failed(fbx->build)
        && ug_file_save(fbx->build, path, fbx->bytes.items, fbx->bytes.count);
}
