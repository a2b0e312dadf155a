"""Turns a ug_shading into a Principled material, with its baked maps packed into the file."""

from typing import Any, NamedTuple

import bpy
import numpy as np

from . import native, owned, structs
from .nodes import Graph

LAYER_WEIGHTS = "Layers"  # This colour attribute says how far each layer covers a terrain.
FLAT_NORMAL = (0.5, 0.5, 1)
# Blender has no input for occlusion, so the map darkens the base colour by this share.
OCCLUSION_SHARE = 0.6
# Blender 4.0 renamed these inputs.
SPECULAR, EMISSION = (
    ("Specular", "Emission")
    if bpy.app.version < (4, 0, 0)
    else ("Specular IOR Level", "Emission Color")
)


class Surface(NamedTuple):
    """Sockets, or constants where there is no map."""

    color: Any
    alpha: Any
    normal: Any  # This is the normal map's colour.
    roughness: Any
    metallic: Any


def image_for(key: str, name: str, pixels: Any, is_color: bool) -> Any:
    image = owned.find(bpy.data.images, key)
    if not image:
        image = bpy.data.images.new(name, pixels.shape[1], pixels.shape[0], alpha=is_color)
        image[owned.KEY] = key
        if not is_color:
            image.colorspace_settings.name = "Non-Color"
        image.pixels.foreach_set(pixels[::-1].ravel() / np.float32(255))
        image.pack()
    return image


def sample(graph: Graph, shading: structs.ug_shading, uvs: Any = None) -> Surface:
    """Reads a shading's maps, at the mesh's own UVs unless others are given."""
    source = shading.material
    surface = Surface(source.color[:], 1, FLAT_NORMAL, source.roughness, shading.metallic)
    if not source.texture:
        return surface

    def texture(kind: str, pixels: Any) -> Any:
        name = f"{native.text(source.name)} {kind}"
        image = image_for(f"{source.texture_id:016x} {kind}", name, pixels, kind == "color")
        return graph.add("TexImage", {"Vector": uvs} if uvs else {}, image=image)

    color_map, normal_map, orm_map = native.bake_maps(source)
    if normal_map is not None:
        surface = surface._replace(normal=texture("normal", normal_map).outputs["Color"])
    if color_map is not None:
        node = graph.tree.nodes.active = texture("color", color_map)  # Solid shading shows this.
        surface = surface._replace(color=node.outputs["Color"])
        if source.flags & structs.UG_MATERIAL_CUTOUT:
            surface = surface._replace(alpha=graph.math("ROUND", node.outputs["Alpha"]))
    if orm_map is not None:
        channels = graph.add("SeparateColor", {0: texture("orm", orm_map).outputs["Color"]})
        occlusion, roughness, metallic = channels.outputs
        surface = surface._replace(
            color=graph.mix(OCCLUSION_SHARE, surface.color, occlusion, "MULTIPLY"),
            roughness=graph.math("MULTIPLY", roughness, source.roughness),
            metallic=shading.metallic and graph.math("MULTIPLY", metallic, shading.metallic),
        )
    return surface


def noise(graph: Graph, metres: float) -> Any:
    """Returns a value around a half, whose largest features are about that wide."""
    position = graph.add("TexCoord").outputs["Object"]
    return graph.value("TexNoise", {"Vector": position, "Scale": 1 / metres, "Detail": 3})


def cover_with_layers(graph: Graph, surface: Surface, rock: structs.ug_shading) -> Surface:
    """Lays each of a terrain's layers over those before it, as far as the vertices say."""
    attribute = graph.add("Attribute", attribute_name=LAYER_WEIGHTS).outputs
    weights = [*graph.add("SeparateColor", {0: attribute["Color"]}).outputs, attribute["Alpha"]]
    # Noise frays the layers' edges, which vertices alone would leave as smooth as their grid.
    fray = graph.math("MULTIPLY_ADD", noise(graph, 2), 0.6, -0.3)
    for layer, weight in zip(native.layers_of(rock), weights):
        uvs = None
        if layer.repeat and layer.repeat != rock.repeat:
            uvs = graph.scale(graph.value("UVMap"), rock.repeat / layer.repeat)
        over = sample(graph, layer, uvs)
        edge = {0: graph.math("ADD", weight, fray), 1: 0.35, 2: 0.65}
        cover = graph.value("MapRange", edge, interpolation_type="SMOOTHSTEP")
        roughness = {0: cover, 1: surface.roughness, 2: over.roughness}
        surface = surface._replace(
            color=graph.mix(cover, surface.color, over.color),
            normal=graph.mix(cover, surface.normal, over.normal),
            roughness=graph.value("Mix", roughness, data_type="FLOAT"),
        )
    # Broad patches of light and dark hide the maps' repetition from afar.
    patches = graph.math("MULTIPLY_ADD", noise(graph, 5 * rock.repeat), 1.2, 0.4)
    return surface._replace(color=graph.mix(1, surface.color, patches, "MULTIPLY"))


