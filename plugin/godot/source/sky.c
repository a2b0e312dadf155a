/* Makes an Environment in which a result looks as it does in Undergrowth's own renderer. */
#include "node.h"

static gd_value make_day_sky(ug_vec3 horizon)
{
    const gd_value material = gd_new("ProceduralSkyMaterial"), sky = gd_new("Sky");
    gd_set(material, "sky_top_color", gd_color((ug_vec3){0.10F, 0.26F, 0.66F}, 1));
    gd_set(material, "sky_horizon_color", gd_color(horizon, 1));
    gd_set(material, "ground_horizon_color", gd_color(horizon, 1));
    gd_set(material, "ground_bottom_color", gd_color((ug_vec3){0.16F, 0.17F, 0.13F}, 1));
    gd_set(sky, "sky_material", material);
    return sky;
}

gd_value gd_make_environment(const ug_sky *sky)
{
    enum { BACKGROUND_COLOR = 1, BACKGROUND_SKY = 2, AMBIENT_COLOR = 2, TONEMAP_FILMIC = 2 };
    static const ug_sky clear_day = {UG_SKY_DAY, {0.71F, 0.79F, 0.89F}, 0};
    sky = sky ? sky : &clear_day;
    const bool is_day = sky->kind == UG_SKY_DAY, is_space = sky->kind == UG_SKY_SPACE;
    const gd_value environment = gd_new("Environment");
    gd_set(environment, "background_mode", gd_int(is_day ? BACKGROUND_SKY : BACKGROUND_COLOR));
    gd_set(environment, "background_color", gd_color(is_space ? (ug_vec3){0} : sky->fog_color, 1));
    gd_set(environment, "sky", is_day ? make_day_sky(sky->fog_color) : gd_nil);
    /* The light of a real sky is paler than its blue, because of clouds and haze. */
    gd_set(environment, "ambient_light_source", gd_int(AMBIENT_COLOR));
    gd_set(environment, "ambient_light_color", gd_color((ug_vec3){0.62F, 0.70F, 0.82F}, 1));
    gd_set(environment, "ambient_light_energy", gd_float(is_day ? 0.6 : 0.1));
    gd_set(environment, "tonemap_mode", gd_int(TONEMAP_FILMIC));
    gd_set(environment, "tonemap_white", gd_float(6));
    if (!is_space && sky->fog_distance > 0) {
        gd_set(environment, "fog_enabled", gd_bool(true));
        gd_set(environment, "fog_light_color", gd_color(sky->fog_color, 1));
        gd_set(environment, "fog_density", gd_float(1 / sky->fog_distance));
        gd_set(environment, "fog_sky_affect", gd_float(is_day ? 0 : 1));
    }
    return environment;
}
