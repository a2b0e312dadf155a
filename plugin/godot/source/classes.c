#include "classes.h"

GDExtensionPropertyInfo gd_describe(gd_field field, uint32_t usage)
{
    const bool takes_any = field.name && field.type == GD_TYPE(NIL);
    return (GDExtensionPropertyInfo){
        .type = field.type,
        .name = gd_native(gd_name(field.name ? field.name : "")),
        .class_name = gd_native(gd_name(field.class_name ? field.class_name : "")),
        .hint = field.hint,
        .hint_string = gd_native(gd_text(field.hint_string ? field.hint_string : "")),
        .usage = usage | (takes_any ? GD_USAGE_NIL_IS_VARIANT : 0),
    };
}

static uint32_t count_arguments(const gd_method *method)
{
    uint32_t count = 0;
    while (count < GD_MOST_ARGUMENTS && method->arguments[count].name) {
        count++;
    }
    return count;
}

/* Fills `arguments` with values of the declared types, or else fills `error`. */
static bool check_arguments(const gd_method *method, const gd_value *given, uint32_t given_count,
                            gd_value *arguments, GDExtensionCallError *error)
{
    const uint32_t count = count_arguments(method);
    if (given_count > count || given_count + method->optional_count < count) {
        *error =
            (GDExtensionCallError){given_count > count ? GDEXTENSION_CALL_ERROR_TOO_MANY_ARGUMENTS
                                                       : GDEXTENSION_CALL_ERROR_TOO_FEW_ARGUMENTS,
                                   .expected = (int32_t)count};
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        const gd_type type = method->arguments[i].type;
        arguments[i] = i < given_count ? given[i] : gd_empty(type);
        if (type == GD_TYPE(NIL) || type == gd_type_of(arguments[i])) {
            continue;
        }
        if (!godot.variant_can_convert_strict(gd_type_of(arguments[i]), type)) {
            *error = (GDExtensionCallError){GDEXTENSION_CALL_ERROR_INVALID_ARGUMENT, (int32_t)i,
                                            (int32_t)type};
            return false;
        }
        arguments[i] = gd_construct_with(type, (gd_value[]){arguments[i], NULL});
    }
    return true;
}

/* Untyped scripts and the inspector call this way. */
static void call_with_variants(void *user, void *self, const GDExtensionConstVariantPtr *given,
                               GDExtensionInt count, void *returned, GDExtensionCallError *error)
{
    const gd_method *method = user;
    const gd_scope scope = gd_open_scope();
    gd_value arguments[GD_MOST_ARGUMENTS];
    if (check_arguments(method, (const gd_value *)given, (uint32_t)count, arguments, error)) {
        gd_keep(returned, method->run(self, arguments, method->data));
    }
    gd_close_scope(scope);
}

void gd_return_native(gd_type type, gd_value value, void *returned)
{
    if (type == GD_TYPE(NIL)) {
        gd_keep(returned, value);
    } else if (type == GD_TYPE(OBJECT)
               && gd_to_bool(GD_CALL(value, "is_class", gd_text("RefCounted")))) {
        godot.ref_set_object(returned, gd_to_object(value));
    } else if (type == GD_TYPE(OBJECT)) {
        *(GDExtensionObjectPtr *)returned = gd_to_object(value);
    } else {
        const GDExtensionPtrDestructor destroy = godot.variant_get_ptr_destructor(type);
        if (destroy) {
            destroy(returned);
        }
        godot.get_variant_to_type_constructor(type)(returned, (void *)value);
    }
}

/* Typed scripts call this way, with every argument present and of its type. */
static void call_with_natives(void *user, void *self, const GDExtensionConstTypePtr *given,
                              void *returned)
{
    const gd_method *method = user;
    const gd_scope scope = gd_open_scope();
    gd_value arguments[GD_MOST_ARGUMENTS];
    for (uint32_t i = 0; i < count_arguments(method); i++) {
        arguments[i] = gd_wrap(method->arguments[i].type, given[i]);
    }
    const gd_value value = method->run(self, arguments, method->data);
    if (method->returns.name) {
        gd_return_native(method->returns.type, value, returned);
    }
    gd_close_scope(scope);
}

void gd_register_class(const char *name, const char *parent_name,
                       GDExtensionClassCreationInfo5 info)
{
    godot.classdb_register_extension_class5(godot.library, gd_native(gd_name(name)),
                                            gd_native(gd_name(parent_name)), &info);
}

void gd_register_method(const char *class_name, const gd_method *method)
{
    const uint32_t count = count_arguments(method), usage = GD_USAGE_STORAGE | GD_USAGE_EDITOR;
    GDExtensionPropertyInfo returns = gd_describe(method->returns, usage);
    GDExtensionPropertyInfo arguments[GD_MOST_ARGUMENTS];
    GDExtensionClassMethodArgumentMetadata metadata[GD_MOST_ARGUMENTS] = {0};
    GDExtensionVariantPtr defaults[GD_MOST_ARGUMENTS];
    for (uint32_t i = 0; i < count; i++) {
        arguments[i] = gd_describe(method->arguments[i], usage);
        defaults[i] = (void *)gd_empty(method->arguments[i].type);
    }
    const GDExtensionClassMethodInfo info = {
        .name = gd_native(gd_name(method->name)),
        .method_userdata = (void *)method,
        .call_func = call_with_variants,
        .ptrcall_func = call_with_natives,
        .method_flags = GDEXTENSION_METHOD_FLAG_NORMAL
                      | (method->is_static ? GDEXTENSION_METHOD_FLAG_STATIC : 0),
        .has_return_value = method->returns.name != NULL,
        .return_value_info = &returns,
        .argument_count = count,
        .arguments_info = arguments,
        .arguments_metadata = metadata,
        .default_argument_count = method->optional_count,
        .default_arguments = defaults + count - method->optional_count,
    };
    godot.classdb_register_extension_class_method(godot.library, gd_native(gd_name(class_name)),
                                                  &info);
}

void gd_register_property(const char *class_name, gd_field field)
{
    const GDExtensionPropertyInfo info = gd_describe(field, GD_USAGE_STORAGE | GD_USAGE_EDITOR);
    godot.classdb_register_extension_class_property(
        godot.library, gd_native(gd_name(class_name)), &info,
        gd_native(gd_name(gd_format("set_%s", field.name))),
        gd_native(gd_name(gd_format("get_%s", field.name))));
}

void gd_register_signal(const char *class_name, const char *name, gd_field argument)
{
    const GDExtensionPropertyInfo info = gd_describe(argument, 0);
    godot.classdb_register_extension_class_signal(godot.library, gd_native(gd_name(class_name)),
                                                  gd_native(gd_name(name)), &info,
                                                  argument.name != NULL);
}

GDExtensionObjectPtr gd_construct_instance(const char *parent_name, const char *class_name,
                                           void *instance, bool notifies)
{
    enum { NOTIFICATION_POSTINITIALIZE = 0 };
    static const GDExtensionInstanceBindingCallbacks none;
    GDExtensionObjectPtr object = godot.classdb_construct_object2(gd_native(gd_name(parent_name)));
    godot.object_set_instance(object, gd_native(gd_name(class_name)), instance);
    godot.object_set_instance_binding(object, godot.library, instance, &none);
    if (notifies) {
        GD_CALL(gd_object(object), "notification", gd_int(NOTIFICATION_POSTINITIALIZE));
    }
    return object;
}

void *gd_instance_of(GDExtensionObjectPtr object)
{
    return object ? godot.object_get_instance_binding(object, godot.library, NULL) : NULL;
}
