ug_add_layer(script
    SOURCES classes.c describe.c encoding.c generate.c level.c library.c literal.c origin.c
            parameter.c read_list.c read_single.c reader.c sandbox.c sandbox_math.c sandbox_order.c
            script.c settings.c tokens.c
            nested.c read_image.c read_model.c
    USES ug_asset ug_dungeon ug_scatter ug_tree ug_lua)
