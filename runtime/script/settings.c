/* Applies settings such as "bark.sides=8" to the script's tables, before those are read. A
 * setting therefore gets the same checks as a value in the script. */
#include "script/literal.h"

#include <stdlib.h>
#include <string.h>

/* Evaluates `text` as Lua with no global but `ug`, pushes its values, and returns how many there
 * are. It returns 0 if the text is no expression, or is an unknown name such as a bare word. */
static int push_literals(lua_State *lua, const char *text)
{
    int top = lua_gettop(lua);
    const char *code = lua_pushfstring(lua, "return %s", text);
    if (ug_script_compile_text(lua, code, "=setting") == LUA_OK) {
        lua_remove(lua, -2);
        lua_newtable(lua);
        lua_getglobal(lua, "ug");
        lua_setfield(lua, -2, "ug");
        lua_setupvalue(lua, -2, 1);
        if (lua_pcall(lua, 0, LUA_MULTRET, 0) == LUA_OK
            && (lua_type(lua, top + 1) > LUA_TNIL || strcmp(text, "nil") == 0)) {
            return lua_gettop(lua) - top;
        }
    }
    lua_settop(lua, top);
    return 0;
}

void ug_push_setting(lua_State *lua, const char *text, ug_property_type type)
{
    bool verbatim = type == UG_TEXT || type == UG_PATH || type == UG_CELLS || type == UG_CELL_MASK
                 || type == UG_CHOICE;
    bool is_list = ug_property_item_size(&(ug_property){.type = type}) > 0;
    int count = verbatim ? 0 : push_literals(lua, text);
    if (count == 0 && !(is_list && text[0] == '\0')) {
        lua_pushstring(lua, text);
        count = 1;
    }
    luaL_checkstack(lua, 20, NULL);
    /* Several values, as in "1, 2, 3", become a table. So does a single item that is given for a
     * list. */
    if (count != 1 || (is_list && (!lua_istable(lua, -1) || ug_tag_of(lua, -1)))) {
        lua_createtable(lua, count, 0);
        lua_insert(lua, -count - 1);
        for (int i = count; i > 0; i--) {
            lua_rawseti(lua, -i - 1, i);
        }
    }
}

/* Replaces the value on top of the stack with a copy if it is a table, because other places may
 * share that table. Any other value is replaced with an empty table. */
static void unshare(lua_State *lua)
{
    luaL_checkstack(lua, 20, NULL);
    lua_newtable(lua);
    if (lua_istable(lua, -2)) {
        for (lua_pushnil(lua); lua_next(lua, -3);) {
            lua_pushvalue(lua, -2);
            lua_insert(lua, -2);
            lua_rawset(lua, -4);
        }
        const ug_tag *tag = ug_tag_of(lua, -2);
        if (tag) {
            ug_tag_set(lua, -1, *tag);
        }
    }
    lua_remove(lua, -2);
}

typedef struct path_walk {
    lua_State *lua;
    ug_script *script;
    const ug_setting *setting;
} path_walk;

static bool refuse(const path_walk *self, const char *cause, const char *name, const char *nearest)
{
    ug_build *build = self->script->build;
    ug_location where = ug_locate(build, NULL);
    if (nearest) {
        return ug_fail_in(build, UG_ERROR_PROPERTY, where,
                          "cannot set '%s': %s '%s'; did you mean '%s'?", self->setting->name,
                          cause, name, nearest);
    }
    return ug_fail_in(build, UG_ERROR_PROPERTY, where,
                      "cannot set '%s': %s '%s'; `undergrowth describe` lists what the script has",
                      self->setting->name, cause, name);
}

/* Pushes the first name of a path, and leaves the rest, or NULL, in *path. */
static const char *push_name(lua_State *lua, const char **path)
{
    size_t length = strcspn(*path, ".");
    const char *name = lua_pushlstring(lua, *path, length);
    *path = (*path)[length] ? *path + length + 1 : NULL;
    return name;
}

/* Unshares an object. One that is written as its script alone becomes a table with that script,
 * if `path` names a property of that table. */
static void unshare_object(lua_State *lua, const ug_class *type, const char *path)
{
    const ug_tag *tag = ug_tag_of(lua, -1);
    size_t offset = 0;
    const bool is_ours = ug_find_property(type, push_name(lua, &path), &offset) != NULL;
    lua_pop(lua, 1);
    if (is_ours && ug_opens_with_script(type)
        && (lua_type(lua, -1) == LUA_TSTRING || (tag && tag->type->generate))) {
        lua_newtable(lua);
        lua_insert(lua, -2);
        lua_setfield(lua, -2, type->properties[0].name);
    } else {
        unshare(lua);
    }
}

