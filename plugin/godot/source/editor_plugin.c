#include "editor_plugin.h"

#include "classes.h"

#define CLASS_NAME "UndergrowthEditorPlugin"

typedef struct plugin {
    GDExtensionObjectPtr object;
} plugin;

static GDExtensionObjectPtr create(void *user, GDExtensionBool notifies)
{
    (void)user;
    const gd_scope scope = gd_open_scope();
    plugin *self = gd_alloc(sizeof *self);
    self->object = gd_construct_instance("EditorPlugin", CLASS_NAME, self, notifies);
    gd_close_scope(scope);
    return self->object;
}

static void destroy(void *user, void *self)
{
    (void)user;
    gd_free(self);
}

static void notice(void *self, int32_t what, GDExtensionBool is_reversed)
{
    enum { NOTIFICATION_READY = 13 };
    (void)is_reversed;
    if (what == NOTIFICATION_READY) {
        const gd_scope scope = gd_open_scope();
        const gd_value script =
            GD_CALL(gd_singleton("ResourceLoader"), "load", gd_text(GD_ADDON "editor/plugin.gd"));
        GD_CALL(gd_object(((plugin *)self)->object), "add_child", gd_call(script, "new"));
        gd_close_scope(scope);
    }
}

void gd_start_editor_plugin(void)
{
    static const char *const documented[] = {"Node3D", "Actor", "Terrain"};
    const GDExtensionsInterfaceEditorHelpLoadXmlFromUtf8Chars load_help =
        (GDExtensionsInterfaceEditorHelpLoadXmlFromUtf8Chars)gd_find_function(
            "editor_help_load_xml_from_utf8_chars");
    for (size_t i = 0; load_help && i < GD_COUNT(documented); i++) {
        const gd_value path = gd_text(gd_format(GD_ADDON "help/Undergrowth%s.xml", documented[i]));
        load_help(gd_to_text(GD_STATIC("FileAccess", "get_file_as_string", path)));
    }
    gd_register_class(CLASS_NAME, "EditorPlugin",
                      (GDExtensionClassCreationInfo5){.notification_func = notice,
                                                      .create_instance_func = create,
                                                      .free_instance_func = destroy});
    godot.editor_add_plugin(gd_native(gd_name(CLASS_NAME)));
}

void gd_stop_editor_plugin(void)
{
    godot.editor_remove_plugin(gd_native(gd_name(CLASS_NAME)));
    godot.classdb_unregister_extension_class(godot.library, gd_native(gd_name(CLASS_NAME)));
}
