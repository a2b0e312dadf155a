/* Reads a property that names a model, and loads the file at once. A script gives the path
 * alone, or a table that also has the scale, the up axis and whether to load textures. */
#include "asset/model_load.h"
#include "script/reader.h"

static const char *const up_axes[] = {"declared", "x", "y", "z", NULL};

static const ug_property properties[] = {
    {UG_FIELD(ug_model, path, UG_PATH)},
    {UG_FIELD(ug_model, scale, UG_NUMBER), .value = {1}, .min = 1e-6, .max = 1e6},
    {UG_FIELD(ug_model, up, UG_CHOICE), .choices = up_axes},
    {UG_FIELD(ug_model, textures, UG_BOOLEAN), .value = {true}},
};

static const ug_class model_class = {.name = "a model", UG_PROPERTIES(ug_model, properties)};

bool ug_read_model(ug_reader reader, const ug_property *property, const ug_model **field)
{
    lua_State *lua = reader.lua;
    bool is_path = lua_type(lua, -1) == LUA_TSTRING;
    *field = NULL;
    if (!lua_toboolean(lua, -1) || (is_path && lua_rawlen(lua, -1) == 0)) {
        return true;
    }
    if (!is_path && (!lua_istable(lua, -1) || ug_tag_of(lua, -1))) {
        return ug_reader_refuse(reader, property,
                                "a model's path, or { path = \"x.obj\", scale = 1, up = \"y\" }");
    }
    ug_model *model = UG_SCRATCH(reader.build, ug_model, 1);
    if (!model) {
        return false;
    }
    ug_set_defaults(&model_class, model);
    *field = model;
    return (is_path ? ug_read_single(reader, &properties[0], &model->path)
                    : ug_read_struct(reader, &model_class, model))
        && ug_model_load(reader.build, ug_reader_location(reader), model);
}
