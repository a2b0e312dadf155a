ug_add_layer(material
    SOURCES cavity_map.c image_material.c impostor.c mipmaps.c paint_bark.c
        paint_leaves.c plant_materials.c stone.c texture.c tileable_noise.c water.c)
