#include "asset/image.h"
#include "script/reader.h"

bool ug_read_image(ug_reader reader, const ug_property *property, const ug_image **field)
{
    ug_property as_path = *property;
    as_path.type = UG_PATH;
    const char *path = "";
    if (lua_toboolean(reader.lua, -1) && !ug_read_single(reader, &as_path, &path)) {
        return false;
    }
    *field = path[0] ? ug_image_load(reader.build, ug_reader_location(reader), path) : NULL;
    return !ug_failed(reader.build);
}
