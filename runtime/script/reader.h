/* Fills definitions from Lua tables, checking each value against its property. Every function
 * reads the value on top of the stack, and leaves it there. Metatables are never consulted. */
#pragma once

#include "result/model.h"
#include "script/script.h"

typedef struct ug_reader {
    lua_State *lua;
    ug_script *script;
    ug_build *build;
    uint32_t origin; /* of the value in hand */
    int depth, node_depth;
} ug_reader;

/* A reader for a value that a call made. */
bool ug_reader_begin(lua_State *lua, ug_origin call, ug_reader *reader);

/* Into a definition that holds its defaults. */
bool ug_read_struct(ug_reader reader, const ug_class *type, void *def);

/* ---- Shared by the readers of structs, single values and lists ---- */

bool ug_read_single(ug_reader reader, const ug_property *property, void *field);
bool ug_read_list(ug_reader reader, const ug_property *property, void *field);
bool ug_read_object(ug_reader reader, const ug_property *property, ug_object *object);
bool ug_read_model(ug_reader reader, const ug_property *property, const ug_model **field);
bool ug_read_image(ug_reader reader, const ug_property *property, const ug_image **field);
bool ug_read_cells(ug_reader reader, const ug_property *property, ug_cell_file *file);
bool ug_read_input(ug_reader reader, const ug_property *property, ug_input *input);

/* A copy in scratch memory, for a rule's function may empty the table that holds the text. NULL
 * for another value, or if the build has failed. */
const char *ug_reader_keep_text(ug_reader reader);

/* Makes `reader` stand for the entry of its table that is on top of the stack. */
bool ug_reader_enter(ug_reader *reader, const char *key, uint32_t position, const void *field,
                     size_t size);

ug_location ug_reader_location(ug_reader reader);
#define ug_reader_fail(reader, ...) \
    ug_fail_in((reader).build, UG_ERROR_PROPERTY, ug_reader_location(reader), __VA_ARGS__)

/* Fails with "'name' needs <wanted>, not <the value>". */
bool ug_reader_refuse(ug_reader reader, const ug_property *property, const char *wanted);

/* Of a table with the keys 1 to n and no others; -1 for any other value. */
int64_t ug_list_length(lua_State *lua);
