#include "engine.h"

#include <string.h>

gd_engine godot;

static GDExtensionInterfaceGetProcAddress find_function;

gd_function *gd_find_function(const char *name)
{
    return (gd_function *)find_function(name);
}

bool gd_load_interface(GDExtensionInterfaceGetProcAddress find, GDExtensionClassLibraryPtr library)
{
    find_function = find;
    bool has_all = true;
#define GD_LOAD(type, name) \
    has_all &= (godot.name = (GDExtensionInterface##type)gd_find_function(#name)) != 0;
    GD_FUNCTIONS(GD_LOAD)
#undef GD_LOAD
    godot.library = library;
    godot.get_internal_getter = (GDExtensionInterfaceGetVariantGetInternalPtrFunc)gd_find_function(
        "variant_get_ptr_internal_getter");
    return has_all && godot.get_internal_getter;
}

void *gd_alloc(size_t size)
{
    return memset(godot.mem_alloc(size + (size == 0)), 0, size);
}

void gd_free(void *memory)
{
    if (memory) {
        godot.mem_free(memory);
    }
}