/* Unshares a list. One that the script leaves out gets its default's entries. */
static void unshare_list(lua_State *lua, const ug_property *list)
{
    if (lua_isnil(lua, -1) && list->initial) {
        ug_text text = {0};
        ug_script_check(lua,
                        ug_write_property(ug_script_of(lua)->build, &text, list, list->initial));
        lua_pop(lua, 1);
        ug_push_setting(lua, text.items, list->type);
    }
    unshare(lua);
}

/* This and set_in_list follow the rest of a dotted path into the table on top of the stack, and
 * set the value at its end. */
static bool set_in_struct(const path_walk *self, const ug_class *type, const char *path);

static bool set_in_list(const path_walk *self, const ug_property *list, const char *path)
{
    lua_State *lua = self->lua;
    if (ug_has_named_items(list)) {
        lua_pushstring(lua, path);
        lua_pushvalue(lua, -1);
        if (lua_rawget(lua, -3) == LUA_TNIL && list->type == UG_CONSTANTS) {
            return refuse(self, "there is no constant", path, NULL);
        }
        lua_pop(lua, 1);
        ug_push_setting(lua, self->setting->value, list->type == UG_SETTINGS ? UG_TEXT : UG_NUMBER);
        lua_rawset(lua, -3);
        return true;
    }
    const char *name = push_name(lua, &path);
    char *end;
    lua_Integer index = strtoll(name, &end, 10);
    if (*end || lua_rawgeti(lua, -2, index) == LUA_TNIL || (path && list->type != UG_OBJECTS)) {
        return refuse(self, "the script's list has no entry", name, NULL);
    }
    if (path) {
        unshare_object(lua, list->of, path);
        if (!set_in_struct(self, list->of, path)) {
            return false;
        }
    } else {
        lua_pop(lua, 1);
        ug_push_setting(lua, self->setting->value,
                        list->type == UG_TEXTS || list->type == UG_RULES ? UG_TEXT : UG_NUMBER);
    }
    lua_rawseti(lua, -3, index);
    lua_pop(lua, 1);
    return true;
}

static const char *nearest_name(const path_walk *self, const ug_class *type, const char *name)
{
    ug_suggestion nearest = {.wanted = name};
    for (uint32_t i = 0; i < self->script->parameter_count; i++) {
        ug_suggest(&nearest, self->script->parameters[i].name);
    }
    const char *property = ug_nearest_property(type, name);
    if (property) {
        ug_suggest(&nearest, property);
    }
    return nearest.best;
}

static bool set_in_struct(const path_walk *self, const ug_class *type, const char *path)
{
    lua_State *lua = self->lua;
    const ug_tag *tag = ug_tag_of(lua, -1);
    type = tag ? tag->type : type;
    const char *name = push_name(lua, &path);
    size_t offset = 0;
    const ug_property *property = ug_find_property(type, name, &offset);
    if (!property) {
        return refuse(self, "there is no parameter or property", name,
                      nearest_name(self, type, name));
    }
    if (!path) {
        ug_push_setting(lua, self->setting->value, property->type);
    } else if (ug_property_item_size(property) > 0) {
        lua_pushvalue(lua, -1);
        lua_rawget(lua, -3);
        unshare_list(lua, property);
        if (!set_in_list(self, property, path)) {
            return false;
        }
    } else if (property->of) {
        lua_pushvalue(lua, -1);
        lua_rawget(lua, -3);
        unshare_object(lua, property->of, path);
        if (!set_in_struct(self, property->of, path)) {
            return false;
        }
    } else {
        return ug_fail(self->script->build, UG_ERROR_PROPERTY,
                       "cannot set '%s': '%s' has no parts; set it as a whole", self->setting->name,
                       name);
    }
    lua_rawset(lua, -3);
    return true;
}

bool ug_apply_settings(lua_State *lua, const ug_class *type)
{
    ug_script *script = ug_script_of(lua);
    for (uint32_t i = 0; i < script->request->setting_count; i++) {
        path_walk self = {lua, script, &script->request->settings[i]};
        if (!script->settings_used[i] && !set_in_struct(&self, type, self.setting->name)) {
            return false;
        }
    }
    return true;
}
