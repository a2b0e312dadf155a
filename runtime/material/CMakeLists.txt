ug_add_layer(material
    SOURCES image_material.c impostor.c paint_bark.c paint_leaves.c plant_materials.c stone.c
            texture.c tileable_noise.c)
