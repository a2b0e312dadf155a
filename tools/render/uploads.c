#include "render/uploads.h"

#include <stdlib.h>

static size_t sections_before(const ug_mesh *mesh, uint32_t lod)
{
    size_t count = 0;
    for (uint32_t i = 0; i < lod; i++) {
        count += mesh->lods[i].section_count;
    }
    return count;
}

#define BUCKETS(uploads) (sizeof(uploads)->buckets / sizeof *(uploads)->buckets)

ug_upload *ug_upload_use(ug_uploads *uploads, const ug_result *result, const ug_mesh *mesh)
{
    ug_upload **link = &uploads->buckets[(uintptr_t)mesh->lods % BUCKETS(uploads)];
    while (*link && (*link)->mesh->lods != mesh->lods) {
        link = &(*link)->next;
    }
    if (!*link) {
        *link = calloc(1, sizeof **link
                              + sections_before(mesh, mesh->lod_count) * sizeof(ug_gpu_section));
        if (!*link) {
            return NULL;
        }
        (*link)->result = ug_result_retain(result);
        (*link)->mesh = mesh;
    }
    (*link)->used = true;
    return *link;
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

void ug_upload_bind(ug_upload *upload, uint32_t lod, uint32_t section, GLuint instance_buffer)
{
    ug_gpu_section *gpu = &upload->sections[sections_before(upload->mesh, lod) + section];
    if (!gpu->vertex_array) {
        send(gpu, &upload->mesh->lods[lod].sections[section], instance_buffer);
    }
    glBindVertexArray(gpu->vertex_array);
}

static void destroy(ug_upload *upload)
{
    for (size_t i = 0; i < sections_before(upload->mesh, upload->mesh->lod_count); i++) {
        glDeleteVertexArrays(1, &upload->sections[i].vertex_array);
        glDeleteBuffers(2, upload->sections[i].buffers);
    }
    ug_result_release(upload->result);
    free(upload);
}

void ug_uploads_sweep(ug_uploads *uploads)
{
    for (size_t i = 0; i < BUCKETS(uploads); i++) {
        for (ug_upload **link = &uploads->buckets[i]; *link;) {
            ug_upload *upload = *link;
            if (upload->used) {
                upload->used = false;
                link = &upload->next;
            } else {
                *link = upload->next;
                destroy(upload);
            }
        }
    }
}

/* The first sweep leaves all unused. */
void ug_uploads_destroy(ug_uploads *uploads)
{
    ug_uploads_sweep(uploads);
    ug_uploads_sweep(uploads);
}
