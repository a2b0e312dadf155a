/* Hashes definitions through their property tables, and keeps the stages' bytes in results. */
#include "result/stage_cache.h"

#include "core/random.h"
#include "result/model.h"

#include <string.h>

typedef struct digest {
    uint64_t hash;
    bool is_uncacheable;
} digest;

static void add_bytes(digest *sum, const void *bytes, size_t size)
{
    sum->hash = ug_hash_bytes(sum->hash, bytes, size);
}

static void add_text(digest *sum, const char *text)
{
    sum->hash = ug_key(sum->hash, text);
}

static void add_object(digest *sum, ug_object object);

static void add_item(digest *sum, const ug_property *list, const void *item)
{
    const ug_constant *constant = item;
    const ug_rule_source *rule = item;
    switch (list->type) {
    case UG_NUMBERS:
    case UG_POINTS: add_bytes(sum, item, ug_property_item_size(list)); break;
    case UG_TEXTS: add_text(sum, *(const char *const *)item); break;
    case UG_OBJECTS: add_object(sum, *(const ug_object *)item); break;
    case UG_CONSTANTS:
        add_text(sum, constant->name);
        add_bytes(sum, &constant->value, sizeof constant->value);
        break;
    case UG_RULES:
        add_text(sum, rule->text);
        sum->is_uncacheable |= rule->call != NULL;
        break;
    default: sum->is_uncacheable = true;
    }
}

/* Early stages use a model for its shape alone. */
static void add_model(digest *sum, const ug_model *model)
{
    for (uint32_t i = 0; model && i < model->part_count; i++) {
        const ug_section *section = &model->parts[i].section;
        add_bytes(sum, section->positions, section->vertex_count * sizeof *section->positions);
        add_bytes(sum, section->indices, section->index_count * sizeof *section->indices);
    }
}

static void add_property(digest *sum, const ug_property *property, const void *field)
{
    if (ug_property_item_size(property) > 0) {
        ug_list list;
        memcpy(&list, field, sizeof list);
        add_bytes(sum, &list.count, sizeof list.count);
        for (uint32_t i = 0; i < list.count; i++) {
            add_item(sum, property, (const char *)list.items + i * ug_property_item_size(property));
        }
        return;
    }
    switch (property->type) {
    case UG_BOOLEAN:
    case UG_INTEGER:
    case UG_SEED:
    case UG_NUMBER:
    case UG_VECTOR:
    case UG_COLOR:
    case UG_CHOICE: add_bytes(sum, field, ug_property_size(property)); break;
    case UG_TEXT: add_text(sum, *(const char *const *)field); break;
    case UG_MODEL: add_model(sum, *(const ug_model *const *)field); break;
    case UG_INLINE:
    case UG_GROUP: add_object(sum, (ug_object){property->of, field}); break;
    case UG_OBJECT: add_object(sum, *(const ug_object *)field); break;
    default: sum->is_uncacheable = true;
    }
}

static void add_object(digest *sum, ug_object object)
{
    add_text(sum, object.type ? object.type->name : "");
    for (size_t i = 0; object.type && i < object.type->property_count; i++) {
        const ug_property *property = &object.type->properties[i];
        if (!property->skips_cache_key) {
            add_property(sum, property, (const char *)object.def + property->offset);
        }
    }
}

ug_stage_key ug_stage_key_of(const ug_build *build, const ug_class *type, const void *def,
                             float extra)
{
    if (!build->keeps_stages && !build->previous) {
        return (ug_stage_key){0};
    }
    digest sum = {.hash = build->seed};
    add_bytes(&sum, &extra, sizeof extra);
    add_object(&sum, (ug_object){type, def});
    return (ug_stage_key){sum.is_uncacheable ? 0 : sum.hash, build->warning_count};
}

const void *ug_stage_cache_find(ug_build *build, ug_stage_key stage_key)
{
    uint32_t count = 0;
    const ug_cached_stage *cached_stages =
        build->previous && stage_key.key ? ug_result_cached_stages(build->previous, &count) : NULL;
    for (uint32_t i = 0; i < count; i++) {
        if (cached_stages[i].key == stage_key.key && ug_stage(build, "reuse")) {
            void *copy = ug_stage_cache_store(build, stage_key, cached_stages[i].size);
            return copy ? memcpy(copy, cached_stages[i].bytes, cached_stages[i].size)
                        : cached_stages[i].bytes;
        }
    }
    return NULL;
}

void *ug_stage_cache_store(ug_build *build, ug_stage_key stage_key, size_t size)
{
    if (!build->keeps_stages || stage_key.key == 0
        || stage_key.warning_count != build->warning_count) {
        return NULL;
    }
    void *bytes = UG_OUTPUT(build, char, size);
    ug_cached_stage *entry = UG_APPEND(build, build->cached_stages, build->cached_stage_count);
    if (!bytes || !entry) {
        return NULL;
    }
    *entry = (ug_cached_stage){stage_key.key, bytes, size};
    return bytes;
}
