#include "render/programs.h"

#include "embedded_shaders.inc"
#include "render/textures.h"

static const char *const sources[UG_PROGRAM_COUNT][2] = {
    [UG_PROGRAM_SHADOW] = {shadow_vert, shadow_frag},
    [UG_PROGRAM_BACKDROP] = {screen_vert, backdrop_frag},
    [UG_PROGRAM_EXTERIOR] = {mesh_vert, exterior_frag},
    [UG_PROGRAM_INTERIOR] = {mesh_vert, interior_frag},
    [UG_PROGRAM_TERRAIN] = {mesh_vert, terrain_frag},
    [UG_PROGRAM_OCCLUSION] = {screen_vert, occlusion_frag},
    [UG_PROGRAM_COMPOSE] = {screen_vert, compose_frag},
};

static const char *const samplers[UG_MAP_COUNT] = {
    [UG_MAP_SHADOW] = "shadow_map",
    [UG_MAP_COLOR] = "color_map",
    [UG_MAP_DEPTH] = "depth_map",
    [UG_MAP_OCCLUSION] = "occlusion_map",
};

static bool link_program(GLuint program, const char *const *texts, ug_error *error)
{
    char log[800] = "";
    GLint accepted = GL_TRUE;
    for (int i = 0; i < 2 && accepted; i++) {
        GLuint shader = glCreateShader(i == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &texts[i], NULL);
        glCompileShader(shader);
        glGetShaderiv(shader, GL_COMPILE_STATUS, &accepted);
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    if (accepted) {
        glLinkProgram(program);
        glGetProgramiv(program, GL_LINK_STATUS, &accepted);
        glGetProgramInfoLog(program, sizeof log, NULL, log);
    }
    return accepted
        || ug_render_fail(error, UG_ERROR_UNSUPPORTED,
                          "the graphics driver refused a shader; update it. It said: %s", log);
}

bool ug_programs_link(GLuint programs[UG_PROGRAM_COUNT], ug_error *error)
{
    for (int i = 0; i < UG_PROGRAM_COUNT; i++) {
        programs[i] = glCreateProgram();
        if (!link_program(programs[i], sources[i], error)) {
            return false;
        }
        glUseProgram(programs[i]);
        glUniform1i(glGetUniformLocation(programs[i], "albedo_map"), UG_UNIT_ALBEDO);
        glUniform1i(glGetUniformLocation(programs[i], "relief_map"), UG_UNIT_RELIEF);
        glUniform1i(glGetUniformLocation(programs[i], "rock_albedo_map"), UG_UNIT_ROCK_ALBEDO);
        glUniform1i(glGetUniformLocation(programs[i], "rock_relief_map"), UG_UNIT_ROCK_RELIEF);
        GLint colors[UG_GROUND_LAYERS], normals[UG_GROUND_LAYERS];
        for (int layer = 0; layer < UG_GROUND_LAYERS; layer++) {
            colors[layer] = UG_UNIT_ALBEDO + 2 * layer;
            normals[layer] = colors[layer] + 1;
        }
        glUniform1iv(glGetUniformLocation(programs[i], "layer_albedo_maps"), UG_GROUND_LAYERS,
                     colors);
        glUniform1iv(glGetUniformLocation(programs[i], "layer_relief_maps"), UG_GROUND_LAYERS,
                     normals);
        for (int map = 0; map < UG_MAP_COUNT; map++) {
            glUniform1i(glGetUniformLocation(programs[i], samplers[map]), map);
        }
    }
    return true;
}
