/* The functions of Godot's C interface that the add-on uses. They are looked up once, when Godot
 * loads the library. */
#pragma once

#include <gdextension_interface.h>

#include <stdbool.h>
#include <stddef.h>

#define GD_COUNT(array) (sizeof(array) / sizeof(array)[0])

/* The add-on finds its scripts and shaders here. */
#define GD_ADDON "res://addons/undergrowth/"

#define GD_FUNCTIONS(X) \
    X(ArrayOperatorIndex, array_operator_index) \
    X(ClassdbConstructObject2, classdb_construct_object2) \
    X(ClassdbRegisterExtensionClass5, classdb_register_extension_class5) \
    X(ClassdbRegisterExtensionClassMethod, classdb_register_extension_class_method) \
    X(ClassdbRegisterExtensionClassProperty, classdb_register_extension_class_property) \
    X(ClassdbRegisterExtensionClassSignal, classdb_register_extension_class_signal) \
    X(ClassdbUnregisterExtensionClass, classdb_unregister_extension_class) \
    X(EditorAddPlugin, editor_add_plugin) \
    X(EditorRemovePlugin, editor_remove_plugin) \
    X(FileAccessGetBuffer, file_access_get_buffer) \
    X(GetVariantFromTypeConstructor, get_variant_from_type_constructor) \
    X(GetVariantToTypeConstructor, get_variant_to_type_constructor) \
    X(GlobalGetSingleton, global_get_singleton) \
    X(MemAlloc, mem_alloc) \
    X(MemFree, mem_free) \
    X(ObjectGetInstanceBinding, object_get_instance_binding) \
    X(ObjectGetInstanceFromId, object_get_instance_from_id) \
    X(ObjectSetInstance, object_set_instance) \
    X(ObjectSetInstanceBinding, object_set_instance_binding) \
    X(PackedByteArrayOperatorIndex, packed_byte_array_operator_index) \
    X(PackedFloat32ArrayOperatorIndex, packed_float32_array_operator_index) \
    X(PackedVector3ArrayOperatorIndex, packed_vector3_array_operator_index) \
    X(PrintError, print_error) \
    X(PrintWarning, print_warning) \
    X(RefSetObject, ref_set_object) \
    X(RegisterMainLoopCallbacks, register_main_loop_callbacks) \
    X(StringNameNewWithUtf8Chars, string_name_new_with_utf8_chars) \
    X(StringNewWithUtf8Chars, string_new_with_utf8_chars) \
    X(StringToUtf8Chars, string_to_utf8_chars) \
    X(VariantBooleanize, variant_booleanize) \
    X(VariantCall, variant_call) \
    X(VariantCanConvertStrict, variant_can_convert_strict) \
    X(VariantConstruct, variant_construct) \
    X(VariantDestroy, variant_destroy) \
    X(VariantEvaluate, variant_evaluate) \
    X(VariantGetObjectInstanceId, variant_get_object_instance_id) \
    X(VariantGetPtrDestructor, variant_get_ptr_destructor) \
    X(VariantGetType, variant_get_type) \
    X(VariantHashCompare, variant_hash_compare) \
    X(VariantNewCopy, variant_new_copy) \
    X(VariantStringify, variant_stringify) \
    X(WorkerThreadPoolAddNativeTask, worker_thread_pool_add_native_task)

typedef struct gd_engine {
    GDExtensionClassLibraryPtr library;
#define GD_DECLARE(type, name) GDExtensionInterface##type name;
    GD_FUNCTIONS(GD_DECLARE)
#undef GD_DECLARE
    GDExtensionInterfaceGetVariantGetInternalPtrFunc get_internal_getter;
} gd_engine;

extern gd_engine godot;

/* Fills `godot`. Returns false if this Godot lacks a function. */
bool gd_load_interface(GDExtensionInterfaceGetProcAddress find, GDExtensionClassLibraryPtr library);

/* Returns another function of the interface, to be cast to its type, or NULL if there is none. */
typedef void gd_function(void);
gd_function *gd_find_function(const char *name);

/* Returns zeroed memory from Godot's allocator, where its profiler sees it. Godot cannot go on
 * without memory, so the add-on's own small blocks are not checked either. */
void *gd_alloc(size_t size);

/* `memory` may be NULL. */
void gd_free(void *memory);
