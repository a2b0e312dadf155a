#include "export/fbx_repair.h"

#include <string.h>

/* Sizes in version 7500. A record holds the offset of its node's end, the count and the size of
 * its properties, and the length of its name. */
enum { HEADER_SIZE = 27, RECORD_SIZE = 25, FOOTER_ID_SIZE = 16, FOOTER_TAIL_SIZE = 144 };

static const char zeros[RECORD_SIZE] = {0};

static uint64_t read_number(const ug_text *file, size_t offset)
{
    uint64_t number;
    memcpy(&number, file->items + offset, sizeof number);
    return number;
}

/* Copies the nodes from `*at` on that end by `limit`, and then ends their list. */
static bool copy_nodes(ug_build *build, const ug_text *file, size_t *at, size_t limit, ug_text *out)
{
    while (*at + RECORD_SIZE <= limit) {
        uint64_t end = read_number(file, *at);
        uint64_t properties = read_number(file, *at + 16);
        uint64_t children = *at + RECORD_SIZE + (uint8_t)file->items[*at + 24] + properties;
        if (end > limit || properties > limit || children > end) {
            break;
        }
        size_t record = out->count;
        if (!ug_text_add(build, out, file->items + *at, (size_t)children - *at)) {
            return false;
        }
        *at = (size_t)children;
        if ((children < end || properties == 0) && !copy_nodes(build, file, at, (size_t)end, out)) {
            return false;
        }
        uint64_t new_end = out->count;
        memcpy(out->items + record, &new_end, sizeof new_end);
    }
    return ug_text_add(build, out, zeros, RECORD_SIZE);
}

static bool lacks_end_records(const ug_text *file)
{
    if (file->count < HEADER_SIZE + RECORD_SIZE + FOOTER_ID_SIZE + FOOTER_TAIL_SIZE
        || (uint32_t)read_number(file, HEADER_SIZE - 4) < 7500) {
        return false;
    }
    uint64_t end = read_number(file, HEADER_SIZE); /* of the first node, which has children */
    return end >= RECORD_SIZE && end <= file->count
        && memcmp(file->items + end - RECORD_SIZE, zeros, RECORD_SIZE) != 0;
}

bool ug_fbx_repair(ug_build *build, ug_text *file)
{
    if (!lacks_end_records(file)) {
        return true;
    }
    ug_text out = {0};
    size_t at = HEADER_SIZE;
    size_t tail = file->count - FOOTER_TAIL_SIZE;
    bool copied = ug_text_add(build, &out, file->items, HEADER_SIZE)
               && copy_nodes(build, file, &at, tail - FOOTER_ID_SIZE, &out)
               && ug_text_add(build, &out, file->items + at, FOOTER_ID_SIZE)
               && ug_text_add(build, &out, zeros, 16 - out.count % 16)
               && ug_text_add(build, &out, file->items + tail, FOOTER_TAIL_SIZE);
    *file = out;
    return copied;
}