def principled(graph: Graph, surface: Surface, shading: structs.ug_shading) -> Any:
    inputs = {
        "Base Color": surface.color,
        "Roughness": surface.roughness,
        "Metallic": surface.metallic,
        "Alpha": surface.alpha,
    }
    if shading.opacity < 1:
        is_cut = surface.alpha != 1
        inputs["Alpha"] = (
            graph.math("MULTIPLY", surface.alpha, shading.opacity) if is_cut else shading.opacity
        )
    if surface.normal != FLAT_NORMAL:
        inputs["Normal"] = graph.value("NormalMap", {"Color": surface.normal})
    peak = max(shading.emission)
    if peak > 0:
        inputs[EMISSION] = [channel / peak for channel in shading.emission]
        inputs["Emission Strength"] = peak
    return graph.add("BsdfPrincipled", inputs)


def translucent(graph: Graph, surface: Surface, shading: structs.ug_shading) -> Any:
    """A sheet that shows its full colour to light from one side, and less to light from behind.

    For foliage, the full side is the one that the crown's normal points to, whichever face is seen.
    Blender reverses the normal on a back face, so there the two colours change places.
    """
    near = surface.color
    far = graph.mix(1, surface.color, shading.translucency[:], "MULTIPLY")
    is_foliage = shading.model in (structs.UG_SHADING_FOLIAGE, structs.UG_SHADING_IMPOSTOR)
    if is_foliage:
        is_back = graph.add("NewGeometry").outputs["Backfacing"]
        near, far = graph.mix(is_back, near, far), graph.mix(is_back, far, near)
    reflected = principled(graph, surface._replace(color=near), shading)
    if is_foliage:
        # Crown normals often lie edge on to the eye, where Fresnel reflection would turn them grey.
        reflected.inputs[SPECULAR].default_value = 0
    passed = graph.value("BsdfTranslucent", {"Color": graph.scale(far, surface.alpha)})
    return graph.value("AddShader", {0: reflected.outputs[0], 1: passed})


def flame(graph: Graph, shading: structs.ug_shading) -> Any:
    """A flame is hottest where it is seen square on."""
    facing = graph.math("SUBTRACT", 1, graph.add("LayerWeight").outputs["Facing"])
    core = graph.math("POWER", facing, 4)
    color = graph.mix(core, shading.emission[:], shading.material.color[:], "ADD")
    return graph.value("Emission", {"Color": color})


def is_lamp(shading: structs.ug_shading) -> bool:
    """Flames and glowing crystals stand around a light, which does their lighting for them."""
    glows = shading.model == structs.UG_SHADING_CRYSTAL and any(shading.emission)
    return bool(glows or shading.model == structs.UG_SHADING_FLAME)


def shader_for(graph: Graph, shading: structs.ug_shading) -> Any:
    surface = sample(graph, shading)
    if shading.layer_count:
        surface = cover_with_layers(graph, surface, shading)
    if shading.model == structs.UG_SHADING_FLAME:
        shader = flame(graph, shading)
    elif any(shading.translucency):
        shader = translucent(graph, surface, shading)
    else:
        shader = principled(graph, surface, shading).outputs[0]
    if is_lamp(shading):
        # It neither blocks its light nor adds to it.
        unseen = graph.math("MAXIMUM", graph.path("Is Shadow Ray"), graph.path("Is Diffuse Ray"))
        shader = graph.value("MixShader", {0: unseen, 1: shader, 2: graph.value("BsdfTransparent")})
    return shader


def set_render_options(material: Any, shading: structs.ug_shading) -> None:
    flags = shading.material.flags
    material.use_backface_culling = not flags & structs.UG_MATERIAL_TWO_SIDED
    if bpy.app.version >= (4, 2, 0):
        material.surface_render_method = "BLENDED" if shading.opacity < 1 else "DITHERED"
        material.use_transparent_shadow = True
    elif shading.opacity < 1:
        material.blend_method, material.shadow_method = "BLEND", "NONE"
    elif flags & structs.UG_MATERIAL_CUTOUT:
        material.blend_method = material.shadow_method = "CLIP"
    elif is_lamp(shading):
        material.shadow_method = "NONE"
    if is_lamp(shading) and hasattr(material, "cycles"):
        if bpy.app.version < (3, 5, 0):
            material.cycles.sample_as_light = False
        else:
            material.cycles.emission_sampling = "NONE"


def material_for(shading: structs.ug_shading) -> Any:
    """Equal keys share one material, so an artist's edits to it outlast a rebuild."""
    key = native.text(shading.key)
    material = owned.find(bpy.data.materials, key)
    if material:
        return material
    material = bpy.data.materials.new(native.text(shading.material.name))
    material[owned.KEY] = True  # It gets its key once it is whole, for baking may fail.
    material.diffuse_color = (*shading.material.color, shading.opacity)
    material.roughness, material.metallic = shading.material.roughness, shading.metallic
    set_render_options(material, shading)
    graph = Graph(material)
    graph.finish("OutputMaterial", {"Surface": shader_for(graph, shading)})
    material[owned.KEY] = key
    return material
