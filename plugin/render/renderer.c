/* A frame: the sun's shadow map; sky, ground and meshes with four samples a pixel; then occlusion
 * from the depths, multiplied in on the way to the host's framebuffer. */
#include "frame.h"
#include "targets.h"
#include "uploads.h"

#include <stdlib.h>

#define BATCH_SIZE 256 /* instances in one draw call */

struct ug_renderer {
    GLuint programs[UG_PROGRAM_COUNT];
    GLuint frame_buffer, instance_buffer, no_vertices;
    ug_targets targets;
    ug_upload *uploads;
};

/* One walk over the world, which draws the sections that its program is for. */
typedef struct mesh_pass {
    mat4s actor_matrix;
    ug_renderer *renderer;
    const ug_draw_options *options;
    ug_upload *upload;
    GLint actor_slot, material_slot, two_sided_slot;
    bool interior;
} mesh_pass;

ug_renderer *ug_renderer_create(ug_error *error)
{
    ug_renderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        (void)ug_render_no_memory(error);
        return NULL;
    }
    glGenBuffers(1, &renderer->frame_buffer);
    glGenBuffers(1, &renderer->instance_buffer);
    glGenVertexArrays(1, &renderer->no_vertices);
    if (!ug_programs_link(renderer->programs, error)) {
        ug_renderer_destroy(renderer);
        return NULL;
    }
    return renderer;
}

void ug_renderer_destroy(ug_renderer *renderer)
{
    if (!renderer) {
        return;
    }
    while (renderer->uploads) {
        ug_uploads_sweep(&renderer->uploads);
    }
    ug_targets_destroy(&renderer->targets);
    glUseProgram(0);
    for (int i = 0; i < UG_PROGRAM_COUNT; i++) {
        glDeleteProgram(renderer->programs[i]);
    }
    glDeleteBuffers(1, &renderer->frame_buffer);
    glDeleteBuffers(1, &renderer->instance_buffer);
    glDeleteVertexArrays(1, &renderer->no_vertices);
    free(renderer);
}

static uint32_t pick_lod(const mesh_pass *pass, const ug_mesh *mesh, mat4s instance)
{
    if (pass->options->lod >= 0 || mesh->lod_count == 1) {
        uint32_t wanted = (uint32_t)pass->options->lod;
        return wanted < mesh->lod_count ? wanted : mesh->lod_count - 1;
    }
    ug_box box = ug_no_box();
    ug_box_include(&box, glms_mat4_mul(pass->actor_matrix, instance), mesh->bounds);
    vec3s eye = ug_to_glm(pass->options->camera.eye);
    float distance = glms_vec3_distance(eye, glms_vec3_minv(glms_vec3_maxv(eye, box.min), box.max));
    uint32_t lod = 0;
    while (lod + 1 < mesh->lod_count && distance >= mesh->lods[lod + 1].distance) {
        lod++;
    }
    return lod;
}

static void draw_batch(const mesh_pass *pass, uint32_t component, uint32_t level,
                       const mat4s *instances, GLsizei count)
{
    const ug_result *result = pass->upload->result;
    const ug_lod *lod = &result->components[component].mesh.lods[level];
    GLuint buffer = pass->renderer->instance_buffer;
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, count * (GLsizeiptr)sizeof *instances, instances, GL_STREAM_DRAW);
    for (uint32_t i = 0; i < lod->section_count; i++) {
        const ug_section *section = &lod->sections[i];
        if (section->index_count == 0 || ug_is_interior(result, section) != pass->interior) {
            continue;
        }
        const ug_material *material = &result->materials[section->material];
        bool two_sided = material->flags & UG_MATERIAL_TWO_SIDED;
        (two_sided ? glDisable : glEnable)(GL_CULL_FACE);
        glUniform1i(pass->two_sided_slot, two_sided);
        glUniform4f(pass->material_slot, material->color.x, material->color.y, material->color.z,
                    material->roughness);
        ug_upload_bind(pass->upload, component, level, i, buffer);
        glDrawElementsInstanced(GL_TRIANGLES, (GLsizei)section->index_count, GL_UNSIGNED_INT, NULL,
                                count);
    }
}

/* Draws the copies that are at this level of detail and are, or are not, mirrored. */
static void draw_copies(const mesh_pass *pass, uint32_t index, uint32_t lod, bool mirrored)
{
    const ug_component *component = &pass->upload->result->components[index];
    bool instanced = component->kind == UG_COMPONENT_INSTANCES;
    uint32_t copies = instanced ? component->instance_count : 1;
    bool actor_mirrored = glms_mat4_det(pass->actor_matrix) < 0;
    glFrontFace(mirrored != actor_mirrored ? GL_CW : GL_CCW);
    mat4s batch[BATCH_SIZE];
    GLsizei count = 0;
    for (uint32_t i = 0; i < copies; i++) {
        mat4s matrix = instanced ? ug_matrix_of(component->instances[i]) : glms_mat4_identity();
        if ((glms_mat4_det(matrix) < 0) == mirrored
            && pick_lod(pass, &component->mesh, matrix) == lod) {
            batch[count++] = matrix;
        }
        if (count == BATCH_SIZE || (count > 0 && i + 1 == copies)) {
            draw_batch(pass, index, lod, batch, count);
            count = 0;
        }
    }
}

