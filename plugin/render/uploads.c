#include "uploads.h"

#include <stdlib.h>

static size_t sections_before(const ug_mesh *mesh, uint32_t lod)
{
    size_t count = 0;
    for (uint32_t i = 0; i < lod; i++) {
        count += mesh->lods[i].section_count;
    }
    return count;
}

static ug_upload *create(const ug_result *result)
{
    size_t *firsts = calloc((size_t)result->component_count + 1, sizeof *firsts);
    if (!firsts) {
        return NULL;
    }
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_mesh *mesh = &result->components[i].mesh;
        firsts[i + 1] = firsts[i] + sections_before(mesh, mesh->lod_count);
    }
    ug_gpu_section *sections = calloc(firsts[result->component_count] + 1, sizeof *sections);
    ug_upload *upload = sections ? malloc(sizeof *upload) : NULL;
    if (!upload) {
        free(sections);
        free(firsts);
        return NULL;
    }
    *upload = (ug_upload){NULL, ug_result_retain(result), false, sections, firsts};
    return upload;
}

ug_upload *ug_upload_use(ug_upload **list, const ug_result *result)
{
    while (*list && (*list)->result != result) {
        list = &(*list)->next;
    }
    *list = *list ? *list : create(result);
    if (*list) {
        (*list)->used = true;
    }
    return *list;
}

static void point_attribute(GLuint slot, GLint words, GLsizei stride, size_t offset)
{
    glEnableVertexAttribArray(slot);
    bool bytes = slot == UG_SLOT_COLOR;
    GLenum type = bytes ? GL_UNSIGNED_BYTE : GL_FLOAT;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer */
    glVertexAttribPointer(slot, bytes ? 4 : words, type, bytes, stride, (const void *)offset);
}

/* An attribute that is absent reads as (0, 0, 0, 1), which means no relief and no wind. */
static void send_vertices(const ug_section *section)
{
    const struct {
        const void *data;
        GLuint slot;
        GLint words;
    } streams[] = {
        {section->positions, UG_SLOT_POSITION, 3},
        {section->normals, UG_SLOT_NORMAL, 3},
        {section->tangents, UG_SLOT_TANGENT, 4},
        {section->uv0, UG_SLOT_UV0, 2},
        {section->uv1, UG_SLOT_UV1, 2},
        {section->colors, UG_SLOT_COLOR, 1},
    };
    const size_t count = sizeof streams / sizeof *streams;
    GLsizeiptr word = (GLsizeiptr)section->vertex_count * 4;
    GLsizeiptr offset = 0;
    for (size_t i = 0; i < count; i++) {
        offset += streams[i].data ? streams[i].words * word : 0;
    }
    glBufferData(GL_ARRAY_BUFFER, offset, NULL, GL_STATIC_DRAW);
    for (size_t i = 0; i < count; i++) {
        if (streams[i].data) {
            offset -= streams[i].words * word;
            glBufferSubData(GL_ARRAY_BUFFER, offset, streams[i].words * word, streams[i].data);
            point_attribute(streams[i].slot, streams[i].words, 0, (size_t)offset);
        }
    }
}

static void send(ug_gpu_section *gpu, const ug_section *section, GLuint instance_buffer)
{
    glGenVertexArrays(1, &gpu->vertex_array);
    glBindVertexArray(gpu->vertex_array);
    glGenBuffers(2, gpu->buffers);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, gpu->buffers[0]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(section->index_count * sizeof(uint32_t)),
                 section->indices, GL_STATIC_DRAW);
    glBindBuffer(GL_ARRAY_BUFFER, gpu->buffers[1]);
    send_vertices(section);
    glBindBuffer(GL_ARRAY_BUFFER, instance_buffer);
    for (GLuint column = 0; column < 4; column++) {
        point_attribute(UG_SLOT_INSTANCE + column, 4, sizeof(mat4s), column * sizeof(vec4s));
        glVertexAttribDivisor(UG_SLOT_INSTANCE + column, 1);
    }
}

void ug_upload_bind(ug_upload *upload, uint32_t component, uint32_t lod, uint32_t section,
                    GLuint instance_buffer)
{
    const ug_mesh *mesh = &upload->result->components[component].mesh;
    size_t first = upload->first_sections[component] + sections_before(mesh, lod);
    ug_gpu_section *gpu = &upload->sections[first + section];
    if (!gpu->vertex_array) {
        send(gpu, &mesh->lods[lod].sections[section], instance_buffer);
    }
    glBindVertexArray(gpu->vertex_array);
}

static void destroy(ug_upload *upload)
{
    for (size_t i = 0; i < upload->first_sections[upload->result->component_count]; i++) {
        glDeleteVertexArrays(1, &upload->sections[i].vertex_array);
        glDeleteBuffers(2, upload->sections[i].buffers);
    }
    ug_result_release(upload->result);
    free(upload->sections);
    free(upload->first_sections);
    free(upload);
}

void ug_uploads_sweep(ug_upload **list)
{
    while (*list) {
        ug_upload *upload = *list;
        if (upload->used) {
            upload->used = false;
            list = &upload->next;
        } else {
            *list = upload->next;
            destroy(upload);
        }
    }
}
