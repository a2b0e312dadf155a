/* Walks a definition's property tables, and writes a row for each value. */
#include "script/describe.h"

#include "script/literal.h"

static const char *copy_to_output(ug_build *build, const char *text)
{
    return ug_copy_text(build, &build->output, text ? text : "");
}

bool ug_describe_property(ug_build *build, const ug_property *property, const char *name,
                          ug_property_info *info)
{
    info->name = copy_to_output(build, name);
    info->type = ug_property_type_name(property);
    info->unit = copy_to_output(build, property->unit);
    info->category = copy_to_output(build, property->category);
    info->help = copy_to_output(build, property->help);
    info->min = property->min;
    info->max = property->max;
    if (property->type == UG_CHOICE) {
        size_t count = 0;
        while (property->choices[count]) {
            count++;
        }
        const char **choices = UG_OUTPUT_ZEROED(build, const char *, count + 1);
        for (size_t i = 0; choices && i < count; i++) {
            choices[i] = copy_to_output(build, property->choices[i]);
        }
        info->choices = choices;
    }
    return !ug_failed(build);
}

static const char *value_text(ug_build *build, const ug_property *property, const void *field)
{
    ug_text text = {0};
    const char *kept =
        ug_write_property(build, &text, property, field) ? copy_to_output(build, text.items) : NULL;
    ug_scratch_free(build, text.items);
    return kept;
}

static bool describe_struct(ug_build *build, ug_object object, const char *prefix,
                            ug_result *result);

static bool describe_value(ug_build *build, const ug_property *property, const void *field,
                           const void *default_field, const char *path, ug_result *result);

static bool describe_objects(ug_build *build, const ug_property *list, const ug_objects *objects,
                             const char *path, ug_result *result)
{
    for (uint32_t i = 0; i < objects->count; i++) {
        ug_text prefix = {0};
        const ug_property entry = {.name = "",
                                   .type = UG_OBJECT,
                                   .category = list->category,
                                   .help = objects->items[i].type->help};
        if (!ug_text_print(build, &prefix, "%s.%u", path, i + 1)
            || !describe_value(build, &entry, &objects->items[i], &objects->items[i], prefix.items,
                               result)) {
            return false;
        }
    }
    return true;
}

/* A group or an inline struct has no row of its own, and only a group adds its name to the path. */
static bool describe_field(ug_build *build, const ug_property *property, const void *field,
                           const void *default_field, const char *prefix, ug_result *result)
{
    ug_text path = {0};
    if (!ug_text_print(build, &path, "%s%s%s", prefix, prefix[0] ? "." : "", property->name)) {
        return false;
    }
    if (property->type == UG_INLINE || property->type == UG_GROUP) {
        return describe_struct(build, (ug_object){property->of, field},
                               property->type == UG_GROUP ? path.items : prefix, result);
    }
    return describe_value(build, property, field, default_field, path.items, result);
}

static bool describe_value(ug_build *build, const ug_property *property, const void *field,
                           const void *default_field, const char *path, ug_result *result)
{
    ug_property_info *info = UG_APPEND(build, result->properties, result->property_count);
    if (!info || !ug_describe_property(build, property, path, info)) {
        return false;
    }
    info->value = value_text(build, property, field);
    info->default_value = value_text(build, property, default_field);
    const ug_object *object = ug_property_object(property, field);
    if (object && object->type) {
        return describe_struct(build, *object, path, result);
    }
    return property->type == UG_OBJECTS ? describe_objects(build, property, field, path, result)
                                        : !ug_failed(build);
}

static bool describe_struct(ug_build *build, ug_object object, const char *prefix,
                            ug_result *result)
{
    char *defaults = UG_SCRATCH(build, char, object.type->size);
    if (!defaults) {
        return false;
    }
    ug_set_defaults(object.type, defaults);
    for (size_t i = 0; i < object.type->property_count; i++) {
        const ug_property *property = &object.type->properties[i];
        if (!describe_field(build, property, (const char *)object.def + property->offset,
                            defaults + property->offset, prefix, result)) {
            return false;
        }
    }
    return true;
}

bool ug_describe_definition(ug_build *build, ug_object definition, ug_result *result)
{
    return describe_struct(build, definition, "", result);
}