static bool draw_meshes(ug_renderer *renderer, const ug_world *world,
                        const ug_draw_options *options, ug_program which)
{
    GLuint program = renderer->programs[which];
    mesh_pass pass = {
        .renderer = renderer,
        .options = options,
        .actor_slot = glGetUniformLocation(program, "actor"),
        .material_slot = glGetUniformLocation(program, "material"),
        .two_sided_slot = glGetUniformLocation(program, "two_sided"),
        .interior = which == UG_PROGRAM_INTERIOR,
    };
    glUseProgram(program);
    const ug_actor_info *info;
    for (ug_actor actor = {0}; (info = ug_next_built(world, &actor));) {
        pass.upload = ug_upload_use(&renderer->uploads, info->result);
        if (!pass.upload) {
            return false;
        }
        pass.actor_matrix = ug_matrix_of(info->transform);
        glUniformMatrix4fv(pass.actor_slot, 1, GL_FALSE, pass.actor_matrix.raw[0]);
        for (uint32_t i = 0; i < info->result->component_count; i++) {
            for (uint32_t lod = 0; lod < info->result->components[i].mesh.lod_count; lod++) {
                draw_copies(&pass, i, lod, false);
                draw_copies(&pass, i, lod, true);
            }
        }
    }
    return true;
}

static void cover_screen(const ug_renderer *renderer, ug_program which)
{
    glDisable(GL_CULL_FACE);
    glUseProgram(renderer->programs[which]);
    glBindVertexArray(renderer->no_vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void begin_pass(GLuint framebuffer, uint32_t width, uint32_t height)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, (GLsizei)width, (GLsizei)height);
}

static bool draw_scene(ug_renderer *renderer, const ug_world *world, const ug_draw_options *options,
                       const ug_survey *survey)
{
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_TRUE);
    begin_pass(renderer->targets.shadow, UG_SHADOW_SIZE, UG_SHADOW_SIZE);
    glClear(GL_DEPTH_BUFFER_BIT);
    if (!draw_meshes(renderer, world, options, UG_PROGRAM_SHADOW)) {
        return false;
    }
    begin_pass(renderer->targets.multisampled, options->width, options->height);
    glClear(GL_DEPTH_BUFFER_BIT);
    /* The ground hides nothing where there is a cave, which may well lie under it. */
    glDepthMask(ug_box_is_empty(survey->interior));
    cover_screen(renderer, UG_PROGRAM_BACKDROP);
    glDepthMask(GL_TRUE);
    return draw_meshes(renderer, world, options, UG_PROGRAM_EXTERIOR)
        && draw_meshes(renderer, world, options, UG_PROGRAM_INTERIOR);
}

static void compose(const ug_renderer *renderer, const ug_draw_options *options)
{
    GLint width = (GLint)options->width;
    GLint height = (GLint)options->height;
    glDisable(GL_DEPTH_TEST);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, renderer->targets.resolved);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height,
                      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    begin_pass(renderer->targets.occlusion, options->width, options->height);
    cover_screen(renderer, UG_PROGRAM_OCCLUSION);
    begin_pass(options->framebuffer, options->width, options->height);
    cover_screen(renderer, UG_PROGRAM_COMPOSE);
}

bool ug_renderer_draw(ug_renderer *renderer, const ug_world *world, const ug_draw_options *options,
                      ug_error *error)
{
    if (!ug_targets_prepare(&renderer->targets, options->width, options->height, error)) {
        return false;
    }
    ug_survey survey = ug_survey_world(world);
    ug_frame frame = ug_frame_plan(&survey, options);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, renderer->frame_buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof frame, &frame, GL_STREAM_DRAW);
    glDisable(GL_BLEND);
    glDisable(GL_SCISSOR_TEST);
    if (!draw_scene(renderer, world, options, &survey)) {
        return ug_render_no_memory(error);
    }
    compose(renderer, options);
    ug_uploads_sweep(&renderer->uploads);
    GLenum fault = glGetError();
    return fault == GL_NO_ERROR
        || ug_render_fail(error, UG_ERROR_UNSUPPORTED,
                          "OpenGL failed with error 0x%x; ask for a smaller picture or less detail",
                          fault);
}
