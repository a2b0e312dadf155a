/* A scene's materials and lights in glTF's JSON. */
#pragma once

#include "core/json.h"
#include "export/scene.h"

/* The extensions that a file may use, as flags. */
typedef enum ug_gltf_extension {
    UG_GLTF_LIGHTS = 1 << 0,
    UG_GLTF_EMISSIVE_STRENGTH = 1 << 1,
    UG_GLTF_SPECULAR = 1 << 2,
    UG_GLTF_NODE_VISIBILITY = 1 << 3,
    UG_GLTF_INSTANCING = 1 << 4,
} ug_gltf_extension;

/* Writes the members of a material, and returns the flags of the extensions that it has used. */
unsigned ug_gltf_put_material(ug_build *build, ug_json *json, const ug_scene_material *material);

/* Writes the members of a light of KHR_lights_punctual. */
void ug_gltf_put_light(ug_json *json, const ug_light *light);
