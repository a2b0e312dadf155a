/* Meshes a voxel grid patch by patch in parallel, and adds the patches to the result in a fixed
 * order. */
#include "voxel/facets.h"

#include "visibility/portals.h"
#include "voxel/patch.h"
#include "voxel/visibility_cells.h"

#include <stdio.h>
#include <string.h>

/* Sub-meshes are cut from slabs, which are large enough for the allocator to use huge pages:
 * touching small fresh pages would take longer than meshing does. The arena's header fits too. */
#define SLAB_BYTES (((size_t)4 << 20) - 64)
#define BYTES_BEFORE_SLABS ((size_t)1 << 19)

typedef struct mesher {
    ug_patch *patch;
    char *slab;
    size_t slab_left, bytes_taken;
} mesher;

typedef struct sub_mesh {
    int32_t first[3];
    ug_section section;
    ug_bounds bounds;
} sub_mesh;

typedef struct meshing {
    ug_build *build;
    const ug_facets *facets;
    ug_corner *corners;
    mesher *meshers;
    UG_ARRAY(sub_mesh) sub_meshes;
} meshing;

/* Returns false if a patch and the voxels just before it all lie in one shared brick. */
static bool may_have_faces(const ug_voxels *voxels, const int32_t first[3])
{
    const int32_t x0 = (first[0] - 1) >> 6, y0 = (first[1] - 1) >> 4, z0 = (first[2] - 1) >> 4;
    const ug_brick *kind = ug_brick_at(voxels, x0, y0, z0);
    for (int32_t z = z0; z * UG_BRICK_SIDE < first[2] + UG_PATCH_SIZE; z++) {
        for (int32_t y = y0; y * UG_BRICK_SIDE < first[1] + UG_PATCH_SIZE; y++) {
            for (int32_t x = x0; x * UG_BRICK_WIDTH < first[0] + UG_PATCH_SIZE; x++) {
                if (ug_brick_at(voxels, x, y, z) != kind) {
                    return true;
                }
            }
        }
    }
    return false;
}

static bool list_patches(meshing *work)
{
    const ug_voxels *voxels = work->facets->voxels;
    for (int32_t z = 0; z <= voxels->size[2]; z += UG_PATCH_SIZE) {
        for (int32_t y = 0; y <= voxels->size[1]; y += UG_PATCH_SIZE) {
            for (int32_t x = 0; x <= voxels->size[0]; x += UG_PATCH_SIZE) {
                sub_mesh mesh = {.first = {x, y, z}};
                if (may_have_faces(voxels, mesh.first)
                    && !UG_PUSH(work->build, &work->sub_meshes, mesh)) {
                    return false;
                }
            }
        }
    }
    return true;
}

static void *take_output(ug_build *build, mesher *self, size_t size)
{
    self->bytes_taken += size;
    if (size > self->slab_left) {
        if (self->bytes_taken < BYTES_BEFORE_SLABS || size > SLAB_BYTES / 4) {
            return UG_OUTPUT(build, char, size);
        }
        self->slab = UG_OUTPUT(build, char, SLAB_BYTES);
        if (!self->slab) {
            return NULL;
        }
        self->slab_left = SLAB_BYTES;
    }
    self->slab += size;
    self->slab_left -= size;
    return self->slab - size;
}

static void copy_out(ug_build *build, mesher *self, sub_mesh *mesh)
{
    const ug_patch *patch = self->patch;
    ug_section section = {.vertex_count = patch->used_count,
                          .index_count = (uint32_t)patch->triangles.count * 3};
    section.positions = take_output(build, self, section.vertex_count * sizeof(ug_vec3));
    section.normals = take_output(build, self, section.vertex_count * sizeof(ug_vec3));
    section.indices = take_output(build, self, section.index_count * sizeof(uint32_t));
    if (!section.positions || !section.normals || !section.indices) {
        return;
    }
    const ug_patch_vertex *vertices = patch->vertices.items;
    ug_bounds bounds = ug_no_bounds();
    for (size_t i = 0; i < patch->vertices.count; i++) {
        if (vertices[i].used) {
            section.positions[vertices[i].index] = vertices[i].position;
            section.normals[vertices[i].index] = vertices[i].normal;
            bounds = ug_bounds_add(bounds, vertices[i].position);
        }
    }
    for (size_t i = 0; i < patch->triangles.count; i++) {
        for (int j = 0; j < 3; j++) {
            section.indices[3 * i + j] = vertices[patch->triangles.items[i].vertices[j]].index;
        }
    }
    mesh->section = section;
    mesh->bounds = bounds;
}

