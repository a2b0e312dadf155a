/* Hides the parts of a dungeon that its portals show to be out of sight. */
#include "output.h"

#include <string.h>

void gd_cull_output(gd_output *output, const ug_vec3 *eye)
{
    const uint32_t count = output->result->component_count;
    const ug_vec3 last = output->culled_from;
    if (output->is_visible ? eye && eye->x == last.x && eye->y == last.y && eye->z == last.z
                           : !eye) {
        return;
    }
    bool *is_visible = memset(gd_alloc(count), true, count);
    if (eye) {
        ug_visible_from(output->result, *eye, is_visible);
        output->culled_from = *eye;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (is_visible[i] != (!output->is_visible || output->is_visible[i])) {
            gd_set(gd_at(&output->groups, i), "visible", gd_bool(is_visible[i]));
        }
    }
    gd_free(output->is_visible);
    output->is_visible = is_visible;
    if (!eye) {
        gd_free(is_visible);
        output->is_visible = NULL;
    }
}