static void mesh_patch(void *context, uint32_t index, uint32_t worker)
{
    const meshing *work = context;
    mesher *self = &work->meshers[worker];
    if (!self->patch) {
        self->patch = UG_SCRATCH_ZEROED(work->build, ug_patch, 1);
        if (!self->patch) {
            return;
        }
        self->patch->facets = work->facets;
        self->patch->corners = work->corners;
    }
    sub_mesh *mesh = &work->sub_meshes.items[index];
    if (ug_patch_build(work->build, self->patch, mesh->first) && self->patch->triangles.count > 0
        && ug_count_triangles(work->build, self->patch->triangles.count)) {
        copy_out(work->build, self, mesh);
    }
}

static bool add_components(const meshing *work, const char *name, uint32_t material,
                           ug_result *result)
{
    const ug_voxels *voxels = work->facets->voxels;
    const size_t patch_count = ug_patch_index(voxels, voxels->size) + 1;
    uint32_t *patches = UG_SCRATCH(work->build, uint32_t, patch_count);
    if (!patches) {
        return false;
    }
    memset(patches, 0xff, patch_count * sizeof *patches); /* UG_NO_INDEX */
    for (size_t i = 0; i < work->sub_meshes.count; i++) {
        sub_mesh *mesh = &work->sub_meshes.items[i];
        if (mesh->section.index_count == 0) {
            continue;
        }
        char full_name[96];
        snprintf(full_name, sizeof full_name, "%s_%d_%d_%d", name, mesh->first[0] / UG_PATCH_SIZE,
                 mesh->first[1] / UG_PATCH_SIZE, mesh->first[2] / UG_PATCH_SIZE);
        mesh->section.material = material;
        ug_component *component = ug_add_component(work->build, result, full_name, 1);
        if (!component || !ug_add_section(work->build, component->mesh.lods, mesh->section)
            || !ug_add_collision(work->build, &component->mesh)) {
            return false;
        }
        component->mesh.bounds = mesh->bounds;
        patches[ug_patch_index(voxels, mesh->first)] = result->component_count - 1;
    }
    return ug_facets_add_visibility_cells(work->build, work->facets, patches, result);
}

bool ug_facets_mesh(ug_build *build, const ug_facets *facets, const char *name, uint32_t material,
                    ug_result *result)
{
    meshing work = {.build = build, .facets = facets};
    work.corners = UG_SCRATCH_ZEROED(build, ug_corner, 257); /* lanes read a little past the last */
    work.meshers = UG_SCRATCH_ZEROED(build, mesher, build->worker_count);
    if (!work.corners || !work.meshers) {
        return false;
    }
    for (unsigned open = 0; open < 256; open++) {
        work.corners[open] = ug_corner_of(open, facets->smoothing);
    }
    bool meshed = list_patches(&work)
               && ug_parallel_for(build, (uint32_t)work.sub_meshes.count, mesh_patch, &work)
               && add_components(&work, name, material, result);
    for (uint32_t i = 0; i < build->worker_count; i++) {
        ug_patch *patch = work.meshers[i].patch;
        if (patch) {
            ug_scratch_free(build, patch->vertices.items);
            ug_scratch_free(build, patch->triangles.items);
            ug_scratch_free(build, patch->faces.items);
            ug_scratch_free(build, patch->method_memory);
            ug_scratch_free(build, patch);
        }
    }
    ug_scratch_free(build, work.sub_meshes.items);
    ug_scratch_free(build, work.meshers);
    ug_scratch_free(build, work.corners);
    return meshed;
}
